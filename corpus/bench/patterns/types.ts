import type { Regex } from '../../../src/pattern/types.js';

export interface Pattern extends Regex {
  /** A package, or a place in a list. */
  from: string;
}

export interface PatternSet {
  kind: 'packages' | 'list' | 'cases';
  /** The packages, or the name of the file. */
  origins: string[];
  patterns: Pattern[];
  /** Distinct patterns that this Node cannot compile, so that no replay could label them. */
  skipped: number;
}
