// The ordered automaton. A state is a place in the pattern just after a character. Its moves are all the ways to go
// on from there up to the next character, in the order in which the engine tries them. Two ways to the same target
// stay two moves, so paths here and paths of the engine correspond one to one.
import type { Look } from '../pattern/ir.js';
import type { Span } from '../pattern/types.js';
import type { Alphabet, Letters } from './alphabet.js';

/** A pattern, or the body of an assertion. Its states lead only to each other. */
export interface Track {
  start: number;
  /** A lookbehind reads right to left. */
  backward: boolean;
  /** Higher than the level of every track that its guards ask about. */
  level: number;
  isAssertion: boolean;
  /** No `maybe` lies in it or in a track that it asks about. */
  exact: boolean;
}

export type Condition =
  /** The track matches here, or with `negate` does not. `^` and `$` are conditions of this kind too. */
  | { kind: 'look'; track: Track; negate: boolean }
  /** Exactly one of the two tracks matches here, or with `negate` both or neither. */
  | { kind: 'boundary'; before: Track; after: Track; negate: boolean }
  | { kind: 'maybe' };

/** What a move does to the captures, before it reads its character. */
export type Mark =
  | { kind: 'open' | 'close'; group: number }
  | { kind: 'reset'; groups: readonly number[] }
  /** A positive lookaround sets the captures in it, as the winning path of its track does. */
  | { kind: 'look'; look: Look; track: Track };

/** The counter of a counted repeat that has become a loop. No real path takes it past the limit. */
export interface Counter {
  limit: number;
}

/** Whether a move begins the first iteration under its target's counter, or a later one, or neither. */
export type Turn = 'first' | 'later' | 'none';

export interface Move {
  /**
   * `probe` runs a lookaround that may be costly. It never leads on: the moves behind it carry its outcome as a guard.
   */
  kind: 'consume' | 'accept' | 'probe';
  /** What must hold here, before the character. */
  guard: readonly Condition[];
  /** Empty unless it consumes. */
  letters: Letters;
  /** The next state, or the start of the probed track. */
  target: number;
  /** The outermost loop that it goes round. */
  loop: Span | undefined;
  turn: Turn;
  /** Empty unless the automaton was built with marks. */
  marks: readonly Mark[];
}

export interface State {
  moves: Move[];
  track: Track;
  /** The innermost one round the character that leads here. */
  counter: Counter | undefined;
}

export interface Automaton {
  alphabet: Alphabet;
  states: readonly State[];
  tracks: readonly Track[];
  /** The track of each pattern that it was built from. */
  roots: readonly Track[];
  /** The track that matches wherever a character comes before, if some `^` asks about it. */
  pastStart: Track | undefined;
}
