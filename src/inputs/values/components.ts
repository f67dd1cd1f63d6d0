// Tarjan's strongly connected components, without recursion, since a path may be of any length.
import type { Node } from '../../flow/solve/types.js';

interface Visit {
  node: Node;
  index: number;
  lowest: number;
  before: Node[];
}

/** Those that lead to a node, each after all that lead to it. The caller must add each to `settled` as it gets it. */
export function* componentsBefore(start: Node, settled: ReadonlyMap<Node, unknown>): Generator<Node[]> {
  const indexes = new Map<Node, number>();
  const [path, finished]: [Visit[], Visit[]] = [[], []];
  const visit = (node: Node): void => {
    const index = indexes.size;
    indexes.set(node, index);
    path.push({
      node,
      index,
      lowest: index,
      before: node.edges.flatMap(({ from, operands = [] }) => [from, ...operands]),
    });
  };
  for (visit(start); path.length > 0;) {
    const top = path.at(-1)!;
    const next = top.before.pop();
    if (next) {
      if (settled.has(next)) continue;
      if (indexes.has(next)) top.lowest = Math.min(top.lowest, indexes.get(next)!);
      else visit(next);
      continue;
    }
    finished.push(path.pop()!);
    if (top.lowest < top.index) path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, top.lowest);
    else yield finished.splice(finished.findLastIndex(({ index }) => index < top.index) + 1).map(({ node }) => node);
  }
}
