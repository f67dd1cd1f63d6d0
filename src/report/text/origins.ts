// Inputs and priorities in words.
import { PRIORITIES } from '../../audit/priority.js';
import type { Finding, Input, InputStep, Report } from '../../audit/types.js';
import { chooserOf, describeDetour } from '../../checks/inputs/wording.js';
import { listOf } from '../../checks/wording.js';
import { ORIGINS, type Channel, type Origin } from '../../inputs/types.js';
import type { RunsIn } from '../../project/sides/types.js';
import { countOf, formatNumber } from './figures.js';
import { inert } from './inert.js';

const MEANINGS: Partial<Record<Origin, string>> = {
  library: 'whoever uses this package chooses it',
  unknown: 'it could not be traced',
  local: "it is the project's own",
};

const SOURCES: Record<Channel | Origin, string> = {
  request: 'from a request',
  response: 'from a response',
  page: 'from a page',
  remote: 'remote',
  stored: 'stored',
  library: 'library',
  unknown: 'unknown',
  user: 'typed by the user',
  local: 'local',
};

const SIDES: Record<RunsIn, string> = {
  server: 'on a server',
  client: 'in a client',
  tooling: 'in tooling',
  test: 'in tests',
};

/** `remote: a request can choose it` */
export function describeInput(input: Input): string {
  const [{ origin, through }, chooser] = [input, chooserOf(input)];
  const meaning = through === undefined ? chooser && `${chooser} can choose it` : describeDetour(through);
  return inert(`${origin}: ${meaning ?? MEANINGS[origin]}`);
}

export function sourceOf({ origin, channel }: Input): Channel | Origin {
  return channel ?? origin;
}

/** `high priority, on a server` */
export function describeStanding({ priority, runsIn, foreign }: Finding): string | undefined {
  return priority && [`${priority} priority`, runsIn && SIDES[runsIn], foreign].filter(Boolean).join(', ');
}

/** The whole path where someone else can come that way. Otherwise only where the trace ends, if that says anything. */
export function stepsToShow({ input, file, line }: Finding): InputStep[] {
  if (!input || input.origin === 'library' || (input.through ?? chooserOf(input))) return input?.steps ?? [];
  return input.steps.slice(0, 1).filter((step) => input.steps.length > 1 || step.file !== file || step.line !== line);
}

/** `2 high and 1 low` */
export function countPriorities(findings: readonly Finding[]): string {
  return tally(
    PRIORITIES.map((priority) => [priority, findings.filter((finding) => finding.priority === priority).length]),
  );
}

function tally(counts: readonly [name: string, count?: number][]): string {
  return listOf(counts.flatMap(([name, count]) => (count ? `${formatNumber(count)} ${name}` : [])));
}

/** For the summary: what is in reach, and what is not shown. */
export function originNotes({ findings, summary: { unlisted, harmless = 0, belowPriority } }: Report): string[] {
  const inputs = findings.flatMap(({ input }) => input ?? []);
  const sources = tally(
    Object.entries(SOURCES).map(([source, name]) => [name, inputs.filter((each) => sourceOf(each) === source).length]),
  );
  const priorities = countPriorities(findings);
  const noPath = inputs.some(({ origin }) => origin === 'remote') ? '' : ' No path from the network was found.';
  return [
    priorities && `Priority: ${priorities}.`,
    sources && `Inputs: ${sources}.${noPath}`,
    unlisted && `Not listed, for their origin: ${tally(ORIGINS.map((origin) => [origin, unlisted[origin]]))}.`,
    belowPriority && `Not listed, for their priority: ${countOf(belowPriority, 'finding')}.`,
    harmless > 0 &&
      `${countOf(harmless, 'slow pattern')} dropped, as no input that can reach ${harmless === 1 ? 'it' : 'them'} is harmful.`,
  ].filter((note): note is string => !!note);
}
