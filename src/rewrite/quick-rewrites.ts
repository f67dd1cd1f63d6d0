// The short repair search, for an editor. The full one spends its whole budget on the patterns that it cannot repair.
import type { SlowAnalysis } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import type { Regex } from '../pattern/types.js';
import { firstDraft } from './draft.js';
import { plainText, sameBehaviour } from './search/goals.js';
import { rank } from './search/rank.js';
import { AS_WRITTEN } from './search/readability.js';
import { bestPartial, toRewrite } from './rewrite.js';
import { search } from './search/search.js';
import { Evaluator } from './search/evaluator.js';
import type { Rewrite, RewriteOptions } from './types.js';

const QUICK_WORK = { proved: 150_000, partial: 20_000, plain: 50_000, comparison: 25_000 };
/** Each degree takes a step to repair, and each step an analysis. Past this many characters in all, the work runs out. */
const MAX_CHARACTERS_TO_ANALYZE = 200;

/** A safe rewrite that is proved the same, and one that need not be. Failing both, one that lowers the degree. */
export function quickRewrites(original: Regex, analysis: SlowAnalysis, options: Required<RewriteOptions>): Rewrite[] {
  const { use, anyStart, lookbehind } = options;
  const budget = new Budget(QUICK_WORK.proved + QUICK_WORK.plain + QUICK_WORK.comparison);
  const evaluator = new Evaluator(original, analysis.attack, { use, anyStart }, budget);
  const allow = (work: number): void => evaluator.spendAllBut(0, work);
  const start = { draft: firstDraft(original), analysis, readability: AS_WRITTEN };

  const steps = analysis.verdict === 'polynomial' ? analysis.degree - 1 : 1;
  const isInReach = steps * original.source.length <= MAX_CHARACTERS_TO_ANALYZE;
  allow(isInReach ? QUICK_WORK.proved : QUICK_WORK.partial);
  const proved = search(start, { ...sameBehaviour(evaluator, lookbehind), allowsIntricate: false }, evaluator);
  allow(isInReach ? QUICK_WORK.plain : 0);
  const plain = search(start, plainText(evaluator, lookbehind), evaluator);
  allow(QUICK_WORK.comparison);
  const fallback = proved.safe ?? bestPartial(start, [...proved.partial, ...plain.partial]);
  const found = [proved.safe, plain.safe ?? fallback].filter((candidate) => candidate !== undefined);
  const compared = found.map((candidate) => ({ ...candidate, comparison: evaluator.comparison(candidate.draft) }));
  return rank(compared).map((candidate) => toRewrite(candidate, original));
}
