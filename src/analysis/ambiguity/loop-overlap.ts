// Do two loops trade characters? They do if one word leads from p back to p, from p to q, and from q back to q: n
// copies of it can be handed over in n ways. The pairs (p, q) that can cycle together come first; then a third path
// starts with p and must catch up with q. Cost: at worst cubic in the edges. (Weber and Seidl, 1991, call this IDA.)
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import { componentsOf, shortestRoute } from '../../automaton/graph.js';
import type { Span } from '../../pattern/types.js';
import { firstInto, leadsInto, type Edge, type Vertex } from './work-graph.js';

export interface Link {
  from: Vertex;
  to: Vertex;
  word: Letters[];
  /** The loops of the pattern that the word goes round at each end. */
  fromLoops: (Span | undefined)[];
  toLoops: (Span | undefined)[];
}

interface Pair {
  id: number;
  giver: Vertex;
  taker: Vertex;
  edges: PairEdge[];
}

interface PairEdge {
  letters: Letters;
  to: Pair;
  giver: Edge;
  taker: Edge;
}

interface Chase {
  pair: Pair;
  chaser: Vertex;
  letters: Letters;
  /** How it got here; absent at the start. */
  last?: { edge: PairEdge; from: Chase };
}

export interface LinkSearch {
  /** By vertex id: the edges that stay inside their component, and the component. */
  inner: readonly Edge[][];
  componentOf: readonly number[];
  budget: Budget;
}

export function findLink(givers: readonly Vertex[], takers: readonly Vertex[], search: LinkSearch): Link | undefined {
  const { componentOf, budget } = search;
  const pairs = cyclingPairs(givers, takers, search);
  const target = componentOf[takers[0].id];
  const queue = pairs.map((pair): Chase => ({ pair, chaser: pair.giver, letters: 0n }));
  const seen = new Set(pairs.map((pair) => pair.id * componentOf.length + pair.giver.id));
  for (let i = 0; i < queue.length; i++) {
    const from = queue[i];
    for (let e = 0; e < from.pair.edges.length; e++) {
      const edge = from.pair.edges[e];
      const moves = from.chaser.edges;
      const { context } = edge.to.giver;
      budget.spend(2);
      for (let j = firstInto(moves, context); leadsInto(moves, j, context); j++) {
        const { letters: own, to: chaser } = moves[j];
        budget.spend(2);
        // Components that are earlier in the list cannot lead to the takers.
        if (componentOf[chaser.id] < target) continue;
        const letters = own & edge.letters;
        const key = edge.to.id * componentOf.length + chaser.id;
        if (letters === 0n || seen.has(key)) continue;
        const chase: Chase = { pair: edge.to, chaser, letters, last: { edge, from } };
        if (chaser === edge.to.taker) return closed(chase);
        budget.spend(10);
        seen.add(key);
        queue.push(chase);
      }
    }
  }
  return undefined;
}

/** The pairs that lie on a cycle, with only the edges that stay on one. */
function cyclingPairs(givers: readonly Vertex[], takers: readonly Vertex[], { inner, budget }: LinkSearch): Pair[] {
  const pairs: Pair[] = [];
  const known = new Map<number, Pair>();
  budget.spend((givers.length * takers.length) >> 3);
  for (const giver of givers) {
    for (const taker of takers) {
      if (giver.context !== taker.context) continue;
      budget.spend(15);
      pairs.push({ id: pairs.length, giver, taker, edges: [] });
      known.set(giver.id * inner.length + taker.id, pairs[pairs.length - 1]);
    }
  }
  for (const pair of pairs) {
    for (const giver of inner[pair.giver.id]) {
      const moves = inner[pair.taker.id];
      budget.spend(2);
      for (let j = firstInto(moves, giver.to.context); leadsInto(moves, j, giver.to.context); j++) {
        const taker = moves[j];
        const letters = giver.letters & taker.letters;
        budget.spend(4);
        if (letters !== 0n)
          pair.edges.push({ letters, to: known.get(giver.to.id * inner.length + taker.to.id)!, giver, taker });
      }
    }
  }
  if (pairs.length > 1) {
    const { of } = componentsOf(pairs);
    for (const pair of pairs) pair.edges = pair.edges.filter(({ to }) => of[to.id] === of[pair.id]);
  }
  return pairs.filter((pair) => pair.edges.length > 0);
}

function closed(caught: Chase): Link {
  const edges: PairEdge[] = [];
  let start = caught;
  for (; start.last; start = start.last.from) edges.push({ ...start.last.edge, letters: start.letters });
  const back = shortestRoute(
    [caught.pair],
    (pair) => pair.edges,
    (pair) => pair === start.pair,
  )!;
  const cycle = edges.reverse().concat(back.edges);
  return {
    from: start.pair.giver,
    to: start.pair.taker,
    word: cycle.map(({ letters }) => letters),
    fromLoops: cycle.map(({ giver }) => giver.loop),
    toLoops: cycle.map(({ taker }) => taker.loop),
  };
}
