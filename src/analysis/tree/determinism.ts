// Does the next character always decide the way through a loop? Then a path that enters it stays one path. This is the
// LL(1) test, with assertions taken to hold.
import { stepBound } from '../../automaton/step-bound.js';
import { NO_CHARS, overlaps, union, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import type { Node } from '../../pattern/ir.js';
import { childrenOf } from '../../pattern/walk.js';

/**
 * The steps for each character of one path through the node, or infinity if it can fork. `follow` may come after it.
 */
export function deterministicSteps(node: Node, follow: CharSet): number {
  switch (node.kind) {
    case 'sequence': {
      let steps = 0;
      for (let i = node.items.length - 1; i >= 0 && steps < Infinity; i--) {
        steps += deterministicSteps(node.items[i], follow);
        follow = firstBefore(node.items[i], follow);
      }
      return steps;
    }
    case 'choice': {
      let steps = 0;
      let taken = NO_CHARS;
      let emptyOptions = 0;
      for (let i = 0; i < node.options.length && steps < Infinity; i++) {
        const first = firstBefore(node.options[i], follow);
        if (overlaps(first, taken) || (node.options[i].minLength === 0 && ++emptyOptions > 1)) return Infinity;
        taken = union(taken, first);
        steps += deterministicSteps(node.options[i], follow);
      }
      return steps;
    }
    case 'repeat': {
      const first = firstBefore(node.body, NO_CHARS);
      if (node.body.minLength === 0 || (node.min < node.max && overlaps(first, follow))) return Infinity;
      // The end of one iteration and the beginning of the next can be tried at one position.
      return node.max > 1
        ? 2 * deterministicSteps(node.body, union(first, follow))
        : deterministicSteps(node.body, follow);
    }
    case 'capture':
      return deterministicSteps(node.body, follow);
    default:
      return stepBound(node);
  }
}

/** What can be consumed first by the node, or after it by `follow` if it can be empty. */
export function firstBefore(node: Node, follow: CharSet): CharSet {
  switch (node.kind) {
    case 'chars':
      return node.set;
    case 'sequence': {
      const { items } = node;
      let first = NO_CHARS;
      for (let i = 0; i < items.length; i++) {
        first = union(first, firstBefore(items[i], NO_CHARS));
        if (items[i].minLength > 0) return first;
      }
      return union(first, follow);
    }
    case 'choice':
      return unionOf(node.options.map((option) => firstBefore(option, follow)));
    case 'repeat':
    case 'capture': {
      const first = firstBefore(node.body, NO_CHARS);
      return node.minLength > 0 ? first : union(first, follow);
    }
    default:
      return follow;
  }
}

export function consumedBy(node: Node): CharSet {
  if (node.kind === 'chars') return node.set;
  return node.kind === 'look' ? NO_CHARS : unionOf(childrenOf(node).map(consumedBy));
}
