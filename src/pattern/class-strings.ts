// Classes that hold strings, such as `\p{RGI_Emoji}`.
import { overlaps, type CharSet } from './chars/char-set.js';

/** Each set is one character in all its cases, so two of them are equal or disjoint. */
export type Word = readonly CharSet[];

export interface ClassStrings {
  /** They are distinct, and none has the length 1. */
  words: Word[];
  singles: CharSet;
}

/** How many of them can match at one place. Those that do are beginnings of the longest. */
export function mostMatches({ words, singles }: ClassStrings): number {
  const keyOf = (word: Word): string => word.map(([char]) => char).join();
  const keys = new Set(words.map(keyOf));
  const matchesIn = (word: Word): number =>
    word.filter((set, last) => (last === 0 ? overlaps(set, singles) : keys.has(keyOf(word.slice(0, last + 1))))).length;
  return Number(keys.has('')) + words.reduce((most, word) => Math.max(most, matchesIn(word)), 1);
}
