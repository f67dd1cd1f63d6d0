// The engine ends up on the first path that leads to a match. To follow that path from left to right, one has to know
// which states lead to a match before the rest of the input has been read. Here the contexts know it; in guesswork.ts
// it is guessed.
import type { Letters } from '../../automaton/alphabet.js';
import type { Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { surelyHolds, surelySucceeds, type Context } from '../../automaton/contexts/context.js';

/** From one position to the next. `to` is undefined at the end of the input. */
export interface Crossing {
  from: Context;
  to: Context | undefined;
}

/** What has been assumed about the rest of the input. */
export interface Debts {
  /** None of these states may lead to a match. `mask` has a bit for each. */
  failing: readonly number[];
  mask: bigint;
  /** Each of these must. There is at most one for each pattern. */
  succeeding: readonly number[];
}

export const NO_DEBTS: Debts = { failing: [], mask: 0n, succeeding: [] };

/** Each method calls back once for every case that may hold. What it assumes lasts for that call. */
export interface Foresight {
  /** Starts a crossing in which the given states will be asked about. */
  cross(debts: Debts, states: readonly number[], letters: Letters, at: Crossing, then: (part: Letters) => void): void;
  /** Whether the state leads to a match. After a yes, the state must be followed to the end, or be vouched for. */
  decide(state: number, at: Crossing, then: (succeeds: boolean) => void): void;
  /** The move that the engine ends up taking from a state that leads to a match. */
  follow(state: number, letters: Letters, at: Crossing, then: (move: Move, part: Letters) => void): void;
  /** For a state that is to lead to a match but will not be followed. It lies before or after the crossing. */
  vouch(state: number, lies: 'before' | 'after', at: Crossing, then: () => void): void;
  /** Undefined if they contradict each other, or the given states that are being followed. */
  debts(followed: readonly number[]): Debts | undefined;
}

/** Needs contexts that have decided the patterns' own tracks. */
export class Knowledge implements Foresight {
  constructor(
    private readonly states: readonly State[],
    private readonly budget: Budget,
  ) {}

  cross(
    _debts: Debts,
    _states: readonly number[],
    letters: Letters,
    _at: Crossing,
    then: (part: Letters) => void,
  ): void {
    then(letters);
  }

  decide(state: number, { from }: Crossing, then: (succeeds: boolean) => void): void {
    then(surelySucceeds(state, from));
  }

  follow(state: number, letters: Letters, { from, to }: Crossing, then: (move: Move, part: Letters) => void): void {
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

  vouch(_state: number, _lies: 'before' | 'after', _at: Crossing, then: () => void): void {
    then();
  }

  debts(): Debts {
    return NO_DEBTS;
  }
}
