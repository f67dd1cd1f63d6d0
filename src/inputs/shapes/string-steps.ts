// What the methods of a string make of its shape.
import { hasChar, intersect, LINE_ENDS, SPACES, subtract, union, type CharSet } from '../../pattern/chars/char-set.js';
import { singleChars } from '../../sources/js/holes/escapers.js';
import { UNESCAPED, type Escaping } from '../../sources/js/holes/escaping.js';
import { alwaysMatched, isAnchoredAt, runMatched, type KnownRegex } from './regex-facts.js';
import {
  ALL_UNITS,
  charsOf,
  joined,
  pieceOf,
  repeated,
  within,
  type RunLimit,
  type Shape,
} from '../../flow/models/shape.js';

const UPPER: CharSet = [0x41, 0x5b];
const LOWER: CharSet = [0x61, 0x7b];
const LETTERS = union(UPPER, LOWER);
/** A change of case neither makes nor touches white space. */
const MAYBE_CASED = subtract([0x80, 0x10000], SPACES);
/** Changing case turns one character into three at most. */
const CASE_GROWTH = 3;
const LONGEST_IMAGE = 16;

export function withCaseChanged({ maxLength, alphabet, runs, trimmed }: Shape, to: 'lower' | 'upper'): Shape {
  const [from, target] = to === 'lower' ? [UPPER, LOWER] : [LOWER, UPPER];
  const moved = intersect(alphabet, from).map((bound) => bound + target[0] - from[0]);
  const isAscii = intersect(alphabet, MAYBE_CASED).length === 0;
  return {
    maxLength: isAscii ? maxLength : CASE_GROWTH * maxLength,
    alphabet: union(union(subtract(alphabet, from), moved), isAscii ? [] : union(MAYBE_CASED, target)),
    runs: runs.map(({ chars, max }) => ({ chars: subtract(chars, union(LETTERS, MAYBE_CASED)), max })),
    trimmed,
  };
}

export function normalized({ alphabet }: Shape): Shape {
  return within(subtract(ALL_UNITS, subtract(LINE_ENDS, alphabet)));
}

const URI_COMPONENT = union(LETTERS, charsOf("0123456789-_.!~*'()%"));

export function uriEncoded({ maxLength }: Shape, keepsReserved: boolean): Shape {
  const alphabet = keepsReserved ? union(URI_COMPONENT, charsOf('#$&+,/:;=?@')) : URI_COMPONENT;
  return { maxLength: 9 * maxLength, alphabet, runs: [] };
}

export function uriDecoded({ maxLength }: Shape): Shape {
  return { maxLength, alphabet: ALL_UNITS, runs: [] };
}

/** What is searched for: a text, a regex, or something that is not known. */
export type Search = string | KnownRegex | undefined;

function removedBy(search: Search): CharSet {
  if (typeof search === 'string') return search.length === 1 ? charsOf(search) : [];
  return search ? alwaysMatched(search) : [];
}

export function partOfSplit(shape: Shape, separator: Search): Shape {
  // The groups of a separator are among the parts.
  const hasGroups = typeof separator === 'object' && separator.groupNames.length > 0;
  return { ...pieceOf(shape), alphabet: hasGroups ? shape.alphabet : subtract(shape.alphabet, removedBy(separator)) };
}

export interface Replacing {
  search: Search;
  isAll: boolean;
  /** The shape of what takes the place of one match, and the very text where that is constant. */
  replacement: Shape;
  text?: string;
  /** The replacement may quote the subject, by `$&` and the like. */
  quotes: boolean;
}

export function replaced(shape: Shape, { search, isAll, replacement, text, quotes }: Replacing): Shape {
  if (quotes) return repeated(joined(shape, replacement));
  const isRegex = typeof search === 'object';
  const options = isRegex ? (search.root.kind === 'choice' ? search.root.options : [search.root]) : [];
  const isAtEdge = isRegex && options.every((option) => isAnchoredAt(option, 'start') || isAnchoredAt(option, 'end'));
  if (text === '' && isAtEdge) return pieceOf(shape);

  const shortest = isRegex ? search.root.minLength : (search?.length ?? 0);
  const growth = Math.max(replacement.maxLength - shortest, 0);
  const matches = isAll ? shape.maxLength + 1 : 1;
  // What stands between two runs keeps them apart, and only a deletion lets them join.
  const separates = ({ chars }: RunLimit): boolean => !!text && intersect(chars, replacement.alphabet).length === 0;
  const run = isRegex && isAll ? runMatched(search) : undefined;
  const collapsed =
    run && text !== undefined ? [{ chars: run.chars, max: Math.max(run.longestLeft, text.length) }] : [];
  return {
    maxLength: growth === 0 ? shape.maxLength : shape.maxLength + growth * matches,
    alphabet: union(isAll ? subtract(shape.alphabet, removedBy(search)) : shape.alphabet, replacement.alphabet),
    runs: [...shape.runs.filter(separates), ...collapsed],
  };
}

/** What each character has become after a replacement. Undefined where that does more than replace characters. */
export function escapingWith(
  search: NonNullable<Search>,
  text: string,
  isAll: boolean,
  before = UNESCAPED,
): Escaping | undefined {
  const isText = typeof search === 'string';
  if (
    /\$[`'<2-9]/.test(text) ||
    (isText ? !isAll || search.length !== 1 : !search.flags.includes('g') || search.sticky)
  )
    return undefined;
  // A run becomes what one of its characters would, unless the replacement repeats it.
  const chars = isText ? charsOf(search) : singleChars(search.root, !text.includes('$'));
  if (!chars || (text.includes('$1') && (isText || search.root.kind !== 'capture'))) return undefined;
  const replace = (char: string): string =>
    hasChar(chars, char.charCodeAt(0)) ? text.replace(/\$[$&1]/g, (sign) => (sign === '$$' ? '$' : char)) : char;
  const after = new Map([...before].map(([char, image]) => [char, [...image].map(replace).join('')]));
  // In a loop, the images could grow for ever.
  return [...after.values()].every(({ length }) => length <= LONGEST_IMAGE) ? after : undefined;
}
