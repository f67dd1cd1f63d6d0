// Runs each rewrite of a finding on the texts that its regex was run on. Our own matcher does it, so no text can stall it.
import { Budget } from '../automaton/budget.js';
import type { Match } from '../matcher/matcher.js';
import type { Regex, Use } from '../pattern/types.js';
import { Runner } from '../rewrite/inputs/runner.js';
import type { Rewrite, RunResult } from '../rewrite/types.js';
import type { Run, Runs } from './read-texts.js';

const WORK_PER_RUN = 20_000_000;
/** For one rewrite, and the original if it is the first. Texts that it does not last for are not counted. */
const WORK_PER_REWRITE = 200_000_000;
/** Of a text that may be secret, no more is shown than this. */
const EXCERPT = { length: 60, before: 15 };

type Runners = (use: Use) => Runner;

/** `use` is what the code can see of a match. There is no result for code, or where no text was kept. */
export function tryOnRuns(recorded: Runs, use: Use, rewrites: readonly Rewrite[]): (RunResult | undefined)[] {
  // Sorted, so that the order in which processes ran does not show.
  const runs = recorded.runs.toSorted(
    (a, b) => a.text.length - b.text.length || Number(a.text > b.text) - Number(a.text < b.text) || a.start - b.start,
  );
  const original = runnersOf(recorded);
  return rewrites.map((rewrite) => {
    if (rewrite.code) return undefined;
    const result = resultOf(original, runnersOf(rewrite), runs, use);
    return result.texts > 0 ? { ...result, isPartial: result.isPartial || recorded.isPartial } : undefined;
  });
}

function runnersOf(regex: Regex): Runners {
  const runners: Partial<Record<Use, Runner>> = {};
  return (use) => (runners[use] ??= new Runner(regex, use));
}

function resultOf(original: Runners, rewrite: Runners, runs: readonly Run[], seen: Use): RunResult {
  const budget = new Budget(WORK_PER_REWRITE);
  const [tried, matching, differing] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let excerpt: string | undefined;
  let isPartial = false;
  for (const run of runs) {
    const use = seen === 'repeat' && !run.everyMatch ? 'exec' : seen;
    const pair = [original(use), rewrite(use)];
    const outcomes = budget.attempt(WORK_PER_RUN, (part) => pair.map((runner) => runner.outcome(run, true, part)));
    isPartial ||= !outcomes;
    if (!outcomes) continue;
    tried.add(run.text);
    if (outcomes[0] !== '') matching.add(run.text);
    if (outcomes[0] === outcomes[1]) continue;
    differing.add(run.text);
    excerpt ??= excerptOf(run.text, pair[0].matches(run, budget), pair[1].matches(run, budget));
  }
  const counts = { texts: tried.size, matching: matching.size, differing: differing.size };
  return { ...counts, isPartial, ...(excerpt !== undefined && { excerpt }) };
}

/** From a little before the first match that the two do not share. */
function excerptOf(text: string, a: Match[], b: Match[]): string {
  if (text.length <= EXCERPT.length) return text;
  const shared = a.findIndex((match, i) => JSON.stringify(match) !== JSON.stringify(b[i]));
  const at = Math.min(...[a, b].map((matches) => matches[shared < 0 ? a.length : shared]?.[0].start ?? text.length));
  const start = Math.max(0, Math.min(at - EXCERPT.before, text.length - EXCERPT.length));
  const end = start + EXCERPT.length;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
}
