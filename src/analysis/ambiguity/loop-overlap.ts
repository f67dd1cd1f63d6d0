// Do two loops trade characters? They overlap if one word leads from p back to p, from p to q, and from q back to q: n
// copies of it can be handed over in n ways. The pairs (p, q) that can cycle together come first; then a third path
// starts with p and must catch up with q. Cost: at worst cubic in the edges. (Weber and Seidl, 1991, call this IDA.)
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { componentsOf, shortestRoute } from '../../automaton/graph.js';
import type { Span } from '../../pattern/types.js';
import { firstInto, leadsInto, type Edge, type Vertex } from './work-graph.js';

export interface Overlap {
  from: Vertex;
  to: Vertex;
  word: Letters[];
  /** The loops of the pattern that the word goes round at each end. */
  fromLoops: (Span | undefined)[];
  toLoops: (Span | undefined)[];
}

interface Pair {
  id: number;
  earlier: Vertex;
  later: Vertex;
  edges: PairEdge[];
}

interface PairEdge {
  letters: Letters;
  to: Pair;
  earlier: Edge;
  later: Edge;
}

interface Triple {
  pair: Pair;
  third: Vertex;
  letters: Letters;
  /** How it got here; absent at the start. */
  last?: { edge: PairEdge; from: Triple };
}

export interface OverlapSearch {
  /** By vertex id: the edges that stay inside their component, and the component. */
  inner: readonly Edge[][];
  componentOf: readonly number[];
  budget: Budget;
}

export function findOverlap(
  earlierLoop: readonly Vertex[],
  laterLoop: readonly Vertex[],
  search: OverlapSearch,
): Overlap | undefined {
  const { componentOf, budget } = search;
  const pairs = cyclingPairs(earlierLoop, laterLoop, search);
  const target = componentOf[laterLoop[0].id];
  const queue = pairs.map((pair): Triple => ({ pair, third: pair.earlier, letters: 0n }));
  const seen = new Set(pairs.map((pair) => pair.id * componentOf.length + pair.earlier.id));
  for (let i = 0; i < queue.length; i++) {
    const from = queue[i];
    for (let e = 0; e < from.pair.edges.length; e++) {
      const edge = from.pair.edges[e];
      const moves = from.third.edges;
      const { context } = edge.to.earlier;
      budget.spend(2);
      for (let j = firstInto(moves, context); leadsInto(moves, j, context); j++) {
        const { letters: own, to: third } = moves[j];
        budget.spend(2);
        // Components that are earlier in the list cannot lead to the later loop.
        if (componentOf[third.id] < target) continue;
        const letters = own & edge.letters;
        const key = edge.to.id * componentOf.length + third.id;
        if (letters === 0n || seen.has(key)) continue;
        const triple: Triple = { pair: edge.to, third, letters, last: { edge, from } };
        if (third === edge.to.later) return closed(triple);
        budget.spend(10);
        seen.add(key);
        queue.push(triple);
      }
    }
  }
  return undefined;
}

/** The pairs that lie on a cycle, with only the edges that stay on one. */
function cyclingPairs(
  earlierLoop: readonly Vertex[],
  laterLoop: readonly Vertex[],
  { inner, budget }: OverlapSearch,
): Pair[] {
  const pairs: Pair[] = [];
  const known = new Map<number, Pair>();
  const byContext = new Map<Context, Vertex[]>();
  for (const later of laterLoop) {
    const alike = byContext.get(later.context);
    if (alike) alike.push(later);
    else byContext.set(later.context, [later]);
  }
  budget.spend(earlierLoop.length + 2 * laterLoop.length);
  for (const earlier of earlierLoop) {
    for (const later of byContext.get(earlier.context) ?? []) {
      budget.spend(15);
      pairs.push({ id: pairs.length, earlier, later, edges: [] });
      known.set(earlier.id * inner.length + later.id, pairs[pairs.length - 1]);
    }
  }
  for (const pair of pairs) {
    for (const earlier of inner[pair.earlier.id]) {
      const moves = inner[pair.later.id];
      budget.spend(2);
      for (let j = firstInto(moves, earlier.to.context); leadsInto(moves, j, earlier.to.context); j++) {
        const later = moves[j];
        const letters = earlier.letters & later.letters;
        budget.spend(4);
        if (letters !== 0n)
          pair.edges.push({ letters, to: known.get(earlier.to.id * inner.length + later.to.id)!, earlier, later });
      }
    }
  }
  if (pairs.length > 1) {
    const { of } = componentsOf(pairs);
    for (const pair of pairs) pair.edges = pair.edges.filter(({ to }) => of[to.id] === of[pair.id]);
  }
  return pairs.filter((pair) => pair.edges.length > 0);
}

function closed(met: Triple): Overlap {
  const edges: PairEdge[] = [];
  let start = met;
  for (; start.last; start = start.last.from) edges.push({ ...start.last.edge, letters: start.letters });
  const back = shortestRoute(
    [met.pair],
    (pair) => pair.edges,
    (pair) => pair === start.pair,
  )!;
  const cycle = edges.reverse().concat(back.edges);
  return {
    from: start.pair.earlier,
    to: start.pair.later,
    word: cycle.map(({ letters }) => letters),
    fromLoops: cycle.map(({ earlier }) => earlier.loop),
    toLoops: cycle.map(({ later }) => later.loop),
  };
}
