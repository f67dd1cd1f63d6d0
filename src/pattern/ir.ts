// The small tree that everything after the parser works on. Flags are resolved: a node means the same wherever it
// stands. Build nodes with the functions here, which keep the measures right.
import type { CharSet } from './chars/char-set.js';
import type { ClassStrings } from './class-strings.js';
import type { Span } from './types.js';

interface Measured extends Span {
  /** Bounds on how many characters the node consumes. */
  minLength: number;
  maxLength: number;
  /** How many leaves it has once counted repeats are written out. */
  size: number;
}

export interface Chars extends Measured {
  kind: 'chars';
  set: CharSet;
}
export interface Sequence extends Measured {
  kind: 'sequence';
  items: readonly Node[];
}
/** The options are tried in order. */
export interface Choice extends Measured {
  kind: 'choice';
  options: readonly Node[];
  /** Set where the options are the members of one class. */
  strings?: ClassStrings;
}
export interface Count {
  min: number;
  max: number;
  greedy: boolean;
}
export interface Repeat extends Measured, Count {
  kind: 'repeat';
  body: Node;
  /** Finite only for a model's loop that stands for a counted repeat: no real path goes round it more often. */
  limit: number;
}
export interface Capture extends Measured {
  kind: 'capture';
  /** From 1. */
  group: number;
  body: Node;
}
export interface LookKind {
  behind: boolean;
  negate: boolean;
  /** Only a model's own condition: the engine does not run it, so it costs nothing. */
  free: boolean;
}
export interface Look extends Measured, LookKind {
  kind: 'look';
  body: Node;
}
/** `^` or `$`. */
export interface Anchor extends Measured {
  kind: 'anchor';
  side: 'start' | 'end';
  multiline: boolean;
}
/** `\b` or `\B`. */
export interface Boundary extends Measured {
  kind: 'boundary';
  negate: boolean;
  word: CharSet;
}
export interface Backreference extends Measured {
  kind: 'backreference';
  /** More than one where groups share a name. */
  groups: readonly number[];
  ignoreCase: boolean;
}
/** A condition that a model has left out. The engine may pass it, but no match through it is certain. */
export interface Maybe extends Measured {
  kind: 'maybe';
}

export type Node = Chars | Sequence | Choice | Repeat | Capture | Look | Anchor | Boundary | Backreference | Maybe;

export interface Pattern {
  root: Node;
  /** The name of each capture group, from group 1 on. */
  groupNames: readonly (string | null)[];
  /** How many characters, classes and assertions it has as written. Each string in a class counts in full. */
  leaves: number;
  hasBackreference: boolean;
  unicode: boolean;
  sticky: boolean;
}

export function chars(set: CharSet, { start, end }: Span): Chars {
  return { kind: 'chars', start, end, minLength: 1, maxLength: 1, size: 1, set };
}

export function sequence(items: readonly Node[], { start, end }: Span): Node {
  if (items.length === 1) return items[0];
  let minLength = 0;
  let maxLength = 0;
  let size = items.length === 0 ? 1 : 0;
  for (let i = 0; i < items.length; i++) {
    minLength += items[i].minLength;
    maxLength += items[i].maxLength;
    size += items[i].size;
  }
  return { kind: 'sequence', start, end, minLength, maxLength, size, items };
}

/** Needs at least one option. */
export function choice(options: readonly Node[], { start, end }: Span): Node {
  if (options.length === 1) return options[0];
  let minLength = Infinity;
  let maxLength = 0;
  let size = 0;
  for (let i = 0; i < options.length; i++) {
    minLength = Math.min(minLength, options[i].minLength);
    maxLength = Math.max(maxLength, options[i].maxLength);
    size += options[i].size;
  }
  return { kind: 'choice', start, end, minLength, maxLength, size, options };
}

export function repeat(body: Node, { min, max, greedy }: Count, span: Span, limit = Infinity): Node {
  if (max === 0) return sequence([], span);
  const minLength = min === 0 || body.minLength === 0 ? 0 : min * body.minLength;
  const maxLength = body.maxLength === 0 ? 0 : max * body.maxLength;
  // The last required copy doubles as the loop, unless it can be empty.
  const copies = max < Infinity ? max : body.minLength === 0 ? min + 1 : Math.max(min, 1);
  const size = copies * body.size;
  const { start, end } = span;
  return { kind: 'repeat', start, end, minLength, maxLength, size, min, max, greedy, body, limit };
}

export function capture(group: number, body: Node, { start, end }: Span): Capture {
  const { minLength, maxLength, size } = body;
  return { kind: 'capture', start, end, minLength, maxLength, size, group, body };
}

export function look(body: Node, { behind, negate, free }: LookKind, { start, end }: Span): Look {
  return { kind: 'look', start, end, minLength: 0, maxLength: 0, size: body.size, behind, negate, free, body };
}

export function anchor(side: Anchor['side'], multiline: boolean, { start, end }: Span): Anchor {
  return { kind: 'anchor', start, end, minLength: 0, maxLength: 0, size: 1, side, multiline };
}

export function boundary(negate: boolean, word: CharSet, { start, end }: Span): Boundary {
  return { kind: 'boundary', start, end, minLength: 0, maxLength: 0, size: 1, negate, word };
}

export function backreference(groups: readonly number[], ignoreCase: boolean, { start, end }: Span): Backreference {
  return { kind: 'backreference', start, end, minLength: 0, maxLength: Infinity, size: 1, groups, ignoreCase };
}

export function maybe({ start, end }: Span): Maybe {
  return { kind: 'maybe', start, end, minLength: 0, maxLength: 0, size: 1 };
}
