// How a rewrite compares with its original, in words that let a reader judge whether the difference is harmless.
import {
  charOf,
  charsIn,
  DIGITS,
  isSubset,
  LINE_ENDS,
  overlaps,
  SPACES,
  subtract,
  unionOf,
  type CharSet,
} from '../pattern/chars/char-set.js';
import type { Use } from '../pattern/types.js';
import { listed } from '../rewrite/print/excerpt.js';
import type { Difference, Rewrite, RunResult } from '../rewrite/types.js';
import { quote, sentence, textExpression, visible } from './wording.js';

/** The larger kinds first. */
const KINDS: readonly [CharSet, string][] = [
  [SPACES, 'white space'],
  [LINE_ENDS, 'a line break'],
  [DIGITS, 'a digit'],
  [[0x41, 0x5b], 'a capital letter'],
];

const OUTCOMES: Record<Difference, string> = {
  none: 'no longer matches',
  fewer: 'loses a match in',
  more: 'gains a match in',
  other: 'changes the match in',
};

/** Only what is proved to behave the same is a fix. */
export function kindOf({
  equivalent,
  automatic,
}: Pick<Rewrite, 'equivalent'> & { automatic?: boolean }): 'fix' | 'change' {
  return equivalent === true || automatic ? 'fix' : 'change';
}

/** The sentence that a change begins with. `alphabet` is all that the input can hold, where that is known. */
export function describeLoss(rewrite: Rewrite, alphabet?: CharSet): string | undefined {
  if (rewrite.equivalent === true) return undefined;
  const effect = rewrite.effect && visible(rewrite.effect);
  if (rewrite.equivalent === 'unknown') return effect && sentence(effect);
  if (isOutOfReach(rewrite, alphabet)) return undefined;
  const { counterexample, startIndex, difference, breaks } = rewrite;
  const example = textExpression(counterexample) + (startIndex ? ` from lastIndex ${startIndex}` : '');
  const outcome = `${difference ? OUTCOMES[difference] : 'changes behaviour on'} ${example}`;
  return sentence(`${outcome}${breaks ? ', which is ordinary text' : ''}${effect ? `: ${effect}` : ''}`);
}

/** What is proved. Undefined where there is no more to say than `describeLoss` does. */
export function describeProof(rewrite: Rewrite, use: Use, alphabet?: CharSet): string | undefined {
  if (rewrite.equivalent === true) {
    return use === 'test' ? 'proved to accept the same inputs' : 'proved to behave the same';
  }
  if (!rewrite.sameWithout) return rewrite.equivalent === 'unknown' ? 'not proved to behave the same' : undefined;
  const condition = `the same, unless the input has ${nameChars(setOf(rewrite.sameWithout))}`;
  return isOutOfReach(rewrite, alphabet) ? `${condition}, which it cannot have here` : condition;
}

/** A text of the user's own that differs says more than all the rest of a summary, and so comes first. */
export function withRunResult(summary: string, { texts, matching, differing, isPartial, excerpt }: RunResult): string {
  const count = (number: number): string => number.toLocaleString('en-US');
  const all = `${texts > 1 ? `${count(texts)} texts` : 'text'} ${isPartial ? 'kept from' : 'of'} this run`;
  if (excerpt !== undefined) {
    const which = texts > 1 ? `${count(differing)} of the ${all}, such as` : `the one ${all},`;
    return `Differs on ${which} ${quote(excerpt)}. ${summary}`;
  }
  return `${summary} The same on ${texts > 1 ? 'all' : 'the one'} ${all}${matching > 0 ? '' : ', but the regex never matched'}.`;
}

/** It differs only on characters that the input cannot hold. */
export function isOutOfReach({ sameWithout }: Rewrite, alphabet: CharSet | undefined): boolean {
  return !!alphabet && !!sameWithout && !overlaps(alphabet, setOf(sameWithout));
}

function setOf(chars: string): CharSet {
  return unionOf(Array.from(chars, (char) => charOf(char.codePointAt(0)!)));
}

function nameChars(chars: CharSet): string {
  const names: string[] = [];
  for (const [kind, name] of KINDS) {
    if (!isSubset(kind, chars)) continue;
    names.push(name);
    chars = subtract(chars, kind);
  }
  for (const char of charsIn(chars)) names.push(char === 0x5c ? 'a backslash' : quote(String.fromCodePoint(char)));
  return listed(names, 'or');
}
