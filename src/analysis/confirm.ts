import { Budget } from '../automaton/budget.js';
import { LimitExceeded } from '../pattern/limits.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex } from '../pattern/types.js';
import { ANY_BLOW_UP, LowerBound } from './attacks/lower-bound.js';
import { ANALYSIS_WORK } from './thresholds.js';
import type { Attack, SlowAnalysis } from './types.js';

/** Checks an attack from elsewhere by counting its steps. The hotspots are the repeats that its pumps fit. */
export function confirmAttack(regex: Regex, attack: Attack): SlowAnalysis | undefined {
  try {
    const lower = new LowerBound(patternOf(regex), new Budget(ANALYSIS_WORK));
    lower.test(ANY_BLOW_UP, { attacks: [attack], attemptAt: 0 });
    return lower.worst;
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}
