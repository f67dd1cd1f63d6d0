import type { Attack } from '../../../src/analysis/types.js';
import type { Pattern, PatternSet } from '../patterns/types.js';
import type { Label } from '../replay/label.js';

export const US = 'regex-audit';
export const PEERS = ['recheck', 'scslre', 'safe-regex2'] as const;
export const TOOLS = [US, ...PEERS] as const;
export type Tool = (typeof TOOLS)[number];

export type Opinion =
  | { verdict: 'safe' }
  | { verdict: 'slow'; degree?: number | 'exponential'; attack?: Attack; pumps?: string[] }
  | { verdict: 'undecided'; reason: string };

export type Answer = Opinion & { ms: number };

export interface Row extends Pattern {
  answers: Record<Tool, Answer>;
  label: Label;
}

/** Between us and recheck. */
export interface Disagreement extends Pattern {
  about: 'verdict' | 'growth';
  ours: Opinion;
  recheck: Opinion;
  label: Label;
}

export interface CheckedSet extends Omit<PatternSet, 'patterns'> {
  disagreements: Disagreement[];
  rows: Row[];
}

export interface CheckersResult {
  /** The peers, with their versions. */
  peers: string[];
  /** Without its native binary recheck is much slower, and the ratio to it flatters us. */
  recheckEngine: string;
  sets: CheckedSet[];
}
