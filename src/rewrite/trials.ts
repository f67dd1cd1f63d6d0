// Every question that the search asks about a draft, each answered once and paid for from the one budget.
import { analyzeWithin } from '../analysis/analyze.js';
import type { Analysis } from '../analysis/types.js';
import type { Budget } from '../automaton/budget.js';
import { LimitExceeded } from '../pattern/limits.js';
import type { Regex, Use } from '../pattern/types.js';
import { compareWithin } from './compare.js';
import type { Draft } from './draft.js';
import { OrdinaryInputs } from './ordinary-inputs.js';
import { read, type Reading } from './readability.js';
import type { CompareOptions, Comparison } from './types.js';

/** No one question may take so much that the others get nothing. */
const WORK_PER_QUESTION = 1_500_000;
/** Parsing and printing a draft, for each of its characters. */
const WORK_PER_CHARACTER = 30;

const TOO_COSTLY = 'the work needed is over the limit for one rewrite';

export class Trials {
  private readonly analyses = new Map<string, Analysis>();
  private readonly comparisons = new Map<string, Comparison>();
  private readonly ordinaryInputs: OrdinaryInputs;

  constructor(
    readonly original: Regex,
    readonly options: CompareOptions & { use: Use },
    readonly budget: Budget,
  ) {
    this.ordinaryInputs = new OrdinaryInputs(original, options.use, budget);
  }

  /** Undefined where the draft is no valid pattern, or the budget is spent. */
  reading(draft: Draft): Reading | undefined {
    try {
      this.budget.spend(WORK_PER_CHARACTER * draft.source.length);
      return read(draft, this.original);
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }

  analysis(regex: Regex): Analysis {
    return remember(this.analyses, regex, () => {
      const analysis = this.budget.attempt(WORK_PER_QUESTION, (part) => analyzeWithin(regex, this.options.use, part));
      return analysis ?? { verdict: 'unknown', reason: TOO_COSTLY };
    });
  }

  /** With the original. */
  comparison(regex: Regex): Comparison {
    return remember(this.comparisons, regex, () => {
      const comparison = this.budget.attempt(WORK_PER_QUESTION, (part) =>
        compareWithin(this.original, regex, this.options, part),
      );
      return comparison ?? { equivalent: 'unknown', reason: TOO_COSTLY };
    });
  }

  isSensible(regex: Regex): boolean {
    return this.comparisons.get(keyOf(regex))?.equivalent === true || this.ordinaryInputs.areKeptBy(regex);
  }
}

export function keyOf({ source, flags }: Regex): string {
  return `${source}/${flags}`;
}

function remember<T>(answers: Map<string, T>, regex: Regex, ask: () => T): T {
  const key = keyOf(regex);
  let answer = answers.get(key);
  if (answer === undefined) answers.set(key, (answer = ask()));
  return answer;
}
