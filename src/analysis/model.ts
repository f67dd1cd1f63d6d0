// A model is an automaton for a pattern, with its counted repeats written out to some extent. It can be read with
// more or less knowledge of the input, and each reading gives a work graph that bounds the engine's steps from above.
import type { Automaton } from '../automaton/automaton.js';
import type { Budget } from '../automaton/budget.js';
import { buildAutomaton } from '../automaton/build.js';
import { exactContexts, plainContexts, type Context } from '../automaton/contexts.js';
import { hidesEmptyPaths, loosen, type Unrolling } from '../automaton/loosen.js';
import type { Node, Pattern } from '../pattern/ir.js';
import { Ambiguity, type Witness } from './ambiguity.js';
import type { Setting } from './attack-building.js';
import type { Effort } from './constant.js';
import { exploreSearch } from './explore.js';
import { addLookbehindWork } from './lookbehind-work.js';
import type { WorkGraph } from './work-graph.js';

/** What the contexts know: nothing; which assertions hold; or that, and which states lead to a match. */
export type Knowledge = 'plain' | 'assertions' | 'outcomes';

export interface View {
  knowledge: Knowledge;
  allMatches: boolean;
}

export interface Reading extends Setting {
  ambiguity: Ambiguity;
  /** Undefined means linear. */
  worst: Witness | undefined;
  /** The graphs whose loads, multiplied, give the constant of a linear pattern. */
  parts: WorkGraph[];
  /** False if a costly lookahead inside a lookbehind was left out. */
  isComplete: boolean;
  /** The graph has every path of the engine. */
  isBound: boolean;
  countedWith?: Effort;
}

export class Model {
  readonly root: Node;
  private automaton: Automaton | undefined;
  private readonly contexts: Partial<Record<Knowledge, Context[]>> = {};
  /** A number is an amount of work that was not enough. */
  private readonly readings = new Map<string, Reading | number>();

  constructor(
    readonly exact: Node,
    private readonly unrolling: Unrolling,
    private readonly pattern: Pattern,
  ) {
    this.root = loosen(exact, unrolling);
  }

  /** Some counted repeat has become a loop. */
  get isLoose(): boolean {
    return this.root !== this.exact;
  }

  read(view: View, work: number, budget: Budget): Reading | 'too large' | 'nothing new' {
    if (view.knowledge === 'assertions' && this.automaton && assertionsOf(this.automaton).length === 0)
      return 'nothing new';
    const key = view.allMatches ? `${view.knowledge} of all` : view.knowledge;
    let reading = this.readings.get(key) ?? 0;
    if (typeof reading === 'number' && reading < work) {
      reading = budget.attempt(work, (share) => this.readAnew(view, share)) ?? work;
      this.readings.set(key, reading);
    }
    return typeof reading === 'number' ? 'too large' : reading;
  }

  private readAnew({ knowledge, allMatches }: View, budget: Budget): Reading {
    const { unicode, sticky } = this.pattern;
    const automaton = (this.automaton ??= buildAutomaton([this.root], { unicode, marks: false }, budget));
    const contexts = (this.contexts[knowledge] ??=
      knowledge === 'plain'
        ? plainContexts(automaton)
        : exactContexts(automaton, budget, knowledge === 'outcomes' ? automaton.tracks : assertionsOf(automaton)));

    const knowsWinner = knowledge === 'outcomes' && automaton.roots[0].exact;
    const afterMatch = !allMatches ? 'stop' : knowsWinner ? 'restart' : 'anywhere';
    const forward = exploreSearch(automaton, contexts, { sticky, afterMatch }, budget);
    const lookbehinds = forward.calls.size > 0 ? addLookbehindWork(forward, automaton, budget) : undefined;
    const graph = lookbehinds?.whole ?? forward;
    const ambiguity = new Ambiguity(graph, budget);
    const isComplete = !lookbehinds?.backward.calls.size;
    return {
      graph,
      alphabet: automaton.alphabet,
      knowsSuffix: knowledge === 'outcomes',
      ambiguity,
      worst: ambiguity.worst(),
      parts: lookbehinds ? [forward, lookbehinds.backward] : [forward],
      isComplete,
      isBound: isComplete && !(this.isLoose && hidesEmptyPaths(this.exact, this.unrolling)),
      countedWith: undefined,
    };
  }
}

function assertionsOf({ tracks, pastStart }: Automaton): Automaton['tracks'] {
  return tracks.filter((track) => track.isAssertion && track !== pastStart);
}
