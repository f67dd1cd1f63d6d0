import { Budget } from '../automaton/budget.js';
import { checkArguments } from '../pattern/arguments.js';
import type { Pattern } from '../pattern/ir.js';
import { LimitExceeded } from '../pattern/limits.js';
import { patternOf } from '../pattern/lower.js';
import type { Regex } from '../pattern/types.js';
import { prove } from './prove.js';
import { questionOf, type Pair } from './question.js';
import { Tester } from './counterexamples/tester.js';
import type { CompareOptions, Comparison, ProofOptions } from './types.js';

const COMPARE_WORK = 20_000_000;

/** Proves that two regexes behave the same, or gives an input on which they differ. Throws for an invalid one. */
export function compare(a: Regex, b: Regex, options: CompareOptions = {}): Comparison {
  // A RegExp keeps both in getters, and the flags may be left out.
  const regexes = [a, b].map((regex) => ({ source: regex?.source, flags: regex?.flags ?? '' })) as [Regex, Regex];
  checkArguments(regexes, options.use);
  return settle(regexes, { use: options.use, anyStart: options.anyStart }, new Budget(COMPARE_WORK), true);
}

/**
 * As `compare`, on at most what is left of the budget: running out gives `unknown`, and never throws. A counterexample
 * that has to step over a large count is cut down, but need not be the shortest.
 */
export function compareWithin(a: Regex, b: Regex, options: ProofOptions, budget: Budget): Comparison {
  const comparison = budget.attempt(Infinity, (part) => settle([a, b], options, part, false));
  return comparison ?? { equivalent: 'unknown', reason: `the work needed is over the limit of ${budget.limit} units` };
}

function settle(regexes: Pair<Regex>, options: ProofOptions, budget: Budget, shortest: boolean): Comparison {
  // Both are parsed first, so that an invalid one throws even where the other is past a limit.
  const [a, b] = regexes.map(patternOrLimit);
  if (a instanceof LimitExceeded) return { equivalent: 'unknown', reason: a.message };
  if (b instanceof LimitExceeded) return { equivalent: 'unknown', reason: b.message };
  const question = questionOf(regexes, [a, b], options);
  const seesIndices = regexes.every(({ flags }) => flags.includes('d'));
  return prove(
    {
      patterns: [a, b],
      question,
      tester: new Tester([a, b], question, seesIndices),
      shortest,
      suspect: options.suspect,
    },
    budget,
  );
}

function patternOrLimit(regex: Regex): Pattern | LimitExceeded {
  try {
    return patternOf(regex);
  } catch (error) {
    if (error instanceof LimitExceeded) return error;
    throw error;
  }
}
