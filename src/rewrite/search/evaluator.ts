// Every question that the search asks about a draft, each answered once and paid for from the one budget. Running a
// draft on a few inputs is cheap and weeds out most wrong guesses. Only the checker and the prover can accept one.
import { analyzeWithin } from '../../analysis/analyze.js';
import type { Analysis, Attack } from '../../analysis/types.js';
import { Budget } from '../../automaton/budget.js';
import { LimitExceeded } from '../../pattern/limits.js';
import type { Regex, Use } from '../../pattern/types.js';
import { compareWithin } from '../../prover/compare.js';
import type { Draft } from '../draft.js';
import { Runner, type Input } from '../inputs/runner.js';
import { awkwardInputs, ordinaryInputs } from '../inputs/test-inputs.js';
import { readabilityOf, type Readability } from './readability.js';
import type { CompareOptions, Comparison } from '../../prover/types.js';

/** No one question may take so much that the others get nothing. */
const WORK_PER_ANALYSIS = { quick: 1_500_000, thorough: 5_000_000 };
const WORK_PER_COMPARISON = 6_000_000;
const WORK_FOR_RUNS = 300_000;
const WORK_FOR_LAST_TRY = 20_000;
/** Parsing and printing a draft, for each of its characters. */
const WORK_PER_CHARACTER = 30;
/** Up to this length a pattern is as quick to prove as to try out. */
const SHORT_SOURCE = 16;

const NO_MATCH: Regex = { source: '[]', flags: '' };
const TOO_COSTLY = 'the work needed is over the limit for one rewrite';

export class Evaluator {
  private readonly analyses = new Map<string, Analysis>();
  private readonly comparisons = new Map<string, Comparison>();
  private readonly runners = new Map<string, Runner>();
  private readonly counterexamples: Input[] = [];
  private ordinary: Input[] | undefined;
  private awkward: Input[] | undefined;
  private ceiling = 0;

  constructor(
    readonly original: Regex,
    private readonly attack: Attack,
    readonly options: CompareOptions & { use: Use },
    private readonly budget: Budget,
  ) {}

  /** From now on, questions may use the budget until all but `reserve` is spent, or `most` more. */
  spendAllBut(reserve: number, most = Infinity): void {
    this.ceiling = Math.min(this.budget.limit - reserve, this.budget.spent + most);
  }

  get left(): number {
    return this.ceiling - this.budget.spent;
  }

  /** Undefined where the draft is no valid pattern, or the budget is spent. */
  readability(draft: Draft): Readability | undefined {
    try {
      this.budget.spend(WORK_PER_CHARACTER * draft.source.length);
      return readabilityOf(draft, this.original);
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }

  analysis(regex: Regex, effort: keyof typeof WORK_PER_ANALYSIS): Analysis {
    const ask = (part: Budget): Analysis => analyzeWithin(regex, this.options.use, part);
    const analysis = this.analyses.get(keyOf(regex)) ?? this.attempt(WORK_PER_ANALYSIS[effort], ask);
    if (analysis && this.left > 0) this.analyses.set(keyOf(regex), analysis);
    return analysis ?? { verdict: 'unknown', reason: TOO_COSTLY };
  }

  /** With the original. */
  comparison(regex: Regex): Comparison {
    const known = this.comparisons.get(keyOf(regex));
    if (known) return known;
    const ask = (part: Budget): Comparison => compareWithin(this.original, regex, this.options, part);
    let comparison = this.attempt(WORK_PER_COMPARISON, ask) ?? { equivalent: 'unknown', reason: TOO_COSTLY };
    if (comparison.equivalent === 'unknown') comparison = this.lastTry(regex) ?? comparison;
    this.comparisons.set(keyOf(regex), comparison);
    if (comparison.equivalent === false) {
      this.counterexamples.push({ text: comparison.counterexample, start: comparison.startIndex ?? 0 });
    }
    return comparison;
  }

  /** False only if the two are known to differ. Each counterexample that the prover finds sharpens this test. */
  mayAgree(before: Regex, after: Regex): boolean {
    if (keyOf(before) === keyOf(this.original)) {
      const isShort = before.source.length <= SHORT_SOURCE;
      const known = isShort ? this.comparison(after) : this.comparisons.get(keyOf(after));
      if (known) return known.equivalent === true;
    }
    return this.agree(before, after, [...this.counterexamples, ...this.awkwardInputs()], true) ?? true;
  }

  /** A rewrite that does not find the everyday matches of the original has gutted the pattern. */
  keepsOrdinaryMatches(regex: Regex): boolean {
    if (this.comparisons.get(keyOf(regex))?.equivalent === true) return true;
    this.ordinary ??= this.attempt(WORK_FOR_RUNS, (part) => {
      const runner = this.runner(this.original);
      const matching = (texts: string[]): Input[] =>
        texts.map(fromTheStart).filter((input) => runner.outcome(input, false, part) !== '');
      const spelled = matching(ordinaryInputs(runner.program.pattern.root));
      if (spelled.length > 0) return spelled;
      // Assertions have spoiled them all. The prover can solve for a match, as the difference from a pattern with none.
      const found = compareWithin(this.original, NO_MATCH, { use: 'test' }, part);
      return found.equivalent === false ? matching([found.counterexample, `zq ${found.counterexample}`]) : [];
    });
    return (this.ordinary && this.agree(this.original, regex, this.ordinary, false)) ?? false;
  }

  /** False if the attack costs about as many steps as before, so that there is no need to ask the checker. */
  weakens(attack: Attack, before: Regex, after: Regex): boolean {
    if (before.source.length <= SHORT_SOURCE) return true;
    const ask = (part: Budget): boolean =>
      this.runner(after).stepsOn(attack, part) < 0.9 * this.runner(before).stepsOn(attack, part);
    return this.attempt(WORK_FOR_RUNS, ask) ?? true;
  }

  private awkwardInputs(): Input[] {
    const { root } = this.runner(this.original).program.pattern;
    return (this.awkward ??= awkwardInputs(root, this.attack).map(fromTheStart));
  }

  /** An input that differs says more than "not proved", so this has a little work of its own. */
  private lastTry(regex: Regex): Comparison | undefined {
    const inputs = this.awkwardInputs().toSorted((a, b) => a.text.length - b.text.length);
    const found = new Budget(WORK_FOR_LAST_TRY).attempt(Infinity, (part) =>
      this.firstDifference(this.original, regex, inputs, true, part),
    );
    return found && { equivalent: false, counterexample: found.text };
  }

  private agree(a: Regex, b: Regex, inputs: readonly Input[], withCaptures: boolean): boolean | undefined {
    return this.attempt(WORK_FOR_RUNS, (part) => !this.firstDifference(a, b, inputs, withCaptures, part));
  }

  private firstDifference(
    a: Regex,
    b: Regex,
    inputs: readonly Input[],
    withCaptures: boolean,
    budget: Budget,
  ): Input | undefined {
    const [first, second] = [this.runner(a), this.runner(b)];
    return inputs.find(
      (input) => first.outcome(input, withCaptures, budget) !== second.outcome(input, withCaptures, budget),
    );
  }

  private runner(regex: Regex): Runner {
    let runner = this.runners.get(keyOf(regex));
    if (!runner) this.runners.set(keyOf(regex), (runner = new Runner(regex, this.options.use)));
    return runner;
  }

  private attempt<T>(work: number, task: (part: Budget) => T): T | undefined {
    return this.budget.attempt(Math.min(work, this.left), task);
  }
}

export function keyOf({ source, flags }: Regex): string {
  return `${source}/${flags}`;
}

function fromTheStart(text: string): Input {
  return { text, start: 0 };
}
