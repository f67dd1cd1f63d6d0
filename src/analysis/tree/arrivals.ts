// Where in the input can paths arrive at one point of the pattern, and how many?
//
// A loop holds every path that has entered it since the last character that it cannot take. So the question to answer
// is how many paths can arrive within one run of a set of characters. It is put to what lies before the point, and on
// backward until a character outside the set, or an assertion, shows that paths arrive only at the start of a run.
import { intersect, isSubset, LINE_ENDS, overlaps, union, type CharSet } from '../../pattern/chars/char-set.js';
import type { Node } from '../../pattern/ir.js';

/** A stretch of characters that each entering path takes in at most one way, and may leave at several places. */
export interface Stretch {
  /** What it can take first, and at all. */
  first: CharSet;
  chars: CharSet;
  canBeEmpty: boolean;
  /** At how many places one path can leave it. */
  exits: number;
  /** How many paths can be inside at once. */
  alive: number;
}

export type Arrivals = {
  /** At one position. */
  atOnce: number;
} & (
  | { kind: 'anywhere' }
  /** No more than `atOnce` in the whole input. */
  | { kind: 'few' }
  | { kind: 'after stretch'; before: Arrivals; stretch: Stretch }
  | { kind: 'after assertion'; before: Arrivals; assertion: Node }
  | { kind: 'merged'; parts: readonly Arrivals[] }
);

const MAX_DEPTH = 200;

export class RunCounter {
  /** Alternatives multiply the ways back. Once this many points have been visited, every answer is "unbounded". */
  constructor(private visitsLeft: number) {}

  /** How many paths can arrive within one run of `run`, right before one of its characters that is in `next`. */
  within(arrivals: Arrivals, run: CharSet, next: CharSet, depth = 0): number {
    if (next.length === 0) return 0;
    if (--this.visitsLeft < 0 || depth > MAX_DEPTH) return Infinity;
    switch (arrivals.kind) {
      case 'anywhere':
        return Infinity;
      case 'few':
        return arrivals.atOnce;
      case 'after assertion':
        if (failsInside(arrivals.assertion, run)) return arrivals.atOnce;
        return this.within(arrivals.before, run, next, depth + 1);
      case 'after stretch': {
        const { first, chars, canBeEmpty, exits, alive } = arrivals.stretch;
        // A path that leaves before a character that it could not have taken does so once.
        const each = exits === 1 || !overlaps(chars, next) ? 1 : exits;
        if (each === Infinity) return Infinity;
        const isInRun = isSubset(chars, run);
        const taken = isInRun ? first : intersect(first, run);
        const entering = this.within(arrivals.before, run, canBeEmpty ? union(taken, next) : taken, depth + 1);
        return each * (isInRun ? entering : entering + alive);
      }
      case 'merged': {
        const { parts } = arrivals;
        let sum = 0;
        for (let i = 0; i < parts.length && sum < Infinity; i++) sum += this.within(parts[i], run, next, depth + 1);
        return sum;
      }
    }
  }
}

/** Whether the assertion fails between any two characters of the set. */
function failsInside(assertion: Node, run: CharSet): boolean {
  switch (assertion.kind) {
    case 'anchor':
      return !assertion.multiline || !overlaps(run, LINE_ENDS);
    case 'boundary':
      return !assertion.negate && (isSubset(run, assertion.word) || !overlaps(run, assertion.word));
    case 'look': {
      const { body, negate } = assertion;
      return body.kind === 'chars' && (negate ? isSubset(run, body.set) : !overlaps(run, body.set));
    }
    default:
      return false;
  }
}
