import { NO_CHARS, type CharSet } from '../pattern/chars/char-set.js';
import type { Pattern } from '../pattern/ir.js';
import { defaultUse, type Regex } from '../pattern/types.js';
import type { ProofOptions } from './types.js';

/** A set of the two patterns, one bit each. */
export type Sides = number;
export const NEITHER: Sides = 0;
export const FIRST: Sides = 1;
export const SECOND: Sides = 2;
export const BOTH: Sides = FIRST | SECOND;

export type Pair<T> = readonly [T, T];

/** How the two patterns are run, and what is looked at. */
export interface Question {
  /** Only whether there is a match. */
  answerOnly: boolean;
  /** Which must match right where the search starts. */
  sticky: Sides;
  /** Which go on after a match. */
  repeats: Sides;
  /** Which start at an index of the caller's choice. */
  anyStart: Sides;
  /** Whether it matters where an empty capture lies. */
  positions: boolean;
  /** If the groups differ in number or in name, then so does every match. */
  sameGroups: boolean;
  /** No input holds one of these. */
  without: CharSet;
}

function sidesWhere<T>([a, b]: Pair<T>, test: (side: T) => boolean): Sides {
  return (test(a) ? FIRST : NEITHER) | (test(b) ? SECOND : NEITHER);
}

export function questionOf(regexes: Pair<Regex>, patterns: Pair<Pattern>, options: ProofOptions): Question {
  const { use, anyStart = false, without = NO_CHARS } = options;
  const [namesA, namesB] = patterns.map((pattern) => pattern.groupNames);
  // Where neither reads `lastIndex`, the caller fears that they may be rebuilt with a flag that does.
  const readsLastIndex = sidesWhere(regexes, ({ flags }) => /[gy]/.test(flags)) || BOTH;
  return {
    answerOnly: use === 'test',
    sticky: sidesWhere(patterns, (pattern) => pattern.sticky),
    repeats: sidesWhere(regexes, ({ flags }) => (use ?? defaultUse(flags)) === 'repeat'),
    anyStart: anyStart ? readsLastIndex : NEITHER,
    positions: anyStart || regexes.some(({ flags }) => flags.includes('d')),
    sameGroups: namesA.length === namesB.length && namesA.every((name, i) => name === namesB[i]),
    without,
  };
}

/** Where every start is tried anyway, a later match is the first one from some start. */
export function followsLaterMatches({ repeats, anyStart }: Question): boolean {
  return repeats !== NEITHER && !(anyStart === BOTH && repeats === BOTH);
}

/** An input, and the `lastIndex` to search it from. */
export interface Input {
  text: string;
  start: number;
}
