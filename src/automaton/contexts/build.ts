// The graph of contexts, in which every input has exactly one path, from an initial context to a final one. It starts
// with next to no knowledge, and is refined once for each level of tracks, the innermost first. Lookaheads and
// lookbehinds can therefore nest freely.
import type { Automaton, Track } from '../automaton.js';
import { setBit, wordsFor } from './bit-sets.js';
import type { Budget } from '../budget.js';
import { connect, factOf, POSSIBLY, SURELY, type Context } from './context.js';
import { refine } from './refinement.js';

export interface Scope {
  /** The tracks whose outcome is wanted, with every track that they ask about unless it is open. Default: all. */
  tracks?: readonly Track[];
  /** Tracks that may match at any set of positions. An input has one path for each such choice. */
  open?: readonly Track[];
  /** What the caller will spend on each context. */
  workPerContext?: number;
}

/** Two contexts, the start and the rest, that know only what holds whatever the input is. */
export function plainContexts({ states, alphabet, pastStart }: Automaton): Context[] {
  const facts = new Array<number>(wordsFor(2 * states.length)).fill(0);
  for (let state = 0; state < states.length; state++) {
    if (states[state].track === pastStart && state === pastStart.start) continue;
    setBit(facts, factOf(state, POSSIBLY));
    if (states[state].moves.some((move) => move.kind === 'accept' && move.guard.length === 0))
      setBit(facts, factOf(state, SURELY));
  }
  const rest: Context = { id: 0, initial: !pastStart, final: true, next: [], previous: [], facts };
  connect(rest, alphabet.all, rest);
  if (!pastStart) return [rest];
  const start: Context = { id: 1, initial: true, final: true, next: [], previous: [], facts: facts.slice() };
  setBit(facts, factOf(pastStart.start, SURELY));
  setBit(facts, factOf(pastStart.start, POSSIBLY));
  connect(start, alphabet.all, rest);
  return [rest, start];
}

export function exactContexts(
  automaton: Automaton,
  budget: Budget,
  { tracks = automaton.tracks, open = [], workPerContext = 0 }: Scope = {},
): Context[] {
  let contexts = open.reduce(withEitherOutcome, plainContexts(automaton));
  const passes = new Map<number, Set<Track>>();
  for (const track of tracks) {
    if (track === automaton.pastStart) continue;
    const order = 2 * track.level + Number(!track.backward);
    passes.set(order, (passes.get(order) ?? new Set<Track>()).add(track));
  }
  for (const [order, some] of [...passes].sort((a, b) => a[0] - b[0])) {
    contexts = refine(contexts, automaton, { tracks: some, backward: order % 2 === 0, workPerContext }, budget);
  }
  return contexts;
}

function withEitherOutcome(contexts: readonly Context[], { start }: Track): Context[] {
  const split = contexts.flatMap(({ id, initial, final, facts }) =>
    [0, 1].map((matches): Context => {
      const context = { id: 2 * id + matches, initial, final, next: [], previous: [], facts: facts.slice() };
      const [word, bits] = [factOf(start, SURELY) >> 5, 3 << (factOf(start, SURELY) & 31)];
      context.facts[word] = matches ? facts[word] | bits : facts[word] & ~bits;
      return context;
    }),
  );
  for (const from of split) {
    for (const { letters, to } of contexts[from.id >> 1].next) {
      connect(from, letters, split[2 * to.id]);
      connect(from, letters, split[2 * to.id + 1]);
    }
  }
  return split;
}
