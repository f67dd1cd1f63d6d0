// A quick bound on the steps at one position, which settles most linear patterns before any subset construction.
//
// It asks how many descendants one path can have alive at once. Where no two edges of a vertex share a letter, a path
// stays one path. Where they do, their descendants add up. A loop that forks off a branch on some letters can have as
// many branches alive as a branch can survive such letters. A few passes over the edges.
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import type { Components } from '../../automaton/graph.js';
import { areExclusive, leadsInto, type Edge, type Vertex, type WorkGraph } from '../ambiguity/work-graph.js';

/** A set of ways for the input to go on: letters, by the context that they lead to. */
class Continuations {
  private readonly letters = new Map<Context, Letters>();

  add(letters: Letters, context: Context): void {
    this.letters.set(context, (this.letters.get(context) ?? 0n) | letters);
  }

  meets({ letters, to }: Edge): boolean {
    return ((this.letters.get(to.context) ?? 0n) & letters) !== 0n;
  }
}

/** Infinite where this argument gives no bound. The graph must have no double cycle. */
export function forkBound({ components, starts }: WorkGraph, budget: Budget): number {
  const costs: number[] = [];
  for (let component = 0; component < components.members.length; component++) {
    costs.push(costFrom(component, components, costs, budget));
  }
  return starts.reduce((most, start) => Math.max(most, costs[components.of[start.id]]), 0);
}

/** The steps at one position that one path can cause from the moment that it enters the component. */
function costFrom(component: number, components: Components<Vertex>, later: readonly number[], budget: Budget): number {
  const { of } = components;
  const members = components.members[component];
  let dearest = 0;
  let leaving = 0;
  let forksInside = false;
  let forksOut: Continuations | undefined;
  for (let v = 0; v < members.length; v++) {
    const { edges, cost } = members[v];
    dearest = Math.max(dearest, cost);
    if (areExclusive(edges)) {
      budget.spend(edges.length);
      for (const { to } of edges) if (of[to.id] !== component) leaving = Math.max(leaving, later[of[to.id]]);
      continue;
    }
    for (let i = 0, first = 0; i < edges.length; i++) {
      const { letters, to } = edges[i];
      if (edges[first].to.context !== to.context) first = i;
      let together = 0;
      let j = first;
      for (; leadsInto(edges, j, to.context); j++) {
        const shared = j === i ? letters : letters & edges[j].letters;
        if (shared === 0n) continue;
        const leaves = of[edges[j].to.id] !== component;
        if (leaves) together += later[of[edges[j].to.id]];
        if (j === i || of[to.id] !== component) continue;
        if (leaves) (forksOut ??= new Continuations()).add(shared, to.context);
        else forksInside = true;
      }
      budget.spend(1 + j - first);
      leaving = Math.max(leaving, together);
    }
  }
  if (!forksOut && !forksInside) return Math.max(dearest, leaving);
  const paths = forksInside ? mostInOneContext(members, () => 1) : 1;
  const inside = forksInside ? mostInOneContext(members, ({ cost }) => cost) : dearest;
  if (leaving === 0) return inside;

  forksOut ??= new Continuations();
  // With several paths inside, any of them can leave while another stays.
  for (const { edges } of forksInside ? members : []) {
    for (const { letters, to } of edges) if (of[to.id] !== component) forksOut.add(letters, to.context);
  }
  const branches = 1 + survival(components, component, forksOut, budget);
  return inside + branches * paths * leaving;
}

/** Without a double cycle, the descendants of one path are at each vertex of its component at most once at a time. */
function mostInOneContext(members: readonly Vertex[], weigh: (vertex: Vertex) => number): number {
  const sums = new Map<Context, number>();
  let most = 0;
  for (const vertex of members) {
    const sum = (sums.get(vertex.context) ?? 0) + weigh(vertex);
    sums.set(vertex.context, sum);
    most = Math.max(most, sum);
  }
  return most;
}

/** How many of the continuations a path can live through after it has left the component. */
function survival(
  { members, of }: Components<Vertex>,
  left: number,
  continuations: Continuations,
  budget: Budget,
): number {
  const most: number[] = [];
  for (let component = 0; component <= left; component++) {
    let longest = 0;
    for (const { edges } of members[component]) {
      budget.spend(1 + edges.length);
      for (const edge of edges) {
        const counts = component !== left && continuations.meets(edge);
        if (of[edge.to.id] !== component) longest = Math.max(longest, most[of[edge.to.id]] + Number(counts));
        else if (counts) longest = Infinity;
      }
    }
    most.push(longest);
  }
  return most[left];
}
