// How a rewrite compares with its original, in words that let a reader judge whether the difference is harmless.
import {
  charOf,
  charsIn,
  DIGITS,
  intersect,
  LINE_ENDS,
  SPACES,
  subtract,
  unionOf,
  type CharSet,
} from '../pattern/chars/char-set.js';
import type { Use } from '../pattern/types.js';
import type { Rewrite } from '../rewrite/types.js';
import { quote, textExpression, visible } from './wording.js';

/** The larger kinds first. */
const KINDS: readonly [CharSet, string][] = [
  [SPACES, 'white space'],
  [LINE_ENDS, 'a line break'],
  [DIGITS, 'a digit'],
  [[0x41, 0x5b], 'a capital letter'],
];

/** `alphabet` is all that the input can hold, where that is known. */
export function describeBehaviour(rewrite: Rewrite, use: Use, alphabet?: CharSet): string {
  if (rewrite.equivalent === true) {
    return use === 'test' ? 'proved to accept the same inputs' : 'proved to behave the same';
  }
  const effect = rewrite.effect ? `${visible(rewrite.effect)}; ` : '';
  if (rewrite.equivalent === 'unknown') return `${effect}not proved to behave the same`;
  const example =
    textExpression(rewrite.counterexample) + (rewrite.startIndex ? ` from lastIndex ${rewrite.startIndex}` : '');
  if (!rewrite.sameWithout) return `${effect}changes behaviour on ${example}`;
  const chars = unionOf(Array.from(rewrite.sameWithout, (char) => charOf(char.codePointAt(0)!)));
  const condition = `the same, unless the input has ${nameChars(chars)}`;
  return alphabet && intersect(alphabet, chars).length === 0
    ? `${condition}, which it cannot have here`
    : `${condition}, as in ${example}${rewrite.effect ? `, where ${visible(rewrite.effect)}` : ''}`;
}

function nameChars(chars: CharSet): string {
  const names: string[] = [];
  for (const [kind, name] of KINDS) {
    if (subtract(kind, chars).length > 0) continue;
    names.push(name);
    chars = subtract(chars, kind);
  }
  for (const char of charsIn(chars)) names.push(char === 0x5c ? 'a backslash' : quote(String.fromCodePoint(char)));
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} or ${names.at(-1)}` : names[0];
}
