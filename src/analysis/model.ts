// A model is an automaton for a pattern, with its counted repeats written out to some extent. It can be read with
// more or less knowledge of the input, and each reading gives a work graph that bounds the engine's steps from above.
import type { Automaton } from '../automaton/automaton.js';
import type { Budget } from '../automaton/budget.js';
import { buildAutomaton } from '../automaton/build.js';
import { exactContexts, plainContexts, type Context } from '../automaton/contexts.js';
import type { Node, Pattern } from '../pattern/ir.js';
import { Ambiguity } from './ambiguity.js';
import type { Setting } from './attack-building.js';
import { exploreSearch } from './explore.js';
import { addLookbehindWork } from './lookbehind-work.js';
import type { WorkGraph } from './work-graph.js';

/** What the contexts know: nothing; which assertions hold; or that, and which states lead to a match. */
export type Knowledge = 'plain' | 'assertions' | 'outcomes';

export interface Reading extends Setting {
  ambiguity: Ambiguity;
  /** The graphs whose loads, multiplied, give the constant of a linear pattern. */
  parts: WorkGraph[];
  /** False if a costly lookahead inside a lookbehind was left out, so that the graph is no upper bound. */
  complete: boolean;
}

export class Model {
  private automaton: Automaton | undefined;
  /** Null where they turned out too large. */
  private readonly contexts = new Map<Knowledge, Context[] | null>();

  constructor(
    readonly root: Node,
    private readonly pattern: Pattern,
  ) {}

  /** Undefined where it would add nothing to a plainer reading, or has been found too large before. */
  read(knowledge: Knowledge, repeat: boolean, budget: Budget): Reading | undefined {
    const { unicode, sticky } = this.pattern;
    const automaton = (this.automaton ??= buildAutomaton([this.root], { unicode, marks: false }, budget));
    const contexts = this.contextsFor(automaton, knowledge, budget);
    if (!contexts) return undefined;

    const knowsWinner = knowledge === 'outcomes' && automaton.roots[0].exact;
    const forward = exploreSearch(
      automaton,
      contexts,
      { sticky, afterMatch: !repeat ? 'stop' : knowsWinner ? 'restart' : 'anywhere' },
      budget,
    );
    const lookbehinds = forward.calls.size > 0 ? addLookbehindWork(forward, automaton, budget) : undefined;
    const graph = lookbehinds?.whole ?? forward;
    return {
      graph,
      alphabet: automaton.alphabet,
      knowsSuffix: knowledge === 'outcomes',
      ambiguity: new Ambiguity(graph, budget),
      parts: lookbehinds ? [forward, lookbehinds.backward] : [forward],
      complete: !lookbehinds?.backward.calls.size,
    };
  }

  private contextsFor(automaton: Automaton, knowledge: Knowledge, budget: Budget): Context[] | null {
    if (!this.contexts.has(knowledge)) {
      this.contexts.set(knowledge, null);
      const assertions = automaton.tracks.filter((track) => track.isAssertion && track !== automaton.pastStart);
      if (knowledge === 'plain') this.contexts.set(knowledge, plainContexts(automaton));
      else if (knowledge === 'outcomes') this.contexts.set(knowledge, exactContexts(automaton, budget));
      else if (assertions.length > 0) this.contexts.set(knowledge, exactContexts(automaton, budget, assertions));
    }
    return this.contexts.get(knowledge)!;
  }
}
