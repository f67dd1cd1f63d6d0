// A quick bound on the steps at one position, which settles most linear patterns before any subset construction.
//
// It asks how many descendants one path can have alive at once. Where no two edges of a vertex share a letter, a path
// stays one path. Where they do, their descendants add up. A loop that sheds a branch on some letters can have as many
// branches alive as a branch can survive such letters. A few passes over the edges.
import type { Letters } from '../automaton/alphabet.js';
import type { Budget } from '../automaton/budget.js';
import { componentsOf, type Components } from '../automaton/graph.js';
import { sharedLetters, type Edge, type Vertex, type WorkGraph } from './work-graph.js';

/** Infinite where this argument gives no bound. The graph must have no double cycle. */
export function loadBound({ vertices, starts }: WorkGraph, budget: Budget): number {
  const components = componentsOf(vertices);
  const { members, of, cyclic } = components;
  const loads: number[] = [];
  const loadAfter = ({ to }: Edge): number => loads[of[to.id]];

  for (let component = 0; component < members.length; component++) {
    const isInner = ({ to }: Edge): boolean => of[to.id] === component;
    // Without a double cycle, one path that enters a component is at each of its vertices at most once at a time.
    let inside = 0;
    let leaving = 0;
    let shedOn = 0n;
    let forksInside = false;
    for (const { edges, cost } of members[component]) {
      budget.spend(2 + edges.length * edges.length);
      inside += cost;
      for (const edge of edges) {
        let together = 0;
        for (const other of edges) {
          const shared = other === edge ? 0n : sharedLetters(edge, other);
          if (shared === 0n && other !== edge) continue;
          if (!isInner(other)) together += loadAfter(other);
          if (shared === 0n || !isInner(edge)) continue;
          if (isInner(other)) forksInside = true;
          else shedOn |= shared;
        }
        leaving = Math.max(leaving, together);
      }
    }
    if (!cyclic[component] || (shedOn === 0n && !forksInside)) {
      loads.push(Math.max(inside, leaving));
      continue;
    }
    // With several paths inside, any of them can leave while another stays.
    if (forksInside)
      for (const { edges } of members[component]) for (const edge of edges) if (!isInner(edge)) shedOn |= edge.letters;
    const branches =
      (2 + survivals(components, component, shedOn, budget)[component]) * (forksInside ? members[component].length : 1);
    loads.push(inside + (leaving === 0 ? 0 : branches * leaving));
  }
  return starts.reduce((most, start) => Math.max(most, loads[of[start.id]]), 0);
}

/** By component, up to `left`: the most edges with one of the letters that a path can take from there, outside `left`. */
export function survivals(
  { members, of }: Components<Vertex>,
  left: number,
  letters: Letters,
  budget: Budget,
): number[] {
  const most: number[] = [];
  for (let component = 0; component <= left && component < members.length; component++) {
    let longest = 0;
    for (const { edges } of members[component]) {
      budget.spend(1 + edges.length);
      for (const edge of edges) {
        const counts = component !== left && (edge.letters & letters) !== 0n;
        if (of[edge.to.id] !== component) longest = Math.max(longest, most[of[edge.to.id]] + Number(counts));
        else if (counts) longest = Infinity;
      }
    }
    most.push(longest);
  }
  return most;
}
