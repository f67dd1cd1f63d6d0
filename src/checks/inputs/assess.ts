// What the inputs of a site make of its verdict: the worst origin among the ways that can do harm, and an attack that
// can come that way. If no way can, and all are known, there is nothing to report.
import type { Analysis } from '../../analysis/types.js';
import { analysisWithin, endsInPrefix } from '../../inputs/shapes/restrict.js';
import { ALL_UNITS, ANY_TEXT } from '../../flow/models/shape.js';
import { isInTestCode, waysTo } from '../../inputs/ways.js';
import { rankOf, type Way } from '../../inputs/types.js';
import { subtract, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import type { Regex } from '../../pattern/types.js';
import type { RegexSite } from '../../sources/types.js';
import { harmlessLength } from '../safety/input-length.js';
import type { CheckOptions } from '../types.js';
import { verdictOf } from '../verdict.js';

export type Assessment =
  | { isHarmless: true; reason: string }
  /** `alphabet` holds every character of every input, where that is known to be less than all. */
  | { isHarmless: false; way: Way; analysis: Analysis; alphabet?: CharSet };

interface Judged {
  way: Way;
  analysis: Analysis | undefined;
}

const bySite = new WeakMap<RegexSite, Map<string, Assessment>>();

/** `whole` is the verdict for all inputs, and is not `safe`. */
export function assessInputs(site: RegexSite, whole: Analysis, { sources }: CheckOptions): Assessment {
  const known = bySite.get(site) ?? new Map<string, Assessment>();
  const key = JSON.stringify([whole, sources]);
  if (!known.has(key)) bySite.set(site, known.set(key, assess(site, whole, sources)));
  return known.get(key)!;
}

function assess(site: RegexSite, whole: Analysis, sources: CheckOptions['sources']): Assessment {
  const { code } = site;
  const isTest = !!code && isInTestCode(code);
  const shape = { ...ANY_TEXT, maxLength: site.usage.maxInputLength ?? Infinity };
  const ways: Way[] = code ? waysTo(code, { sources }) : [{ origin: 'unknown', shape, steps: [] }];
  const all = ways.map((way) => ({ way, analysis: analysisOf(site, whole, way) }));
  const alphabet = unionOf(ways.map((way) => way.shape.alphabet));
  const harmful = all.filter(({ analysis }) => analysis).sort(worstFirst);
  // A field's handler and its variable are given to code that we cannot see, which says nothing more about their text.
  const typed = harmful.find(({ way }) => way.channel === 'user');
  const isHandlers = ({ way }: Judged): boolean =>
    way.origin === 'unknown' &&
    !way.channel &&
    !way.through &&
    way.steps[0].path === typed!.way.steps[0].path &&
    / is an argument of |^code that we cannot see may change/.test(way.steps[0].note);
  const worst = harmful.find((each) => !typed || !isHandlers(each));
  if (!worst) return { isHarmless: true, reason: harmlessBecause(site, whole, all) };

  let { way } = worst;
  if (isTest) way = { shape: way.shape, origin: 'local', steps: [{ ...way.steps.at(-1)!, note: 'this is test code' }] };
  // Text from elsewhere arrives too, though it can do no harm.
  else if (way.origin === 'local' && all.some((other) => other.way.origin !== 'local'))
    way = { ...way, origin: 'unknown' };
  return {
    isHarmless: false,
    way,
    analysis: worst.analysis!,
    alphabet: subtract(ALL_UNITS, alphabet).length > 0 ? alphabet : undefined,
  };
}

/** Undefined where no input of this way can cost much. */
function analysisOf(site: RegexSite, whole: Analysis, { shape }: Way): Analysis | undefined {
  if (shape.maxLength < Infinity && shape.maxLength <= harmlessLength(site, whole)) return undefined;
  const analyze = (regex: Regex): Analysis => {
    const verdict = verdictOf(regex, site.usage.use);
    return verdict.verdict === 'invalid' ? whole : verdict;
  };
  if (site.usage.use !== 'repeat' && endsInPrefix(site, shape, analyze)) return undefined;
  const within = analysisWithin(site, shape, whole, analyze);
  return within === 'harmless' ? undefined : within;
}

function worstFirst({ way: a }: Judged, { way: b }: Judged): number {
  const room = ({ shape, limit }: Way): number => Math.min(shape.maxLength, limit?.bytes ?? Number.MAX_SAFE_INTEGER);
  return rankOf(a) - rankOf(b) || room(b) - room(a) || a.steps.length - b.steps.length;
}

function harmlessBecause(site: RegexSite, whole: Analysis, all: readonly Judged[]): string {
  const longest = Math.max(...all.map(({ way }) => way.shape.maxLength));
  return longest <= harmlessLength(site, whole)
    ? `no input is longer than ${longest} characters`
    : 'no input can hold the characters, or the runs of them, that make it slow';
}
