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
