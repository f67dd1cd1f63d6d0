// A linear pattern can still have a huge constant. How many steps can the engine spend at one position?
//
// A subset construction that counts the paths at each vertex. Subsets that are alike are merged by taking the larger
// count at each vertex, which keeps the result an upper bound. It ends because, without overlaps, the counts are bounded.
import { letterBit, lettersIn, type Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { componentsOf, shortestRoute } from '../../automaton/graph.js';
import type { Vertex, WorkGraph } from '../ambiguity/work-graph.js';

export interface Cost {
  /** Steps for each character, that a long input can keep up. */
  sustained: number;
  /** Steps that no input can cause more than once. */
  once: number;
  /** An input that leads to the busiest position. */
  busiest(): Letters[];
}

/** `vertices` is precise but can give exponentially many subsets. `letter` gives few, but its counts may never settle. */
export type Grouping = 'vertices' | 'letter';

/** The paths that are alive at one position: `counts[i]` of them at `vertices[i]`. */
interface Paths {
  vertices: Vertex[];
  counts: number[];
}

interface Subset extends Paths {
  id: number;
  edges: { letters: Letters; to: Subset }[];
  queued: boolean;
}

/** What becomes of a subset on some letters. A vertex may be listed more than once. */
interface Successor extends Paths {
  letters: Letters;
  context: Context;
}

const HOPELESS = 1e15;

export function subsetBound(graph: WorkGraph, grouping: Grouping, budget: Budget): Cost {
  const subsets = new Subsets(graph.vertices.length, budget);
  const starts = graph.starts.map((start) => subsets.join({ vertices: [start], counts: [1] }, -1 - start.id));
  for (const subset of subsets.queue) {
    subset.queued = false;
    const edges: Subset['edges'] = [];
    for (const successor of successorsOf(subset, budget)) {
      if (grouping === 'vertices') edges.push({ letters: successor.letters, to: subsets.join(successor) });
      else {
        for (const letter of lettersIn(successor.letters)) {
          edges.push({
            letters: letterBit(letter),
            to: subsets.join(successor, successor.context.id * 2 ** 21 + letter),
          });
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
  /** By vertex id. All zero between calls. */
  private readonly sums: number[];

  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    this.sums = new Array<number>(size).fill(0);
  }

  /** Without a key, a hash of the vertices serves. A collision only merges two subsets, which is sound. */
  join({ vertices, counts }: Paths, key?: number): Subset {
    const { sums } = this;
    let hash = 0;
    for (let i = 0; i < vertices.length; i++) {
      if (sums[vertices[i].id] === 0) hash = (hash + scrambled(vertices[i].id)) & 0x3fffffff;
      sums[vertices[i].id] = Math.min(sums[vertices[i].id] + counts[i], HOPELESS);
    }
    let subset = this.known.get(key ?? hash);
    if (!subset) {
      this.known.set(
        key ?? hash,
        (subset = { id: this.all.length, vertices: [], counts: [], edges: [], queued: false }),
      );
      this.all.push(subset);
    }
    this.budget.spend(8 + vertices.length + subset.vertices.length);

    let grew = false;
    for (let i = 0; i < subset.vertices.length; i++) {
      grew ||= sums[subset.vertices[i].id] > subset.counts[i];
      subset.counts[i] = Math.max(subset.counts[i], sums[subset.vertices[i].id]);
      sums[subset.vertices[i].id] = 0;
    }
    for (let i = 0; i < vertices.length; i++) {
      if (sums[vertices[i].id] === 0) continue;
      grew = true;
      subset.vertices.push(vertices[i]);
      subset.counts.push(sums[vertices[i].id]);
      sums[vertices[i].id] = 0;
    }
    if (grew && !subset.queued) {
      subset.queued = true;
      this.queue.push(subset);
    }
    return subset;
  }
}

function scrambled(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

function successorsOf({ vertices, counts }: Subset, budget: Budget): Successor[] {
  const byContext = new Map<Context, Successor[]>();
  for (let i = 0; i < vertices.length; i++) {
    for (const { letters, to } of vertices[i].edges) {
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
            vertices: successor.vertices.slice(),
            counts: successor.counts.slice(),
          });
          successor.letters = shared;
        }
        successor.vertices.push(to);
        successor.counts.push(counts[i]);
        rest ^= shared;
      }
      if (rest !== 0n) successors.push({ letters: rest, context: to.context, vertices: [to], counts: [counts[i]] });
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
