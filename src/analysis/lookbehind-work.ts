// What do lookbehinds cost? They read right to left, so their paths cannot hang off the work graph as a lookahead's do.
// Instead a path guesses where a lookbehind's step lies, then follows the lookbehind in reverse beside the engine,
// until both reach the place where it is run. Each such path is one step. The size is the product of the two graphs.
import type { Automaton } from '../automaton/automaton.js';
import type { Budget } from '../automaton/budget.js';
import type { Context } from '../automaton/contexts.js';
import { componentsOf } from '../automaton/graph.js';
import { exploreBackward, type Exploration } from './explore.js';
import { type Edge, type Vertex, type WorkGraph } from './work-graph.js';

export interface LookbehindWork {
  /** The engine's steps, lookbehinds included. */
  whole: WorkGraph;
  /** The steps of the lookbehinds alone, from each place where one is run. */
  backward: Exploration;
}

const WORK_PER_VERTEX = 20;

export function addLookbehindWork(forward: Exploration, automaton: Automaton, budget: Budget): LookbehindWork {
  const calls = [...forward.calls].flatMap(([caller, states]) =>
    [...states].map((state) => ({ caller, state, context: caller.context })),
  );
  const backward = exploreBackward(automaton, calls, budget);
  const width = backward.vertices.length + 1;
  const keyOf = (engine: Vertex, behind: Vertex | undefined): number =>
    engine.id * width + (behind ? behind.id + 1 : 0);
  const arrivals = new Set(calls.map(({ caller }, i) => keyOf(caller, backward.starts[i])));

  const rightward = backward.vertices.map((): Edge[] => []);
  const inContext = new Map<Context, (Vertex | undefined)[]>();
  for (const vertex of backward.vertices) {
    for (const { letters, to, loop } of vertex.edges) rightward[to.id].push({ letters, to: vertex, loop });
    if (!inContext.has(vertex.context)) inContext.set(vertex.context, [undefined]);
    inContext.get(vertex.context)!.push(vertex);
  }

  const vertices: Vertex[] = [];
  const parts: { engine?: Vertex; behind?: Vertex }[] = [];
  const known = new Map<number, Vertex>();
  const vertexFor = (context: Context, engine?: Vertex, behind?: Vertex): Vertex => {
    const key = engine ? keyOf(engine, behind) : -1 - context.id;
    budget.spend(2);
    if (!known.has(key)) {
      budget.spend(WORK_PER_VERTEX);
      const role = !engine ? 'done' : behind ? 'pending' : 'step';
      known.set(key, { id: vertices.length, edges: [], context, searching: engine?.searching ?? false, role, cost: 1 });
      vertices.push(known.get(key)!);
      parts.push({ engine, behind });
    }
    return known.get(key)!;
  };
  const guessesAt = (engine: Vertex): Vertex[] =>
    (inContext.get(engine.context) ?? [undefined]).map((behind) => vertexFor(engine.context, engine, behind));

  const starts = forward.starts.flatMap(guessesAt);
  const arrived: Vertex[] = [];
  for (const { id, edges, context } of vertices) {
    const { engine, behind } = parts[id];
    if (!engine || (behind && arrivals.has(keyOf(engine, behind)))) {
      arrived.push(vertices[id]);
      for (const { letters, to } of context.next) edges.push({ letters, to: vertexFor(to), loop: undefined });
    }
    for (const edge of engine?.edges ?? []) {
      if (!behind) for (const to of guessesAt(edge.to)) edges.push({ ...edge, to });
      for (const other of behind ? rightward[behind.id] : []) {
        budget.spend(2);
        const letters = edge.to.context === other.to.context ? edge.letters & other.letters : 0n;
        if (letters !== 0n)
          edges.push({ letters, to: vertexFor(edge.to.context, edge.to, other.to), loop: other.loop ?? edge.loop });
      }
    }
  }
  return { whole: withoutWrongGuesses({ vertices, starts }, new Set(arrived)), backward };
}

/** A guess that can never reach its lookbehind is no step of the engine. */
function withoutWrongGuesses({ vertices, starts }: WorkGraph, arrived: ReadonlySet<Vertex>): WorkGraph {
  const { members, of } = componentsOf(vertices);
  const useful: boolean[] = [];
  for (const component of members) {
    useful.push(
      component.some(
        (vertex) => vertex.role === 'step' || arrived.has(vertex) || vertex.edges.some(({ to }) => useful[of[to.id]]),
      ),
    );
  }
  const isUseful = (vertex: Vertex): boolean => useful[of[vertex.id]];
  const kept = { vertices: vertices.filter(isUseful), starts: starts.filter(isUseful) };
  for (const vertex of kept.vertices)
    vertex.edges = vertex.edges.filter(({ to }) => isUseful(to)).sort((a, b) => a.to.context.id - b.to.context.id);
  kept.vertices.forEach((vertex, id) => (vertex.id = id));
  return kept;
}
