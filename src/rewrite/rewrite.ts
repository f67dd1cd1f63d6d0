// The repairs of a slow pattern. One search looks for a rewrite that is proved the same, and another for a plain one that
// may behave differently. If neither gives one that is safe and readable, loops are bounded.
import { analyze } from '../analysis/analyze.js';
import { isSlow } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import { defaultUse, type Regex } from '../pattern/types.js';
import { editsOf, firstDraft } from './draft.js';
import { BOUNDS, boundLoop } from './proposers/bound-loop.js';
import { proposers } from './proposers/index.js';
import { rank, type Compared } from './rank.js';
import type { Reading } from './readability.js';
import { search, severityOf, type Candidate, type Goal } from './search.js';
import { Trials } from './trials.js';
import type { Rewrite, RewriteOptions } from './types.js';

const REWRITE_WORK = 20_000_000;

/** Repairs for a slow pattern, best first. None for one that is safe or undecided. Throws as `analyze` does. */
export function rewrite(source: string, flags = '', options: RewriteOptions = {}): Rewrite[] {
  const analysis = analyze(source, flags, options);
  if (!isSlow(analysis)) return [];
  const original = { source, flags };
  const { use = defaultUse(flags), anyStart, lookbehind = true } = options;
  const trials = new Trials(original, { use, anyStart }, new Budget(REWRITE_WORK));
  const reading = { burden: 0, readable: true, addsLookbehind: false };
  const found = repairs({ draft: firstDraft(original), analysis, reading }, trials, lookbehind);
  const compared = found.map((candidate) => ({ ...candidate, comparison: trials.comparison(candidate.draft) }));
  return rank(compared).map((candidate) => toRewrite(candidate, original));
}

function repairs(start: Candidate, trials: Trials, lookbehind: boolean): Candidate[] {
  const isAllowed = (reading: Reading): boolean => lookbehind || !reading.addsLookbehind;
  const same: Goal = {
    proposers,
    patience: 60,
    considers: ({ aim }, reading) => aim !== 'change' && isAllowed(reading),
    admits: (draft) => trials.comparison(draft).equivalent === true,
  };
  const plain: Goal = {
    proposers,
    patience: 40,
    considers: ({ aim }, reading) => aim !== 'same' && reading.readable && isAllowed(reading),
    admits: (draft) => trials.isSensible(draft),
  };
  const proved = search(start, same, trials);
  const changed = search(start, plain, trials);
  const found = [proved.safe, changed.safe].filter((candidate) => candidate !== undefined);
  if (found.some(({ reading }) => reading.readable)) return found;

  const smallEdit = bestPartial(start, proved.partial);
  const bases = [smallEdit, bestPartial(start, changed.partial), start].filter((base) => base !== undefined);
  const bounded = withBounds(
    bases.sort((a, b) => severityOf(a.analysis) - severityOf(b.analysis)),
    trials,
  );
  return [...found, bounded, smallEdit].filter((candidate) => candidate !== undefined);
}

/** The readable draft that lowers the degree the most, with the least added. */
function bestPartial(start: Candidate, partial: Candidate[]): Candidate | undefined {
  return partial
    .filter(({ analysis, reading }) => reading.readable && severityOf(analysis) < severityOf(start.analysis))
    .sort((a, b) => severityOf(a.analysis) - severityOf(b.analysis) || a.reading.burden - b.reading.burden)
    .at(0);
}

function withBounds([base]: Candidate[], trials: Trials): Candidate | undefined {
  for (const bounds of BOUNDS) {
    const goal: Goal = { proposers: [boundLoop(bounds)], patience: 12, considers: () => true, admits: () => true };
    const { safe } = search(base, goal, trials);
    if (safe) return safe;
  }
  return undefined;
}

function toRewrite({ draft, analysis, comparison, reading }: Compared, original: Regex): Rewrite {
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
