// The repairs of a slow pattern. One search looks for a rewrite that is proved the same, and another for a plain one that
// may behave differently. If neither gives one that is safe and readable, loops are bounded.
import { analyze } from '../analysis/analyze.js';
import { isSlow } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import { defaultUse, type Regex } from '../pattern/types.js';
import { editsOf, firstDraft } from './draft.js';
import { plainText, sameBehaviour, withBounds } from './search/goals.js';
import { rank, type Compared } from './search/rank.js';
import { AS_WRITTEN } from './search/readability.js';
import { search, severityOf, type Candidate, type Slow } from './search/search.js';
import { Evaluator } from './search/evaluator.js';
import type { Rewrite, RewriteOptions } from './types.js';

const REWRITE_WORK = 15_000_000;
/** What must be left over after each search, so that a hard pattern still gets an offer, and each offer a comparison. */
const RESERVES = { forProof: 9_500_000, forBounds: 5_000_000, forComparisons: 1_200_000 };
/** For a bounded rewrite that would only stand beside a safe one. */
const WORK_FOR_PLAINER = 1_500_000;

/** Repairs for a slow pattern, best first. None for one that is safe or undecided. Throws as `analyze` does. */
export function rewrite(source: string, flags = '', options: RewriteOptions = {}): Rewrite[] {
  const analysis = analyze(source, flags, options);
  if (!isSlow(analysis)) return [];
  const original = { source, flags };
  const { use = defaultUse(flags), anyStart, lookbehind = true } = options;
  const evaluator = new Evaluator(original, analysis.attack, { use, anyStart }, new Budget(REWRITE_WORK));
  const found = repairs({ draft: firstDraft(original), analysis, readability: AS_WRITTEN }, evaluator, lookbehind);
  evaluator.spendAllBut(0);
  const compared = found.map((candidate) => ({ ...candidate, comparison: evaluator.comparison(candidate.draft) }));
  return rank(compared).map((candidate) => toRewrite(candidate, original));
}

function repairs(start: Slow, evaluator: Evaluator, lookbehind: boolean): Candidate[] {
  evaluator.spendAllBut(RESERVES.forProof);
  const plain = search(start, plainText(evaluator, lookbehind), evaluator);
  evaluator.spendAllBut(plain.safe ? RESERVES.forComparisons : RESERVES.forBounds);
  if (plain.safe?.readability.readable && evaluator.comparison(plain.safe.draft).equivalent === true)
    return [plain.safe];
  const proved = search(start, sameBehaviour(evaluator, lookbehind), evaluator);
  const found = [proved.safe, plain.safe].filter((candidate) => candidate !== undefined);
  if (proved.safe?.readability.readable) return found;

  evaluator.spendAllBut(RESERVES.forComparisons, found.length > 0 ? WORK_FOR_PLAINER : Infinity);
  // Beside a proved rewrite that is hard to read, there should be one that is not.
  const needsBounds = !plain.safe || (proved.safe && !plain.safe.readability.readable);
  const bounded = needsBounds && search(start, withBounds(evaluator, lookbehind, found.length > 0), evaluator).safe;
  if (bounded) found.push(bounded);

  // An edit that leaves the pattern slow must not change behaviour as well, unless there is nothing better.
  evaluator.spendAllBut(0);
  const partial = bestPartial(start, proved.partial);
  const isWorthIt = partial && (found.length === 0 || evaluator.comparison(partial.draft).equivalent === true);
  return isWorthIt ? [...found, partial] : found;
}

/** The readable draft that lowers the degree the most, with the least added. */
export function bestPartial(start: Slow, partial: Slow[]): Slow | undefined {
  return partial
    .filter(({ analysis, readability }) => readability.readable && severityOf(analysis) < severityOf(start.analysis))
    .sort((a, b) => severityOf(a.analysis) - severityOf(b.analysis) || a.readability.burden - b.readability.burden)
    .at(0);
}

export function toRewrite({ draft, analysis, comparison, readability }: Compared, original: Regex): Rewrite {
  const orders = [...new Set(draft.steps.map(({ description }) => description))].join(', and ');
  return {
    source: draft.source,
    flags: draft.flags,
    ...comparison,
    analysis,
    description: orders[0].toUpperCase() + orders.slice(1) + (isSlow(analysis) ? ' (faster, but still slow)' : ''),
    edits: editsOf(draft, original),
    readable: readability.readable,
    steps: draft.steps.map(({ proposer }) => proposer),
  };
}
