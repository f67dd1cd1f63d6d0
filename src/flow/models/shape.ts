// What a string can hold. A shape may admit too much, but never too little.
import {
  allChars,
  charOf,
  hasChar,
  intersect,
  NO_CHARS,
  sameChars,
  SPACES,
  subtract,
  union,
  unionOf,
  type CharSet,
} from '../../pattern/chars/char-set.js';

/** No more than `max` characters of the set come in a row. */
export interface RunLimit {
  chars: CharSet;
  max: number;
}

export interface Shape {
  maxLength: number;
  /** In UTF-16 units. */
  alphabet: CharSet;
  runs: readonly RunLimit[];
  /** It neither starts nor ends with one of these. This shapes an attack, and never drops a finding. */
  trimmed?: CharSet;
  /** It starts with this. */
  prefix?: string;
}

export const ALL_UNITS: CharSet = allChars(false);
export const SURROGATES: CharSet = [0xd800, 0xe000];

export const ANY_TEXT: Shape = { maxLength: Infinity, alphabet: ALL_UNITS, runs: [] };
export const EMPTY_TEXT: Shape = { maxLength: 0, alphabet: NO_CHARS, runs: [] };
/** Any number in base ten, a boolean, `null` or `undefined`. */
export const PRIMITIVE_TEXT: Shape = { maxLength: 25, alphabet: charsOf('0123456789+-.eNaInfityrulsd'), runs: [] };

export function charsOf(text: string): CharSet {
  return unionOf([...new Set(text.split(''))].map((char) => charOf(char.charCodeAt(0))));
}

export function shapeOfText(text: string): Shape {
  return { maxLength: text.length, alphabet: charsOf(text), runs: [] };
}

export function within(alphabet: CharSet): Shape {
  return { ...ANY_TEXT, alphabet };
}

/** The UTF-16 units that spell some set of code points. */
export function unitsOf(set: CharSet): CharSet {
  const basic = intersect(set, ALL_UNITS);
  return sameChars(basic, set) ? set : union(basic, SURROGATES);
}

/** The longest run of these characters that a text of this shape can hold. */
export function longestRun({ maxLength, alphabet, runs }: Shape, chars: CharSet): number {
  const possible = intersect(chars, alphabet);
  if (possible.length === 0) return 0;
  return Math.min(maxLength, ...runs.filter((run) => subtract(possible, run.chars).length === 0).map(({ max }) => max));
}

function combinedRuns(a: Shape, b: Shape, combine: (a: number, b: number) => number): RunLimit[] {
  const sets = [...a.runs, ...b.runs].map(({ chars }) => chars);
  return sets
    .filter((chars, index) => sets.findIndex((other) => sameChars(other, chars)) === index)
    .map((chars) => ({ chars, max: combine(longestRun(a, chars), longestRun(b, chars)) }))
    .filter(({ max }) => max < Infinity);
}

/** A text of either shape. */
export function either(a: Shape, b: Shape): Shape {
  if (a === b) return a;
  return {
    maxLength: Math.max(a.maxLength, b.maxLength),
    alphabet: union(a.alphabet, b.alphabet),
    runs: combinedRuns(a, b, Math.max),
  };
}

/** A text of both shapes. */
export function both(a: Shape, b: Shape): Shape {
  return {
    maxLength: Math.min(a.maxLength, b.maxLength),
    alphabet: intersect(a.alphabet, b.alphabet),
    runs: combinedRuns(a, b, Math.min),
    trimmed: a.trimmed ?? b.trimmed,
    prefix: a.prefix,
  };
}

export function joined(a: Shape, b: Shape): Shape {
  return {
    maxLength: a.maxLength + b.maxLength,
    alphabet: union(a.alphabet, b.alphabet),
    runs: combinedRuns(a, b, (first, second) => first + second),
  };
}

/** Any number of texts of this shape, one after another. */
export function repeated({ alphabet }: Shape): Shape {
  return within(alphabet);
}

/** A piece of a text of this shape. */
export function pieceOf(shape: Shape, maxLength = Infinity): Shape {
  return { maxLength: Math.min(shape.maxLength, Math.max(maxLength, 0)), alphabet: shape.alphabet, runs: shape.runs };
}

export function trimmedOf(shape: Shape): Shape {
  return { ...shape, trimmed: SPACES };
}

export function admits(shape: Shape, text: string): boolean {
  const units = text.split('').map((char) => char.charCodeAt(0));
  if (text.length > shape.maxLength || !units.every((unit) => hasChar(shape.alphabet, unit))) return false;
  if (units.length > 0 && [units[0], units.at(-1)!].some((unit) => hasChar(shape.trimmed ?? NO_CHARS, unit)))
    return false;
  return shape.runs.every(({ chars, max }) => {
    let length = 0;
    return units.every((unit) => (length = hasChar(chars, unit) ? length + 1 : 0) <= max);
  });
}

const keys = new WeakMap<Shape, string>();

export function keyOfShape(shape: Shape): string {
  if (!keys.has(shape)) {
    const runs = shape.runs.map(({ chars, max }) => `${chars}*${max}`).join(';');
    keys.set(shape, `${shape.maxLength}/${shape.alphabet}/${runs}/${shape.trimmed ?? ''}/${shape.prefix ?? ''}`);
  }
  return keys.get(shape)!;
}
