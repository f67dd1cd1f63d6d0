// Origins in words.
import type { Finding, InputStep, Report } from '../../audit/types.js';
import { listOf } from '../../checks/wording.js';
import { ORIGINS, type Origin } from '../../inputs/types.js';
import { countOf, formatNumber } from './figures.js';

const MEANINGS: Record<Origin, string> = {
  remote: 'a stranger can choose it',
  library: 'whoever uses this package chooses it',
  unknown: 'it could not be traced',
  local: "it is the project's own",
};

/** `remote: a stranger can choose it` */
export function describeOrigin(origin: Origin): string {
  return `${origin}: ${MEANINGS[origin]}`;
}

/** The whole path where someone else can come that way. Otherwise only where the trace ends, if that says anything. */
export function stepsToShow({ input, file, line }: Finding): InputStep[] {
  if (!input || input.origin === 'remote' || input.origin === 'library') return input?.steps ?? [];
  return input.steps.slice(0, 1).filter((step) => input.steps.length > 1 || step.file !== file || step.line !== line);
}

/** For the summary: what is in reach, and what is not shown. */
export function originNotes({
  summary: { origins = {}, unlisted = {}, harmless = 0, belowPriority },
}: Report): string[] {
  const { remote = 0, ...others } = origins;
  const counts = (some: Partial<Record<Origin, number>>): string =>
    listOf(ORIGINS.flatMap((origin) => (some[origin] ? `${formatNumber(some[origin])} ${origin}` : [])));
  const reach =
    remote > 0 ? `A stranger can reach ${countOf(remote, 'finding')}.` : 'No path from the network was found.';
  return [
    remote + counts(others).length > 0 &&
      `${reach}${counts(others) && ` ${remote > 0 ? 'Other inputs' : 'Inputs'}: ${counts(others)}.`}`,
    counts(unlisted) !== '' && `Not listed, for their origin: ${counts(unlisted)}.`,
    !!belowPriority && `Not listed, for their priority: ${countOf(belowPriority, 'finding')}.`,
    harmless > 0 &&
      `${countOf(harmless, 'slow pattern')} dropped, as no input that can reach ${harmless === 1 ? 'it' : 'them'} is harmful.`,
  ].filter((note) => note !== false);
}
