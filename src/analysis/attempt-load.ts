// The load of a search, from that of one attempt and the number of attempts that can overlap. Counting them all
// together is more precise, but has a crowd for every pattern of starts.
import type { Budget } from '../automaton/budget.js';
import { componentsOf } from '../automaton/graph.js';
import { survivals } from './load-bound.js';
import { loadOf, type Load } from './load.js';
import type { Vertex, WorkGraph } from './work-graph.js';

/** Undefined where there is no search, or no bound on the overlap. */
export function loadByAttempts({ vertices, starts }: WorkGraph, budget: Budget): Load | undefined {
  if (!vertices.some(({ edges }) => edges.some(({ to }) => to.searching))) return undefined;
  const cut = vertices.map((vertex): Vertex => ({ ...vertex, edges: [] }));
  let startsOn = 0n;
  for (const { id, edges, searching } of vertices) {
    budget.spend(4 + 2 * edges.length);
    for (const { letters, to, loop } of edges) {
      if (to.searching) continue;
      cut[id].edges.push({ letters, to: cut[to.id], loop });
      if (searching) startsOn |= letters;
    }
  }
  const attempts = cut.filter((vertex) => vertex.searching || starts.includes(vertices[vertex.id]));
  const overlap = 1 + survivals(componentsOf(cut), Infinity, startsOn, budget).reduce((a, b) => Math.max(a, b), 0);
  if (overlap === Infinity) return undefined;
  const { sustained, once, busiest } = loadOf({ vertices: cut, starts: attempts }, 'vertices', budget);
  return { sustained: once + overlap * sustained, once: 0, busiest };
}
