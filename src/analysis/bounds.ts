// The two bounds on the cost of one match, or of all matches, and the ways to tighten them. A work graph bounds the
// cost from above. An attack, built from a witness in such a graph and counted on the matcher, bounds it from below.
import type { Span } from '../pattern/types.js';
import type { Witness } from './ambiguity/ambiguity.js';
import type { Estimate, Model, Precision } from './ambiguity/model.js';
import { candidatesFor, periodsOf, withLoopsAfter } from './attacks/candidates.js';
import { LINEAR } from './attacks/growth.js';
import { byCopies, byLastPump, withHeadStart } from './attacks/large-constants.js';
import { ANY_BLOW_UP, isCounted, severityOf, type LowerBound } from './attacks/lower-bound.js';
import { constantOf, isHarmlessWithinLimits, type Effort } from './constant/constant.js';
import type { Subject } from './subject.js';
import { WORK } from './thresholds.js';
import type { Attack } from './types.js';

const MAX_OTHER_WITNESSES = 16;

type Variation = (attack: Attack) => Attack[];

export class Bounds {
  readonly lower: LowerBound;
  /** The least severity that is proved not to be exceeded. */
  upper = Infinity;
  /** Proved linear with a harmless constant: for what was asked, or even for all matches. */
  safe: false | 'as asked' | 'for all matches' = false;
  /** The estimates whose witnesses are worth a try, latest first. */
  private readonly slow: Estimate[] = [];
  /** The estimates that are linear, and how hard their constant has been looked at. */
  private readonly linear = new Map<Estimate, Effort>();
  /** The slow estimates that the limits of their counters may yet clear. */
  private limited: Estimate[] = [];
  /** Attacks that pump the inputs on which a linear estimate has most paths. */
  private readonly busiest: Attack[] = [];

  constructor(
    readonly subject: Subject,
    readonly allMatches: boolean,
    /** Up to this severity, a worse finding has been looked for already. */
    private readonly searched = LINEAR,
  ) {
    this.lower = subject.lower;
  }

  get haveMet(): boolean {
    const { lower } = this;
    if (lower.worst && lower.anyWillDo) return true;
    return this.safe !== false || (lower.worst !== undefined && Math.max(lower.severity, this.searched) >= this.upper);
  }

  /** It is known to be polynomial. */
  get isOnlyDegreeOpen(): boolean {
    return this.lower.worst !== undefined && this.upper < Infinity;
  }

  get isLinear(): boolean {
    return this.linear.size > 0;
  }

  /** Builds one work graph, and tries its worst witness or bounds its constant. False if it was too large. */
  estimate(model: Model, precision: Precision, work: number, allMatches = this.allMatches): boolean {
    if (this.haveMet) return true;
    const { budget, obstacles } = this.subject;
    const estimate = model.estimate({ precision, allMatches }, this.affordable(work), budget);
    if (estimate === 'too large') obstacles.add('too much work');
    else if (estimate !== 'nothing new') this.use(estimate, model, allMatches === this.allMatches);
    return estimate !== 'too large';
  }

  private affordable(work: number): number {
    const { foundAt } = this.lower;
    return foundAt === undefined ? work : Math.min(work, foundAt + WORK.afterFinding - this.subject.budget.spent);
  }

  private use(estimate: Estimate, model: Model, triesWitness: boolean): void {
    if (this.slow.includes(estimate) || this.linear.has(estimate)) return;
    const { obstacles } = this.subject;
    const { worst, isBound, isComplete } = estimate;
    obstacles[isComplete ? 'delete' : 'add']('lookahead in lookbehind');
    if (isBound) this.upper = Math.min(this.upper, worst ? severityOf(worst) : LINEAR);
    if (isBound && estimate.parts.length === 1 && worst?.pumps.every(({ from, to }) => from.counter ?? to.counter))
      this.limited.push(estimate);
    if (worst && triesWitness) {
      this.slow.unshift(estimate);
      if (!this.canWait(worst, model) && this.upper > LINEAR && !this.haveMet) this.tryWitness(worst, estimate);
    } else if (!worst && isBound && !this.lower.worst) {
      // The bound on all matches will cover this constant too.
      if (this.subject.isForAllMatches && !estimate.coversAllMatches) this.proveSafe(false);
      else this.boundConstant(estimate, 'quick');
    }
  }

  /** Bounds the constant of the latest loose graphs, with each counted repeat as a number. */
  applyLimits(): void {
    const { allowance, budget } = this.subject;
    for (const { graph, coversAllMatches } of this.limited.slice(-2).reverse()) {
      if (!this.safe && !this.lower.worst && isHarmlessWithinLimits(graph, allowance, budget))
        this.proveSafe(coversAllMatches);
    }
    this.limited = [];
  }

  proveSafe(forAllMatches: boolean): void {
    this.upper = LINEAR;
    this.safe = forAllMatches ? 'for all matches' : 'as asked';
  }

  /** The same question about one branch. */
  of(branch: Subject): Bounds {
    return new Bounds(branch, this.allMatches, this.searched);
  }

  /** Counting past a large count is dear, and the model that has it written out may clear it. */
  private canWait({ degree, hotspots }: Witness, model: Model): boolean {
    const { brief, pattern } = this.subject;
    return (
      model.isLoose && model === brief && degree < Infinity && hotspots.some((span) => isCounted(pattern.root, span))
    );
  }

  /** The smallest graphs first, since they are cheapest to count. */
  boundConstants(effort: Effort): void {
    for (const [estimate, spent] of this.linear) {
      if (spent === effort || spent === 'thorough' || this.haveMet) continue;
      this.boundConstant(estimate, effort);
      if (effort === 'medium') return;
    }
  }

  private boundConstant(estimate: Estimate, effort: Effort): void {
    const { allowance, budget, obstacles } = this.subject;
    this.linear.set(estimate, effort);
    const constant = constantOf(estimate.parts, allowance, effort, budget);
    if (constant.harmless) return this.proveSafe(estimate.coversAllMatches);
    obstacles.add('large constant');
    if (constant.busiest === undefined) return;
    // A loose model's witnesses can say which counted repeats are to blame.
    this.tryOtherWitnesses();
    if (this.haveMet) return;
    const attacks = this.asAsked(periodsOf(estimate.alphabet.spell(constant.busiest), '!\n'));
    this.busiest.push(...attacks);
    this.lower.test(ANY_BLOW_UP, { attacks, attemptAt: 0 });
  }

  /** The witnesses of the latest graph, or only those that go round no counted repeat, until one is confirmed. */
  tryWaitingWitnesses(counted: boolean): void {
    const { root } = this.subject.pattern;
    for (const estimate of this.slow.slice(0, 1)) {
      for (const witness of this.witnessesOf(estimate)) {
        if (this.lower.worst) return;
        if (counted || !witness.hotspots.some((span) => isCounted(root, span))) this.tryWitness(witness, estimate);
      }
    }
  }

  /**
   * Scales up the attacks on counted repeats. One counts only if it takes over `perCharacter` steps for each character.
   */
  tryScaledAttacks(perCharacter: number): void {
    const { root } = this.subject.pattern;
    const isUnbounded = (loop: Span): boolean => !isCounted(root, loop);
    for (const estimate of this.slow.slice(0, 2)) {
      const { worst } = estimate;
      if (!worst || worst.hotspots.every(isUnbounded)) continue;
      const attacksOf = (witness: Witness): Attack[] => this.asAsked(candidatesFor(witness, estimate).attacks);
      for (const longer of withLoopsAfter(worst, estimate, isUnbounded)) {
        const attacks = attacksOf(longer);
        for (const attack of worst.degree < Infinity ? attacks : [...attacks, ...attacks.map(withHeadStart)])
          this.lower.testScaled(longer, byLastPump(attack), perCharacter);
      }
      for (const attack of attacksOf(worst)) this.lower.testScaled(worst, byCopies(attack), perCharacter);
    }
    for (const attack of this.busiest) this.lower.testScaled(ANY_BLOW_UP, byCopies(attack), perCharacter);
  }

  /** In a model that is not exact, the worst witness may not be real while a milder one is. */
  tryOtherWitnesses(estimates: readonly Estimate[] = this.slow, vary?: Variation): void {
    for (const estimate of estimates) {
      for (const witness of this.witnessesOf(estimate)) if (!this.haveMet) this.tryWitness(witness, estimate, vary);
    }
  }

  private witnessesOf({ ambiguity }: Estimate): Witness[] {
    const witnesses: Witness[] = [];
    this.subject.budget.attempt(WORK.forDegree, (share) => {
      for (const witness of ambiguity.all(share)) if (witnesses.push(witness) === MAX_OTHER_WITNESSES) return;
    });
    return witnesses;
  }

  private tryWitness(witness: Witness, estimate: Estimate, vary?: Variation): void {
    if (this.lower.severity >= severityOf(witness)) return;
    const { attacks, attemptAt } = candidatesFor(witness, estimate);
    this.lower.test(witness, { attacks: this.asAsked(vary ? vary(attacks[0]) : attacks), attemptAt });
  }

  private asAsked(attacks: Attack[]): Attack[] {
    return this.allMatches ? attacks.map((attack) => ({ ...attack, repeat: true })) : attacks;
  }
}
