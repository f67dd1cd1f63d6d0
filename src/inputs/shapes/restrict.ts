// How slow is a regex on the inputs of one shape? The checker is asked about another pattern, which runs on any input
// as the original does on one of that shape: every character outside the alphabet acts as one chosen character inside
// it, and a loop stops at the longest run that there can be. If that pattern is safe, so is the original here. If it
// is slow, its attack is spelled in the alphabet.
import { Budget } from '../../automaton/budget.js';
import { Matcher } from '../../matcher/matcher.js';
import { compileProgram } from '../../matcher/program.js';
import { attackString } from '../../analysis/attack.js';
import { confirmAttack } from '../../analysis/confirm.js';
import { isSlow, type Analysis, type Attack, type SlowAnalysis } from '../../analysis/types.js';
import {
  allChars,
  hasChar,
  intersect,
  LINE_ENDS,
  subtract,
  union,
  type CharSet,
} from '../../pattern/chars/char-set.js';
import type { Node } from '../../pattern/ir.js';
import type { Regex, Span } from '../../pattern/types.js';
import { someNode } from '../../pattern/walk.js';
import { singleChars } from '../../sources/js/holes/escapers.js';
import { knownRegex } from './regex-facts.js';
import { admits, ALL_UNITS, longestRun, SURROGATES, unitsOf, type Shape } from '../../flow/models/shape.js';

/** What a stand-in is best taken from, so that an attack stays readable. */
const PLAIN_CHARS = [...'!x0-_.~'].map((char) => char.charCodeAt(0));
const SAMPLE_SIZE = 64;
const WORK_FOR_PREFIX = 100_000;
const MAX_CAPPED_RUN = 8;

/**
 * `harmless` is proved. Otherwise an analysis whose attack has the shape, or `whole` if none was found.
 * `whole` is the analysis for all inputs, and `analyze` gives it for another pattern. Length is left to the caller.
 */
export function analysisWithin(
  regex: Regex,
  shape: Shape,
  whole: Analysis,
  analyze: (regex: Regex) => Analysis,
): Analysis | 'harmless' {
  if (isSlow(whole) && fits(whole.attack, shape)) return whole;
  const restricted = restrict(regex, shape);
  const inner = restricted && analyze(restricted.regex);
  if (inner?.verdict === 'safe') return 'harmless';
  if (!isSlow(whole)) return whole;
  const candidate = inner && isSlow(inner) ? restricted.translate(inner) : whole;
  return fits(candidate.attack, shape) ? candidate : (padded(regex, candidate, shape) ?? whole);
}

/** A match within the prefix is one whatever follows, so the search goes no further, and each attempt until then is linear. */
export function endsInPrefix(
  { source, flags }: Regex,
  { prefix }: Shape,
  analyze: (regex: Regex) => Analysis,
): boolean {
  const pattern = prefix && !/[gyuv]/.test(flags) ? knownRegex({ source, flags }) : undefined;
  const looksOn = (node: Node): boolean =>
    node.kind === 'look' || node.kind === 'boundary' || (node.kind === 'anchor' && node.side === 'end');
  if (!pattern || someNode(pattern.root, looksOn)) return false;
  const matches = new Budget(WORK_FOR_PREFIX).attempt(WORK_FOR_PREFIX, (budget) =>
    new Matcher(compileProgram(pattern, 'counting'), prefix!, budget).exec(0),
  );
  return !!matches && analyze({ source, flags: `${flags}y` }).verdict === 'safe';
}

function fits(attack: Attack, shape: Shape): boolean {
  return admits({ ...shape, maxLength: Infinity }, attackString(attack, SAMPLE_SIZE));
}

/** White space at either end would be trimmed on the way, unless something stands before or after it. */
function padded(regex: Regex, analysis: SlowAnalysis, shape: Shape): SlowAnalysis | undefined {
  const { attack } = analysis;
  const [first, ...rest] = attack.pumps;
  for (const char of ['x', '!', '0']) {
    for (const [before, after] of [
      [char, ''],
      ['', char],
      [char, char],
    ]) {
      const other = {
        ...attack,
        pumps: [{ ...first, prefix: before + first.prefix }, ...rest],
        suffix: attack.suffix + after,
      };
      const confirmed = fits(other, shape) ? confirmAttack(regex, other) : undefined;
      if (!confirmed) continue;
      const degreeOf = (each: SlowAnalysis): number => (each.verdict === 'polynomial' ? each.degree : Infinity);
      return degreeOf(confirmed) === degreeOf(analysis) ? { ...analysis, attack: other } : confirmed;
    }
  }
  return undefined;
}

interface Restricted {
  regex: Regex;
  translate(analysis: SlowAnalysis): SlowAnalysis;
}

function restrict(regex: Regex, shape: Shape): Restricted | undefined {
  const pattern = knownRegex(regex);
  const isOpen = subtract(ALL_UNITS, shape.alphabet).length === 0 && shape.runs.length === 0;
  if (!pattern || isOpen || someNode(pattern.root, (node) => node.kind === 'backreference' && node.ignoreCase))
    return undefined;
  const { unicode } = pattern;
  const hasPairs = unicode && intersect(shape.alphabet, SURROGATES).length > 0;
  const alphabet = hasPairs ? union(shape.alphabet, [0x10000, 0x110000]) : shape.alphabet;
  const outside = subtract(allChars(unicode), alphabet);
  const mayRun = (char: number): boolean => longestRun(shape, [char, char + 1]) > MAX_CAPPED_RUN;
  const standIn = PLAIN_CHARS.find(mayRun) ?? alphabet[0] ?? 0;

  let source = '';
  const spans: { printed: Span; original: Span }[] = [];
  const spell = (char: number): string =>
    unicode ? `\\u{${char.toString(16)}}` : `\\u${char.toString(16).padStart(4, '0')}`;
  function classOf(set: CharSet): string {
    const own = union(intersect(set, alphabet), hasChar(set, standIn) ? outside : []);
    return `[${own.map((bound, index) => (index % 2 === 0 ? spell(bound) : `-${spell(bound - 1)}`)).join('')}]`;
  }

  function print(node: Node): void {
    const start = source.length;
    const group = (opener: string, bodies: readonly Node[]): void => {
      source += opener;
      bodies.forEach((body, index) => ((source += index > 0 ? '|' : ''), print(body)));
      source += ')';
    };
    switch (node.kind) {
      case 'chars':
        source += classOf(node.set);
        break;
      case 'sequence':
        node.items.forEach(print);
        break;
      case 'choice':
        group('(?:', node.options);
        break;
      case 'capture':
        group('(', [node.body]);
        break;
      case 'look':
        group(`(?${node.behind ? '<' : ''}${node.negate ? '!' : '='}`, [node.body]);
        break;
      case 'backreference':
        source += `(?:${node.groups.map((number) => `\\${number}`).join('')})`;
        break;
      case 'anchor': {
        const others = classOf(subtract(allChars(unicode), LINE_ENDS));
        source += !node.multiline
          ? node.side === 'start'
            ? '^'
            : '$'
          : `(?${node.side === 'start' ? '<' : ''}!${others})`;
        break;
      }
      case 'boundary': {
        const word = classOf(node.word);
        const [same, other] = node.negate ? ['=', '!'] : ['!', '='];
        source += `(?:(?<=${word})(?${same}${word})|(?<!${word})(?${other}${word}))`;
        break;
      }
      case 'repeat': {
        const chars = singleChars(node.body);
        const run = chars ? longestRun({ ...shape, maxLength: Infinity }, unitsOf(chars)) : Infinity;
        const max = run <= MAX_CAPPED_RUN ? Math.min(node.max, Math.max(run, node.min, 1)) : node.max;
        group('(?:', [node.body]);
        source += `{${node.min},${max === Infinity ? '' : max}}${node.greedy ? '' : '?'}`;
      }
    }
    spans.push({ printed: { start, end: source.length }, original: { start: node.start, end: node.end } });
  }
  print(pattern.root);

  // Inner nodes come first, so the first that holds a span is the smallest.
  const originalOf = ({ start, end }: Span): Span =>
    spans.find(({ printed }) => printed.start <= start && end <= printed.end)!.original;
  const respell = (text: string): string =>
    (unicode ? [...text] : text.split(''))
      .map((char) => (hasChar(alphabet, char.codePointAt(0)!) ? char : String.fromCodePoint(standIn)))
      .join('');
  return {
    regex: { source, flags: `${unicode ? 'u' : ''}${pattern.sticky ? 'y' : ''}` },
    translate: ({ attack, hotspots, ...rest }) => ({
      ...rest,
      hotspots: hotspots.map(originalOf),
      attack: {
        ...attack,
        pumps: attack.pumps.map(({ prefix, pump }) => ({ prefix: respell(prefix), pump: respell(pump) })),
        suffix: respell(attack.suffix),
      },
    }),
  };
}
