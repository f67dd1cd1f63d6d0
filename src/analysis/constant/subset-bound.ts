// A linear pattern can still have a huge constant. How many steps can the engine spend at one position?
//
// A subset construction that counts the paths at each vertex. Subsets that are alike are merged by taking the larger
// count at each vertex, which keeps the result an upper bound. Without overlaps, the counts are bounded.
//
// A counted repeat need not be written out for this. Paths that entered it at different times have different values of
// its counter, so it holds at most its limit times the most that entered together.
import { letterBit, lettersIn, type Letters } from '../../automaton/alphabet.js';
import type { Turn } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { componentsOf, shortestRoute } from '../../automaton/graph.js';
import type { Edge, Vertex, WorkGraph } from '../ambiguity/work-graph.js';

export interface Cost {
  /** Steps for each character, that a long input can keep up. */
  sustained: number;
  /** Steps that no input can cause more than once. */
  once: number;
  /** An input that leads to the busiest position. */
  busiest(): Letters[];
}

/**
 * `vertices` is precise but can give exponentially many subsets. `letter` gives few, but its counts may never settle.
 */
export type Grouping = 'vertices' | 'letter';

/** The paths that are alive at one position. The lists run side by side. */
interface Subset {
  id: number;
  vertices: Vertex[];
  counts: number[];
  /** How many of a vertex's paths can have the same value of its counter. */
  peers: number[];
  edges: { letters: Letters; to: Subset }[];
  /** Kept until it gains a vertex. */
  successors: Successor[] | undefined;
  queued: boolean;
  /** How often it has been taken from the queue. */
  visits: number;
}

/** What becomes of a subset on some letters: the edges that are taken, each from the vertex at an index. */
interface Successor {
  letters: Letters;
  context: Context;
  edges: Edge[];
  sources: number[];
}

const HOPELESS = 1e15;
const UNBOUNDED: Cost = { sustained: Infinity, once: 0, busiest: () => [] };

/** In a graph that is not linear the counts may grow for ever, which `maxVisits` to one subset cuts short. */
export function subsetBound(graph: WorkGraph, grouping: Grouping, budget: Budget, maxVisits = Infinity): Cost {
  const subsets = new Subsets(graph.vertices.length, budget);
  const starts = graph.starts.map((start) => subsets.startAt(start));
  for (const subset of subsets.queue) {
    if (++subset.visits > maxVisits) return UNBOUNDED;
    subset.queued = false;
    const edges: Subset['edges'] = [];
    for (const successor of (subset.successors ??= successorsOf(subset, budget))) {
      if (grouping === 'vertices') edges.push({ letters: successor.letters, to: subsets.join(subset, successor) });
      else {
        for (const letter of lettersIn(successor.letters)) {
          const key = successor.context.id * 2 ** 21 + letter;
          edges.push({ letters: letterBit(letter), to: subsets.join(subset, successor, key) });
        }
      }
    }
    subset.edges = edges;
  }
  return summarize(subsets.all, starts);
}

class Subsets {
  readonly all: Subset[] = [];
  /** The subsets that are new or have grown. */
  readonly queue: Subset[] = [];
  private readonly known = new Map<number, Subset>();
  /** By vertex id: the paths that arrive, and the peers among them for each kind of turn. All zero between calls. */
  private readonly arriving: Float64Array;
  private readonly peers: Record<Turn, Float64Array>;

  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    this.arriving = new Float64Array(size);
    this.peers = { first: new Float64Array(size), later: new Float64Array(size), none: new Float64Array(size) };
  }

  startAt(vertex: Vertex): Subset {
    const subset = this.at(-1 - vertex.id);
    this.arriving[vertex.id] = 1;
    if (vertex.counter) this.peers.none[vertex.id] = 1;
    this.absorb(subset, [vertex], false);
    return subset;
  }

  /** Without a key, a hash of the vertices serves. A collision only merges two subsets, which is sound. */
  join(from: Subset, { edges, sources }: Successor, key?: number): Subset {
    const { arriving } = this;
    const reached: Vertex[] = [];
    let hash = 0;
    for (let i = 0; i < edges.length; i++) {
      const { to, turn } = edges[i];
      const source = sources[i];
      if (arriving[to.id] === 0) {
        hash = (hash + scrambled(to.id)) & 0x3fffffff;
        reached.push(to);
      }
      arriving[to.id] = Math.min(arriving[to.id] + from.counts[source], HOPELESS);
      if (!to.counter) continue;
      const staysApart = turn !== 'first' && from.vertices[source].counter === to.counter;
      this.peers[turn][to.id] += (staysApart ? from.peers : from.counts)[source];
    }
    const subset = this.at(key ?? hash);
    this.budget.spend(8 + edges.length + subset.vertices.length);
    this.absorb(subset, reached, subset === from);
    return subset;
  }

  private at(key: number): Subset {
    let subset = this.known.get(key);
    if (!subset) {
      subset = {
        id: this.all.length,
        vertices: [],
        counts: [],
        peers: [],
        edges: [],
        successors: undefined,
        queued: false,
        visits: 0,
      };
      this.known.set(key, subset);
      this.all.push(subset);
    }
    return subset;
  }

  private absorb(subset: Subset, reached: readonly Vertex[], isFromItself: boolean): void {
    let grew = false;
    for (let i = 0; i < subset.vertices.length; i++) grew = this.raise(subset, i, isFromItself) || grew;
    for (let i = 0; i < reached.length; i++) {
      if (this.arriving[reached[i].id] === 0) continue;
      subset.counts.push(0);
      subset.peers.push(0);
      subset.successors = undefined;
      grew = this.raise(subset, subset.vertices.push(reached[i]) - 1, false);
    }
    if (!grew) return;
    if (!subset.queued) this.queue.push(subset);
    subset.queued = true;
  }

  /** Takes in the paths that arrive at one vertex of the subset. True if they are more than it had. */
  private raise(subset: Subset, index: number, isFromItself: boolean): boolean {
    const { id, counter } = subset.vertices[index];
    let count = this.arriving[id];
    let peers = 0;
    this.arriving[id] = 0;
    if (counter) {
      const { first, later, none } = this.peers;
      peers = Math.min(count, none[id] + Math.max(first[id], later[id]));
      const most = Math.min(peers * counter.limit, HOPELESS);
      // Paths that join at every step while the others go on will fill every value of the counter.
      count = isFromItself && first[id] > 0 && later[id] > 0 ? most : Math.min(count, most);
      first[id] = later[id] = none[id] = 0;
    }
    const grew = count > subset.counts[index] || peers > subset.peers[index];
    subset.counts[index] = Math.max(subset.counts[index], count);
    subset.peers[index] = Math.max(subset.peers[index], peers);
    return grew;
  }
}

function scrambled(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

function successorsOf({ vertices }: Subset, budget: Budget): Successor[] {
  const byContext = new Map<Context, Successor[]>();
  for (let i = 0; i < vertices.length; i++) {
    for (const edge of vertices[i].edges) {
      const { letters, to } = edge;
      let successors = byContext.get(to.context);
      if (!successors) byContext.set(to.context, (successors = []));
      budget.spend(3 + successors.length);
      let rest = letters;
      for (let j = 0; j < successors.length && rest !== 0n; j++) {
        const successor = successors[j];
        const shared = successor.letters & rest;
        if (shared === 0n) continue;
        if (shared !== successor.letters) {
          successors.push({
            letters: successor.letters ^ shared,
            context: to.context,
            edges: successor.edges.slice(),
            sources: successor.sources.slice(),
          });
          successor.letters = shared;
        }
        successor.edges.push(edge);
        successor.sources.push(i);
        rest ^= shared;
      }
      if (rest !== 0n) successors.push({ letters: rest, context: to.context, edges: [edge], sources: [i] });
    }
  }
  return [...byContext.values()].flat();
}

function summarize(subsets: readonly Subset[], starts: readonly Subset[]): Cost {
  const steps = subsets.map(({ vertices, counts }) => vertices.reduce((sum, { cost }, i) => sum + counts[i] * cost, 0));
  const { members, of, cyclic } = componentsOf(subsets);
  const onceFrom: number[] = [];
  let [sustained, once, peak] = [0, 0, 0];
  members.forEach((component, index) => {
    let here = 0;
    let later = 0;
    for (const { id, edges } of component) {
      here = Math.max(here, steps[id]);
      for (const { to } of edges) if (of[to.id] !== index) later = Math.max(later, onceFrom[of[to.id]]);
    }
    if (cyclic[index]) sustained = Math.max(sustained, here);
    onceFrom.push(later + (cyclic[index] ? 0 : here));
    once = Math.max(once, onceFrom[index]);
    peak = Math.max(peak, here);
  });
  const busiest = (): Letters[] =>
    shortestRoute(
      starts,
      (subset) => subset.edges,
      (subset) => steps[subset.id] === peak,
    )?.edges.map(({ letters }) => letters) ?? [];
  return { sustained, once, busiest };
}
