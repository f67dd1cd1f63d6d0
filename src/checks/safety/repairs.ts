// The repairs that a finding offers. An editor cannot wait for the full search, which spends its whole budget on the
// patterns that it cannot repair. A short search finds nearly every rewrite that is fit for an automatic fix, so it
// alone decides those, in ESLint and in the CLI alike.
import { isSlow } from '../../analysis/types.js';
import { Budget } from '../../automaton/budget.js';
import type { Regex } from '../../pattern/types.js';
import { firstDraft } from '../../rewrite/draft.js';
import { plainText, sameBehaviour } from '../../rewrite/goals.js';
import { rank } from '../../rewrite/rank.js';
import { AS_WRITTEN } from '../../rewrite/readability.js';
import { bestPartial, rewrite, toRewrite } from '../../rewrite/rewrite.js';
import { search } from '../../rewrite/search.js';
import { Trials } from '../../rewrite/trials.js';
import type { Rewrite, RewriteOptions } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import { Memo } from '../memo.js';
import { rewriteOptionsFor, toOffers } from '../offers.js';
import type { CheckOptions, Effort, Offer } from '../types.js';
import { verdictOf } from '../verdict.js';

const QUICK_WORK = { proved: 150_000, partial: 20_000, plain: 50_000, comparison: 25_000 };
/** Each degree takes a step to repair, and each step an analysis. Past this many characters in all, the work runs out. */
const MAX_CHARACTERS_TO_ANALYZE = 200;

export const repairs = new Memo<Rewrite[]>(1_000, 200_000);

export function repairOffers(site: RegexSite, options: CheckOptions, effort: Effort): Offer[] {
  const { source, flags } = site;
  const rewriteOptions = rewriteOptionsFor(site, options);
  const quick = repairs.get(['quick', source, flags, rewriteOptions], () =>
    quickRewrites({ source, flags }, rewriteOptions),
  );
  const offers = toOffers(site, quick, 'safety');
  if (effort === 'quick' || offers[0]?.automatic) return offers;
  const full = repairs.get(['full', source, flags, rewriteOptions], () => rewrite(source, flags, rewriteOptions));
  return toOffers(site, full, 'safety').map((offer) => ({ ...offer, automatic: false }));
}

/** A safe rewrite that is proved the same, and one that need not be. Failing both, one that lowers the degree. */
function quickRewrites(original: Regex, options: Required<RewriteOptions>): Rewrite[] {
  const analysis = verdictOf(original, options.use);
  if (analysis.verdict === 'invalid' || !isSlow(analysis)) return [];
  const { use, anyStart, lookbehind } = options;
  const budget = new Budget(QUICK_WORK.proved + QUICK_WORK.plain + QUICK_WORK.comparison);
  const trials = new Trials(original, analysis.attack, { use, anyStart }, budget);
  const allow = (work: number): void => trials.spendAllBut(0, work);
  const start = { draft: firstDraft(original), analysis, reading: AS_WRITTEN };

  const steps = analysis.verdict === 'polynomial' ? analysis.degree - 1 : 1;
  const isInReach = steps * original.source.length <= MAX_CHARACTERS_TO_ANALYZE;
  allow(isInReach ? QUICK_WORK.proved : QUICK_WORK.partial);
  const proved = search(start, { ...sameBehaviour(trials, lookbehind), allowsPuzzles: false }, trials);
  allow(isInReach ? QUICK_WORK.plain : 0);
  const plain = search(start, plainText(trials, lookbehind), trials);
  allow(QUICK_WORK.comparison);
  const fallback = proved.safe ?? bestPartial(start, [...proved.partial, ...plain.partial]);
  const found = [proved.safe, plain.safe ?? fallback].filter((candidate) => candidate !== undefined);
  const compared = found.map((candidate) => ({ ...candidate, comparison: trials.comparison(candidate.draft) }));
  return rank(compared).map((candidate) => toRewrite(candidate, original));
}
