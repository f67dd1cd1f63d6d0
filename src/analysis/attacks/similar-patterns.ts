// Patterns that resemble one that no automaton models exactly. They prove nothing about it, but their attacks are worth
// trying on it.
import { charOf, intersect, type CharSet } from '../../pattern/chars/char-set.js';
import { chars, choice, look, repeat, sequence, type Node } from '../../pattern/ir.js';
import { childrenOf, forEachNode, mapChildren } from '../../pattern/walk.js';

const PREFERRED: readonly CharSet[] = [
  [0x61, 0x7b],
  [0x21, 0x7f],
];

/**
 * One fixed text in place of each referenced group and its backreferences. Its repeats take `extra` optional
 * iterations.
 */
export function instanceOf(root: Node, extra: number): Node {
  const referenced = new Set<number>();
  const bodies = new Map<number, Node>();
  forEachNode(root, (node) => {
    if (node.kind === 'backreference') referenced.add(node.groups[0]);
    if (node.kind === 'capture') bodies.set(node.group, node.body);
  });
  const fix = (node: Node): Node => {
    const group = node.kind === 'backreference' ? node.groups[0] : node.kind === 'capture' ? node.group : 0;
    return referenced.has(group) ? oneTextOf(bodies.get(group) ?? sequence([], node), extra) : mapChildren(node, fix);
  };
  return fix(root);
}

function oneTextOf(node: Node, extra: number): Node {
  switch (node.kind) {
    case 'chars': {
      const set =
        PREFERRED.map((preferred) => intersect(node.set, preferred)).find((some) => some.length > 0) ?? node.set;
      return set.length > 0 ? chars(charOf(set[0]), node) : node;
    }
    case 'choice':
      return oneTextOf(node.options[Math.min(extra, node.options.length - 1)], extra);
    case 'repeat': {
      const count = Math.min(node.min + extra, node.max);
      return repeat(oneTextOf(node.body, extra), { min: count, max: count, greedy: true }, node);
    }
    case 'look':
      return sequence([], node);
    default:
      return sequence(
        childrenOf(node).map((child) => oneTextOf(child, extra)),
        node,
      );
  }
}

/**
 * Each lookahead inside a lookbehind is also run in front of it, where its cost can be seen and its outcome is ignored.
 */
export function withLookaheadsHoisted(node: Node): Node {
  if (node.kind !== 'look' || !node.behind) return mapChildren(node, withLookaheadsHoisted);
  const hoisted: Node[] = [];
  forEachNode(node.body, (inner) => {
    if (inner.kind !== 'look' || inner.behind) return;
    hoisted.push(look(choice([inner.body, sequence([], inner)], inner), { ...inner, negate: false }, inner));
  });
  return sequence([...hoisted, node], node);
}
