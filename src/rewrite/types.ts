import type { Analysis } from '../analysis/types.js';
import type { Regex, TextEdit } from '../pattern/types.js';
import type { CompareOptions, Comparison } from '../prover/types.js';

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
