// A linear pattern can still have a huge constant. How many steps can the engine spend at one position?
//
// A subset construction that counts the paths at each vertex. Crowds that are alike are merged by taking the larger
// count at each vertex, which keeps the result an upper bound. It ends because, without links, the counts are bounded.
import { letterBit, lettersIn, type Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { componentsOf, shortestRoute } from '../../automaton/graph.js';
import type { Vertex, WorkGraph } from '../ambiguity/work-graph.js';

export interface Load {
  /** Steps for each character, that a long input can keep up. */
  sustained: number;
  /** Steps that no input can cause more than once. */
  once: number;
  /** An input that leads to the busiest position. */
  busiest(): Letters[];
}

/** `vertices` is precise but can give exponentially many crowds. `letter` gives few, but its counts may never settle. */
export type Likeness = 'vertices' | 'letter';

/** The paths that are alive at one position: `counts[i]` of them at `vertices[i]`. */
interface Paths {
  vertices: Vertex[];
  counts: number[];
}

interface Crowd extends Paths {
  id: number;
  edges: { letters: Letters; to: Crowd }[];
  queued: boolean;
}

/** What becomes of a crowd on some letters. A vertex may be listed more than once. */
interface Successor extends Paths {
  letters: Letters;
  context: Context;
}

const HOPELESS = 1e15;

export function loadOf(graph: WorkGraph, likeness: Likeness, budget: Budget): Load {
  const crowds = new Crowds(graph.vertices.length, budget);
  const starts = graph.starts.map((start) => crowds.join({ vertices: [start], counts: [1] }, -1 - start.id));
  for (const crowd of crowds.queue) {
    crowd.queued = false;
    const edges: Crowd['edges'] = [];
    for (const successor of successorsOf(crowd, budget)) {
      if (likeness === 'vertices') edges.push({ letters: successor.letters, to: crowds.join(successor) });
      else {
        for (const letter of lettersIn(successor.letters)) {
          edges.push({
            letters: letterBit(letter),
            to: crowds.join(successor, successor.context.id * 2 ** 21 + letter),
          });
        }
      }
    }
    crowd.edges = edges;
  }
  return summarize(crowds.all, starts);
}

class Crowds {
  readonly all: Crowd[] = [];
  /** The crowds that are new or have grown. */
  readonly queue: Crowd[] = [];
  private readonly known = new Map<number, Crowd>();
  /** By vertex id. All zero between calls. */
  private readonly sums: number[];

  constructor(
    size: number,
    private readonly budget: Budget,
  ) {
    this.sums = new Array<number>(size).fill(0);
  }

  /** Without a key, a hash of the vertices serves. A collision only merges two crowds, which is sound. */
  join({ vertices, counts }: Paths, key?: number): Crowd {
    const { sums } = this;
    let hash = 0;
    for (let i = 0; i < vertices.length; i++) {
      if (sums[vertices[i].id] === 0) hash = (hash + scrambled(vertices[i].id)) & 0x3fffffff;
      sums[vertices[i].id] = Math.min(sums[vertices[i].id] + counts[i], HOPELESS);
    }
    let crowd = this.known.get(key ?? hash);
    if (!crowd) {
      this.known.set(
        key ?? hash,
        (crowd = { id: this.all.length, vertices: [], counts: [], edges: [], queued: false }),
      );
      this.all.push(crowd);
    }
    this.budget.spend(8 + vertices.length + crowd.vertices.length);

    let grew = false;
    for (let i = 0; i < crowd.vertices.length; i++) {
      grew ||= sums[crowd.vertices[i].id] > crowd.counts[i];
      crowd.counts[i] = Math.max(crowd.counts[i], sums[crowd.vertices[i].id]);
      sums[crowd.vertices[i].id] = 0;
    }
    for (let i = 0; i < vertices.length; i++) {
      if (sums[vertices[i].id] === 0) continue;
      grew = true;
      crowd.vertices.push(vertices[i]);
      crowd.counts.push(sums[vertices[i].id]);
      sums[vertices[i].id] = 0;
    }
    if (grew && !crowd.queued) {
      crowd.queued = true;
      this.queue.push(crowd);
    }
    return crowd;
  }
}

function scrambled(id: number): number {
  const mixed = Math.imul(id + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

function successorsOf({ vertices, counts }: Crowd, budget: Budget): Successor[] {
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

function summarize(crowds: readonly Crowd[], starts: readonly Crowd[]): Load {
  const steps = crowds.map(({ vertices, counts }) => vertices.reduce((sum, { cost }, i) => sum + counts[i] * cost, 0));
  const { members, of, cyclic } = componentsOf(crowds);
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
      (crowd) => crowd.edges,
      (crowd) => steps[crowd.id] === peak,
    )?.edges.map(({ letters }) => letters) ?? [];
  return { sustained, once, busiest };
}
