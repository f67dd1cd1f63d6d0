// Sets of characters. A character is a code point with the u or v flag, and a UTF-16 unit without.

/** Sorted bounds of half-open ranges: `[from, to, from, to, …]`. Ranges neither touch nor overlap. */
export type CharSet = readonly number[];

export const UNIT_LIMIT = 0x10000;
export const CODE_POINT_LIMIT = 0x110000;

export const NO_CHARS: CharSet = [];
export const DIGITS: CharSet = [0x30, 0x3a];
export const WORD_CHARS: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
export const LINE_ENDS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
export const SPACES: CharSet = [
  0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f, 0x2060,
  0x3000, 0x3001, 0xfeff, 0xff00,
];

const ALL_UNITS: CharSet = [0, UNIT_LIMIT];
const ALL_CODE_POINTS: CharSet = [0, CODE_POINT_LIMIT];
const ASCII: readonly CharSet[] = Array.from({ length: 0x80 }, (_, char) => [char, char + 1]);

export function allChars(unicode: boolean): CharSet {
  return unicode ? ALL_CODE_POINTS : ALL_UNITS;
}

export function charOf(char: number): CharSet {
  return char < 0x80 ? ASCII[char] : [char, char + 1];
}

export function hasChar(set: CharSet, char: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle] <= char) low = middle + 1;
    else high = middle;
  }
  return (low & 1) === 1;
}

export function sizeOf(set: CharSet): number {
  let size = 0;
  for (let i = 0; i < set.length; i += 2) size += set[i + 1] - set[i];
  return size;
}

export function charsIn(set: CharSet): number[] {
  const chars: number[] = [];
  for (let i = 0; i < set.length; i += 2) for (let char = set[i]; char < set[i + 1]; char++) chars.push(char);
  return chars;
}

export function sameChars(a: CharSet, b: CharSet): boolean {
  return a.length === b.length && a.every((bound, i) => bound === b[i]);
}

export function overlaps(a: CharSet, b: CharSet): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i + 1] <= b[j]) i += 2;
    else if (b[j + 1] <= a[i]) j += 2;
    else return true;
  }
  return false;
}

export function isSubset(part: CharSet, whole: CharSet): boolean {
  if (part === whole) return true;
  for (let i = 0, j = 0; i < part.length; i += 2) {
    while (j < whole.length && whole[j + 1] <= part[i]) j += 2;
    if (j === whole.length || part[i] < whole[j] || part[i + 1] > whole[j + 1]) return false;
  }
  return true;
}

/** Bit `2 * inA + inB` of the table says whether a character is kept. */
function combine(a: CharSet, b: CharSet, table: number): CharSet {
  const result: number[] = [];
  let i = 0;
  let j = 0;
  while (i < a.length || j < b.length) {
    const bound = j === b.length || (i < a.length && a[i] < b[j]) ? a[i] : b[j];
    if (i < a.length && a[i] === bound) i++;
    if (j < b.length && b[j] === bound) j++;
    if (((table >> (2 * (i & 1) + (j & 1))) & 1) !== (result.length & 1)) result.push(bound);
  }
  return result;
}

export function union(a: CharSet, b: CharSet): CharSet {
  return a.length === 0 || a === b ? b : b.length === 0 ? a : combine(a, b, 0b1110);
}

export function intersect(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, 0b1000);
}

export function subtract(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, 0b0100);
}

export function complement(set: CharSet, unicode: boolean): CharSet {
  return subtract(allChars(unicode), set);
}

/** By halves, so that a class of thousands of members is not quadratic. */
export function unionOf(sets: readonly CharSet[], from = 0, to = sets.length): CharSet {
  if (to - from <= 1) return to === from ? NO_CHARS : sets[from];
  const middle = (from + to) >> 1;
  return union(unionOf(sets, from, middle), unionOf(sets, middle, to));
}
