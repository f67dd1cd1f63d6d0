// The two bounds on the cost of one match, or of all matches, and the ways to tighten them. A work graph bounds the
// cost from above. An attack, built from a witness in such a graph and counted on the matcher, bounds it from below.
import type { Witness } from './ambiguity/ambiguity.js';
import type { Estimate, Model, Precision } from './ambiguity/model.js';
import { candidatesFor, periodsOf } from './attacks/candidates.js';
import { LINEAR } from './attacks/growth.js';
import { isCounted, severityOf, type LowerBound } from './attacks/lower-bound.js';
import { constantOf, type Effort } from './constant/constant.js';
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
    return this.safe !== false || (lower.worst !== undefined && Math.max(lower.severity, this.searched) >= this.upper);
  }

  /** It is known to be polynomial. */
  get isOnlyDegreeOpen(): boolean {
    return this.lower.worst !== undefined && this.upper < Infinity;
  }

  get isLinear(): boolean {
    return this.linear.size > 0;
  }

  /** Builds one work graph, and tries its worst witness or bounds its constant. */
  estimate(model: Model, precision: Precision, work: number, allMatches = this.allMatches): void {
    if (this.haveMet && this.upper < Infinity) return;
    const { budget, obstacles } = this.subject;
    const estimate = model.estimate({ precision, allMatches }, work, budget);
    if (estimate === 'too large') obstacles.add('too much work');
    if (typeof estimate === 'string' || this.slow.includes(estimate) || this.linear.has(estimate)) return;

    const { worst, isBound, isComplete } = estimate;
    obstacles[isComplete ? 'delete' : 'add']('lookahead in lookbehind');
    if (isBound) this.upper = Math.min(this.upper, worst ? severityOf(worst) : LINEAR);
    if (worst && allMatches === this.allMatches) {
      this.slow.unshift(estimate);
      if (!this.canWait(worst, model) && this.upper > LINEAR && !this.haveMet) this.tryWitness(worst, estimate);
    } else if (!worst && isBound && !this.lower.worst) {
      this.boundConstant(estimate, 'quick');
    }
  }

  /** Counting past a large count is dear, and the model that has it written out may clear it. */
  private canWait({ degree, hotspots }: Witness, model: Model): boolean {
    const { brief, pattern } = this.subject;
    return (
      model.isLoose && model === brief && degree < Infinity && hotspots.some((span) => isCounted(pattern.root, span))
    );
  }

  /** The smallest graphs first, since they are cheapest to count. */
  boundConstants(): void {
    for (const [estimate, effort] of this.linear)
      if (effort === 'quick' && !this.haveMet) this.boundConstant(estimate, 'thorough');
  }

  private boundConstant(estimate: Estimate, effort: Effort): void {
    const { harmlessPerCharacter, budget, obstacles } = this.subject;
    this.linear.set(estimate, effort);
    const constant = constantOf(estimate.parts, { harmlessPerCharacter, effort }, budget);
    if (constant.harmless) {
      this.safe = estimate.coversAllMatches ? 'for all matches' : 'as asked';
      return;
    }
    obstacles.add('large constant');
    if (constant.busiest === undefined) return;
    // A loose model's witnesses can say which counted repeats are to blame.
    this.tryOtherWitnesses();
    if (this.haveMet) return;
    const attacks = this.asAsked(periodsOf(estimate.alphabet.spell(constant.busiest), '!\n'));
    this.lower.test({ degree: Infinity, scan: false, hotspots: [] }, { attacks, attemptAt: 0 });
  }

  /** In a model that is not exact, the worst witness may not be real while a milder one is. */
  tryOtherWitnesses(estimates: readonly Estimate[] = this.slow, vary?: Variation): void {
    for (const estimate of estimates) {
      const witnesses: Witness[] = [];
      this.subject.budget.attempt(WORK.forDegree, (share) => {
        for (const witness of estimate.ambiguity.all(share))
          if (witnesses.push(witness) === MAX_OTHER_WITNESSES) return;
      });
      for (const witness of witnesses) if (!this.haveMet) this.tryWitness(witness, estimate, vary);
    }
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
