// The repairs that a finding offers. The short search finds most rewrites that are fit for an automatic fix, so it alone
// decides those, in ESLint and in the CLI alike.
import { isSlow } from '../../analysis/types.js';
import { quickRewrites } from '../../rewrite/quick-rewrites.js';
import { rewrite } from '../../rewrite/rewrite.js';
import type { Rewrite } from '../../rewrite/types.js';
import type { RegexSite } from '../../sources/types.js';
import { Memo } from '../memo.js';
import { rewriteOptionsFor, toOffers } from '../offers.js';
import type { CheckOptions, Effort, Offer } from '../types.js';
import { verdictOf } from '../verdict.js';

export const repairs = new Memo<Rewrite[]>(1_000, 200_000);

export function repairOffers(site: RegexSite, options: CheckOptions, effort: Effort): Offer[] {
  const { source, flags } = site;
  const rewriteOptions = rewriteOptionsFor(site, options);
  const quick = repairs.get(['quick', source, flags, rewriteOptions], () => {
    const analysis = verdictOf(site, rewriteOptions.use);
    return analysis.verdict !== 'invalid' && isSlow(analysis)
      ? quickRewrites({ source, flags }, analysis, rewriteOptions)
      : [];
  });
  const offers = toOffers(site, quick, 'safety');
  if (effort === 'quick' || offers[0]?.automatic) return offers;
  const full = repairs.get(['full', source, flags, rewriteOptions], () => rewrite(source, flags, rewriteOptions));
  return toOffers(site, full, 'safety').map(withheld);
}

function withheld(offer: Offer): Offer {
  if (!offer.automatic) return offer;
  return { ...offer, automatic: false, summary: `${offer.summary} It took a longer search than --fix makes.` };
}
