// Which paths does the engine really try? A backtracker stops at its first success, so of a state's moves it tries
// those up to the first that succeeds. Contexts know which ones do. A vertex is a state in a context.
import type { Letters } from '../../automaton/alphabet.js';
import type { Automaton, Move, State } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { mayHold, surelyHolds, surelySucceeds, type Context } from '../../automaton/contexts/context.js';
import { componentsOf } from '../../automaton/graph.js';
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

/** The moves of one state whose guards may hold in a context. */
interface OpenMoves {
  context: Context;
  moves: Move[];
  letters: Letters;
  onlyConsume: boolean;
}

const MANY_CONTEXTS = 8;
/** For a state that can do more than consume. */
const ANY: Letters = -1n;
const WORK_PER_VERTEX = 12;
const WORK_PER_MOVE = 3;

export function exploreSearch(
  automaton: Automaton,
  contexts: readonly Context[],
  search: Search,
  budget: Budget,
): Exploration {
  const explorer = new Explorer(automaton, search, false, contexts.length, budget);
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
  const explorer = new Explorer(automaton, { sticky: true, afterMatch: 'stop' }, true, 0, budget);
  return explorer.explore(calls.map(({ state, context }) => explorer.vertexAt(state, context)));
}

class Explorer {
  /** Stands for the engine between two attempts. */
  readonly searchState: number;
  private readonly vertices: Vertex[] = [];
  private readonly stateOf: number[] = [];
  private readonly known = new Map<number, Vertex>();
  private readonly calls = new Map<Vertex, Set<number>>();
  private readonly lettersNeeded: (Letters | undefined)[];
  private readonly lettersNext: (Letters | undefined)[];
  /** By state, for the context in which it was last seen. */
  private readonly open: (OpenMoves | undefined)[];
  private readonly prunes: boolean;
  private mayEndSearch = false;
  private arrivals: Map<number, Letters> | undefined;
  // The vertex whose edges are being added, the context that they lead to, and the moves tried so far.
  private from!: Vertex;
  private to!: Context;
  private tried = 0;
  private work = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly search: Search,
    private readonly backward: boolean,
    contexts: number,
    private readonly budget: Budget,
  ) {
    this.prunes = contexts >= MANY_CONTEXTS;
    this.lettersNeeded = new Array<undefined>(automaton.states.length).fill(undefined);
    this.lettersNext = new Array<undefined>(contexts).fill(undefined);
    this.searchState = automaton.states.length;
    this.open = new Array<undefined>(this.searchState).fill(undefined);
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
        counter: state === this.searchState ? undefined : this.automaton.states[state].counter,
      };
      this.known.set(key, vertex);
      this.vertices.push(vertex);
      this.stateOf.push(state);
    }
    return vertex;
  }

  explore(starts: Vertex[]): Exploration {
    const { vertices, calls, search } = this;
    for (let id = 0; id < vertices.length; id++) {
      const { context } = (this.from = vertices[id]);
      const state = this.stateOf[id];
      const ways = this.backward ? context.previous : context.next;
      for (let i = 0; i < ways.length; i++) this.step(state, ways[i].letters, ways[i].to);
      // At the end of the input no character follows, yet lookbehinds still run.
      if (ways.length === 0 || (this.backward ? context.initial : context.final)) this.step(state, 0n, context);
    }
    return {
      vertices,
      starts,
      components: componentsOf(vertices),
      calls,
      triesEveryStart: !search.sticky && !this.mayEndSearch,
    };
  }

  private step(state: number, letters: Letters, to: Context): void {
    this.to = to;
    this.tried = this.work = 0;
    if (state === this.searchState) this.attempt(letters);
    else this.tryMoves(state, letters, false);
    if (this.tried > this.from.cost) this.from.cost = this.tried;
    this.budget.spend(WORK_PER_MOVE * (this.work + 1));
  }

  private attempt(letters: Letters): void {
    const { roots } = this.automaton;
    const failing = this.tryMoves(roots[0].start, letters, true);
    this.mayEndSearch ||= failing !== letters;
    if (this.search.afterMatch !== 'anywhere') {
      if (!this.search.sticky) this.addEdge(failing, this.searchState);
      return;
    }
    this.arrivals ??= arrivalsOf(this.automaton);
    this.budget.spend(this.arrivals.size);
    this.arrivals.forEach((arriving, state) => {
      if (surelySucceeds(state, this.to)) this.addEdge(letters & arriving, state);
    });
    this.addEdge(letters, this.searchState);
  }

  /** Adds the edges of the moves that are tried. Returns the letters on which all of them may fail. */
  private tryMoves(state: number, letters: Letters, isEmptySoFar: boolean): Letters {
    const { moves, track } = this.automaton.states[state];
    const open = this.openMovesOf(state);
    const atEnd = letters === 0n;
    this.tried += moves.length;
    if (open.onlyConsume && (open.letters & letters) === 0n) return letters;
    const afterMatch = track.isAssertion ? 'stop' : this.search.afterMatch;
    this.work += open.moves.length;
    for (let i = 0; i < open.moves.length && (atEnd || letters !== 0n); i++) {
      const move = open.moves[i];
      if (move.kind === 'consume') {
        const taken = letters & move.letters;
        if (taken === 0n) continue;
        const wins = surelySucceeds(move.target, this.to);
        if (this.prunes && this.isDeadEnd(move.target, this.to))
          this.tried += this.automaton.states[move.target].moves.length;
        else if (!wins || afterMatch !== 'anywhere') this.addEdge(taken, move.target, move);
        if (wins && surelyHolds(move.guard, this.from.context)) letters ^= taken;
      } else if (move.kind === 'probe') {
        this.probe(move.target, letters);
      } else {
        if (afterMatch === 'restart' && isEmptySoFar) this.addEdge(letters, this.searchState);
        else if (afterMatch === 'restart') this.attempt(letters);
        if (surelyHolds(move.guard, this.from.context)) return 0n;
      }
    }
    return letters;
  }

  /**
   * Whether a path ends at once in this vertex, since no character that can follow in the context leads on. Where the
   * contexts know much, that is most vertices, so they are left out and their moves are charged a step early.
   */
  private isDeadEnd(state: number, context: Context): boolean {
    const needed = (this.lettersNeeded[state] ??= lettersNeededBy(this.automaton.states[state]));
    return needed !== ANY && (needed & (this.lettersNext[context.id] ??= lettersAfter(context))) === 0n;
  }

  /** Guards depend on the vertex alone, so they are tested once for all its ways on. */
  private openMovesOf(state: number): OpenMoves {
    const { context } = this.from;
    const known = this.open[state];
    if (known?.context === context) return known;
    const { moves } = this.automaton.states[state];
    const open: OpenMoves = { context, moves: [], letters: 0n, onlyConsume: true };
    this.work += moves.length;
    for (let i = 0; i < moves.length; i++) {
      if (!mayHold(moves[i].guard, context)) continue;
      open.moves.push(moves[i]);
      open.letters |= moves[i].letters;
      open.onlyConsume &&= moves[i].kind === 'consume';
    }
    return (this.open[state] = open);
  }

  private probe(start: number, letters: Letters): void {
    if (this.automaton.states[start].track.backward === this.backward) this.tryMoves(start, letters, false);
    else this.calls.set(this.from, (this.calls.get(this.from) ?? new Set<number>()).add(start));
  }

  private addEdge(letters: Letters, state: number, move?: Move): void {
    if (letters === 0n) return;
    this.from.edges.push({ letters, to: this.vertexAt(state, this.to), loop: move?.loop, turn: move?.turn ?? 'none' });
  }
}

function lettersNeededBy({ moves }: State): Letters {
  return moves.reduce((all, { kind, letters }) => all | (kind === 'consume' ? letters : ANY), 0n);
}

function lettersAfter({ next }: Context): Letters {
  return next.reduce((all, { letters }) => all | letters, 0n);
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
