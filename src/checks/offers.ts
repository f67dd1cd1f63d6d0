// Rewrites as they would go into one file, and the one policy for what may be applied without a person's eye.
import type { Analysis } from '../analysis/types.js';
import type { CharSet } from '../pattern/chars/char-set.js';
import { byHarm } from '../rewrite/search/rank.js';
import type { Rewrite, RewriteOptions } from '../rewrite/types.js';
import type { RegexSite } from '../sources/types.js';
import { describeLoss, describeProof, isOutOfReach } from './behaviour.js';
import { caveatOf } from './caveats/caveat.js';
import type { Check, CheckOptions, Offer } from './types.js';
import { verdictAt, verdictOf } from './verdict.js';
import { growthName, summaryOf, visible } from './wording.js';

/** What a rewrite must be proved for at this site, and what it may use. */
export function rewriteOptionsFor(
  { usage, portable, written }: RegexSite,
  options: CheckOptions,
): Required<RewriteOptions> {
  const { lacks = [], lookbehind = !lacks.includes('lookbehind') } = options;
  const hasOwnFlags = !portable && !written && !usage.flagsObserved;
  return {
    use: usage.observed,
    anyStart: usage.anyStart,
    lookbehind,
    dotAll: hasOwnFlags && !lacks.includes('dotAll'),
  };
}

/**
 * `rewrites` come best first, and must have been compared under `rewriteOptionsFor(site)`. The first one that the
 * policy allows is automatic, and moves to the front. `alphabet` is all that the input can hold, where that is known.
 */
export function toOffers(
  site: RegexSite,
  rewrites: readonly Rewrite[],
  kind: Check['kind'],
  alphabet?: CharSet,
  options: CheckOptions = {},
): Offer[] {
  const offers = forAlphabet(rewrites, alphabet).map((rewrite) =>
    toOffer(site, judgedForUse(site, rewrite), kind, options, alphabet),
  );
  const chosen = offers.find((offer) => offer.automatic);
  const others = offers.filter((offer) => offer !== chosen).map((offer) => ({ ...offer, automatic: false }));
  return chosen ? [chosen, ...others] : others;
}

/** A rewrite breaks nothing if the text that it breaks cannot get here. */
function forAlphabet(rewrites: readonly Rewrite[], alphabet: CharSet | undefined): readonly Rewrite[] {
  const isCleared = (rewrite: Rewrite): boolean => !!rewrite.breaks && isOutOfReach(rewrite, alphabet);
  if (!rewrites.some(isCleared)) return rewrites;
  return rewrites.map((rewrite) => (isCleared(rewrite) ? { ...rewrite, breaks: undefined } : rewrite)).sort(byHarm);
}

/** A rewrite is proved for the use that can be observed, but its cost counts for the use that is made of it. */
function judgedForUse({ usage }: RegexSite, rewrite: Rewrite): Rewrite {
  if (usage.use === usage.observed || rewrite.analysis.verdict === 'safe') return rewrite;
  const analysis = verdictOf(rewrite, usage.use);
  return analysis.verdict === 'invalid' ? rewrite : { ...rewrite, analysis };
}

function toOffer(
  site: RegexSite,
  rewrite: Rewrite,
  kind: Check['kind'],
  options: CheckOptions,
  alphabet?: CharSet,
): Offer {
  const edits = site.fix(rewrite, rewrite.edits);
  const caveat = caveatOf({ site, rewrite, edits: edits ?? [], kind, options });
  const fastEnough = rewrite.analysis.verdict === 'safe' || (kind === 'cleanup' && isNoSlower(site, rewrite));
  const automatic = edits !== undefined && rewrite.equivalent === true && rewrite.readable && fastEnough && !caveat;
  const notes = [
    kind === 'safety' || !fastEnough ? describeCost(rewrite.analysis) : undefined,
    describeProof(rewrite, site.usage.observed, alphabet),
    caveat,
    rewrite.readable ? undefined : 'hard to read',
  ];
  const summary = summaryOf(describeLoss(rewrite, alphabet), visible(rewrite.description), notes);
  return { rewrite, summary, automatic, ...(edits && { edits }) };
}

function isNoSlower(site: RegexSite, { analysis: after }: Rewrite): boolean {
  const before = verdictAt(site);
  if (before.verdict === 'exponential') return true;
  return before.verdict === 'polynomial' && after.verdict === 'polynomial' && after.degree <= before.degree;
}

function describeCost(analysis: Analysis): string {
  return analysis.verdict === 'unknown' ? 'its cost is undecided' : `${growthName(analysis)} time`;
}
