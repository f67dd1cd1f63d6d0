// On which inputs do two patterns differ?
//
// Every input is one path through the contexts, and the lockstep machine runs along it. A breadth-first search of the
// product therefore finds the shortest inputs that end in the phase `different`, and proves the patterns the same if
// there are none. The cost is (contexts × phases) at worst, and close to (contexts × states) for related patterns.
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { Context } from '../../automaton/contexts.js';
import { LimitExceeded } from '../../pattern/limits.js';
import { Agreements } from './agreement.js';
import { Lockstep, type Crossing, type Phase } from './lockstep.js';
import { modelOf, type Subject } from './model.js';
import type { Question, Trial } from './question.js';
import { Speller, type Spelling } from './spelling.js';

interface Visit {
  phase: Phase;
  context: Context;
  /** How it was first reached. */
  parent: Visit | undefined;
  letters: Letters;
  spelling: Spelling;
}

const WORK_PER_CROSSING = 6;
const WORK_PER_VISIT = 12;

/**
 * The inputs on which the two may differ, shortest first. None at all is a proof that they are the same. One is only
 * a suspect where there are placeholders, captures in lookarounds, or captures that hold equal text in other places.
 */
export function differences(subject: Subject, question: Question, budget: Budget): Generator<Trial> {
  return search(subject, question, budget, true);
}

/** Also tries inputs in which surrogates would fuse, so that it holds for a pattern that has been mirrored. */
export function provesSame(subject: Subject, question: Question, budget: Budget): boolean {
  return search(subject, question, budget, false).next().done === true;
}

function* search(subject: Subject, question: Question, budget: Budget, realInputs: boolean): Generator<Trial> {
  const model = modelOf(subject, budget);
  const { alphabet, states } = model.automaton;
  const lockstep = new Lockstep(model, question, new Agreements(subject.roots, question.positions, budget), budget);
  const speller = new Speller(alphabet);
  const seen = new Array<Set<number> | undefined>(model.contexts.length);
  const queue: Visit[] = model.contexts
    .filter((context) => context.initial)
    .map((context) => ({ phase: lockstep.initial, context, parent: undefined, letters: 0n, spelling: 'plain' }));

  let parent: Visit;
  let endsDifferent = false;
  const crossing: Crossing = {
    from: model.contexts[0],
    to: undefined,
    reach(phase, letters) {
      const context = this.to;
      // Without real inputs to show, the first sign of a difference is enough.
      if (phase.kind === 'different' && (!context || !realInputs)) endsDifferent = true;
      const spelling = realInputs ? speller.choose(letters, parent.spelling) : 'plain';
      if (!context || !spelling) return;
      const key = 2 * keyOf(phase, states.length) + Number(spelling === 'lead');
      if (key > Number.MAX_SAFE_INTEGER) throw new LimitExceeded('the patterns have too many states to compare');
      const known = (seen[context.id] ??= new Set());
      if (known.has(key)) return;
      known.add(key);
      budget.spend(WORK_PER_VISIT);
      queue.push({ phase, context, parent, letters, spelling });
    },
  };

  for (parent of queue) {
    const { phase, context } = parent;
    budget.spend(WORK_PER_CROSSING * context.next.length);
    endsDifferent = false;
    crossing.from = context;
    crossing.to = undefined;
    if (context.final) lockstep.step(phase, alphabet.all, crossing);
    for (const { letters, to } of context.next) {
      crossing.to = to;
      lockstep.step(phase, letters, crossing);
    }
    if (endsDifferent) yield trialOf(parent, speller);
  }
}

function keyOf(phase: Phase, states: number): number {
  switch (phase.kind) {
    case 'waiting':
      return 0;
    case 'different':
      return 4;
    case 'searching':
      return 1 + 4 * (4 * phase.sides + phase.found);
    case 'outline':
      return 2 + 4 * phase.state;
    case 'matching':
      return 3 + 4 * ((phase.captures * states + phase.a) * states + phase.b);
  }
}

function trialOf(last: Visit, speller: Speller): Trial {
  let text = '';
  let start = 0;
  for (let visit = last; visit.parent; visit = visit.parent) {
    const char = speller.spell(visit.letters, visit.spelling);
    text = char + text;
    if (visit.phase.kind === 'waiting') start += char.length;
  }
  return { text, start };
}
