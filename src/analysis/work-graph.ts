// The work graph: its paths on an input are the steps that the engine takes there, or more where the model is loose.
// So the number of paths is the running time, and the rest of the checker only has to count paths.
import type { Letters } from '../automaton/alphabet.js';
import type { Context } from '../automaton/contexts.js';
import { shortestRoute, type Route } from '../automaton/graph.js';
import type { Span } from '../pattern/types.js';

/** Two edges can be taken side by side if they share a letter and lead to the same context. */
export interface Edge {
  letters: Letters;
  to: Vertex;
  /** The outermost loop of the pattern that it goes round. */
  loop: Span | undefined;
}

export interface Vertex {
  id: number;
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
}

export interface WorkGraph {
  vertices: Vertex[];
  starts: Vertex[];
}

export function sharedLetters(a: Pick<Edge, 'letters' | 'to'>, b: Edge): Letters {
  return a.to.context === b.to.context ? a.letters & b.letters : 0n;
}

/** There must be one. */
export function routeTo(starts: readonly Vertex[], isGoal: (vertex: Vertex) => boolean): Route<Vertex, Edge> {
  return shortestRoute(starts, (vertex) => vertex.edges, isGoal)!;
}
