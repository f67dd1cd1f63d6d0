import type { Analysis } from '../analysis/types.js';
import type { Regex, TextEdit } from '../pattern/types.js';
import type { CompareOptions, Comparison } from '../prover/types.js';

export type Difference = 'none' | 'fewer' | 'more' | 'other';

/** How a rewrite did on the texts that a recorded program ran its original on. */
export interface RunResult {
  /** Counts of distinct texts: those tried, those that the original matches, and those on which the two differ. */
  texts: number;
  matching: number;
  differing: number;
  /** The run had more texts than were kept or tried. */
  isPartial: boolean;
  /** Of the shortest text that differs, cut short. */
  excerpt?: string;
}

export type Rewrite = Regex &
  Comparison & {
    analysis: Analysis;
    description: string;
    /** It differs, but is proved the same on every input that holds none of these characters. */
    sameWithout?: string;
    /** It loses or changes a match in ordinary text, such as its counterexample. */
    breaks?: true;
    /** What becomes of the matches in its counterexample: there are none, fewer, more, or as many but not the same. */
    difference?: Difference;
    /** For one that is not proved the same: what its steps give up, in plain words. This is no proof. */
    effect?: string;
    /** Only in a finding: the code that replaces the whole call. The pattern is then what that code looks for. */
    code?: string;
    /** Only from `record`. */
    onRun?: RunResult;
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
  /** Whether a rewrite may add the s flag. Default: true. */
  dotAll?: boolean;
}
