// The verdict on one pattern is squeezed from two sides. Readings of a model bound the cost from above, each tighter
// and dearer than the last. Attacks built from their witnesses bound it from below. It ends when the two meet.
import { withoutBackreferences } from '../automaton/transforms/backreferences.js';
import type { Budget } from '../automaton/budget.js';
import { instanceOf, withLookaheadsHoisted } from './attacks/similar-patterns.js';
import { withWordTrees } from '../automaton/transforms/tries.js';
import { withShortLookaheads } from '../automaton/transforms/short-lookaheads.js';
import type { Unrolling } from '../automaton/transforms/counted-repeats.js';
import type { Pattern } from '../pattern/ir.js';

import { someNode } from '../pattern/walk.js';
import type { Witness } from './ambiguity/ambiguity.js';
import { candidatesFor, periodsOf, withLongGroup } from './attacks/candidates.js';
import { constantOf, type Effort } from './constant/constant.js';
import { isSkipped, withPeeks } from './attacks/engine-shortcuts.js';
import { Evidence, isCounted, severityOf } from './attacks/lower-bound.js';
import { LINEAR } from './attacks/growth.js';
import { Model, type Knowledge, type Reading } from './ambiguity/model.js';
import type { Analysis, Attack, SlowAnalysis } from './types.js';

const BRIEFLY: Unrolling = { required: 100, optional: 8 };
const FULLY: Unrolling = { required: 3000, optional: 3000 };

const QUICK_WORK = 200_000;
/** Once a pattern is known to be polynomial, only its degree is in question. */
const DEGREE_WORK = 600_000;
const THOROUGH_WORK = 8_000_000;
const MAX_OTHER_WITNESSES = 16;

/** What is known of the cost of one match, or of all matches. */
interface Question {
  allMatches: boolean;
  /** The least severity that a reading has shown to be an upper bound. */
  ceiling: number;
  /** Up to this severity, a worse finding has been looked for already. */
  searched: number;
  safe: boolean;
  /** The readings whose witnesses are worth a try, and those that are linear. The latest come first. */
  slow: Reading[];
  linear: Reading[];
}

type Variation = (attack: Attack) => Attack[];

export class Inquiry {
  private readonly evidence: Evidence;
  private readonly brief: Model;
  private fullModel: Model | undefined;
  private ranOut = false;
  private isIncomplete = false;
  private hasLargeConstant = false;
  private isSkippedByV8 = false;
  private isSafeForAll = false;

  constructor(
    private readonly pattern: Pattern,
    private readonly harmlessPerCharacter: number,
    private readonly budget: Budget,
  ) {
    this.evidence = new Evidence(pattern, budget);
    this.brief = new Model(withWordTrees(withoutBackreferences(withShortLookaheads(pattern))), BRIEFLY, pattern);
  }

  verdict(repeat: boolean): Analysis {
    // One match comes first, so that an attack needs all matches only where one will not do.
    const one = this.ask(false, LINEAR);
    const last = repeat && !this.isSafeForAll && this.evidence.severity < Infinity ? this.ask(true, one.ceiling) : one;
    if (this.evidence.worst) this.getPastPeeks(this.evidence.worst);
    if (this.evidence.worst) return this.evidence.finding(Math.max(one.ceiling, last.ceiling));
    return one.safe && last.safe ? { verdict: 'safe' } : { verdict: 'unknown', reason: this.obstacle() };
  }

  private ask(allMatches: boolean, searched: number): Question {
    const question: Question = { allMatches, searched, ceiling: Infinity, safe: false, slow: [], linear: [] };
    this.settle(question);
    return question;
  }

  private get full(): Model {
    return (this.fullModel ??= this.brief.isLoose ? new Model(this.brief.exact, FULLY, this.pattern) : this.brief);
  }

  private settle(question: Question): void {
    const { evidence, brief } = this;
    if (this.readPlainly(brief, question)) return;
    // A guard in front of a loop is the usual cure for a scan, and the assertions alone show that it works.
    const isGuarded = someNode(brief.root, ({ kind }) => kind === 'look' || kind === 'boundary');
    if (isGuarded && this.readAssertions(brief, question, QUICK_WORK)) return;
    // What was too large for one match is too large for all of them, and they could add one degree at most.
    if (question.allMatches && this.ranOut && this.isOnlyDegreeOpen(question)) return;
    if (this.read(brief, 'outcomes', question, QUICK_WORK)) return;
    if (brief.isLoose && this.readPlainly(this.full, question)) return;
    if (brief.isLoose && this.read(this.full, 'outcomes', question, QUICK_WORK)) return;
    if (this.ranOut && this.readAssertions(brief, question, QUICK_WORK)) return;
    if (this.ranOut && !evidence.worst && question.linear.length === 0 && this.testOtherWitnesses(question)) return;

    for (const model of new Set([brief, this.full])) {
      if (this.countConstants(question) || this.readAssertions(model, question, this.workFor(question))) return;
      if (this.countConstants(question) || this.read(model, 'outcomes', question, this.workFor(question))) return;
    }
    if (this.isOnlyDegreeOpen(question) || this.countConstants(question) || this.testOtherWitnesses(question)) return;
    if (evidence.worst) return;
    if (this.pattern.hasBackreference && this.read(brief, 'outcomes', question, DEGREE_WORK, true)) return;
    this.testStandIns(question);
    if (!evidence.worst && this.pattern.hasBackreference) this.testOtherWitnesses(question, withLongGroup);
  }

  private isOnlyDegreeOpen({ ceiling }: Question): boolean {
    return this.evidence.worst !== undefined && ceiling < Infinity;
  }

  private workFor(question: Question): number {
    return this.isOnlyDegreeOpen(question) ? DEGREE_WORK : THOROUGH_WORK;
  }

  private readAssertions(model: Model, question: Question, work: number): boolean {
    return (['neighbours', 'assertions'] as const).some(
      (knowledge) =>
        this.read(model, knowledge, question, work) ||
        (work === THOROUGH_WORK && !question.allMatches && this.read(model, knowledge, question, work, true)),
    );
  }

  private isSettled({ safe, ceiling, searched }: Question): boolean {
    return safe || (this.evidence.worst !== undefined && Math.max(this.evidence.severity, searched) >= ceiling);
  }

  /** A bound on all matches is also one on the first, and unlike the other it knows that only one path can win. */
  private readPlainly(model: Model, question: Question): boolean {
    const work = THOROUGH_WORK;
    return (
      this.read(model, 'plain', question, work) ||
      (!question.allMatches && this.read(model, 'plain', question, work, true))
    );
  }

  /** Takes one reading and what follows from it. True if that settles the question. */
  private read(
    model: Model,
    knowledge: Knowledge,
    question: Question,
    work: number,
    allMatches = question.allMatches,
  ): boolean {
    const reading = model.read({ knowledge, allMatches }, work, this.budget);
    if (reading === 'too large') this.ranOut = true;
    if (typeof reading === 'string' || question.slow.includes(reading) || question.linear.includes(reading))
      return false;

    const { worst, isBound, isComplete } = reading;
    this.isIncomplete = !isComplete;
    if (isBound) question.ceiling = Math.min(question.ceiling, worst ? severityOf(worst) : LINEAR);
    if (worst && allMatches === question.allMatches) {
      question.slow.unshift(reading);
      // Counting past a large bound is dear, and a model with the bound written out may clear it.
      const canWait =
        model.isLoose &&
        model === this.brief &&
        worst.degree < Infinity &&
        worst.hotspots.some((span) => isCounted(this.pattern.root, span));
      if (!canWait && question.ceiling > LINEAR && !this.isSettled(question)) this.test(worst, reading, question);
    } else if (!worst && isBound && !this.evidence.worst) {
      question.linear.unshift(reading);
      this.countConstant(reading, question, 'quick');
    }
    return this.isSettled(question);
  }

  private countConstants(question: Question): boolean {
    // Smaller graphs come last in the list, and are cheaper to count.
    for (const reading of question.linear.toReversed())
      if (!this.isSettled(question)) this.countConstant(reading, question, 'thorough');
    return this.isSettled(question);
  }

  private countConstant(reading: Reading, question: Question, effort: Effort): void {
    if (reading.countedWith === 'thorough') return;
    reading.countedWith = effort;
    const constant = constantOf(
      reading.parts,
      { harmlessPerCharacter: this.harmlessPerCharacter, effort },
      this.budget,
    );
    question.safe = constant.harmless;
    this.isSafeForAll = constant.harmless && reading.coversAllMatches;
    if (constant.harmless) return;
    this.hasLargeConstant = true;
    if (constant.busiest === undefined) return;
    // A loose model's witnesses can say which counted repeats are to blame.
    if (this.testOtherWitnesses(question)) return;
    const attacks = periodsOf(reading.alphabet.spell(constant.busiest), '!\n');
    this.evidence.test(
      { degree: Infinity, scan: false, hotspots: [] },
      { attacks: forQuestion(attacks, question), attemptAt: 0 },
    );
  }

  private test(witness: Witness, reading: Reading, question: Question, vary?: Variation): void {
    if (this.evidence.severity >= severityOf(witness)) return;
    const { attacks, attemptAt } = candidatesFor(witness, reading);
    this.evidence.test(witness, { attacks: forQuestion(vary ? vary(attacks[0]) : attacks, question), attemptAt });
  }

  private testOtherWitnesses(question: Question, vary?: Variation): boolean {
    for (const reading of question.slow) {
      const witnesses: Witness[] = [];
      this.budget.attempt(DEGREE_WORK, (share) => {
        for (const witness of reading.ambiguity.all(share)) if (witnesses.push(witness) === MAX_OTHER_WITNESSES) return;
      });
      for (const witness of witnesses) if (!this.isSettled(question)) this.test(witness, reading, question, vary);
    }
    return this.isSettled(question);
  }

  /** Where no model is exact, the attacks on patterns that resemble this one may still work. */
  private testStandIns(question: Question): void {
    const { root, hasBackreference } = this.pattern;
    const standIns = hasBackreference ? [0, 1, 2].map((extra) => instanceOf(root, extra)) : [];
    if (this.isIncomplete) standIns.push(withLookaheadsHoisted(this.brief.exact));
    for (const standIn of standIns) {
      if (this.evidence.worst) return;
      const model = new Model(standIn, BRIEFLY, this.pattern);
      const reading = model.read({ knowledge: 'outcomes', allMatches: question.allMatches }, DEGREE_WORK, this.budget);
      if (typeof reading !== 'string') this.testOtherWitnesses({ ...question, slow: [reading] });
    }
  }

  private getPastPeeks(finding: SlowAnalysis): void {
    const { hotspots, attack } = finding;
    if (!someNode(this.brief.exact, ({ kind }) => kind === 'look')) return;
    this.isSkippedByV8 = isSkipped(this.pattern, finding);
    if (this.isSkippedByV8) this.evidence.dismiss();
    const standIn = withPeeks(this.brief.exact, hotspots);
    if (standIn === this.brief.exact) return;
    const allMatches = attack.repeat === true;
    const reading = new Model(standIn, BRIEFLY, this.pattern).read(
      { knowledge: 'outcomes', allMatches },
      DEGREE_WORK,
      this.budget,
    );
    if (typeof reading === 'string' || !reading.worst) return;
    const { attacks, attemptAt } = candidatesFor(reading.worst, reading);
    this.evidence.test(reading.worst, { attacks: forQuestion(attacks, { allMatches }), attemptAt }, true);
  }

  private obstacle(): string {
    const noAttack = 'and no input was found that stalls it';
    if (this.isSkippedByV8)
      return 'a lookaround is slow as the standard runs it, but V8 skips it on every attack found';
    if (this.hasLargeConstant)
      return `its time is linear, but may be over the limit of ${this.harmlessPerCharacter} steps for each character, ${noAttack}`;
    if (this.isIncomplete) return `it has a long lookahead inside a lookbehind, ${noAttack}`;
    if (this.pattern.hasBackreference) return `its cost depends on what a backreference matches, ${noAttack}`;
    if (this.full.isLoose) return `a counted repeat is over the limit of ${FULLY.optional} copies, ${noAttack}`;
    if (this.ranOut || this.evidence.ranOut) return 'the work needed to settle it is over the limit';
    return 'it looks slow, but counting steps did not confirm that';
  }
}

function forQuestion(attacks: Attack[], { allMatches }: { allMatches: boolean }): Attack[] {
  return allMatches ? attacks.map((attack) => ({ ...attack, repeat: true })) : attacks;
}
