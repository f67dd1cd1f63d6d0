// Every question that the search asks about a draft, each answered once and paid for from the one budget. Running a
// draft on a few inputs is cheap and weeds out most wrong guesses. Only the checker and the prover can accept one.
import { analyzeWithin } from '../../analysis/analyze.js';
import type { Analysis, Attack, SlowAnalysis } from '../../analysis/types.js';
import { Budget } from '../../automaton/budget.js';
import type { CharSet } from '../../pattern/chars/char-set.js';
import type { Node } from '../../pattern/ir.js';
import { LimitExceeded } from '../../pattern/limits.js';
import type { Regex } from '../../pattern/types.js';
import { compareWithin } from '../../prover/compare.js';
import type { Draft } from '../draft.js';
import { Runner, type Input } from '../inputs/runner.js';
import { awkwardInputs, simplestInputs, resumedInputs } from '../inputs/test-inputs.js';
import { SlowSpot } from '../slow-spot.js';
import { tidied } from '../tidy.js';
import type { RewriteOptions } from '../types.js';
import { hasDeadGuard } from './dead-guards.js';
import { readabilityOf, type Readability } from './readability.js';
import { Successors } from './successors.js';
import type { Comparison } from '../../prover/types.js';

/** No one question may take so much that the others get nothing. */
const WORK_PER_ANALYSIS = { quick: 1_500_000, thorough: 5_000_000 };
const WORK_PER_COMPARISON = 6_000_000;
const WORK_FOR_RUNS = 300_000;
const WORK_FOR_STEP = 40_000;
/** Parsing and printing a draft, for each of its characters. */
const WORK_PER_CHARACTER = 30;
/** Up to this length a pattern is as quick to prove as to try out. */
const SHORT_SOURCE = 16;

const NO_MATCH: Regex = { source: '[]', flags: '' };
const TOO_COSTLY = 'the work needed is over the limit for one rewrite';

interface Answered<Answer> {
  answer: Answer;
  /** What the question was allowed. */
  work: number;
}

interface Reading {
  draft: Draft;
  readability: Readability;
}

export class Evaluator {
  private readonly exactSuccessors = new Map<Draft, Successors>();
  private readonly plainSuccessors = new Map<Draft, Successors>();
  private readonly readings = new Map<Draft, Reading | undefined>();
  private readonly analyses = new Map<string, Answered<Analysis>>();
  private readonly comparisons = new Map<string, Answered<Comparison>>();
  private readonly runners = new Map<string, Runner>();
  private readonly counterexamples: Input[] = [];
  private simplest: Input[] | undefined;
  private twice: Input | undefined;
  private awkward: Input[] | undefined;
  private ceiling = 0;

  constructor(
    readonly original: Regex,
    private readonly attack: Attack,
    readonly options: Required<RewriteOptions>,
    private readonly budget: Budget,
  ) {}

  /** From now on, questions may take this much work in all. */
  allow(work: number): void {
    this.ceiling = this.budget.spent + work;
  }

  /** Of the original. */
  get root(): Node {
    return this.runner(this.original).program.pattern.root;
  }

  get left(): number {
    return this.ceiling - this.budget.spent;
  }

  successors(draft: Draft, analysis: SlowAnalysis, exact: boolean): Successors {
    const known = exact ? this.exactSuccessors : this.plainSuccessors;
    if (!known.has(draft)) known.set(draft, new Successors(new SlowSpot(draft, analysis, { ...this.options, exact })));
    return known.get(draft)!;
  }

  /** The draft, tidied. Undefined where it is no valid pattern, or a guard shuts out a part of it. */
  read(untidy: Draft): Reading | undefined {
    if (!this.readings.has(untidy)) this.readings.set(untidy, this.readAnew(untidy));
    return this.readings.get(untidy);
  }

  private readAnew(untidy: Draft): Reading | undefined {
    try {
      this.budget.spend(WORK_PER_CHARACTER * untidy.source.length);
      const draft = tidied(untidy);
      return hasDeadGuard(draft) ? undefined : { draft, readability: readabilityOf(draft, this.original) };
    } catch (error) {
      if (error instanceof SyntaxError || error instanceof LimitExceeded) return undefined;
      throw error;
    }
  }

  /** Of a slow draft, the first finding is enough to go on with. */
  analysis(regex: Regex, effort: keyof typeof WORK_PER_ANALYSIS): Analysis {
    const ask = (part: Budget): Analysis => analyzeWithin(regex, this.options.use, part, true);
    const known = this.analyses.get(keyOf(regex));
    const work = Math.min(WORK_PER_ANALYSIS[effort], this.left);
    if (known && (known.answer.verdict !== 'unknown' || !isMuchMore(work, known))) return known.answer;
    const answer = this.attempt(work, ask) ?? { verdict: 'unknown', reason: TOO_COSTLY };
    this.analyses.set(keyOf(regex), { answer, work });
    return answer;
  }

  /** With the worst finding, for a slow draft that is to be offered. */
  finalAnalysis(regex: Regex): Analysis | undefined {
    return this.attempt(WORK_PER_ANALYSIS.thorough, (part) => analyzeWithin(regex, this.options.use, part));
  }

  /** With the original. */
  comparison(regex: Regex, most = WORK_PER_COMPARISON): Comparison {
    const known = this.comparisons.get(keyOf(regex));
    const work = Math.min(most, this.left);
    if (known && (known.answer.equivalent !== 'unknown' || !isMuchMore(work, known))) return known.answer;
    const suspect = this.original.source.length > SHORT_SOURCE ? this.differingInput(regex) : undefined;
    const ask = (part: Budget): Comparison => compareWithin(this.original, regex, { ...this.options, suspect }, part);
    const comparison = this.attempt(work, ask) ?? { equivalent: 'unknown', reason: TOO_COSTLY };
    this.comparisons.set(keyOf(regex), { answer: comparison, work });
    if (comparison.equivalent === false) {
      this.counterexamples.push({ text: comparison.counterexample, start: comparison.startIndex ?? 0 });
    }
    return comparison;
  }

  /** With the original, on the inputs that hold none of the characters. */
  comparisonWithout(regex: Regex, without: CharSet): Comparison {
    const ask = (part: Budget): Comparison => compareWithin(this.original, regex, { ...this.options, without }, part);
    return this.attempt(WORK_FOR_RUNS, ask) ?? { equivalent: 'unknown', reason: TOO_COSTLY };
  }

  /** False only if the two are known to differ. Each counterexample that the prover finds sharpens this test. */
  mayAgree(before: Regex, after: Regex): boolean {
    if (keyOf(before) === keyOf(this.original)) {
      const isShort = before.source.length <= SHORT_SOURCE;
      const known = isShort ? this.comparison(after) : this.comparisons.get(keyOf(after))?.answer;
      if (known && known.equivalent !== 'unknown') return known.equivalent === true;
    }
    return this.agree(before, after, [...this.counterexamples, ...this.awkwardInputs()], true) ?? true;
  }

  /** A short try by the prover, for a step that no later proof will cover. */
  compareStep(before: Regex, after: Regex): Comparison['equivalent'] {
    if (keyOf(before) === keyOf(this.original)) return this.comparison(after, WORK_FOR_STEP).equivalent;
    const ask = (part: Budget): Comparison => compareWithin(before, after, this.options, part);
    return this.attempt(WORK_FOR_STEP, ask)?.equivalent ?? 'unknown';
  }

  isProved(regex: Regex): boolean {
    return this.comparisons.get(keyOf(regex))?.answer.equivalent === true;
  }

  /** A rewrite that does not find even the simplest matches of the original defeats the pattern's purpose. */
  keepsPurpose(regex: Regex, withCaptures: boolean): boolean {
    if (this.isProved(regex)) return true;
    this.simplest ??= this.attempt(WORK_FOR_RUNS, (part) => {
      const runner = this.runner(this.original);
      const matching = (texts: string[]): Input[] =>
        texts.map(fromTheStart).filter((input) => runner.outcome(input, false, part) !== '');
      const inLines = this.options.use === 'repeat' || this.original.flags.includes('m');
      const spelled = matching(simplestInputs(this.root, inLines));
      if (spelled.length > 0) return spelled;
      // Assertions have spoiled them all. The prover can solve for a match, as the difference from a pattern with none.
      const found = compareWithin(this.original, NO_MATCH, { use: 'test' }, part);
      return found.equivalent === false ? matching([found.counterexample, `zq ${found.counterexample}`]) : [];
    });
    if (!this.simplest || !this.agree(this.original, regex, this.simplest, withCaptures)) return false;
    return (
      this.options.use !== 'repeat' || this.simplest.length === 0 || this.findsSecondMatch(regex, this.simplest[0])
    );
  }

  /** Of two matches on one line. It may cut them otherwise, as where a greedy loop ran from the one into the other. */
  private findsSecondMatch(regex: Regex, { text }: Input): boolean {
    const twice = (this.twice ??= fromTheStart(`${text} ${text}`));
    const ask = (part: Budget): boolean =>
      this.runner(regex).matches(twice, part).length >=
      Math.min(2, this.runner(this.original).matches(twice, part).length);
    return this.attempt(WORK_FOR_RUNS, ask) ?? false;
  }

  /** False if the attack costs about as many steps as before, so that there is no need to ask the checker. */
  weakens(attack: Attack, before: Regex, after: Regex): boolean {
    if (before.source.length <= SHORT_SOURCE) return true;
    const ask = (part: Budget): boolean =>
      this.runner(after).stepsOn(attack, part) < 0.9 * this.runner(before).stepsOn(attack, part);
    return this.attempt(WORK_FOR_RUNS, ask) ?? true;
  }

  private awkwardInputs(): Input[] {
    const { root, attack, options } = this;
    return (this.awkward ??= [
      ...awkwardInputs(root, attack).map(fromTheStart),
      ...(options.anyStart ? resumedInputs(root, attack) : []),
    ]);
  }

  /** To try a few inputs is far cheaper than to search the product of two long patterns for one. */
  private differingInput(regex: Regex): Input | undefined {
    const inputs = [...this.counterexamples, ...this.awkwardInputs()];
    return this.attempt(WORK_FOR_RUNS, (part) => this.firstDifference(this.original, regex, inputs, true, part));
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

  runner(regex: Regex): Runner {
    let runner = this.runners.get(keyOf(regex));
    if (!runner) this.runners.set(keyOf(regex), (runner = new Runner(regex, this.options.use)));
    return runner;
  }

  private attempt<T>(work: number, task: (part: Budget) => T): T | undefined {
    return this.budget.attempt(Math.min(work, this.left), task);
  }
}

/** Only then is a question that was left open worth asking again. */
function isMuchMore(work: number, earlier: Answered<unknown>): boolean {
  return work > 2 * earlier.work;
}

export function keyOf({ source, flags }: Regex): string {
  return `${source}/${flags}`;
}

function fromTheStart(text: string): Input {
  return { text, start: 0 };
}
