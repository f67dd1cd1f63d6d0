import type { CharSet } from '../pattern/chars/char-set.js';
import type { Use } from '../pattern/types.js';

/** `equivalent: true` means proved. A counterexample has been checked with our own matcher. */
export type Comparison =
  | { equivalent: true }
  | {
      equivalent: false;
      counterexample: string;
      /** Only with `anyStart`: the `lastIndex` from which the two differ, where it is not 0. */
      startIndex?: number;
    }
  | { equivalent: 'unknown'; reason?: string };

export interface CompareOptions {
  /** Default: `repeat` with the g flag, else `exec`. */
  use?: Use;
  /** The caller may set `lastIndex`, so the two must agree from every start index. */
  anyStart?: boolean;
}

export interface ProofOptions extends CompareOptions {
  /** An input to try before any proof. If the two differ on it, it is cut down to be the counterexample. */
  suspect?: { text: string; start: number };
  /** Only the inputs that hold none of these characters count. Each is one UTF-16 unit, and no surrogate. */
  without?: CharSet;
}
