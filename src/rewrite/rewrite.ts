// The repairs of a slow pattern. One search looks for a rewrite that is proved the same, and another for a plain one that
// may behave differently. If neither gives one that is safe and readable, loops are bounded.
import { analyze } from '../analysis/analyze.js';
import { isSlow } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import { defaultUse, type Regex } from '../pattern/types.js';
import { editsOf, firstDraft } from './draft.js';
import { boundedLoops, plainText, sameBehaviour } from './goals.js';
import { BOUNDS } from './proposers/bound-loop.js';
import { rank, type Compared } from './rank.js';
import { AS_WRITTEN } from './readability.js';
import { search, severityOf, type Candidate, type Slow } from './search.js';
import { Trials } from './trials.js';
import type { Rewrite, RewriteOptions } from './types.js';

const REWRITE_WORK = 24_000_000;
/** What must be left over after each search, so that a hard pattern still gets an offer, and each offer a comparison. */
const RESERVES = { afterProved: 13_000_000, afterPlain: 8_000_000, afterBounded: 2_000_000 };

/** Repairs for a slow pattern, best first. None for one that is safe or undecided. Throws as `analyze` does. */
export function rewrite(source: string, flags = '', options: RewriteOptions = {}): Rewrite[] {
  const analysis = analyze(source, flags, options);
  if (!isSlow(analysis)) return [];
  const original = { source, flags };
  const { use = defaultUse(flags), anyStart, lookbehind = true } = options;
  const trials = new Trials(original, analysis.attack, { use, anyStart }, new Budget(REWRITE_WORK));
  const found = repairs({ draft: firstDraft(original), analysis, reading: AS_WRITTEN }, trials, lookbehind);
  trials.spendAllBut(0);
  const compared = found.map((candidate) => ({ ...candidate, comparison: trials.comparison(candidate.draft) }));
  return rank(compared).map((candidate) => toRewrite(candidate, original));
}

function repairs(start: Slow, trials: Trials, lookbehind: boolean): Candidate[] {
  trials.spendAllBut(RESERVES.afterProved);
  const proved = search(start, sameBehaviour(trials, lookbehind), trials);
  trials.spendAllBut(RESERVES.afterPlain);
  const plain = search(start, plainText(trials, lookbehind), trials);
  const found = [proved.safe, plain.safe].filter((candidate) => candidate !== undefined);
  if (proved.safe?.reading.readable) return found;

  trials.spendAllBut(RESERVES.afterBounded);
  const smallEdit = bestPartial(start, proved.partial);
  const base = bestPartial(start, [...proved.partial, ...plain.partial]) ?? start;
  const bounded = plain.safe?.reading.readable ? undefined : withBounds(base, trials);
  return [...found, bounded, smallEdit].filter((candidate) => candidate !== undefined);
}

/** The readable draft that lowers the degree the most, with the least added. */
export function bestPartial(start: Slow, partial: Slow[]): Slow | undefined {
  return partial
    .filter(({ analysis, reading }) => reading.readable && severityOf(analysis) < severityOf(start.analysis))
    .sort((a, b) => severityOf(a.analysis) - severityOf(b.analysis) || a.reading.burden - b.reading.burden)
    .at(0);
}

function withBounds(base: Slow, trials: Trials): Candidate | undefined {
  for (const bounds of BOUNDS) {
    const { safe } = search(base, boundedLoops(bounds), trials);
    if (safe) return safe;
  }
  return undefined;
}

export function toRewrite({ draft, analysis, comparison, reading }: Compared, original: Regex): Rewrite {
  const orders = [...new Set(draft.steps.map(({ description }) => description))].join(', and ');
  return {
    source: draft.source,
    flags: draft.flags,
    ...comparison,
    analysis,
    description: orders[0].toUpperCase() + orders.slice(1) + (isSlow(analysis) ? ' (faster, but still slow)' : ''),
    edits: editsOf(draft, original),
    readable: reading.readable,
    steps: draft.steps.map(({ proposer }) => proposer),
  };
}
