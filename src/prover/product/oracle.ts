// The engine ends up on the first path that leads to a match. To follow that path from left to right, one has to know
// which states lead to a match before the rest of the input has been read. Here the contexts know it; the oracle in
// guessing-oracle.ts guesses it.
import type { Letters } from '../../automaton/alphabet.js';
import type { Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { surelyHolds, surelySucceeds, type Context } from '../../automaton/contexts/context.js';

/** From one position to the next. `to` is undefined at the end of the input. */
export interface Transition {
  from: Context;
  to: Context | undefined;
}

/** What has been assumed about the rest of the input. */
export interface Assumptions {
  /** None of these states may lead to a match. `mask` has a bit for each. */
  failing: readonly number[];
  mask: bigint;
  /** Each of these must. There is at most one for each pattern. */
  succeeding: readonly number[];
}

export const NO_ASSUMPTIONS: Assumptions = { failing: [], mask: 0n, succeeding: [] };

/** Each method calls back once for every case that may hold. What it assumes lasts for that call. */
export interface Oracle {
  /** Starts a transition in which the given states will be asked about. */
  begin(
    assumptions: Assumptions,
    states: readonly number[],
    letters: Letters,
    at: Transition,
    then: (part: Letters) => void,
  ): void;
  /** Whether the state leads to a match. After a yes, the state must be followed to the end, or be required to succeed. */
  decide(state: number, at: Transition, then: (succeeds: boolean) => void): void;
  /** The move that the engine ends up taking from a state that leads to a match. */
  follow(state: number, letters: Letters, at: Transition, then: (move: Move, part: Letters) => void): void;
  /** For a state that is to lead to a match but will not be followed. It lies before or after the transition. */
  requireSuccess(state: number, lies: 'before' | 'after', at: Transition, then: () => void): void;
  /** Undefined if they contradict each other, or the given states that are being followed. */
  assumptions(followed: readonly number[]): Assumptions | undefined;
}

/** Needs contexts that have decided the patterns' own tracks. */
export class ContextOracle implements Oracle {
  constructor(
    private readonly states: readonly State[],
    private readonly budget: Budget,
  ) {}

  begin(
    _assumptions: Assumptions,
    _states: readonly number[],
    letters: Letters,
    _at: Transition,
    then: (part: Letters) => void,
  ): void {
    then(letters);
  }

  decide(state: number, { from }: Transition, then: (succeeds: boolean) => void): void {
    then(surelySucceeds(state, from));
  }

  follow(state: number, letters: Letters, { from, to }: Transition, then: (move: Move, part: Letters) => void): void {
    const { moves } = this.states[state];
    let left = letters;
    for (let i = 0; i < moves.length; i++) {
      const move = moves[i];
      if (move.kind !== 'accept' && !(move.kind === 'consume' && to && surelySucceeds(move.target, to))) continue;
      const taken = move.kind === 'accept' ? left : left & move.letters;
      if (taken === 0n || !surelyHolds(move.guard, from)) continue;
      then(move, taken);
      if (taken === left) return this.budget.spend(4 + i);
      left ^= taken;
    }
    throw new Error('a state that leads to a match has no move that does');
  }

  requireSuccess(_state: number, _lies: 'before' | 'after', _at: Transition, then: () => void): void {
    then();
  }

  assumptions(): Assumptions {
    return NO_ASSUMPTIONS;
  }
}
