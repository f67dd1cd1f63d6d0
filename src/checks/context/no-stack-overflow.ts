import { attackString } from '../../analysis/attack.js';
import { admits } from '../../flow/models/shape.js';
import { ORIGINS, type Way } from '../../inputs/types.js';
import { isInTestCode, waysTo } from '../../inputs/ways.js';
import type { RegexSite } from '../../sources/types.js';
import { withoutStack } from '../../stack/flatten.js';
import { mayOverflow, stackUseOf, type Overflow, type StackUse } from '../../stack/stack-use.js';
import { describeReach } from '../inputs/wording.js';
import { Memo } from '../memo.js';
import { rewriteOptionsFor, toOffers } from '../offers.js';
import { locateAll } from '../safety/from-verdict.js';
import type { Check, CheckOptions, Offer, Problem } from '../types.js';
import { describeOverflow, millions } from './stack-wording.js';

/** More copies of the pump than any run that a shape limits. */
const SAMPLE_SIZE = 64;

const stackUses = new Memo<StackUse>('stack', 10_000);

export const noStackOverflow: Check = {
  id: 'no-stack-overflow',
  kind: 'context',
  summary: "Disallow regexes that overflow V8's stack on an input of a length that is allowed",
  help:
    'V8 saves a way back for each round of a loop, unless the loop repeats plain text of one length. ' +
    'After some millions of rounds its stack is full, and the match throws a RangeError, even in linear time. ' +
    'Repeat a single class, check the input in pieces, or accept less of it.',
  recommended: 'warning',
  offers: 'suggestions',
  run(site, options) {
    const { source, flags, code, usage } = site;
    if (!code || usage.partOnly || !mayOverflow(site) || isInTestCode(code)) return [];
    const { sources, maxInputLength = Infinity } = options;
    const limited = waysTo(code, { sources }).filter(hasLimit);
    const use = limited.length > 0 ? stackUses.get([source, flags], () => stackUseOf({ source, flags })) : undefined;
    if (use?.growth !== 'overflows' || use.chars > maxInputLength) return [];
    const ways = limited.filter((way) => allows(way, use));
    const [way] = ways.sort((a, b) => ORIGINS.indexOf(a.origin) - ORIGINS.indexOf(b.origin));
    return way ? [problemOf(site, use, way, options)] : [];
  },
};

/** A length is known to be allowed only where some limit was seen. */
function hasLimit({ origin, shape, limit }: Way): boolean {
  return origin !== 'local' && (limit !== undefined || shape.maxLength < Infinity);
}

function allows({ shape, limit }: Way, { attack, size, chars }: Overflow): boolean {
  const bytes = size * Buffer.byteLength(attack.pumps[0].pump);
  const fits = chars <= shape.maxLength && bytes <= (limit?.bytes ?? Infinity);
  return fits && admits(shape, attackString(attack, SAMPLE_SIZE));
}

function problemOf(site: RegexSite, overflow: Overflow, way: Way, options: CheckOptions): Problem {
  const hotspots = locateAll(site, overflow.hotspots);
  const { limit, shape } = way;
  const room = limit && limit.bytes < shape.maxLength ? limit.name : `a limit of ${millions(shape.maxLength)}`;
  const source = describeReach(way, site.code?.script.fileText);
  const advice = `Repeat a single class, check the input in pieces, or accept under ${millions(overflow.chars / 3)}.`;
  return {
    rule: 'no-stack-overflow',
    headline: `throws a RangeError on about ${millions(overflow.chars)}`,
    cause: `V8 saves a way back for each round of this loop, and ${room} has room for too many`,
    advice,
    message: `This regex ${describeOverflow(overflow)}, which fits in ${room}. ${advice}${source}`,
    range: { start: hotspots[0].start, end: hotspots.at(-1)!.end },
    hotspots,
    input: way,
    overflow,
    offers: () => offersFor(site, options),
  };
}

/** Never automatic: which form needs no stack is a detail of one engine. */
function offersFor(site: RegexSite, options: CheckOptions): Offer[] {
  const { use, anyStart } = rewriteOptionsFor(site, options);
  const rewrite = withoutStack(site, { use, anyStart });
  const offers = toOffers(site, rewrite ? [rewrite] : [], 'context', undefined, options);
  return offers.map((offer) => ({ ...offer, automatic: false }));
}
