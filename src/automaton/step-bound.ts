// How many steps can one attempt at a node take, at the very most? It assumes that every way to match is tried and
// that every one of them succeeds. One pass over the tree; infinite for anything with an unbounded loop.
import type { Node } from '../pattern/ir.js';

interface Bound {
  steps: number;
  /** How many times what follows the node can be reached. */
  exits: number;
}

const ONE: Bound = { steps: 1, exits: 1 };
const UNBOUNDED: Bound = { steps: Infinity, exits: Infinity };

export function stepBound(node: Node): number {
  return boundOf(node, false).steps;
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

/** base^from + … + base^to, or a little more. */
function powerSum(base: number, from: number, to: number): number {
  if (base === 1) return to - from + 1;
  return from === to ? base ** to : 2 * base ** to;
}
