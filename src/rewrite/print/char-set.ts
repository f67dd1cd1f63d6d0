// A set of characters as pattern text. Several spellings are tried, shortest first, and each is parsed again: the one
// that is returned matches exactly the set under the flags in force, whatever case folding does to it.
import type { AST } from '@eslint-community/regexpp';
import { withAllCases } from '../../pattern/chars/case-folding.js';
import {
  complement,
  DIGITS,
  intersect,
  isSubset,
  LINE_ENDS,
  overlaps,
  sameChars,
  sizeOf,
  SPACES,
  subtract,
  union,
  type CharSet,
} from '../../pattern/chars/char-set.js';
import { classContents, wordChars, type ClassNode, type Mode } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';

/** A class with more ranges than this is no use to a reader. */
const MAX_RANGES = 24;
const LOWER_CASE: CharSet = [0x61, 0x7b];
const VISIBLE: CharSet = [0x20, 0x7f];
const PUNCTUATION: CharSet = [0x21, 0x30, 0x3a, 0x41, 0x5b, 0x61, 0x7b, 0x7f];
/** Nobody knows what lies in a range of punctuation, so up to this many are listed one by one. */
const MAX_LISTED = 6;
const CONTROL_ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 11: '\\v', 12: '\\f', 13: '\\r' };

/**
 * One atom that matches the set, or undefined if it is empty or has no short spelling. `examples` are the author's own
 * classes, whose text is kept where the set is the same or a little smaller.
 */
export function printCharSet(set: CharSet, mode: Mode, examples: readonly AST.Element[] = []): string | undefined {
  if (set.length === 0) return undefined;
  const classes = examples.filter(isClassNode);
  const same = classes.find((example) => matchesExactly(example.raw, set, mode));
  if (same) return same.raw;
  const missing = complement(set, mode.unicode);
  const spellings = [
    ...shorthands(mode).flatMap(([text, chars]) => (sameChars(chars, set) ? [text] : [])),
    ...(sameChars(missing, mode.dotAll ? [] : LINE_ENDS) ? ['.'] : []),
    ...(missing.length === 0 ? ['[\\s\\S]'] : []),
    ...singleCharacter(set, mode),
    ...classes.flatMap((example) => narrowed(example, set, mode)),
    ...members(set, mode).map((text) => `[${text}]`),
    ...(missing.length === 0 ? [] : members(missing, mode).map((text) => `[^${text}]`)),
  ];
  return spellings.sort((a, b) => a.length - b.length).find((text) => matchesExactly(text, set, mode));
}

function isClassNode(node: AST.Element): node is ClassNode & AST.Element {
  return node.type.includes('Character');
}

function shorthands(mode: Mode): [string, CharSet][] {
  const word = wordChars(mode);
  return [
    ['\\D', complement(DIGITS, mode.unicode)],
    ['\\S', complement(SPACES, mode.unicode)],
    ['\\W', complement(word, mode.unicode)],
    ['\\s', SPACES],
    ['\\w', word],
    ['\\d', DIGITS],
  ];
}

function matchesExactly(text: string, set: CharSet, mode: Mode): boolean {
  try {
    const flags = mode.unicodeSets ? 'v' : mode.unicode ? 'u' : '';
    const { elements } = parseRegex({ source: text, flags }).alternatives[0];
    if (elements.length !== 1 || !isClassNode(elements[0])) return false;
    const { chars, strings } = classContents(elements[0], mode);
    return strings.length === 0 && sameChars(chars, set);
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

function singleCharacter(set: CharSet, mode: Mode): string[] {
  const [from, to, ...more] = oneCaseOf(set, mode);
  return to === from + 1 && more.length === 0 ? [printCharacter(from, '\\^$.*+?()[]{}|/', mode)] : [];
}

/** `[^)]` without `(` is `[^()]`, and `\p{L}` without `a` is `[^\P{L}a]`. */
function narrowed(example: ClassNode, set: CharSet, mode: Mode): string[] {
  return members(subtract(classContents(example, mode).chars, set), mode).flatMap((removed) => {
    if (example.type === 'CharacterSet' && example.kind !== 'any') {
      const letter = example.negate ? example.raw[1].toLowerCase() : example.raw[1].toUpperCase();
      return [`[^\\${letter}${example.raw.slice(2)}${removed}]`];
    }
    if (example.type !== 'CharacterClass' || !example.negate) return [];
    const kept = example.raw.slice(2, -1);
    // `[^\s{}]` and `[^ :-]`, as a person would order them.
    const [shorthand] = /^(?:\\[sdw])*/i.exec(kept)!;
    return [`[^${shorthand}${removed}${kept.slice(shorthand.length)}]`, `[^${kept}${removed}]`];
  });
}

/** What stands between the brackets, if there is a short way to say it. */
function members(set: CharSet, mode: Mode): string[] {
  let text = '';
  let left = set;
  for (const [shorthand, chars] of shorthands(mode)) {
    if (!isSubset(chars, set) || !overlaps(chars, left)) continue;
    text += shorthand;
    left = subtract(left, chars);
  }
  if (left.length > 2 * MAX_RANGES) return [];
  left = oneCaseOf(left, mode);
  const special = mode.unicodeSets ? '\\]^-/[(){}|' : '\\]^-/';
  const print = (char: number): string => printCharacter(char, special, mode);
  // What can be seen comes first, and no range runs from a letter into punctuation.
  const visible = intersect(left, VISIBLE);
  for (const part of [subtract(visible, PUNCTUATION), intersect(visible, PUNCTUATION), subtract(left, VISIBLE)]) {
    for (let i = 0; i < part.length; i += 2) {
      const [first, last] = [part[i], part[i + 1] - 1];
      const isListed = last - first < MAX_LISTED && overlaps([first, last + 1], PUNCTUATION);
      if (isListed) for (let char = first; char <= last; char++) text += print(char);
      else text += print(first) + (last > first + 1 ? '-' : '') + (last > first ? print(last) : '');
    }
  }
  text = text.replace('\\n\\r', '\\r\\n');
  // A dash needs no backslash at the end. Each spelling is checked, so one that is wrong does no harm.
  return text.includes('\\-') && !mode.unicodeSets ? [`${text.replace('\\-', '')}-`, text] : [text];
}

/** Under the i flag, `a-z` says all that its other cases would. */
function oneCaseOf(set: CharSet, { ignoreCase, unicode }: Mode): CharSet {
  if (!ignoreCase) return set;
  const lower = intersect(set, LOWER_CASE);
  const fewer = union(lower, subtract(set, withAllCases(lower, unicode)));
  return sizeOf(set) < 128 || fewer.length <= set.length ? fewer : set;
}

function printCharacter(char: number, special: string, { unicode }: Mode): string {
  if (char >= 0x20 && char < 0x7f) {
    const text = String.fromCharCode(char);
    return special.includes(text) ? `\\${text}` : text;
  }
  const hex = char.toString(16);
  if (char <= 0xff) return CONTROL_ESCAPES[char] ?? `\\x${hex.padStart(2, '0')}`;
  // With braces, two surrogates that stand side by side stay two characters.
  const needsBraces = unicode && (char > 0xffff || (char >= 0xd800 && char <= 0xdfff));
  return needsBraces ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`;
}
