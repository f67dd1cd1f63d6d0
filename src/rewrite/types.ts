import type { Analysis } from '../analysis/types.js';
import type { Regex, TextEdit, Use } from '../pattern/types.js';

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

export type Rewrite = Regex &
  Comparison & {
    analysis: Analysis;
    description: string;
    /** What turns the original source into this one. */
    edits: TextEdit[];
    /** False for a rewrite that a maintainer could not be expected to follow. It is never applied automatically. */
    readable: boolean;
    /** The names of the proposers that made it, in order. */
    steps: string[];
  };

export interface RewriteOptions extends CompareOptions {
  /** Whether a rewrite may add a lookbehind. Default: true. */
  lookbehind?: boolean;
}
