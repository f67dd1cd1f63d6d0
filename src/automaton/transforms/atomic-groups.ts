// JavaScript spells an atomic group `(?=(X))\1`: X matches in its first way, and in no other. Here that becomes an
// ordinary pattern, in which each choice is guarded by a free lookahead that says whether the first way takes it.
import { choice, look, repeat, sequence, type Node } from '../../pattern/ir.js';
import { mapChildren, someNode } from '../../pattern/walk.js';

const MAX_SIZE = 100;
/** The guards repeat what follows each choice. */
const MAX_GUARDED_SIZE = 5000;

/** A node without captures that consumes what the first match of `body` does, or undefined if there is no simple one. */
export function atomic(body: Node): Node | undefined {
  if (body.size > MAX_SIZE || someNode(body, isBeyondGuards)) return undefined;
  const guarded = firstWay(bare(body), []);
  return guarded.size <= MAX_GUARDED_SIZE ? guarded : undefined;
}

function isBeyondGuards(node: Node): boolean {
  return node.kind === 'backreference' || (node.kind === 'repeat' && node.body.minLength === 0);
}

/** The lookahead has set the captures already, and has paid for the lookarounds. */
function bare(node: Node): Node {
  if (node.kind === 'capture') return bare(node.body);
  return node.kind === 'look' ? look(bare(node.body), { ...node, free: true }, node) : mapChildren(node, bare);
}

/** The first way to match `node` such that `rest` can match after it. */
function firstWay(node: Node, rest: readonly Node[]): Node {
  const ahead = (items: readonly Node[], negate: boolean): Node =>
    look(sequence(items, node), { behind: false, negate, free: true }, node);
  switch (node.kind) {
    case 'sequence':
      return sequence(
        node.items.map((item, i) => firstWay(item, [...node.items.slice(i + 1), ...rest])),
        node,
      );
    case 'choice': {
      const options = node.options.map((option, i) => {
        const taken = firstWay(option, rest);
        return i === 0
          ? taken
          : sequence([ahead([choice(node.options.slice(0, i), node), ...rest], true), taken], option);
      });
      return choice(options, node);
    }
    case 'repeat': {
      const { body, min, max, greedy } = node;
      const others = repeat(body, { min: Math.max(min - 1, 0), max: max - 1, greedy }, node);
      if (min > 0) return firstWay(sequence([body, others], node), rest);
      if (max < Infinity) {
        const [again, stop] = [sequence([body, others], node), sequence([], node)];
        return firstWay(choice(greedy ? [again, stop] : [stop, again], node), rest);
      }
      const iteration = firstWay(body, [node, ...rest]);
      if (!greedy) return repeat(sequence([ahead(rest, true), iteration], node), node, node);
      // With nothing after the loop, one more iteration is all that it takes to go on.
      return sequence(
        [repeat(iteration, node, node), ahead(rest.length === 0 ? [body] : [body, node, ...rest], true)],
        node,
      );
    }
    default:
      return node;
  }
}
