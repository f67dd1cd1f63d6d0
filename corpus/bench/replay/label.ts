// A pattern is slow if and only if some attack on it replays.
import type { Attack } from '../../../src/analysis/types.js';
import type { Regex } from '../../../src/pattern/types.js';
import { blindAttacks } from './blind.js';
import { replay, type Replay } from './replay.js';

export interface Claim {
  /** A tool, or `blind`. */
  by: string;
  attack: Attack;
}

export interface Question {
  regex: Regex;
  claims: Claim[];
  /** Pumps from a tool that names no whole attack. */
  hints: string[];
  /** Goes on after the first claim that replays. */
  replayAll: boolean;
}

export interface Label {
  slow: boolean;
  /** Every claim that was replayed, and the blind attack that worked where none of them did. */
  replays: (Claim & Replay)[];
  /** Why the replays could not be finished. */
  failure?: string;
}

export function label({ regex, claims, hints, replayAll }: Question): Label {
  const replays: Label['replays'] = [];
  const isSlow = (): boolean => replays.some(({ slow }) => slow);
  for (const claim of claims) {
    if (replayAll || !isSlow()) replays.push({ ...claim, ...replay(regex, claim.attack) });
  }
  for (const attack of isSlow() ? [] : blindAttacks(regex, hints)) {
    const result = replay(regex, attack);
    if (result.slow) return { slow: true, replays: [...replays, { by: 'blind', attack, ...result }] };
  }
  return { slow: isSlow(), replays };
}
