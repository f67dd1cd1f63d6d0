// What holds at a position of the input: which assertions, and which states can still reach a match?
//
// The answer is a graph of contexts in which every input has exactly one path, from an initial context to a final one.
// It starts as one context with a loop, and is refined once for each level of tracks: a subset construction against
// the direction in which the tracks read, so that each position knows what lies ahead of them. Lookaheads and
// lookbehinds can therefore nest freely. (For one level, this is the reverse determinization of Weideman et al., 2016.)
// The size can be exponential in the automaton's, which the budget cuts short.
import { letterBit, lettersIn, type Letters } from './alphabet.js';
import type { Automaton, Condition, Track } from './automaton.js';
import { BitSetTable, hasBit, setBit, wordsFor } from './bit-sets.js';
import type { Budget } from './budget.js';

export interface ContextEdge {
  letters: Letters;
  to: Context;
}

export interface Context {
  id: number;
  /** It can stand before the first character; after the last. */
  initial: boolean;
  final: boolean;
  /** Both lists are in the order of the contexts that they lead to. */
  next: ContextEdge[];
  previous: ContextEdge[];
  /** Two bits for each state: it surely succeeds from here, and it may. They differ only where a model is loose. */
  facts: number[];
}

const SURELY = 0;
const POSSIBLY = 1;
type Certainty = typeof SURELY | typeof POSSIBLY;

function factOf(state: number, certainty: Certainty): number {
  return 2 * state + certainty;
}

export function surelySucceeds(state: number, context: Context): boolean {
  return hasBit(context.facts, factOf(state, SURELY));
}

export function surelyHolds(guard: readonly Condition[], context: Context): boolean {
  return guard.length === 0 || holds(guard, context.facts, SURELY);
}

export function mayHold(guard: readonly Condition[], context: Context): boolean {
  return guard.length === 0 || holds(guard, context.facts, POSSIBLY);
}

function holds(guard: readonly Condition[], facts: readonly number[], certainty: Certainty): boolean {
  for (let i = 0; i < guard.length; i++) {
    const condition = guard[i];
    if (condition.kind === 'maybe') {
      if (certainty === SURELY) return false;
    } else if (condition.kind === 'look') {
      if (!matchesAs(condition.track, !condition.negate, facts, certainty)) return false;
    } else {
      const { before, after, negate } = condition;
      const afterWord = matchesAs(before, true, facts, certainty) && matchesAs(after, negate, facts, certainty);
      if (!afterWord && !(matchesAs(before, false, facts, certainty) && matchesAs(after, !negate, facts, certainty)))
        return false;
    }
  }
  return true;
}

/** A track surely fails where it cannot possibly match, and possibly fails where it does not surely match. */
function matchesAs(track: Track, outcome: boolean, facts: readonly number[], certainty: Certainty): boolean {
  return outcome
    ? hasBit(facts, factOf(track.start, certainty))
    : !hasBit(facts, factOf(track.start, certainty === SURELY ? POSSIBLY : SURELY));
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

/**
 * Contexts that know the outcome of the given tracks, which must include every track that they ask about, unless it is
 * `open`. An open track may match at any set of positions, and an input has one path for each such choice.
 */
export function exactContexts(
  automaton: Automaton,
  budget: Budget,
  tracks = automaton.tracks,
  open: readonly Track[] = [],
): Context[] {
  let contexts = open.reduce(withEitherOutcome, plainContexts(automaton));
  const passes = new Map<number, Set<Track>>();
  for (const track of tracks) {
    if (track === automaton.pastStart) continue;
    const order = 2 * track.level + Number(!track.backward);
    passes.set(order, (passes.get(order) ?? new Set<Track>()).add(track));
  }
  for (const [order, pass] of [...passes].sort((a, b) => a[0] - b[0])) {
    contexts = refine(contexts, passOver(automaton, pass, order % 2 === 0), budget);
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

function connect(from: Context, letters: Letters, to: Context): void {
  from.next.push({ letters, to });
  to.previous.push({ letters, to: from });
}

/** A move makes a fact about its source true, if its guard holds and the same fact is true of its target. */
interface Inference {
  fact: number;
  guard: readonly Condition[];
  certainty: Certainty;
  /** Facts to set along with it: in an exact track, what is sure is also possible. */
  width: 1 | 2;
  letters: readonly number[];
}

interface Pass {
  backward: boolean;
  letterCount: number;
  /** Every fact that the pass decides. */
  decided: number[];
  accepts: Inference[];
  /** By the fact about the target. */
  consumes: (Inference[] | undefined)[];
}

function passOver({ states, alphabet }: Automaton, tracks: ReadonlySet<Track>, backward: boolean): Pass {
  const decided = new Array<number>(wordsFor(2 * states.length)).fill(0);
  const pass: Pass = {
    backward,
    letterCount: alphabet.size,
    decided,
    accepts: [],
    consumes: new Array(2 * states.length),
  };
  const lists = new Map<Letters, number[]>();
  states.forEach(({ moves, track }, state) => {
    if (!tracks.has(track)) return;
    // Nobody asks whether a whole pattern possibly matches.
    const certainties: Certainty[] = track.exact || !track.isAssertion ? [SURELY] : [SURELY, POSSIBLY];
    setBit(decided, factOf(state, SURELY));
    setBit(decided, factOf(state, POSSIBLY));
    for (const { kind, guard, letters, target } of moves) {
      if (kind === 'probe') continue;
      if (!lists.has(letters)) lists.set(letters, lettersIn(letters));
      for (const certainty of certainties) {
        const inference: Inference = {
          fact: factOf(state, certainty),
          guard,
          certainty,
          width: track.exact ? 2 : 1,
          letters: lists.get(letters)!,
        };
        (kind === 'accept' ? pass.accepts : (pass.consumes[factOf(target, certainty)] ??= [])).push(inference);
      }
    }
  });
  return pass;
}

function refine(coarse: readonly Context[], pass: Pass, budget: Budget): Context[] {
  const { backward, decided, consumes } = pass;
  const words = decided.length;
  const refined: Context[] = [];
  const parents: Context[] = [];
  const table = new BitSetTable(words);
  // One row of facts for each letter.
  const rows = new Array<number>(pass.letterCount * words).fill(0);
  const letterLists = new Map<ContextEdge, number[]>();

  const baseFacts = coarse.map((parent) => {
    budget.spend(words + pass.accepts.length);
    const facts = parent.facts.map((word, i) => word & ~decided[i]);
    for (const { fact, guard, certainty, width } of pass.accepts) {
      if (holds(guard, parent.facts, certainty)) facts[fact >> 5] |= (2 * width - 1) << (fact & 31);
    }
    return facts;
  });

  const contextFor = (parent: Context, facts: number[], offset: number): Context => {
    const id = table.intern(parent.id, facts, offset);
    if (id === refined.length) {
      budget.spend(20 + words);
      const [initial, final] = [!backward && parent.initial, backward && parent.final];
      refined.push({ id, initial, final, next: [], previous: [], facts: table.get(id) });
      parents.push(parent);
    }
    return refined[id];
  };

  for (const parent of coarse) {
    if (backward ? parent.initial : parent.final)
      contextFor(parent, baseFacts[parent.id], 0)[backward ? 'initial' : 'final'] = true;
  }
  for (let id = 0; id < refined.length; id++) {
    const known = refined[id];
    for (const edge of backward ? parents[id].next : parents[id].previous) {
      const parent = edge.to;
      let letters = letterLists.get(edge);
      if (!letters) letterLists.set(edge, (letters = lettersIn(edge.letters)));
      const base = baseFacts[parent.id];
      for (let i = 0; i < letters.length; i++) for (let w = 0; w < words; w++) rows[letters[i] * words + w] = base[w];

      let work = letters.length * (2 + words);
      for (let w = 0; w < words; w++) {
        for (let bits = known.facts[w] & decided[w]; bits !== 0; bits &= bits - 1) {
          const inferences = consumes[32 * w + 31 - Math.clz32(bits & -bits)];
          if (inferences) work += infer(inferences, parent.facts, rows, words);
        }
      }
      budget.spend(work);

      const reached = new Map<Context, Letters>();
      for (let i = 0; i < letters.length; i++) {
        const context = contextFor(parent, rows, letters[i] * words);
        reached.set(context, (reached.get(context) ?? 0n) | letterBit(letters[i]));
      }
      budget.spend(8 * reached.size);
      reached.forEach((shared, context) =>
        backward ? connect(known, shared, context) : connect(context, shared, known),
      );
    }
  }
  for (const context of refined) (backward ? context.next : context.previous).sort((a, b) => a.to.id - b.to.id);
  return refined;
}

/** Returns the work done. */
function infer(inferences: readonly Inference[], facts: readonly number[], rows: number[], words: number): number {
  let work = inferences.length;
  for (let i = 0; i < inferences.length; i++) {
    const { fact, guard, certainty, width, letters } = inferences[i];
    if (guard.length > 0 && !holds(guard, facts, certainty)) continue;
    const bits = (2 * width - 1) << (fact & 31);
    for (let j = 0; j < letters.length; j++) rows[letters[j] * words + (fact >> 5)] |= bits;
    work += letters.length >> 2;
  }
  return work;
}
