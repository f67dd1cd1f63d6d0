// On which inputs do two patterns differ?
//
// Every input is one path through the contexts, and the lockstep machine runs along it. A breadth-first search of the
// product therefore finds the shortest inputs that end in the phase `different`, and proves the patterns the same if
// there are none. Either the contexts or the guesses can be exponentially many, but seldom both. Guesses are pruned to
// an antichain.
import type { Alphabet, Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts/context.js';
import { LimitExceeded } from '../../pattern/limits.js';
import { CaptureAgreements } from './capture-agreement.js';
import { ContextOracle, NO_ASSUMPTIONS, type Assumptions } from './oracle.js';
import { GuessingOracle } from './guessing-oracle.js';
import { Lockstep, type Phase, type Step } from './lockstep.js';
import { jointAutomatonOf, type Subject } from './joint-automaton.js';
import type { Question, Input } from '../question.js';
import { otherChar, Speller, type Spelling } from './spelling.js';

interface Visit {
  phase: Phase;
  assumptions: Assumptions;
  context: Context;
  /** How it was first reached. */
  parent: Visit | undefined;
  letters: Letters;
  spelling: Spelling;
}

export interface Candidate extends Input {
  /** Inputs that take the same paths, each with one character changed. They tell apart captures of equal text. */
  respellings(): Generator<Input>;
}

const WORK_PER_TRANSITION = 6;
const WORK_PER_VISIT = 12;

/**
 * The inputs on which the two may differ, shortest first. None at all is a proof that they are the same. One is only
 * a candidate where there are placeholders, captures in lookarounds, or captures that hold equal text in other places.
 */
export function differences(subject: Subject, question: Question, budget: Budget): Generator<Candidate> {
  return search(subject, question, budget, true);
}

/** Also tries inputs in which surrogates would fuse, so that it holds for a pattern that has been mirrored. */
export function provesSame(subject: Subject, question: Question, budget: Budget): boolean {
  return search(subject, question, budget, false).next().done === true;
}

function* search(subject: Subject, question: Question, budget: Budget, realInputs: boolean): Generator<Candidate> {
  const { automaton, contexts, present } = jointAutomatonOf(subject, question.without, budget);
  const { alphabet, states } = automaton;
  const known = subject.oracle === 'known';
  const oracle = known ? new ContextOracle(states, budget) : new GuessingOracle(states, budget);
  const agreements = new CaptureAgreements(subject.roots, question.positions, budget);
  const lockstep = new Lockstep(automaton, question, { oracle, agreements, budget });
  const speller = new Speller(alphabet);
  const seen = new Array<Map<number, bigint[]> | undefined>(contexts.length);
  const first = {
    phase: lockstep.initial,
    assumptions: NO_ASSUMPTIONS,
    parent: undefined,
    letters: 0n,
    spelling: 'plain',
  } as const;
  const queue: Visit[] = contexts.filter((context) => context.initial).map((context) => ({ ...first, context }));

  let parent: Visit;
  let endsDifferent: boolean;
  const step: Step = {
    from: contexts[0],
    to: undefined,
    reach(phase, assumptions, letters) {
      const context = this.to;
      // Where no input is to be shown and nothing was guessed, the first sign of a difference is enough.
      if (phase.kind === 'different' && (!context || (known && !realInputs))) endsDifferent = true;
      const spelling = realInputs ? speller.choose(letters, parent.spelling) : 'plain';
      if (!context || !spelling) return;
      const key = 2 * keyOf(phase, assumptions, states.length) + Number(spelling === 'lead');
      if (key > Number.MAX_SAFE_INTEGER) throw new LimitExceeded('the patterns have too many states to compare');
      if (!isNew((seen[context.id] ??= new Map()), key, assumptions.mask, budget)) return;
      budget.spend(WORK_PER_VISIT);
      queue.push({ phase, assumptions, parent, letters, spelling, context });
    },
  };

  for (parent of queue) {
    const { phase, assumptions, context } = parent;
    budget.spend(WORK_PER_TRANSITION * context.next.length);
    endsDifferent = false;
    step.from = context;
    step.to = undefined;
    if (context.final) lockstep.advance(phase, assumptions, alphabet.all, step);
    for (const { letters, to } of context.next) {
      step.to = to;
      if ((letters & present) !== 0n) lockstep.advance(phase, assumptions, letters & present, step);
    }
    if (endsDifferent) yield candidateOf(parent, speller, alphabet);
  }
}

/** An earlier visit that needed only some of these states to fail finds all that this one would, and no later. */
function isNew(seen: Map<number, bigint[]>, key: number, failing: bigint, budget: Budget): boolean {
  const earlier = seen.get(key);
  if (!earlier) {
    seen.set(key, [failing]);
    return true;
  }
  for (let i = 0; i < earlier.length; i++) {
    if ((earlier[i] & failing) !== earlier[i]) continue;
    budget.spend(2 * i);
    return false;
  }
  budget.spend(2 * earlier.length);
  earlier.push(failing);
  return true;
}

function keyOf(phase: Phase, { succeeding }: Assumptions, states: number): number {
  // Only a search and a difference leave states behind that must succeed.
  const required = succeeding.reduce((key, state) => key * (states + 1) + state + 1, 0);
  switch (phase.kind) {
    case 'waiting':
      return 0;
    case 'different':
      return 4 + 4 * required;
    case 'searching':
      return 1 + 4 * (16 * required + 4 * phase.sides + phase.found);
    case 'outline':
      return 2 + 4 * phase.state;
    case 'matching':
      return 3 + 4 * ((phase.captures * states + phase.a) * states + phase.b);
  }
}

function candidateOf(last: Visit, speller: Speller, alphabet: Alphabet): Candidate {
  const path: Visit[] = [];
  for (let visit = last; visit.parent; visit = visit.parent) path.push(visit);
  const chars = path.reverse().map(({ letters, spelling }) => speller.spell(letters, spelling));
  const start = chars.filter((_, i) => path[i].phase.kind === 'waiting').join('').length;
  return {
    text: chars.join(''),
    start,
    *respellings() {
      for (const [i, { letters }] of path.entries()) {
        const other = otherChar(alphabet, letters, chars[i]);
        if (other) yield { text: chars.with(i, other).join(''), start };
      }
    },
  };
}
