// Which paths does the engine really try? A backtracker stops at its first success, so of a state's moves it tries
// those up to the first that succeeds. Contexts know which ones do. A vertex is a state in a context.
import type { Letters } from '../../automaton/alphabet.js';
import type { Automaton } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { mayHold, surelyHolds, surelySucceeds, type Context } from '../../automaton/contexts/context.js';
import type { Span } from '../../pattern/types.js';
import type { Vertex, WorkGraph } from './work-graph.js';

/**
 * What follows a match.
 * - `stop`: nothing.
 * - `restart`: the search goes on from its end. This needs contexts that know the winning path.
 * - `anywhere`: a bound on `restart` that does not. Winning paths never overlap, so they are left out, and one that may
 *   be at any place at any time stands for them all.
 */
export type AfterMatch = 'stop' | 'restart' | 'anywhere';

export interface Exploration extends WorkGraph {
  /** The starts of the costly lookarounds that run at a vertex and read the other way. */
  calls: Map<Vertex, Set<number>>;
  /** No attempt is known to end the search, so the graph holds one from every position. */
  triesEveryStart: boolean;
}

export interface Search {
  sticky: boolean;
  afterMatch: AfterMatch;
}

const WORK_PER_VERTEX = 12;
const WORK_PER_MOVE = 3;

export function exploreSearch(
  automaton: Automaton,
  contexts: readonly Context[],
  search: Search,
  budget: Budget,
): Exploration {
  const explorer = new Explorer(automaton, search, false, budget);
  return explorer.explore(
    contexts.filter((context) => context.initial).map((context) => explorer.vertexAt(explorer.searchState, context)),
  );
}

/** The paths of lookbehinds, whose edges lead right to left. There is one start for each call, in order. */
export function exploreBackward(
  automaton: Automaton,
  calls: readonly { state: number; context: Context }[],
  budget: Budget,
): Exploration {
  const explorer = new Explorer(automaton, { sticky: true, afterMatch: 'stop' }, true, budget);
  return explorer.explore(calls.map(({ state, context }) => explorer.vertexAt(state, context)));
}

class Explorer {
  /** Stands for the engine between two attempts. */
  readonly searchState: number;
  private readonly vertices: Vertex[] = [];
  private readonly stateOf: number[] = [];
  private readonly known = new Map<number, Vertex>();
  private readonly calls = new Map<Vertex, Set<number>>();
  private mayEndSearch = false;
  private arrivals: Map<number, Letters> | undefined;
  // The vertex whose edges are being added, the context that they lead to, and the moves tried so far.
  private from!: Vertex;
  private to!: Context;
  private tried = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly search: Search,
    private readonly backward: boolean,
    private readonly budget: Budget,
  ) {
    this.searchState = automaton.states.length;
  }

  vertexAt(state: number, context: Context): Vertex {
    const key = context.id * (this.searchState + 1) + state;
    let vertex = this.known.get(key);
    if (!vertex) {
      this.budget.spend(WORK_PER_VERTEX);
      vertex = {
        id: this.vertices.length,
        edges: [],
        context,
        searching: state === this.searchState,
        role: 'step',
        cost: 1,
      };
      this.known.set(key, vertex);
      this.vertices.push(vertex);
      this.stateOf.push(state);
    }
    return vertex;
  }

  explore(starts: Vertex[]): Exploration {
    for (let id = 0; id < this.vertices.length; id++) {
      const { context } = (this.from = this.vertices[id]);
      const ways = this.backward ? context.previous : context.next;
      for (let i = 0; i < ways.length; i++) this.step(this.stateOf[id], ways[i].letters, ways[i].to);
      // At the end of the input no character follows, yet lookbehinds still run.
      if (ways.length === 0 || (this.backward ? context.initial : context.final))
        this.step(this.stateOf[id], 0n, context);
    }
    return {
      vertices: this.vertices,
      starts,
      calls: this.calls,
      triesEveryStart: !this.search.sticky && !this.mayEndSearch,
    };
  }

  private step(state: number, letters: Letters, to: Context): void {
    this.to = to;
    this.tried = 0;
    if (state === this.searchState) this.attempt(letters);
    else this.tryMoves(state, letters, false);
    this.from.cost = Math.max(this.from.cost, this.tried);
    this.budget.spend(WORK_PER_MOVE * (this.tried + 1));
  }

  private attempt(letters: Letters): void {
    const { roots } = this.automaton;
    const failing = this.tryMoves(roots[0].start, letters, true);
    this.mayEndSearch ||= failing !== letters;
    if (this.search.afterMatch !== 'anywhere') {
      if (!this.search.sticky) this.addEdge(failing, this.searchState, undefined);
      return;
    }
    this.arrivals ??= arrivalsOf(this.automaton);
    this.budget.spend(this.arrivals.size);
    this.arrivals.forEach((arriving, state) => {
      if (surelySucceeds(state, this.to)) this.addEdge(letters & arriving, state, undefined);
    });
    this.addEdge(letters, this.searchState, undefined);
  }

  /** Adds the edges of the moves that are tried. Returns the letters on which all of them may fail. */
  private tryMoves(state: number, letters: Letters, isEmptySoFar: boolean): Letters {
    const { moves, track } = this.automaton.states[state];
    const { context } = this.from;
    const afterMatch = track.isAssertion ? 'stop' : this.search.afterMatch;
    const atEnd = letters === 0n;
    for (let i = 0; i < moves.length && (atEnd || letters !== 0n); i++) {
      const move = moves[i];
      this.tried++;
      if (!mayHold(move.guard, context)) continue;
      if (move.kind === 'consume') {
        const taken = letters & move.letters;
        if (taken === 0n) continue;
        const wins = surelySucceeds(move.target, this.to);
        if (!wins || afterMatch !== 'anywhere') this.addEdge(taken, move.target, move.loop);
        if (wins && surelyHolds(move.guard, context)) letters ^= taken;
      } else if (move.kind === 'probe') {
        this.probe(move.target, letters);
      } else {
        if (afterMatch === 'restart' && isEmptySoFar) this.addEdge(letters, this.searchState, undefined);
        else if (afterMatch === 'restart') this.attempt(letters);
        if (surelyHolds(move.guard, context)) return 0n;
      }
    }
    return letters;
  }

  private probe(start: number, letters: Letters): void {
    this.budget.spend(WORK_PER_MOVE * this.automaton.states[start].moves.length);
    if (this.automaton.states[start].track.backward === this.backward) this.tryMoves(start, letters, false);
    else this.calls.set(this.from, (this.calls.get(this.from) ?? new Set<number>()).add(start));
  }

  private addEdge(letters: Letters, state: number, loop: Span | undefined): void {
    if (letters !== 0n) this.from.edges.push({ letters, to: this.vertexAt(state, this.to), loop });
  }
}

/** The letters that lead to each state of the pattern itself that has more to do than to accept. */
function arrivalsOf({ states }: Automaton): Map<number, Letters> {
  const arrivals = new Map<number, Letters>();
  for (const { moves, track } of states) {
    for (const { kind, letters, target } of track.isAssertion ? [] : moves) {
      if (kind === 'consume' && states[target].moves.some((move) => move.kind !== 'accept')) {
        arrivals.set(target, (arrivals.get(target) ?? 0n) | letters);
      }
    }
  }
  return arrivals;
}
