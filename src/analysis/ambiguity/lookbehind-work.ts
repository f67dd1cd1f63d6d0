// What do lookbehinds cost? They read right to left, so their paths cannot hang off the work graph as a lookahead's do.
// Instead a path guesses where a lookbehind's step lies, then follows the lookbehind in reverse beside the engine,
// until both reach the place where it is run. Each such path is one step. The size is the product of the two graphs.
import type { Automaton } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { componentsOf } from '../../automaton/graph.js';
import { exploreBackward, type Exploration } from './build-work-graph.js';
import { firstInto, leadsInto, type Edge, type Vertex, type WorkGraph } from './work-graph.js';

export interface LookbehindWork {
  /** The engine's steps, lookbehinds included. */
  whole: WorkGraph;
  /** The steps of the lookbehinds alone, from each place where one is run. */
  backward: Exploration;
}

const WORK_PER_VERTEX = 16;
const WORK_PER_EDGE = 4;

export function addLookbehindWork(forward: Exploration, automaton: Automaton, budget: Budget): LookbehindWork {
  const calls = [...forward.calls].flatMap(([caller, states]) =>
    [...states].map((state) => ({ caller, state, context: caller.context })),
  );
  const backward = exploreBackward(automaton, calls, budget);
  const product = new Product(forward, budget);
  calls.forEach(({ caller }, i) => product.finishAt(product.pendingAt(caller, backward.starts[i])));
  return { whole: product.build(), backward };
}

function byContext(a: Edge, b: Edge): number {
  return a.to.context.id - b.to.context.id;
}

/** Built from the places where a lookbehind is run, leftward, so that it holds no guess that comes to nothing. */
class Product {
  private readonly vertices: Vertex[] = [];
  /** By the engine's vertex: its copy, the edges that lead to it, and its pending vertices by the lookbehind's. */
  private readonly copies: Vertex[];
  private readonly arrivals: { from: Vertex; edge: Edge }[][];
  private readonly guesses: (Map<Vertex, Vertex> | undefined)[];
  private readonly queue: { pending: Vertex; engine: Vertex; behind: Vertex }[] = [];
  private readonly done = new Map<Context, Vertex>();

  constructor(
    private readonly forward: WorkGraph,
    private readonly budget: Budget,
  ) {
    this.copies = forward.vertices.map(({ context, searching }) => this.add(context, searching, 'step'));
    this.arrivals = forward.vertices.map(() => []);
    this.guesses = forward.vertices.map(() => undefined);
    for (const from of forward.vertices) for (const edge of from.edges) this.arrivals[edge.to.id].push({ from, edge });
  }

  pendingAt(engine: Vertex, behind: Vertex): Vertex {
    const guesses = (this.guesses[engine.id] ??= new Map<Vertex, Vertex>());
    let pending = guesses.get(behind);
    if (!pending) {
      guesses.set(behind, (pending = this.add(engine.context, engine.searching, 'pending')));
      this.queue.push({ pending, engine, behind });
    }
    return pending;
  }

  /** From here on the path only waits for the end of the input. */
  finishAt(vertex: Vertex): void {
    for (const { letters, to } of vertex.context.next) {
      if (!this.done.has(to)) this.done.set(to, this.add(to, false, 'done'));
      this.budget.spend(WORK_PER_EDGE);
      vertex.edges.push({ letters, to: this.done.get(to)!, loop: undefined, turn: 'none' });
    }
  }

  build(): WorkGraph {
    for (const vertex of this.done.values()) this.finishAt(vertex);
    for (let next = 0; next < this.queue.length; next++) {
      const { pending, engine, behind } = this.queue[next];
      const arrivals = this.arrivals[engine.id];
      for (let a = 0; a < arrivals.length; a++) {
        const { from, edge } = arrivals[a];
        this.budget.spend(2 * WORK_PER_EDGE);
        this.copies[from.id].edges.push({ letters: edge.letters, to: pending, loop: edge.loop, turn: 'none' });
        for (let i = firstInto(behind.edges, from.context); leadsInto(behind.edges, i, from.context); i++) {
          const leftward = behind.edges[i];
          const letters = edge.letters & leftward.letters;
          this.budget.spend(WORK_PER_EDGE);
          if (letters !== 0n)
            this.pendingAt(from, leftward.to).edges.push({
              letters,
              to: pending,
              loop: leftward.loop ?? edge.loop,
              turn: 'none',
            });
        }
      }
    }
    for (const { id, edges } of this.forward.vertices) {
      this.budget.spend(WORK_PER_EDGE * edges.length);
      for (const { letters, to, loop } of edges)
        this.copies[id].edges.push({ letters, to: this.copies[to.id], loop, turn: 'none' });
    }
    for (const { edges } of this.vertices) if (edges.length > 1) edges.sort(byContext);
    const starts = this.forward.starts.flatMap(({ id }) => [this.copies[id], ...(this.guesses[id]?.values() ?? [])]);
    return { vertices: this.vertices, starts, components: componentsOf(this.vertices) };
  }

  private add(context: Context, searching: boolean, role: Vertex['role']): Vertex {
    this.budget.spend(WORK_PER_VERTEX);
    const vertex: Vertex = {
      id: this.vertices.length,
      edges: [],
      context,
      searching,
      role,
      cost: 1,
      counter: undefined,
    };
    this.vertices.push(vertex);
    return vertex;
  }
}
