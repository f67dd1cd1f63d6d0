// What do two patterns do with one more character of input?
//
// With an oracle, the path that the engine ends up with needs no backtracking. Running both patterns that way, search
// and later matches included, is a finite machine, whose states are the phases here.
import type { Letters } from '../../automaton/alphabet.js';
import type { Automaton, Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { surelyHolds } from '../../automaton/contexts/context.js';
import { CaptureAgreements } from './capture-agreement.js';
import type { Transition, Assumptions, Oracle } from './oracle.js';
import { placeholderOf } from './joint-automaton.js';
import { BOTH, FIRST, followsLaterMatches, NEITHER, SECOND, type Question, type Sides } from '../question.js';

interface Matching {
  a: number;
  b: number;
  captures: number;
}

export type Phase =
  /** The start index lies here or further on. */
  | { kind: 'waiting' }
  /** `found` is kept only where the answer alone counts. */
  | { kind: 'searching'; sides: Sides; found: Sides }
  | ({ kind: 'matching' } & Matching)
  /** Both are in the rest that a placeholder stands for. */
  | { kind: 'outline'; state: number }
  | { kind: 'different' };

export interface Step extends Transition {
  /** Called for each phase that some of the letters lead to. Nothing is said of those that settle it as the same. */
  reach(phase: Phase, assumptions: Assumptions, letters: Letters): void;
}

export interface Helpers {
  oracle: Oracle;
  agreements: CaptureAgreements;
  budget: Budget;
}

const WAITING: Phase = { kind: 'waiting' };
const DIFFERENT: Phase = { kind: 'different' };
const SEARCHING: Phase = { kind: 'searching', sides: BOTH, found: NEITHER };
const NO_STATES: readonly number[] = [];

export class Lockstep {
  readonly initial: Phase;
  private readonly states: readonly State[];
  private readonly starts: readonly number[];
  private readonly outlines: readonly number[];
  private readonly repeats: Sides;
  private readonly oracle: Oracle;

  constructor(
    { states, roots }: Automaton,
    private readonly question: Question,
    private readonly helpers: Helpers,
  ) {
    this.states = states;
    this.starts = roots.slice(0, 2).map((track) => track.start);
    this.outlines = roots.slice(2).map((track) => track.start);
    this.initial = question.anyStart === BOTH ? WAITING : SEARCHING;
    this.repeats = followsLaterMatches(question) ? question.repeats : NEITHER;
    this.oracle = helpers.oracle;
  }

  advance(phase: Phase, assumptions: Assumptions, letters: Letters, step: Step): void {
    this.oracle.begin(assumptions, this.askedIn(phase), letters, step, (part) => this.from(phase, part, step));
  }

  private askedIn(phase: Phase): readonly number[] {
    if (phase.kind !== 'matching') return phase.kind === 'different' ? NO_STATES : this.starts;
    return this.repeats === NEITHER ? [phase.a, phase.b] : [phase.a, phase.b, ...this.starts];
  }

  private from(phase: Phase, letters: Letters, step: Step): void {
    switch (phase.kind) {
      case 'waiting':
        this.from(SEARCHING, letters, step);
        return this.reach(phase, letters, step);
      case 'searching':
        if (this.question.answerOnly) return this.searchForAnswer(phase.sides, phase.found, letters, step);
        return this.search(phase.sides, letters, step);
      case 'matching':
        return this.match(phase, false, letters, step);
      case 'outline':
        return this.followOutline(phase.state, false, letters, step);
      case 'different':
        return this.reach(phase, letters, step);
    }
  }

  private reach(phase: Phase, letters: Letters, step: Step): void {
    const assumptions = this.oracle.assumptions(phase.kind === 'matching' ? [phase.a, phase.b] : NO_STATES);
    if (assumptions) step.reach(phase, assumptions, letters);
  }

  /** Which of the sides match from here. */
  private decide(sides: Sides, step: Step, then: (matching: Sides) => void): void {
    const decideSecond = (first: Sides): void => {
      if (sides & SECOND) this.oracle.decide(this.starts[1], step, (yes) => then(yes ? first | SECOND : first));
      else then(first);
    };
    if (sides & FIRST) this.oracle.decide(this.starts[0], step, (yes) => decideSecond(yes ? FIRST : NEITHER));
    else decideSecond(NEITHER);
  }

  /** For sides that match from here, but are followed no further. */
  private leave(matching: Sides, phase: Phase, letters: Letters, step: Step): void {
    if (matching === NEITHER) return this.reach(phase, letters, step);
    const side = matching & FIRST ? FIRST : SECOND;
    const start = this.starts[side === FIRST ? 0 : 1];
    this.oracle.requireSuccess(start, 'before', step, () => this.leave(matching & ~side, phase, letters, step));
  }

  private searchForAnswer(sides: Sides, foundBefore: Sides, letters: Letters, step: Step): void {
    this.decide(sides, step, (matching) => {
      const found = foundBefore | matching;
      const rest = step.to ? sides & ~found & ~this.question.sticky : NEITHER;
      if (rest !== NEITHER) this.leave(matching, { kind: 'searching', sides: rest, found }, letters, step);
      else if (found === FIRST || found === SECOND) this.leave(matching, DIFFERENT, letters, step);
    });
  }

  private search(sides: Sides, letters: Letters, step: Step): void {
    this.decide(sides, step, (matching) => {
      if (matching === NEITHER) this.searchFurther(sides & ~this.question.sticky, letters, step);
      else if (matching !== BOTH || !this.question.sameGroups) this.leave(matching, DIFFERENT, letters, step);
      else
        this.match({ a: this.starts[0], b: this.starts[1], captures: CaptureAgreements.INITIAL }, true, letters, step);
    });
  }

  private searchFurther(sides: Sides, letters: Letters, step: Step): void {
    if (sides !== NEITHER) this.reach({ kind: 'searching', sides, found: NEITHER }, letters, step);
  }

  private match(at: Matching, empty: boolean, all: Letters, step: Step): void {
    const { oracle, agreements } = this.helpers;
    oracle.follow(at.a, all, step, (moveA, lettersA) => {
      oracle.follow(at.b, lettersA, step, (moveB, letters) => {
        if (moveA.kind !== moveB.kind) {
          const longer = moveA.kind === 'consume' ? moveA : moveB;
          return oracle.requireSuccess(longer.target, 'after', step, () => this.reach(DIFFERENT, letters, step));
        }
        const captures = agreements.after(at.captures, moveA.marks, moveB.marks);
        if (moveA.kind === 'consume') {
          // From one state, and with nothing to catch up on, the two do the same to the end of the match.
          if (moveA.target === moveB.target && captures === CaptureAgreements.INITIAL && this.repeats === NEITHER)
            return;
          return this.reach({ kind: 'matching', a: moveA.target, b: moveB.target, captures }, letters, step);
        }
        if (!agreements.agree(captures)) return this.reach(DIFFERENT, letters, step);
        const outline = this.outlineAfter(moveA);
        if (outline === undefined) this.endMatch(empty, letters, step);
        else this.followOutline(outline, empty, letters, step);
      });
    });
  }

  private endMatch(empty: boolean, letters: Letters, step: Step): void {
    if (empty) this.searchFurther(this.repeats, letters, step);
    else this.search(this.repeats, letters, step);
  }

  private outlineAfter({ marks }: Move): number | undefined {
    if (this.repeats === NEITHER) return undefined;
    for (const mark of marks) {
      const index = placeholderOf(mark);
      if (index === undefined) continue;
      if (index >= this.outlines.length) throw new Error('later matches cannot be followed without an outline');
      return this.outlines[index];
    }
    return undefined;
  }

  /** The match may end wherever the outline can. */
  private followOutline(state: number, empty: boolean, letters: Letters, step: Step): void {
    const { moves } = this.states[state];
    this.helpers.budget.spend(2 * moves.length);
    for (const move of moves) {
      if (!surelyHolds(move.guard, step.from)) continue;
      const taken = letters & move.letters;
      if (move.kind === 'accept') this.endMatch(empty, letters, step);
      else if (taken !== 0n) this.reach({ kind: 'outline', state: move.target }, taken, step);
    }
  }
}
