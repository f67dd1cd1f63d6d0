// A bound on the steps at one position, from the places where paths merge.
//
// Two paths are at one vertex only if they, or their ancestors, came in by two edges at once. Whether two edges can be
// live at once is a search backward in pairs, which mostly ends after a character or two. Counts then add up only
// where that happens. Paths that merge inside a loop could pile up over time, and there this argument gives no bound.
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import type { Vertex, WorkGraph } from '../ambiguity/work-graph.js';

interface Arrival {
  from: Vertex;
  letters: Letters;
}

/** More arrivals than this are all taken to come at once, which saves a search for each pair. */
const MAX_COMPARED = 16;

export function mergeBound({ vertices, components }: WorkGraph, budget: Budget): number {
  const { members, of } = components;
  const arrivals = new Arrivals(vertices, budget);
  /** By component: how many paths can be at one of its vertices at once. */
  const paths = new Array<number>(members.length).fill(1);

  /** How many can come into the component at once by the arrivals from `start` to `end`, which share a context. */
  function pathsOfGroup(group: readonly Arrival[], start: number, end: number, component: number): number {
    let most = 0;
    let isSummed = false;
    for (let i = start; i < end; i++) {
      const isInner = of[group[i].from.id] === component;
      if (!isInner && isSummed) continue;
      isSummed ||= !isInner && end - start > MAX_COMPARED;
      let together = 0;
      for (let j = start; j < end; j++) {
        const source = of[group[j].from.id];
        if (isInner) {
          if (j !== i && arrivals.coincide(group[i], group[j])) return Infinity;
        } else if (source !== component) {
          if (j === i || end - start > MAX_COMPARED || arrivals.coincide(group[i], group[j])) together += paths[source];
        }
      }
      budget.spend(end - start);
      most = Math.max(most, together);
    }
    return most;
  }

  const costs = new Map<Context, number>();
  let dearest = 0;
  for (let component = members.length - 1; component >= 0; component--) {
    const inside = members[component];
    for (let v = 0; v < inside.length; v++) {
      const list = arrivals.byVertex[inside[v].id];
      for (let start = 0; start < list.length;) {
        const end = endOfGroup(list, start);
        paths[component] = Math.max(paths[component], pathsOfGroup(list, start, end, component));
        start = end;
      }
      if (paths[component] === Infinity) return Infinity;
    }
    for (let v = 0; v < inside.length; v++) {
      const cost = (costs.get(inside[v].context) ?? 0) + paths[component] * inside[v].cost;
      costs.set(inside[v].context, cost);
      dearest = Math.max(dearest, cost);
    }
  }
  return dearest;
}

function endOfGroup(list: readonly Arrival[], start: number): number {
  let end = start + 1;
  while (end < list.length && list[end].from.context === list[start].from.context) end++;
  return end;
}

class Arrivals {
  /** By vertex id, in the order of the contexts that they come from. */
  readonly byVertex: Arrival[][];
  private readonly together = new Map<number, boolean>();

  constructor(
    vertices: readonly Vertex[],
    private readonly budget: Budget,
  ) {
    this.byVertex = vertices.map(() => []);
    const sorted = vertices.toSorted((a, b) => a.context.id - b.context.id);
    for (let v = 0; v < sorted.length; v++) {
      const { edges } = sorted[v];
      budget.spend(4 + 2 * edges.length);
      for (let i = 0; i < edges.length; i++)
        this.byVertex[edges[i].to.id].push({ from: sorted[v], letters: edges[i].letters });
    }
  }

  coincide(a: Arrival, b: Arrival): boolean {
    return (a.letters & b.letters) !== 0n && (a.from === b.from || this.areLiveTogether(a.from, b.from));
  }

  /** They are if one input leads to both from a common ancestor. */
  private areLiveTogether(first: Vertex, second: Vertex): boolean {
    const { together } = this;
    const key = this.keyOf(first, second);
    const known = together.get(key);
    if (known !== undefined) return known;
    // Pairs count as apart from when they are first seen. That is taken back if the search meets an ancestor.
    const pairs = [first, second];
    together.set(key, false);
    for (let i = 0; i < pairs.length; i += 2) {
      if (!this.stepBack(this.byVertex[pairs[i].id], this.byVertex[pairs[i + 1].id], pairs)) continue;
      for (let j = 2; j < pairs.length; j += 2) together.delete(this.keyOf(pairs[j], pairs[j + 1]));
      together.set(key, true);
      return true;
    }
    return false;
  }

  /** Adds the new pairs that can come just before. True if one is known to be live together. */
  private stepBack(some: readonly Arrival[], others: readonly Arrival[], pairs: Vertex[]): boolean {
    let work = 4 + some.length + others.length;
    for (let i = 0, start = 0; i < some.length; i++) {
      const { from, letters } = some[i];
      while (start < others.length && others[start].from.context.id < from.context.id) start++;
      for (let j = start; j < others.length && others[j].from.context === from.context; j++, work += 2) {
        if ((letters & others[j].letters) === 0n) continue;
        const key = this.keyOf(from, others[j].from);
        const known = from === others[j].from || this.together.get(key);
        if (known) return true;
        if (known === false) continue;
        this.together.set(key, false);
        pairs.push(from, others[j].from);
      }
      this.budget.spend(work);
      work = 0;
    }
    return false;
  }

  private keyOf(a: Vertex, b: Vertex): number {
    return Math.min(a.id, b.id) * this.byVertex.length + Math.max(a.id, b.id);
  }
}
