import { Budget } from '../automaton/budget.js';
import { stepBound } from '../automaton/step-bound.js';
import { isAnchored } from '../pattern/anchoring.js';
import { checkArguments } from '../pattern/arguments.js';
import { LimitExceeded } from '../pattern/limits.js';
import { patternOf } from '../pattern/lower.js';
import { defaultUse, type Regex, type Use } from '../pattern/types.js';
import { Inquiry } from './inquiry.js';
import { ANALYSIS_WORK, HARMLESS_STEPS_PER_CHARACTER, HARMLESS_STEPS_PER_LEAF } from './thresholds.js';
import type { Analysis, AnalyzeOptions } from './types.js';

/** How slow a backtracking engine can get on a pattern, and on what input. Throws a `SyntaxError` if it is invalid. */
export function analyze(source: string, flags = '', options: AnalyzeOptions = {}): Analysis {
  checkArguments([{ source, flags }], options.use);
  return analyzeWithin({ source, flags }, options.use ?? defaultUse(flags), new Budget(ANALYSIS_WORK));
}

/** `analyze` on a budget that the caller shares out. */
export function analyzeWithin(regex: Regex, use: Use, budget: Budget): Analysis {
  try {
    const pattern = patternOf(regex);

    const harmlessPerCharacter = HARMLESS_STEPS_PER_CHARACTER + HARMLESS_STEPS_PER_LEAF * pattern.leaves;
    if (stepBound(pattern.root) <= harmlessPerCharacter) return { verdict: 'safe' };
    // Where only one attempt gets anywhere, all matches cost what one does.
    return new Inquiry(pattern, harmlessPerCharacter, budget).verdict(use === 'repeat' && !isAnchored(pattern.root));
  } catch (error) {
    if (error instanceof LimitExceeded) return { verdict: 'unknown', reason: error.message };
    throw error;
  }
}
