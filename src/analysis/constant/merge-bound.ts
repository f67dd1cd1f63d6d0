// A bound on the steps at one position, from the places where paths merge.
//
// Two paths are at one vertex only if they, or their ancestors, came in by two edges at once. Whether two edges can be
// live at once is a search backward in pairs, which mostly ends after a character or two. Counts then add up only
// where that happens. Paths that merge inside a loop could pile up over time, and there this argument gives no bound.
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { componentsOf } from '../../automaton/graph.js';
import type { Vertex, WorkGraph } from '../ambiguity/work-graph.js';

interface Arrival {
  from: Vertex;
  letters: Letters;
}

/** More arrivals than this are all taken to come at once, which saves a search for each pair. */
const MAX_COMPARED = 16;

export function mergeBound({ vertices }: WorkGraph, budget: Budget): number {
  const { members, of } = componentsOf(vertices);
  const arrivals = new Arrivals(vertices, budget);
  const paths: number[] = [];
  const pathsOf = (some: readonly Arrival[]): number => some.reduce((sum, { from }) => sum + paths[of[from.id]], 0);

  /** How many paths can come into the component at once by the edges from one context to one vertex. */
  function pathsOfGroup(group: readonly Arrival[], component: number): number {
    const isInner = ({ from }: Arrival): boolean => of[from.id] === component;
    if (group.length === 1) return isInner(group[0]) ? 0 : pathsOf(group);
    const merges = (one: Arrival): boolean => group.some((other) => other !== one && arrivals.coincide(one, other));
    if (group.some((one) => isInner(one) && merges(one))) return Infinity;
    const entering = group.filter((one) => !isInner(one));
    if (entering.length <= 1 || entering.length > MAX_COMPARED) return pathsOf(entering);
    return Math.max(...entering.map((one) => pathsOf(entering.filter((other) => arrivals.coincide(one, other)))));
  }

  const costs = new Map<Context, number>();
  for (let component = members.length - 1; component >= 0; component--) {
    let most = 1;
    for (const vertex of members[component]) {
      arrivals.at(vertex).forEach((group) => (most = Math.max(most, pathsOfGroup(group, component))));
    }
    if (most === Infinity) return Infinity;
    paths[component] = most;
    for (const { context, cost } of members[component]) costs.set(context, (costs.get(context) ?? 0) + most * cost);
  }
  return [...costs.values()].reduce((a, b) => Math.max(a, b), 0);
}

class Arrivals {
  /** By vertex id, and by the context that they come from. */
  private readonly byVertex: Map<Context, Arrival[]>[];
  private readonly together = new Map<number, boolean>();

  constructor(
    vertices: readonly Vertex[],
    private readonly budget: Budget,
  ) {
    this.byVertex = vertices.map(() => new Map<Context, Arrival[]>());
    for (const from of vertices) {
      budget.spend(8 + 4 * from.edges.length);
      for (const { letters, to } of from.edges) {
        const group = this.byVertex[to.id].get(from.context);
        if (group) group.push({ from, letters });
        else this.byVertex[to.id].set(from.context, [{ from, letters }]);
      }
    }
  }

  at(vertex: Vertex): Map<Context, Arrival[]> {
    return this.byVertex[vertex.id];
  }

  coincide(a: Arrival, b: Arrival): boolean {
    this.budget.spend(2);
    return (a.letters & b.letters) !== 0n && (a.from === b.from || this.areLiveTogether(a.from, b.from));
  }

  /** They are if one input leads to both from a common ancestor. */
  private areLiveTogether(first: Vertex, second: Vertex): boolean {
    const key = this.keyOf(first, second);
    if (this.together.has(key)) return this.together.get(key)!;
    const pairs = new Map<number, [Vertex, Vertex]>([[key, [first, second]]]);
    for (const [u, v] of pairs.values()) {
      for (const [context, group] of this.at(u)) {
        const others = this.at(v).get(context) ?? [];
        this.budget.spend(4 + 2 * group.length * others.length);
        for (const a of group) {
          for (const b of others) {
            if ((a.letters & b.letters) === 0n) continue;
            const earlier = this.keyOf(a.from, b.from);
            if (a.from === b.from || this.together.get(earlier)) {
              this.together.set(key, true);
              return true;
            }
            if (!this.together.has(earlier)) pairs.set(earlier, [a.from, b.from]);
          }
        }
      }
    }
    for (const visited of pairs.keys()) this.together.set(visited, false);
    return false;
  }

  private keyOf(a: Vertex, b: Vertex): number {
    return Math.min(a.id, b.id) * this.byVertex.length + Math.max(a.id, b.id);
  }
}
