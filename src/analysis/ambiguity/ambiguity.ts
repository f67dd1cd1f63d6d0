// How fast does the number of paths in a work graph grow, and on what input? Exponentially if a component has a double
// cycle. Otherwise each overlap in the longest chain of loops that trade characters adds one to the degree.
import { letterBit, lettersIn, type Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Components } from '../../automaton/graph.js';
import type { Span } from '../../pattern/types.js';
import { findDoubleCycle } from './double-cycle.js';
import { findOverlap, type Overlap, type OverlapSearch } from './loop-overlap.js';
import type { Edge, Vertex, WorkGraph } from './work-graph.js';

export interface Growth {
  /** Infinite for exponential time. */
  degree: number;
  /** No single attempt is slow: it takes the search's retries. */
  scan: boolean;
}

/** Why a work graph is slow: words to pump, each of which leads from its `from` to its `to`. */
export interface Witness extends Growth {
  pumps: { from: Vertex; to: Vertex; word: Letters[] }[];
  hotspots: Span[];
}

/** The longest chain of overlaps that ends at or before a component. */
interface Chain {
  overlaps: readonly Overlap[];
  /**
   * The loops, one bit each, with a chain of this length that reach here. Only an overlap from those makes it longer.
   */
  earlierLoops: bigint;
}

const NO_CHAIN: Chain = { overlaps: [], earlierLoops: 0n };

export class Ambiguity {
  private readonly components: Components<Vertex>;
  /** The components with a cycle, each before those that it leads to. */
  private readonly loops: { component: number; vertices: Vertex[]; letters: Letters; searching: boolean }[] = [];
  private search: OverlapSearch;
  private readonly overlaps = new Map<number, Overlap | undefined>();

  constructor(graph: WorkGraph, budget: Budget) {
    budget.spend(4 * graph.vertices.length);
    const { members, of, cyclic } = (this.components = graph.components);
    const inner = new Array<Edge[]>(graph.vertices.length);
    for (let component = members.length - 1; component >= 0; component--) {
      if (!cyclic[component]) continue;
      const vertices = members[component];
      let letters = 0n;
      for (const vertex of vertices) {
        inner[vertex.id] = vertex.edges.filter(({ to }) => of[to.id] === component);
        for (const edge of inner[vertex.id]) letters |= edge.letters;
      }
      this.loops.push({ component, vertices, letters, searching: vertices.some((vertex) => vertex.searching) });
    }
    this.search = { inner, componentOf: of, budget };
  }

  /** Undefined means linear. Nothing is looked for beyond `most`, which the real paths are known not to exceed. */
  worst(most: Growth): Witness | undefined {
    if (most.degree === Infinity) for (const witness of this.doubleCycles()) return witness;
    const longest = this.longestChain(true, most.degree);
    return longest?.scan && !most.scan ? (this.longestChain(false, 2) ?? longest) : longest;
  }

  /** For a loose model, in which the worst one may not be real. */
  *all(budget: Budget): Generator<Witness> {
    this.search = { ...this.search, budget };
    yield* this.doubleCycles();
    const longest = this.longestChain(true, Infinity);
    if (longest) yield longest;
    for (let earlier = 0; earlier < this.loops.length; earlier++) {
      for (let later = earlier + 1; later < this.loops.length; later++) {
        const overlap = this.overlap(earlier, later);
        if (overlap) yield this.witnessOf([overlap], 2);
      }
    }
  }

  private *doubleCycles(): Generator<Witness> {
    for (const { vertices } of this.loops) {
      const cycle = findDoubleCycle(vertices, this.search.inner, this.search.budget);
      if (cycle)
        yield {
          degree: Infinity,
          scan: false,
          pumps: [{ from: cycle.at, to: cycle.at, word: cycle.word }],
          hotspots: widest(cycle.loops),
        };
    }
  }

  private longestChain(withSearch: boolean, mostDegree: number): Witness | undefined {
    if (this.loops.length < 2) return undefined;
    const { members, of, cyclic } = this.components;
    const chains = new Array<Chain>(members.length).fill(NO_CHAIN);
    const overlapsAt: (readonly Overlap[])[] = [];
    let longest = NO_CHAIN.overlaps;
    let highest = 1;
    for (let component = members.length - 1; component >= 0 && highest < mostDegree; component--) {
      let chain = chains[component];
      if (cyclic[component]) {
        chain = this.extended(chain, overlapsAt, withSearch);
        // Steps pile up at every position of the last pump, which is one more degree. A lookbehind's are counted once.
        const degree = chain.overlaps.length + Number(members[component][0].role === 'step');
        if (degree > highest) longest = chain.overlaps;
        highest = Math.max(highest, degree);
      }
      if (chain !== NO_CHAIN) handOn(chain, members[component], of, chains);
    }
    return highest > 1 ? this.witnessOf(longest, highest) : undefined;
  }

  /**
   * The chain as it leaves the next loop. `overlapsAt` holds the chain that ends at each loop, and gains this one's.
   */
  private extended({ overlaps, earlierLoops }: Chain, overlapsAt: (readonly Overlap[])[], withSearch: boolean): Chain {
    const later = overlapsAt.length;
    const candidates = earlierLoops === 0n ? [] : lettersIn(earlierLoops);
    for (let i = candidates.length - 1; i >= 0; i--) {
      const overlap = this.overlap(candidates[i], later);
      if (!overlap) continue;
      overlaps = overlapsAt[candidates[i]].concat(overlap);
      earlierLoops = 0n;
      break;
    }
    overlapsAt.push(overlaps);
    return {
      overlaps,
      earlierLoops: withSearch || !this.loops[later].searching ? earlierLoops | letterBit(later) : earlierLoops,
    };
  }

  private overlap(earlier: number, later: number): Overlap | undefined {
    const from = this.loops[earlier];
    const to = this.loops[later];
    this.search.budget.spend(2);
    if ((from.letters & to.letters) === 0n) return undefined;
    const key = earlier * this.loops.length + later;
    if (!this.overlaps.has(key)) this.overlaps.set(key, findOverlap(from.vertices, to.vertices, this.search));
    return this.overlaps.get(key);
  }

  private witnessOf(overlaps: readonly Overlap[], degree: number): Witness {
    const { members, of } = this.components;
    const isSearch = (vertex: Vertex): boolean => members[of[vertex.id]].some(({ searching }) => searching);
    const hotspots = overlaps.flatMap((overlap) => [
      ...(isSearch(overlap.from) ? [] : widest(overlap.fromLoops)),
      ...widest(overlap.toLoops),
    ]);
    return { degree, scan: degree === 2 && isSearch(overlaps[0].from), pumps: [...overlaps], hotspots };
  }
}

/** To the components that the vertices lead to. Their own is done with, so it does not matter what that gets. */
function handOn(chain: Chain, vertices: readonly Vertex[], componentOf: readonly number[], chains: Chain[]): void {
  for (let i = 0; i < vertices.length; i++) {
    const { edges } = vertices[i];
    for (let j = 0; j < edges.length; j++) {
      const next = componentOf[edges[j].to.id];
      chains[next] = longer(chains[next], chain);
    }
  }
}

function longer(a: Chain, b: Chain): Chain {
  if (a === NO_CHAIN || a === b || b.overlaps.length > a.overlaps.length) return b;
  return a.overlaps.length > b.overlaps.length
    ? a
    : { overlaps: a.overlaps, earlierLoops: a.earlierLoops | b.earlierLoops };
}

/** A cycle belongs to the outermost loop that it goes round. */
function widest(loops: readonly (Span | undefined)[]): Span[] {
  let best: Span | undefined;
  for (const loop of loops) if (loop && (!best || loop.end - loop.start > best.end - best.start)) best = loop;
  return best ? [{ start: best.start, end: best.end }] : [];
}
