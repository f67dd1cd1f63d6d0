// Which characters can a pattern tell apart? Those that all its sets treat alike form one letter, so that an automaton
// works on a few dozen letters instead of a million characters.
import { allChars, type CharSet } from '../pattern/chars/char-set.js';
import type { Budget } from './budget.js';

/** A set of letters, one bit each. */
export type Letters = bigint;

/** Samples are taken in this order, so that attacks and counterexamples are easy to read and to paste. */
const PLEASANT =
  'abcdefghijklmnopqrstuvwxyz1234567890 ABCDEFGHIJKLMNOPQRSTUVWXYZ!-_.,;:=+#@%&*/<>()[]{}|~^?$"\'`\\\n\t\r';

const BITS: Letters[] = [];

export function letterBit(letter: number): Letters {
  return letter < 256 ? (BITS[letter] ??= 1n << BigInt(letter)) : 1n << BigInt(letter);
}

export function lettersIn(letters: Letters): number[] {
  const digits = letters.toString(2);
  const list: number[] = [];
  for (let letter = 0; letter < digits.length; letter++)
    if (digits[digits.length - 1 - letter] === '1') list.push(letter);
  return list;
}

export class Alphabet {
  readonly size: number;
  readonly all: Letters;
  /** Interval `i` runs from `bounds[i]` to `bounds[i + 1]`, and belongs to letter `letterOfInterval[i]`. */
  private readonly bounds: number[];
  private readonly letterOfInterval: number[];
  private readonly known = new Map<CharSet, Letters>();

  constructor(
    sets: ReadonlySet<CharSet>,
    readonly unicode: boolean,
    budget: Budget,
  ) {
    const points = new Set(allChars(unicode));
    for (const set of sets) for (let i = 0; i < set.length; i++) points.add(set[i]);
    this.bounds = Array.from(Int32Array.from(points).sort());

    // Each set splits the classes that it cuts through.
    const classes = new Array<number>(this.bounds.length - 1).fill(0);
    const splitInto = [0];
    for (const set of sets) {
      const firstNew = splitInto.length;
      const intervals = this.intervalsOf(set);
      budget.spend(intervals.length);
      for (let i = 0; i < intervals.length; i++) {
        const old = classes[intervals[i]];
        if (splitInto[old] < firstNew) splitInto[old] = splitInto.push(0) - 1;
        classes[intervals[i]] = splitInto[old];
      }
    }

    const letterOfClass = splitInto.fill(-1);
    let size = 0;
    this.letterOfInterval = classes.map((id) =>
      letterOfClass[id] < 0 ? (letterOfClass[id] = size++) : letterOfClass[id],
    );
    this.size = size;
    this.all = letterBit(size) - 1n;
    budget.spend((sets.size * size) >> 3);
  }

  /** The set must be a union of letters, as every set that the alphabet was built from is. */
  lettersOf(set: CharSet): Letters {
    let letters = this.known.get(set);
    if (letters === undefined) {
      letters = 0n;
      const intervals = this.intervalsOf(set);
      for (let i = 0; i < intervals.length; i++) letters |= letterBit(this.letterOfInterval[intervals[i]]);
      this.known.set(set, letters);
    }
    return letters;
  }

  /** The most readable character among the letters, which must not be empty. */
  sample(letters: Letters): string {
    for (let i = 0; i < PLEASANT.length; i++) if (this.has(letters, PLEASANT.charCodeAt(i))) return PLEASANT[i];
    return this.sampleFrom(letters, 0)!;
  }

  /** The first character from `least` on among the letters. Surrogates come last, since two of them can fuse. */
  sampleFrom(letters: Letters, least: number): string | undefined {
    let surrogate: string | undefined;
    for (let i = this.intervalAt(least); i < this.letterOfInterval.length; i++) {
      if ((letters & letterBit(this.letterOfInterval[i])) === 0n) continue;
      const char = Math.max(least, this.bounds[i]);
      if (char < 0xd800 || char >= 0xe000) return String.fromCodePoint(char);
      if (this.bounds[i + 1] > 0xe000) return '\ue000';
      surrogate ??= String.fromCharCode(char);
    }
    return surrogate;
  }

  has(letters: Letters, char: number): boolean {
    return (letters & this.letterOf(char)) !== 0n;
  }

  letterOf(char: number): Letters {
    return letterBit(this.letterOfInterval[this.intervalAt(char)]);
  }

  spell(word: readonly Letters[]): string {
    return word.map((letters) => this.sample(letters)).join('');
  }

  private intervalsOf(set: CharSet): number[] {
    const intervals: number[] = [];
    for (let i = 0; i < set.length; i += 2) {
      for (let interval = this.intervalAt(set[i]); this.bounds[interval] < set[i + 1]; interval++)
        intervals.push(interval);
    }
    return intervals;
  }

  private intervalAt(char: number): number {
    let low = 0;
    let high = this.bounds.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.bounds[middle] <= char) low = middle;
      else high = middle;
    }
    return low;
  }
}
