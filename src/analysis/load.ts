// A linear pattern can still have a huge constant. How many steps can the engine spend at one position?
//
// A subset construction that counts the paths at each vertex. Sets that are alike are merged by taking the larger
// count at each vertex, which keeps the result an upper bound. It ends because, without links, the counts are bounded.
import { letterBit, lettersIn, type Letters } from '../automaton/alphabet.js';
import type { Budget } from '../automaton/budget.js';
import type { Context } from '../automaton/contexts.js';
import { componentsOf, shortestRoute } from '../automaton/graph.js';
import type { Vertex, WorkGraph } from './work-graph.js';

export interface Load {
  /** Steps for each character, that a long input can keep up. */
  sustained: number;
  /** Steps that no input can cause more than once. */
  once: number;
  /** An input that leads to the busiest position. */
  busiest(): Letters[];
}

/** The paths that are alive at one position. */
interface Crowd {
  id: number;
  paths: Map<Vertex, number>;
  edges: { letters: Letters; to: Crowd }[];
  queued: boolean;
}

/** `vertices` is precise but can give exponentially many crowds. `letter` gives few, but its counts may never settle. */
export type Likeness = 'vertices' | 'letter';

const HOPELESS = 1e15;

export function loadOf(graph: WorkGraph, likeness: Likeness, budget: Budget): Load {
  const crowds: Crowd[] = [];
  const known = new Map<string, Crowd>();
  const queue: Crowd[] = [];
  const join = (key: string, paths: Map<Vertex, number>): Crowd => {
    budget.spend(10 + 4 * paths.size);
    let crowd = known.get(key);
    let grew = !crowd;
    if (!crowd) {
      known.set(key, (crowd = { id: crowds.length, paths, edges: [], queued: false }));
      crowds.push(crowd);
    }
    for (const [vertex, count] of paths) {
      if (Math.min(count, HOPELESS) <= (crowd.paths.get(vertex) ?? 0)) continue;
      crowd.paths.set(vertex, count);
      grew = true;
    }
    if (grew && !crowd.queued) {
      crowd.queued = true;
      queue.push(crowd);
    }
    return crowd;
  };

  const starts = graph.starts.map((start) => join(`start ${start.id}`, new Map([[start, 1]])));
  const letterLists = new Map<Letters, number[]>();
  for (const crowd of queue) {
    crowd.queued = false;
    const edges: Crowd['edges'] = [];
    for (const [context, byLetter] of successorsOf(crowd, letterLists, budget)) {
      byLetter.forEach((paths, letter) => {
        const key =
          likeness === 'letter'
            ? `${context.id} ${letter}`
            : Int32Array.from(paths.keys(), ({ id }) => id)
                .sort()
                .join();
        edges.push({ letters: letterBit(letter), to: join(key, paths) });
      });
    }
    crowd.edges = edges;
  }
  return summarize(crowds, starts);
}

function successorsOf(
  crowd: Crowd,
  letterLists: Map<Letters, number[]>,
  budget: Budget,
): Map<Context, Map<Vertex, number>[]> {
  const successors = new Map<Context, Map<Vertex, number>[]>();
  for (const [vertex, count] of crowd.paths) {
    for (const { letters, to } of vertex.edges) {
      if (!letterLists.has(letters)) letterLists.set(letters, lettersIn(letters));
      if (!successors.has(to.context)) successors.set(to.context, []);
      const byLetter = successors.get(to.context)!;
      const list = letterLists.get(letters)!;
      budget.spend(4 + 3 * list.length);
      for (const letter of list) {
        const paths = (byLetter[letter] ??= new Map());
        paths.set(to, (paths.get(to) ?? 0) + count);
      }
    }
  }
  return successors;
}

function summarize(crowds: readonly Crowd[], starts: readonly Crowd[]): Load {
  const steps = crowds.map(({ paths }) => [...paths].reduce((sum, [vertex, count]) => sum + count * vertex.cost, 0));
  const { members, of, cyclic } = componentsOf(crowds);
  const onceFrom: number[] = [];
  let [sustained, once, peak] = [0, 0, 0];
  members.forEach((component, index) => {
    let [here, later] = [0, 0];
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
