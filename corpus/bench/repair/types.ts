import type { Regex } from '../../../src/pattern/types.js';
import type { Pattern, PatternSet } from '../patterns/types.js';

/** The best kind of safe rewrite that a pattern gets, from best to worst. */
export const OUTCOMES = ['proved', 'unproved', 'bounded', 'none'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Repair {
  outcome: Outcome;
  /** The time of `rewrite()`. */
  ms: number;
  rewrite?: Regex & { readable: boolean };
  /** The first offer is safe, easy to read, and no bound on a loop. */
  isFirstPlain: boolean;
  /** ESLint and the CLI would apply a fix without asking. */
  automatic: boolean;
  failure?: string;
}

export interface RepairRow extends Pattern, Repair {
  /** The rewrite was called safe, and an attack on it replays. */
  refuted: boolean;
}

/** A slow regex of a library, with our first offer in its place. */
export interface Swap extends Regex {
  offer: Regex;
  isProved: boolean;
  keepsOutput: boolean;
}

export interface LibraryJob {
  name: string;
  /** How many of each kind. */
  documents: number;
}

export interface LibraryResult {
  name: string;
  inputs: number;
  swaps: Swap[];
}

export interface RepairResult {
  /** Only where the pinned packages are measured. */
  libraries?: LibraryResult[];
  sets: { kind: PatternSet['kind']; rows: RepairRow[] }[];
}
