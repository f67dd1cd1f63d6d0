import type { Span, Use } from '../pattern/types.js';

/** At size n: prefix + pump.repeat(n) for each pump in turn, then suffix. */
export interface Attack {
  pumps: { prefix: string; pump: string }[];
  suffix: string;
  /** Slow only over all matches, as in a `replace` with the g flag. */
  repeat?: true;
}

export type SlowAnalysis =
  | { verdict: 'polynomial'; degree: number; cause: 'backtracking' | 'scan'; attack: Attack; hotspots: Span[] }
  | { verdict: 'exponential'; attack: Attack; hotspots: Span[] };

/** `safe` means proved linear, with a harmless constant. Whatever could not be settled is `unknown`. */
export type Analysis = { verdict: 'safe' } | SlowAnalysis | { verdict: 'unknown'; reason: string };

export interface AnalyzeOptions {
  /** Default: `repeat` with the g flag, else `exec`. */
  use?: Use;
}

export function isSlow(analysis: Analysis): analysis is SlowAnalysis {
  return analysis.verdict === 'polynomial' || analysis.verdict === 'exponential';
}
