// How many steps can one attempt at a node take, at the very most? It assumes that every way to match is tried and
// that every one of them succeeds. One pass over the tree; infinite for anything with an unbounded loop.
import { charsIn, sizeOf } from '../pattern/chars/char-set.js';
import { mostMatches } from '../pattern/class-strings.js';
import type { Choice, Node } from '../pattern/ir.js';

interface Bound {
  steps: number;
  /** How many times what follows the node can be reached. */
  exits: number;
}

export const MANY_OPTIONS = 40;
/** A letter in all its cases. */
const MAX_LITERAL_SIZE = 4;

const ONE: Bound = { steps: 1, exits: 1 };
const UNBOUNDED: Bound = { steps: Infinity, exits: Infinity };

export function stepBound(node: Node): number {
  return boundOf(node, false).steps;
}

export function attemptBound(node: Node): Bound {
  return boundOf(node, false);
}

function boundOf(node: Node, backward: boolean): Bound {
  if (node.maxLength === Infinity) return UNBOUNDED;
  switch (node.kind) {
    case 'sequence': {
      const { items } = node;
      let steps = 1;
      let exits = 1;
      for (let i = 0; i < items.length; i++) {
        const item = boundOf(items[backward ? items.length - 1 - i : i], backward);
        steps += exits * item.steps;
        exits *= item.exits;
      }
      return { steps, exits };
    }
    case 'choice': {
      if (node.options.length >= MANY_OPTIONS && !backward) return boundOfList(node);
      let steps = 0;
      let exits = 0;
      for (let i = 0; i < node.options.length; i++) {
        const option = boundOf(node.options[i], backward);
        steps += option.steps;
        exits += option.exits;
      }
      return { steps, exits };
    }
    case 'repeat': {
      const body = boundOf(node.body, backward);
      // An optional iteration that consumes nothing fails, so there is never a second one.
      const max = node.body.maxLength === 0 ? Math.min(node.max, node.min + 1) : node.max;
      const steps = powerSum(body.exits, 0, max - 1) * body.steps;
      return steps < Infinity ? { steps, exits: powerSum(body.exits, node.min, max) } : UNBOUNDED;
    }
    case 'capture':
      return boundOf(node.body, backward);
    case 'look':
      return node.free ? ONE : { steps: 1 + boundOf(node.body, node.behind).steps, exits: 1 };
    default:
      return ONE;
  }
}

/** Of the options that begin with a literal, only those with the one that is there get any further. */
function boundOfList({ options, strings }: Choice): Bound {
  const always = { steps: options.length, exits: 0 };
  const byChar = new Map<number, Bound>();
  let [steps, exits] = [0, 0];
  for (let i = 0; i < options.length; i++) {
    const option = options[i];
    const bound = boundOf(option, false);
    const first = option.kind === 'sequence' && option.items.length > 0 ? option.items[0] : option;
    if (first.kind !== 'chars' || sizeOf(first.set) > MAX_LITERAL_SIZE) {
      always.steps += bound.steps;
      always.exits += bound.exits;
      continue;
    }
    for (const char of charsIn(first.set)) {
      const sum = byChar.get(char) ?? { steps: 0, exits: 0 };
      steps = Math.max(steps, (sum.steps += bound.steps));
      exits = Math.max(exits, (sum.exits += bound.exits));
      byChar.set(char, sum);
    }
  }
  return { steps: always.steps + steps, exits: strings ? mostMatches(strings) : Math.max(always.exits + exits, 1) };
}

/** base^from + … + base^to, or a little more. */
function powerSum(base: number, from: number, to: number): number {
  if (base === 1) return to - from + 1;
  return from === to ? base ** to : 2 * base ** to;
}
