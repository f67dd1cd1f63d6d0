// The repairs that a finding offers. The short search finds most rewrites that are fit for an automatic fix, so it alone
// decides those, in ESLint and in the CLI alike.
import { isSlow } from '../../analysis/types.js';
import type { CharSet } from '../../pattern/chars/char-set.js';
import { findRepairs, type Repairs } from '../../rewrite/find-repairs.js';
import { boundLoop } from '../../rewrite/proposers/ends/bound-loop.js';
import { dropLeadingRun } from '../../rewrite/proposers/starts/drop-leading-run.js';
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import { withLastMatchKept } from '../caveats/other-code.js';
import { codeOffer } from '../code-fixes/index.js';
import { Memo } from '../memo.js';
import { rewriteOptionsFor, toOffers } from '../offers.js';
import type { CheckOptions, Effort, Offer } from '../types.js';
import { verdictOf } from '../verdict.js';

export const repairs = new Memo<Repairs>(1_000, 200_000);

/** `alphabet` is all that the input can hold, where that is known. */
export function repairOffers(given: RegexSite, options: CheckOptions, effort: Effort, alphabet?: CharSet): Offer[] {
  const site = withLastMatchKept(given);
  const { source, flags } = site;
  const rewriteOptions = rewriteOptionsFor(site, options);
  const found = repairs.get([effort, source, flags, rewriteOptions], () => {
    const analysis = verdictOf(site, rewriteOptions.use);
    return analysis.verdict !== 'invalid' && isSlow(analysis)
      ? findRepairs({ source, flags }, analysis, rewriteOptions, effort)
      : { rewrites: [], effort };
  });
  const offers = toOffers(site, found.rewrites, 'safety', alphabet, options);
  return withCodeOffer(found.effort === 'quick' ? offers : offers.map(withheld), codeOffer(site, options));
}

/** An exact `trim()` comes first. Other code comes after a plain pattern, which is the smaller change. */
function withCodeOffer(offers: Offer[], code: Offer | undefined): Offer[] {
  if (!code) return offers;
  if (code.automatic) return [code, ...offers.map((offer) => ({ ...offer, automatic: false }))];
  const isFirst = (code.rewrite.steps[0] === 'trim' && !code.rewrite.effect) || !isPlain(offers[0]?.rewrite);
  return offers.toSpliced(isFirst ? 0 : 1, 0, code);
}

/** One that bounds a loop or shortens every match gives up more than any code fix does. */
function isPlain(rewrite: Rewrite | undefined): boolean {
  if (!rewrite?.readable || rewrite.analysis.verdict !== 'safe') return false;
  return !rewrite.steps.some((step) => step === boundLoop.name || step === dropLeadingRun.name);
}

function withheld(offer: Offer): Offer {
  if (!offer.automatic) return offer;
  return { ...offer, automatic: false, summary: `${offer.summary} It took a longer search than --fix makes.` };
}
