// One pass over the contexts: a subset construction against the direction in which some tracks read, so that each
// position knows which of their states succeed from there. Every input keeps exactly one path through the result.
// (For a pattern without assertions, this is the reverse determinization of Weideman et al., 2016.)
// The size can be exponential in the automaton's, which the budget cuts short.
import { letterBit, lettersIn, type Letters } from '../alphabet.js';
import type { Automaton, Condition, Track } from '../automaton.js';
import { BitSetTable, setBit, wordsFor } from './bit-sets.js';
import type { Budget } from '../budget.js';
import { connect, factOf, holds, POSSIBLY, SURELY, type Certainty, type Context, type ContextEdge } from './context.js';

/** A move makes a claim about its source true, if its guard holds and the same claim is true of its target. */
interface Inference {
  claim: number;
  guard: readonly Condition[];
  certainty: Certainty;
  letters: readonly number[];
}

export interface Pass {
  tracks: ReadonlySet<Track>;
  backward: boolean;
  /** What each new context costs beyond its making, so that work that could not be finished is not begun. */
  workPerContext: number;
}

/** The pass numbers its own claims, each that a state succeeds with some certainty, so that its sets stay small. */
class Claims {
  /** The facts that each claim makes true. In an exact track, what is sure is also possible. */
  readonly facts: number[][] = [];
  /** The facts that the pass decides. */
  readonly decided: number[];
  readonly accepts: Inference[] = [];
  /** By the claim about the target. */
  readonly consumes: Inference[][] = [];

  constructor({ states }: Automaton, tracks: ReadonlySet<Track>, listOf: (letters: Letters) => number[]) {
    this.decided = new Array<number>(wordsFor(2 * states.length)).fill(0);
    const claimOf = new Array<number>(2 * states.length).fill(-1);
    states.forEach(({ track }, state) => {
      if (!tracks.has(track)) return;
      const both = [factOf(state, SURELY), factOf(state, POSSIBLY)];
      for (const fact of both) setBit(this.decided, fact);
      // Nobody asks whether a whole pattern possibly matches.
      for (const facts of track.exact ? [both] : track.isAssertion ? [[both[0]], [both[1]]] : [[both[0]]]) {
        claimOf[facts[0]] = this.facts.push(facts) - 1;
        this.consumes.push([]);
      }
    });
    claimOf.forEach((claim, fact) => {
      if (claim < 0) return;
      const certainty = fact % 2 === SURELY ? SURELY : POSSIBLY;
      for (const { kind, guard, letters, target } of states[fact >> 1].moves) {
        if (kind === 'probe') continue;
        const inference = { claim, guard, certainty, letters: listOf(letters) } as const;
        (kind === 'accept' ? this.accepts : this.consumes[claimOf[factOf(target, certainty)]]).push(inference);
      }
    });
  }
}

export function refine(coarse: readonly Context[], automaton: Automaton, pass: Pass, budget: Budget): Context[] {
  return new Refinement(automaton, pass, budget).of(coarse);
}

class Refinement {
  private readonly refined: Context[] = [];
  private readonly parents: Context[] = [];
  private readonly claims: Claims;
  private readonly words: number;
  private readonly table: BitSetTable;
  private readonly letterLists = new Map<Letters, number[]>();
  /** For each letter, the claims that follow from the context in hand whatever the guards say. */
  private readonly rows: number[];
  /** The inferences from that context that depend on a guard. */
  private readonly guarded: Inference[] = [];
  /** By parent: the claims that hold without reading on. */
  private accepted: number[][] = [];

  constructor(
    automaton: Automaton,
    private readonly pass: Pass,
    private readonly budget: Budget,
  ) {
    this.claims = new Claims(automaton, pass.tracks, (letters) => this.listOf(letters));
    this.words = wordsFor(this.claims.facts.length);
    this.table = new BitSetTable(this.words);
    this.rows = new Array<number>(automaton.alphabet.size * this.words).fill(0);
  }

  of(coarse: readonly Context[]): Context[] {
    const { backward } = this.pass;
    this.accepted = coarse.map(({ facts }) => {
      this.budget.spend(this.words + this.claims.accepts.length);
      const claims = new Array<number>(this.words).fill(0);
      for (const { claim, guard, certainty } of this.claims.accepts)
        if (holds(guard, facts, certainty)) setBit(claims, claim);
      return claims;
    });
    const origin = backward ? 'initial' : 'final';
    for (const parent of coarse) if (parent[origin]) this.contextFor(parent, this.accepted[parent.id])[origin] = true;

    for (let id = 0; id < this.refined.length; id++) {
      this.inferFrom(this.table.get(id));
      for (const edge of backward ? this.parents[id].next : this.parents[id].previous)
        this.follow(this.refined[id], edge);
      (backward ? this.refined[id].next : this.refined[id].previous).sort((a, b) => a.to.id - b.to.id);
    }
    return this.refined;
  }

  private inferFrom(claims: readonly number[]): void {
    const { rows, words, guarded } = this;
    rows.fill(0);
    guarded.length = 0;
    let work = rows.length >> 2;
    for (let word = 0; word < words; word++) {
      for (let bits = claims[word]; bits !== 0; bits &= bits - 1) {
        const inferences = this.claims.consumes[32 * word + 31 - Math.clz32(bits & -bits)];
        for (let i = 0; i < inferences.length; i++) {
          const { claim, guard, letters } = inferences[i];
          work += 1 + (letters.length >> 3);
          if (guard.length > 0) guarded.push(inferences[i]);
          else for (let j = 0; j < letters.length; j++) rows[letters[j] * words + (claim >> 5)] |= 1 << (claim & 31);
        }
      }
    }
    this.budget.spend(work);
  }

  private follow(known: Context, { letters, to: parent }: ContextEdge): void {
    const { rows, words } = this;
    const list = this.listOf(letters);
    const holding =
      this.guarded.length === 0
        ? this.guarded
        : this.guarded.filter(({ guard, certainty }) => holds(guard, parent.facts, certainty));
    const accepted = this.accepted[parent.id];
    const claims = accepted.slice();
    const reached: ContextEdge[] = [];
    for (let i = 0; i < list.length; i++) {
      const letter = list[i];
      for (let word = 0; word < words; word++) claims[word] = accepted[word] | rows[letter * words + word];
      for (let j = 0; j < holding.length; j++)
        if (holding[j].letters.includes(letter)) setBit(claims, holding[j].claim);
      const context = this.contextFor(parent, claims);
      let j = 0;
      while (j < reached.length && reached[j].to !== context) j++;
      if (j === reached.length) reached.push({ letters: letterBit(letter), to: context });
      else reached[j].letters |= letterBit(letter);
    }
    this.budget.spend(
      this.guarded.length + list.length * (2 + words + holding.length + (reached.length >> 3)) + 6 * reached.length,
    );
    for (const edge of reached) {
      if (this.pass.backward) connect(known, edge.letters, edge.to);
      else connect(edge.to, edge.letters, known);
    }
  }

  private contextFor(parent: Context, claims: readonly number[]): Context {
    const id = this.table.intern(parent.id, claims);
    if (id < this.refined.length) return this.refined[id];
    const { backward, workPerContext } = this.pass;
    const facts = parent.facts.map((word, i) => word & ~this.claims.decided[i]);
    for (let word = 0; word < this.words; word++) {
      for (let bits = claims[word]; bits !== 0; bits &= bits - 1) {
        for (const fact of this.claims.facts[32 * word + 31 - Math.clz32(bits & -bits)]) setBit(facts, fact);
      }
    }
    this.budget.spend(20 + facts.length);
    this.budget.require(id * workPerContext);
    this.refined.push({
      id,
      initial: !backward && parent.initial,
      final: backward && parent.final,
      next: [],
      previous: [],
      facts,
    });
    this.parents.push(parent);
    return this.refined[id];
  }

  private listOf(letters: Letters): number[] {
    let list = this.letterLists.get(letters);
    if (!list) this.letterLists.set(letters, (list = lettersIn(letters)));
    return list;
  }
}
