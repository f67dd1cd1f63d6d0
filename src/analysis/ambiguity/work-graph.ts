// The work graph: its paths on an input are the steps that the engine takes there, or more where the model is loose.
// So the number of paths is the running time, and the rest of the checker only has to count paths.
import type { Letters } from '../../automaton/alphabet.js';
import type { Counter, Turn } from '../../automaton/automaton.js';
import type { Context } from '../../automaton/contexts/context.js';
import { shortestRoute, type Components, type Route } from '../../automaton/graph.js';
import type { Span } from '../../pattern/types.js';

/** Two edges can be taken side by side if they share a letter and lead to the same context. */
export interface Edge {
  letters: Letters;
  to: Vertex;
  /** The outermost loop of the pattern that it goes round. */
  loop: Span | undefined;
  turn: Turn;
}

export interface Vertex {
  id: number;
  /** In the order of the contexts that they lead to. */
  edges: Edge[];
  context: Context;
  /** The engine is between attempts here, moving on to the next start. */
  searching: boolean;
  /**
   * A path that ends at a `step` is one step. The other two belong to the cost of a lookbehind: a `pending` path is a
   * step only if it goes on to where the lookbehind is run, and a `done` one has got there.
   */
  role: 'step' | 'pending' | 'done';
  /** How many moves the engine tries here. */
  cost: number;
  counter: Counter | undefined;
}

export interface WorkGraph {
  vertices: Vertex[];
  starts: Vertex[];
  components: Components<Vertex>;
}

/** The index of the first edge that leads to the context, or else of the first that leads to a later one. */
export function firstInto(edges: readonly Edge[], { id }: Context): number {
  let low = 0;
  let high = edges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (edges[middle].to.context.id < id) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function leadsInto(edges: readonly Edge[], index: number, context: Context): boolean {
  return index < edges.length && edges[index].to.context === context;
}

/** No two of the edges can be taken side by side. */
export function areExclusive(edges: readonly Edge[]): boolean {
  let taken = 0n;
  for (let i = 1; i < edges.length; i++) {
    taken = edges[i - 1].to.context === edges[i].to.context ? taken | edges[i - 1].letters : 0n;
    if ((taken & edges[i].letters) !== 0n) return false;
  }
  return true;
}

/** There must be one. */
export function routeTo(starts: readonly Vertex[], isGoal: (vertex: Vertex) => boolean): Route<Vertex, Edge> {
  return shortestRoute(starts, (vertex) => vertex.edges, isGoal)!;
}
