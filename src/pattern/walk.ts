import { capture, choice, look, repeat, sequence, type Node } from './ir.js';

const NO_NODES: readonly Node[] = [];

export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'sequence':
      return node.items;
    case 'choice':
      return node.options;
    case 'repeat':
    case 'capture':
    case 'look':
      return [node.body];
    default:
      return NO_NODES;
  }
}

/** Parents before their children, left to right. */
export function forEachNode(node: Node, visit: (node: Node) => void): void {
  visit(node);
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) forEachNode(children[i], visit);
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}

/** The node with each child replaced. It is the same object where no child changed. */
export function mapChildren(node: Node, replace: (child: Node) => Node): Node {
  const before = childrenOf(node);
  if (before.length === 0) return node;
  const after = before.map((child) => replace(child));
  if (after.every((child, i) => child === before[i])) return node;
  switch (node.kind) {
    case 'choice':
      return choice(after, node);
    case 'repeat':
      return repeat(after[0], node, node);
    case 'capture':
      return capture(node.group, after[0], node);
    case 'look':
      return look(after[0], node, node);
    default:
      return sequence(after, node);
  }
}

/** Visits the items of a sequence in the order in which the engine does: right to left inside a lookbehind. */
export function mapInOrder(items: readonly Node[], backward: boolean, replace: (item: Node) => Node): Node[] {
  return backward ? items.toReversed().map(replace).reverse() : items.map(replace);
}

export function groupsIn(node: Node): number[] {
  const groups = new Set<number>();
  forEachNode(node, (inner) => {
    if (inner.kind === 'capture') groups.add(inner.group);
  });
  return [...groups];
}
