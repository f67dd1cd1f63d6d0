import { injectionAt } from '../../inputs/injection.js';
import { isInTestCode } from '../../inputs/ways.js';
import { carefulUsage } from '../../sources/site.js';
import type { CompiledText, FileRegexes, RegexSite } from '../../sources/types.js';
import type { Check, CheckOptions, Problem, Suggestion } from '../types.js';
import { capitalized } from '../wording.js';
import { chooserOf, describeSource } from './wording.js';

/** `RegExp.escape` would be shorter, but needs Node 24. */
const ESCAPE = String.raw`.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')`;
const ON_PURPOSE =
  "To take patterns on purpose, run them on RE2, or accept only those that regex-audit's analyze() calls safe.";
type Wording = (text: string) => Record<'lead' | 'cause' | 'advice', string>;
const UNESCAPED: Wording = (text) => ({
  lead: `${capitalized(text)} becomes part of this pattern unescaped`,
  cause: `this is ${text}, and nothing escapes it`,
  advice: `Escape the text, or search for it with includes() or indexOf(). ${ON_PURPOSE}`,
});
const WILDCARDS: Wording = (text) => ({
  lead: `Each wildcard in ${text} adds a loop to this pattern`,
  cause: `this is ${text}, and each of its wildcards becomes a loop`,
  advice: `Search for the pieces one after another with indexOf(). ${ON_PURPOSE}`,
});

export const noRegexInjection: Check = {
  id: 'no-regex-injection',
  kind: 'injection',
  summary: 'Disallow remote text that becomes part of a pattern without being escaped',
  help:
    'Whoever chooses a part of a pattern can make it take exponential time, match what it should not, or throw. ' +
    'Escape the text before it goes into the pattern, or search for it with includes() or indexOf().',
  recommended: 'warning',
  offers: 'suggestions',
  run: () => [],
  runOnFile: (found, options) =>
    (found.compiled ?? []).flatMap((compiled) => {
      const problem = problemAt(compiled, options);
      return problem ? { site: siteOf(compiled, found), problem } : [];
    }),
};

function problemAt(compiled: CompiledText, { sources }: CheckOptions): Problem | undefined {
  const injection = isInTestCode(compiled) ? undefined : injectionAt(compiled, { sources });
  if (!injection) return undefined;
  const { script, argument } = compiled;
  const { way, parts, isOnlyWildcards } = injection;
  const { lead, cause, advice } = (isOnlyWildcards ? WILDCARDS : UNESCAPED)(
    way.channel === 'stored' ? 'stored text' : 'remote text',
  );
  const places = parts.map((part) => script.placeOf(part));
  const suggestion: Suggestion = {
    summary: 'Escape the text, so that it matches only itself.',
    edits: places.map((place) => ({
      ...place,
      text: `String(${script.fileText.slice(place.start, place.end)})${ESCAPE}`,
    })),
  };
  const range = script.placeOf(argument.node);
  const inside = places.filter(({ start, end }) => range.start <= start && end <= range.end);
  return {
    rule: 'no-regex-injection',
    headline: 'lets a stranger write a part of the pattern',
    cause,
    advice,
    message: `${lead}, so ${chooserOf(way)} can make it slow without limit: ${describeSource(way, script.fileText)}. ${advice}`,
    range,
    hotspots: inside.length > 0 ? inside : [range],
    input: way,
    ...(places.length > 0 && { suggestion }),
    offers: () => [],
  };
}

/** The pattern with a word in each hole, which is what reports and baselines know a finding by. */
function siteOf({ script, argument, range }: CompiledText, { sites, unknown }: FileRegexes): RegexSite {
  const members = [...unknown.flatMap(({ family }) => family?.members ?? []), ...sites];
  const member = members.find(
    (site) => site.assumes && site.range.start === range.start && site.range.end === range.end,
  );
  const spell = (): string => script.quote(argument.node);
  return (
    member ?? {
      source: 'word',
      flags: '',
      range,
      usage: carefulUsage(''),
      spell,
      locate: () => range,
      fix: () => undefined,
    }
  );
}
