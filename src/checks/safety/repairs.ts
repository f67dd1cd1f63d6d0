// The repairs that a finding offers. The long search begins with the short one and stops if that has a plain proof, so
// `--fix` applies whatever ESLint would, and a few more.
import { isSlow } from '../../analysis/types.js';
import type { CharSet } from '../../pattern/chars/char-set.js';
import { findRepairs } from '../../rewrite/find-repairs.js';
import { boundLoop } from '../../rewrite/proposers/ends/bound-loop.js';
import { dropLeadingRun } from '../../rewrite/proposers/starts/drop-leading-run.js';
import { isHarmless } from '../../rewrite/search/rank.js';
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import { withLastMatchKept } from '../caveats/other-code.js';
import { codeOffers } from '../code-fixes/index.js';
import { judgedWithLoops } from '../context/loops.js';
import { Memo } from '../memo.js';
import { rewriteOptionsFor, toOffers } from '../offers.js';
import type { CheckOptions, Effort, Offer, Problem } from '../types.js';
import { verdictOf } from '../verdict.js';

const repairs = new Memo<Rewrite[]>('repairs', 1_000, 200_000);

/** `alphabet` is all that the input can hold, where that is known. */
export function repairOffers(given: RegexSite, options: CheckOptions, effort: Effort, alphabet?: CharSet): Offer[] {
  const site = withLastMatchKept(given);
  const { source, flags } = site;
  const rewriteOptions = rewriteOptionsFor(site, options);
  const found = repairs.get([effort, source, flags, rewriteOptions], () => {
    const analysis = verdictOf(site, rewriteOptions.use);
    return analysis.verdict !== 'invalid' && isSlow(analysis)
      ? findRepairs({ source, flags }, analysis, rewriteOptions, effort)
      : [];
  });
  const offers = toOffers(site, judgedWithLoops(site, found), 'safety', alphabet, options);
  return codeOffers(site, options).reduceRight(withCodeOffer, offers);
}

/** Whether the long search can add to what the short one has found. */
export function mayHaveBetter({ analysis, loop }: Problem, offers: readonly Offer[]): boolean {
  const isFinal = ({ automatic, rewrite }: Offer): boolean =>
    automatic ||
    (rewrite.equivalent === true && rewrite.readable && !rewrite.code && rewrite.analysis.verdict === 'safe');
  return !!analysis && isSlow(analysis) && !loop && !offers.some(isFinal);
}

/** An exact `trim()` comes first. Other code comes after a plain pattern, which is the smaller change. */
function withCodeOffer(offers: Offer[], code: Offer): Offer[] {
  if (code.automatic) return [code, ...offers.map((offer) => ({ ...offer, automatic: false }))];
  const isFirst = (code.rewrite.steps[0] === 'trim' && !code.rewrite.effect) || !isPlain(offers[0]?.rewrite);
  return offers
    .toSpliced(isFirst ? 0 : 1, 0, code)
    .sort((a, b) => Number(!isHarmless(a.rewrite)) - Number(!isHarmless(b.rewrite)));
}

/** One that bounds a loop or shortens every match gives up more than any code fix does. */
function isPlain(rewrite: Rewrite | undefined): boolean {
  if (!rewrite?.readable || rewrite.breaks || rewrite.analysis.verdict !== 'safe') return false;
  return !rewrite.steps.some((step) => step === boundLoop.name || step === dropLeadingRun.name);
}
