// With the u flag, a lone lead surrogate cannot be followed by a lone trail surrogate: the two would be one character.
import type { Alphabet, Letters } from '../../automaton/alphabet.js';
import { CODE_POINT_LIMIT, type CharSet } from '../../pattern/chars/char-set.js';

export const LEADS: CharSet = [0xd800, 0xdc00];
export const TRAILS: CharSet = [0xdc00, 0xe000];
const OTHERS: CharSet = [0, 0xd800, 0xe000, CODE_POINT_LIMIT];

export type Spelling = 'plain' | 'lead' | 'trail';

export class Speller {
  private readonly plain: Letters;

  constructor(private readonly alphabet: Alphabet) {
    this.plain = alphabet.unicode ? alphabet.lettersOf(OTHERS) : alphabet.all;
  }

  /** The kind of character among the letters that rules out the least, or undefined if each would fuse. */
  choose(letters: Letters, previous: Spelling): Spelling | undefined {
    if (this.plain === this.alphabet.all || (letters & this.plain) !== 0n) return 'plain';
    if (previous !== 'lead' && (letters & this.alphabet.lettersOf(TRAILS)) !== 0n) return 'trail';
    return (letters & this.alphabet.lettersOf(LEADS)) !== 0n ? 'lead' : undefined;
  }

  spell(letters: Letters, spelling: Spelling): string {
    if (spelling === 'plain') return this.alphabet.sample(letters);
    return this.alphabet.sampleFrom(letters, (spelling === 'lead' ? LEADS : TRAILS)[0])!;
  }
}

/** A second character among the letters, as wide as the first and no surrogate, if there is one. */
export function otherChar(alphabet: Alphabet, letters: Letters, first: string): string | undefined {
  const candidates = [first.codePointAt(0)! + 1, 0x21, 0].map((least) => alphabet.sampleFrom(letters, least));
  return candidates.find((char) => char && char !== first && char.length === first.length && !/\p{Cs}/u.test(char));
}
