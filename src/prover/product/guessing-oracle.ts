// An oracle without contexts for the patterns themselves: guess, and run the guess along with the input.
//
// To take a move is to claim that every earlier one fails. The states that must fail move on together, as in a subset
// construction, and a guess is dropped when one of them reaches a match. The true guess is never dropped, so no
// difference is missed. Only the sets that the search reaches are made, and they grow in the same direction as a
// lookbehind's, where contexts would multiply what lies behind by what lies ahead.
import { letterBit, type Letters } from '../../automaton/alphabet.js';
import type { Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { surelyHolds } from '../../automaton/contexts/context.js';
import type { Transition, Assumptions, Oracle } from './oracle.js';

export class GuessingOracle implements Oracle {
  /** No state of the present transition tells these apart. */
  private letters: Letters = 0n;
  /** States after the transition. Both grow and shrink with the calls. */
  private readonly failing: number[] = [];
  private readonly succeeding: number[] = [];
  private readonly isFailing: Uint8Array;

  constructor(
    private readonly states: readonly State[],
    private readonly budget: Budget,
  ) {
    this.isFailing = new Uint8Array(states.length);
  }

  begin(
    assumptions: Assumptions,
    states: readonly number[],
    letters: Letters,
    at: Transition,
    then: (part: Letters) => void,
  ): void {
    const parts = [letters];
    if (at.to) for (const each of [assumptions.failing, assumptions.succeeding, states]) this.split(parts, each);
    for (const part of parts) {
      this.letters = part;
      const requireFrom = (i: number): void =>
        i === assumptions.succeeding.length
          ? then(part)
          : this.requireSuccess(assumptions.succeeding[i], 'before', at, () => requireFrom(i + 1));
      if (assumptions.failing.every((state) => this.assumeFailure(state, at))) requireFrom(0);
      this.forgetFailures(0);
    }
  }

  decide(state: number, at: Transition, then: (succeeds: boolean) => void): void {
    if (this.states[state].moves.some((move) => this.isOpen(move, at))) then(true);
    const before = this.failing.length;
    if (this.assumeFailure(state, at)) then(false);
    this.forgetFailures(before);
  }

  follow(state: number, letters: Letters, at: Transition, then: (move: Move, part: Letters) => void): void {
    const { moves } = this.states[state];
    const before = this.failing.length;
    this.budget.spend(2 * moves.length);
    for (const move of moves) {
      if (!this.isOpen(move, at)) continue;
      then(move, letters);
      if (move.kind === 'accept') break;
      this.addFailure(move.target);
    }
    this.forgetFailures(before);
  }

  requireSuccess(state: number, lies: 'before' | 'after', at: Transition, then: () => void): void {
    if (lies === 'after') {
      this.succeeding.push(state);
      then();
      this.succeeding.pop();
      return;
    }
    // Any way to a match will do, so nothing is claimed of the earlier ones.
    const open = this.states[state].moves.filter((move) => this.isOpen(move, at));
    this.budget.spend(2 * this.states[state].moves.length);
    if (open.some((move) => move.kind === 'accept')) then();
    else for (const move of open) this.requireSuccess(move.target, 'after', at, then);
  }

  assumptions(followed: readonly number[]): Assumptions | undefined {
    const isFailing = (state: number): boolean => this.isFailing[state] === 1;
    if (followed.some(isFailing) || this.succeeding.some(isFailing)) return undefined;
    this.budget.spend(8 + this.failing.length * (3 + (this.states.length >> 8)));
    let mask = 0n;
    for (const state of this.failing) mask |= letterBit(state);
    return { failing: this.failing.slice(), mask, succeeding: this.succeeding.toSorted((a, b) => a - b) };
  }

  private split(parts: Letters[], states: readonly number[]): void {
    for (const state of states) {
      const { moves } = this.states[state];
      this.budget.spend(moves.length * parts.length);
      for (const { letters } of moves) {
        for (let i = parts.length - 1; i >= 0; i--) {
          const inside = parts[i] & letters;
          if (inside === 0n || inside === parts[i]) continue;
          parts.push(parts[i] ^ inside);
          parts[i] = inside;
        }
      }
    }
  }

  /** Whether the move can be made here, and is not already assumed to fail. */
  private isOpen(move: Move, { from, to }: Transition): boolean {
    if (move.kind === 'consume') {
      if (!to || this.isFailing[move.target] === 1 || (move.letters & this.letters) === 0n) return false;
    } else if (move.kind !== 'accept') return false;
    return surelyHolds(move.guard, from);
  }

  /** For a state before the transition. False if it matches right here. */
  private assumeFailure(state: number, at: Transition): boolean {
    const { moves } = this.states[state];
    this.budget.spend(2 * moves.length);
    for (const move of moves) {
      if (!this.isOpen(move, at)) continue;
      if (move.kind === 'accept') return false;
      this.addFailure(move.target);
    }
    return true;
  }

  private addFailure(state: number): void {
    this.isFailing[state] = 1;
    this.failing.push(state);
  }

  private forgetFailures(kept: number): void {
    while (this.failing.length > kept) this.isFailing[this.failing.pop()!] = 0;
  }
}
