// How many steps can the engine spend at one position? A bound from the IR alone, which settles most real patterns
// before an automaton is built.
//
// One pass from left to right counts the paths that can arrive at each point at once. Alternatives add up, and a
// counted repeat multiplies by its count. A loop must be deterministic, and entered only so often in a run of its
// characters. Where the rest of the pattern cannot fail, the only path that ever arrives is the one that wins.
import { attemptBound, MANY_OPTIONS, stepBound } from '../../automaton/step-bound.js';
import { NO_CHARS } from '../../pattern/chars/char-set.js';
import type { Node, Repeat } from '../../pattern/ir.js';
import { childrenOf } from '../../pattern/walk.js';
import { RunCounter, type Arrivals } from './arrivals.js';
import { consumedBy, deterministicSteps, firstBefore } from './determinism.js';

const EVERY_START: Arrivals = { kind: 'anywhere', atOnce: 1 };
const ONE_PATH: Arrivals = { kind: 'few', atOnce: 1 };
/** Matches never overlap, but one can begin where another ends. */
const WINNERS: Arrivals = { kind: 'anywhere', atOnce: 2 };

const MAX_WRITTEN_OUT = 300;
const MAX_LOOP_SIZE = 2000;
const VISITS = 2000;
const VISITS_PER_LEAF = 8;

export interface Search {
  sticky: boolean;
  allMatches: boolean;
  leaves: number;
}

/** Infinite where this argument gives no bound. The root must hold no backreference. */
export function treeBound(root: Node, { sticky, allMatches, leaves }: Search): number {
  const pass = new Pass(new RunCounter(VISITS + VISITS_PER_LEAF * leaves));
  pass.through(root, sticky && !allMatches ? ONE_PATH : EVERY_START, allMatches ? WINNERS : ONE_PATH);
  return pass.steps;
}

class Pass {
  steps = 0;

  constructor(private readonly counter: RunCounter) {}

  /** The arrivals after the node. `winner` is given if what follows cannot fail, and is then the answer. */
  through(node: Node, before: Arrivals, winner: Arrivals | undefined): Arrivals {
    if (this.steps === Infinity) return before;
    const { atOnce } = before;
    switch (node.kind) {
      case 'chars': {
        this.steps += atOnce;
        if (winner || before.kind === 'few') return winner ?? before;
        const stretch = { first: node.set, chars: node.set, canBeEmpty: false, exits: 1, alive: atOnce };
        return { kind: 'after stretch', atOnce, before, stretch };
      }
      case 'sequence': {
        const { items } = node;
        let lastThatCanFail = items.length - 1;
        while (winner && lastThatCanFail > 0 && cannotFail(items[lastThatCanFail])) lastThatCanFail--;
        for (let i = 0; i < items.length; i++)
          before = this.through(items[i], before, i >= lastThatCanFail ? winner : undefined);
        return winner ?? before;
      }
      case 'choice': {
        if ((winner || before.kind === 'few') && node.options.length >= MANY_OPTIONS) {
          // From one start, only the words of a list that begin alike can match.
          const { steps, exits } = attemptBound(node);
          if (steps < Infinity) {
            this.steps += atOnce * steps;
            return winner ?? { kind: 'few', atOnce: atOnce * exits };
          }
        }
        const parts: Arrivals[] = [];
        for (let i = 0; i < node.options.length; i++) parts.push(this.through(node.options[i], before, winner));
        return winner ?? merged(parts);
      }
      case 'capture':
        return this.through(node.body, before, winner);
      case 'repeat':
        return this.throughRepeat(node, before, winner);
      default:
        if (node.kind === 'look' && !node.behind && !node.free) {
          this.steps += atOnce;
          this.through(node.body, before, undefined);
        } else this.steps += atOnce * stepBound(node);
        if (node.kind === 'anchor' && !node.multiline) return winner ?? { kind: 'few', atOnce };
        return winner ?? { kind: 'after assertion', atOnce, before, assertion: node };
    }
  }

  private throughRepeat(node: Repeat, before: Arrivals, winner: Arrivals | undefined): Arrivals {
    const { body, min, max } = node;
    if (body.kind === 'chars' && winner) {
      this.steps += before.atOnce * min + winner.atOnce;
      return winner;
    }
    if (body.kind !== 'chars' && max < Infinity && node.size <= MAX_WRITTEN_OUT)
      return this.writtenOut(node, before, winner);

    const after =
      body.minLength > 0 && body.size <= MAX_LOOP_SIZE ? this.throughDeterministic(node, before) : undefined;
    if (after) return winner ?? after;
    // Only the winning path gets to the end of an iteration.
    if (winner && min <= 1 && body.minLength > 0) this.through(body, merged([before, WINNERS]), WINNERS);
    else this.steps = Infinity;
    return winner ?? before;
  }

  private writtenOut({ body, min, max }: Repeat, before: Arrivals, winner: Arrivals | undefined): Arrivals {
    const exits: Arrivals[] = [];
    for (let done = 0; done < max; done++) {
      if (done >= min) exits.push(before);
      // An optional iteration fails if it is empty.
      const canEnd = done + 1 >= min && body.minLength > 0;
      before = this.through(body, before, canEnd ? winner : undefined);
      if (done >= min && body.minLength === 0) this.steps += before.atOnce;
    }
    exits.push(before);
    return winner ?? merged(exits);
  }

  private throughDeterministic({ body, min, max, maxLength }: Repeat, before: Arrivals): Arrivals | undefined {
    const first = firstBefore(body, NO_CHARS);
    const steps = body.kind === 'chars' ? 1 : 2 * deterministicSteps(body, first);
    if (steps === Infinity) return undefined;
    const chars = consumedBy(body);
    const entering = maxLength === 1 ? Infinity : this.counter.within(before, chars, first);
    const alive = Math.max(1, Math.min(entering, before.atOnce * maxLength));
    if (alive === Infinity) return undefined;
    this.steps += (before.atOnce + alive) * steps;

    const exits = body.kind === 'chars' ? max - min + 1 : maxLength + 1;
    const atOnce = Math.min(min === 0 ? alive + before.atOnce : alive, before.atOnce * exits);
    return { kind: 'after stretch', atOnce, before, stretch: { first, chars, canBeEmpty: min === 0, exits, alive } };
  }
}

function merged(parts: readonly Arrivals[]): Arrivals {
  let atOnce = 0;
  for (let i = 0; i < parts.length; i++) atOnce += parts[i].atOnce;
  return { kind: 'merged', atOnce, parts };
}

function cannotFail(node: Node): boolean {
  if (node.minLength > 0) return false;
  switch (node.kind) {
    case 'repeat':
      return node.min === 0 || cannotFail(node.body);
    case 'choice':
      return node.options.some(cannotFail);
    case 'sequence':
    case 'capture':
      return childrenOf(node).every(cannotFail);
    default:
      return false;
  }
}
