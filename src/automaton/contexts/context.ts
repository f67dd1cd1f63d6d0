// A context is what holds at a position of the input: which assertions, and which states can still reach a match.
import type { Letters } from '../alphabet.js';
import type { Condition, Track } from '../automaton.js';
import { hasBit } from './bit-sets.js';

export interface ContextEdge {
  letters: Letters;
  to: Context;
}

export interface Context {
  id: number;
  /** It can stand before the first character; after the last. */
  initial: boolean;
  final: boolean;
  /** Both lists are in the order of the contexts that they lead to. */
  next: ContextEdge[];
  previous: ContextEdge[];
  /** Two bits for each state: it surely succeeds from here, and it may. They differ only where a model is loose. */
  facts: number[];
}

export const SURELY = 0;
export const POSSIBLY = 1;
export type Certainty = typeof SURELY | typeof POSSIBLY;

export function factOf(state: number, certainty: Certainty): number {
  return 2 * state + certainty;
}

export function surelySucceeds(state: number, context: Context): boolean {
  return hasBit(context.facts, factOf(state, SURELY));
}

export function surelyHolds(guard: readonly Condition[], context: Context): boolean {
  return guard.length === 0 || holds(guard, context.facts, SURELY);
}

export function mayHold(guard: readonly Condition[], context: Context): boolean {
  return guard.length === 0 || holds(guard, context.facts, POSSIBLY);
}

export function holds(guard: readonly Condition[], facts: readonly number[], certainty: Certainty): boolean {
  for (let i = 0; i < guard.length; i++) {
    const condition = guard[i];
    if (condition.kind === 'maybe') {
      if (certainty === SURELY) return false;
    } else if (condition.kind === 'look') {
      if (!matchesAs(condition.track, !condition.negate, facts, certainty)) return false;
    } else {
      const { before, after, negate } = condition;
      const afterWord = matchesAs(before, true, facts, certainty) && matchesAs(after, negate, facts, certainty);
      if (!afterWord && !(matchesAs(before, false, facts, certainty) && matchesAs(after, !negate, facts, certainty)))
        return false;
    }
  }
  return true;
}

/** A track surely fails where it cannot possibly match, and possibly fails where it does not surely match. */
function matchesAs(track: Track, outcome: boolean, facts: readonly number[], certainty: Certainty): boolean {
  return outcome
    ? hasBit(facts, factOf(track.start, certainty))
    : !hasBit(facts, factOf(track.start, certainty === SURELY ? POSSIBLY : SURELY));
}

export function connect(from: Context, letters: Letters, to: Context): void {
  from.next.push({ letters, to });
  to.previous.push({ letters, to: from });
}
