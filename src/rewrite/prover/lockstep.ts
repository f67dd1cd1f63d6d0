// What do two patterns do with one more character of input?
//
// A context knows which states lead to a match, so the path that the engine ends up with needs no backtracking: it
// takes the first move whose guard holds and whose target succeeds in the next context. Running both patterns that
// way is a finite machine, whose states are the phases here.
import type { Letters } from '../../automaton/alphabet.js';
import type { Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { surelyHolds, surelySucceeds, type Context } from '../../automaton/contexts.js';
import { Agreements } from './agreement.js';
import { placeholderOf, type Model } from './model.js';
import { BOTH, FIRST, followsLaterMatches, NEITHER, SECOND, type Question, type Sides } from './question.js';

export type Phase =
  /** The start index lies here or further on. */
  | { kind: 'waiting' }
  /** `found` is kept only where the answer alone counts. */
  | { kind: 'searching'; sides: Sides; found: Sides }
  | { kind: 'matching'; a: number; b: number; captures: number }
  /** Both are in the rest that a placeholder stands for. */
  | { kind: 'outline'; state: number }
  | { kind: 'different' };

/** From one position to the next. `to` is undefined at the end of the input. */
export interface Crossing {
  from: Context;
  to: Context | undefined;
  /** Called for each phase that some of the letters lead to. Nothing is said of those that settle it as the same. */
  reach(phase: Phase, letters: Letters): void;
}

const WAITING: Phase = { kind: 'waiting' };
const DIFFERENT: Phase = { kind: 'different' };
const SEARCHING: Phase = { kind: 'searching', sides: BOTH, found: NEITHER };

export class Lockstep {
  readonly initial: Phase;
  private readonly states: readonly State[];
  private readonly starts: readonly number[];
  private readonly repeats: Sides;

  constructor(
    model: Model,
    private readonly question: Question,
    private readonly agreements: Agreements,
    private readonly budget: Budget,
  ) {
    this.states = model.automaton.states;
    this.starts = model.automaton.roots.map((track) => track.start);
    this.initial = question.anyStart === BOTH ? WAITING : SEARCHING;
    this.repeats = followsLaterMatches(question) ? question.repeats : NEITHER;
  }

  step(phase: Phase, letters: Letters, crossing: Crossing): void {
    switch (phase.kind) {
      case 'waiting':
        this.step(SEARCHING, letters, crossing);
        return crossing.reach(phase, letters);
      case 'searching':
        if (this.question.answerOnly) return this.searchForAnswer(phase.sides, phase.found, letters, crossing);
        return this.search(phase.sides, letters, crossing);
      case 'matching':
        return this.match(phase, false, letters, crossing);
      case 'outline':
        return this.followOutline(phase.state, false, letters, crossing);
      case 'different':
        return crossing.reach(phase, letters);
    }
  }

  private matchingAt(context: Context): Sides {
    const [a, b] = this.starts;
    return (surelySucceeds(a, context) ? FIRST : NEITHER) | (surelySucceeds(b, context) ? SECOND : NEITHER);
  }

  private searchForAnswer(sides: Sides, foundBefore: Sides, letters: Letters, crossing: Crossing): void {
    const found = foundBefore | (sides & this.matchingAt(crossing.from));
    const rest = crossing.to ? sides & ~found & ~this.question.sticky : NEITHER;
    if (rest !== NEITHER) crossing.reach({ kind: 'searching', sides: rest, found }, letters);
    else if (found === FIRST || found === SECOND) crossing.reach(DIFFERENT, letters);
  }

  private search(sides: Sides, letters: Letters, crossing: Crossing): void {
    const matching = sides & this.matchingAt(crossing.from);
    if (matching === NEITHER) this.searchFurther(sides & ~this.question.sticky, letters, crossing);
    else if (matching !== BOTH || !this.question.sameGroups) crossing.reach(DIFFERENT, letters);
    else this.match({ a: this.starts[0], b: this.starts[1], captures: Agreements.INITIAL }, true, letters, crossing);
  }

  private searchFurther(sides: Sides, letters: Letters, crossing: Crossing): void {
    if (sides !== NEITHER) crossing.reach({ kind: 'searching', sides, found: NEITHER }, letters);
  }

  private match(
    at: { a: number; b: number; captures: number },
    empty: boolean,
    all: Letters,
    crossing: Crossing,
  ): void {
    this.forEachWinner(at.a, all, crossing, (moveA, lettersA) => {
      this.forEachWinner(at.b, lettersA, crossing, (moveB, letters) => {
        if (moveA.kind !== moveB.kind) return crossing.reach(DIFFERENT, letters);
        const captures = this.agreements.after(at.captures, moveA.marks, moveB.marks);
        if (moveA.kind === 'consume') {
          return crossing.reach({ kind: 'matching', a: moveA.target, b: moveB.target, captures }, letters);
        }
        if (!this.agreements.agree(captures)) return crossing.reach(DIFFERENT, letters);
        const outline = this.outlineAfter(moveA);
        if (outline === undefined) this.endMatch(empty, letters, crossing);
        else this.followOutline(outline, empty, letters, crossing);
      });
    });
  }

  /** Shares the letters out among the moves that the engine ends up taking on them. */
  private forEachWinner(
    state: number,
    letters: Letters,
    { from, to }: Crossing,
    visit: (move: Move, letters: Letters) => void,
  ): void {
    const { moves } = this.states[state];
    let left = letters;
    for (let i = 0; i < moves.length; i++) {
      const move = moves[i];
      if (move.kind !== 'accept' && !(move.kind === 'consume' && to && surelySucceeds(move.target, to))) continue;
      const taken = move.kind === 'accept' ? left : left & move.letters;
      if (taken === 0n || !surelyHolds(move.guard, from)) continue;
      visit(move, taken);
      if (taken === left) return this.budget.spend(4 + i);
      left ^= taken;
    }
    throw new Error('a state that leads to a match has no move that does');
  }

  private endMatch(empty: boolean, letters: Letters, crossing: Crossing): void {
    if (empty) this.searchFurther(this.repeats, letters, crossing);
    else this.search(this.repeats, letters, crossing);
  }

  private outlineAfter({ marks }: Move): number | undefined {
    if (this.repeats === NEITHER) return undefined;
    for (const mark of marks) {
      const index = placeholderOf(mark);
      if (index !== undefined) return this.starts[2 + index];
    }
    return undefined;
  }

  /** The match may end wherever the outline can. */
  private followOutline(state: number, empty: boolean, letters: Letters, crossing: Crossing): void {
    const { moves } = this.states[state];
    this.budget.spend(2 * moves.length);
    for (const move of moves) {
      if (!surelyHolds(move.guard, crossing.from)) continue;
      const taken = letters & move.letters;
      if (move.kind === 'accept') this.endMatch(empty, letters, crossing);
      else if (taken !== 0n) crossing.reach({ kind: 'outline', state: move.target }, taken);
    }
  }
}
