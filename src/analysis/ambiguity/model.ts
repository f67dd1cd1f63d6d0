// A model is an automaton for a pattern, with its counted repeats written out to some extent. Its contexts can know
// more or less about the input, and each such precision gives a work graph that bounds the engine's steps from above.
import type { Alphabet } from '../../automaton/alphabet.js';
import type { Automaton, Track } from '../../automaton/automaton.js';
import type { Budget } from '../../automaton/budget.js';
import { buildAutomaton } from '../../automaton/build.js';
import type { Context } from '../../automaton/contexts/context.js';
import { exactContexts, plainContexts } from '../../automaton/contexts/build.js';
import { hidesEmptyPaths, loosen, type Unrolling } from '../../automaton/transforms/counted-repeats.js';
import type { Node, Pattern } from '../../pattern/ir.js';
import { Ambiguity, type Growth, type Witness } from './ambiguity.js';
import { exploreSearch } from './build-work-graph.js';
import { addLookbehindWork } from './lookbehind-work.js';
import type { WorkGraph } from './work-graph.js';

/**
 * What the contexts know: nothing; which short assertions hold, such as `\b`; which hold of all assertions; or that,
 * and which states lead to a match.
 */
export type Precision = 'plain' | 'neighbours' | 'assertions' | 'outcomes';

export interface View {
  precision: Precision;
  allMatches: boolean;
}

/** One work graph of a model, and how ambiguous it is. */
export interface Estimate {
  graph: WorkGraph;
  alphabet: Alphabet;
  /** The contexts know what makes the match fail. Otherwise an attack's suffix is a guess. */
  knowsSuffix: boolean;
  ambiguity: Ambiguity;
  /** Undefined means linear. */
  worst: Witness | undefined;
  /** The graphs whose costs, multiplied, give the constant of a linear pattern. */
  parts: WorkGraph[];
  /** False if a costly lookahead inside a lookbehind was left out. */
  isComplete: boolean;
  /** The graph has every path of the engine. */
  isBound: boolean;
  /** It bounds the cost of all matches, whichever was asked for. */
  coversAllMatches: boolean;
}

const PLAINER: Partial<Record<Precision, Precision>> = {
  neighbours: 'plain',
  assertions: 'neighbours',
  outcomes: 'assertions',
};
const MAX_NEIGHBOUR_STATES = 3;
/** A low estimate. */
const WORK_PER_STATE_AND_CONTEXT = 20;

export class Model {
  readonly root: Node;
  private automaton: Automaton | undefined;
  private readonly contexts: Partial<Record<Precision, Context[]>> = {};
  /** A number is an amount of work that was not enough. */
  private readonly estimates = new Map<string, Estimate | number>();

  constructor(
    readonly exact: Node,
    private readonly unrolling: Unrolling,
    private readonly pattern: Pattern,
    /** Another branch may win in its place, so that it cannot know where a search goes on. */
    private readonly isBranch: boolean,
  ) {
    this.root = loosen(exact, unrolling);
  }

  /** Some counted repeat has become a loop. */
  get isLoose(): boolean {
    return this.root !== this.exact;
  }

  estimate(view: View, work: number, budget: Budget): Estimate | 'too large' | 'nothing new' {
    const plainer = PLAINER[view.precision];
    if (plainer && this.automaton) {
      if (tracksFor(view.precision, this.automaton).length === tracksFor(plainer, this.automaton).length)
        return 'nothing new';
      // More precision never makes a smaller graph.
      const failed = this.estimates.get(keyOf({ ...view, precision: plainer }));
      if (typeof failed === 'number' && failed >= work) return 'too large';
    }
    const ofOne = view.precision === 'plain' && view.allMatches ? this.estimates.get('plain') : undefined;
    // Only a state that is sure to match could make the graph of all matches tighter than one that has every attempt.
    if (typeof ofOne === 'object' && ofOne.coversAllMatches && !hasSureMatch(this.automaton!)) return ofOne;
    const key = keyOf(view);
    let estimate = this.estimates.get(key) ?? 0;
    if (typeof estimate === 'number' && estimate < work) {
      estimate = budget.attempt(work, (share) => this.build(view, share)) ?? work;
      this.estimates.set(key, estimate);
    }
    return typeof estimate === 'number' ? 'too large' : estimate;
  }

  /** More precision only takes paths away, so what a plainer graph has ruled out need not be looked for. */
  private boundBelow({ precision, allMatches }: View): Growth {
    const plainer = PLAINER[precision];
    if (!plainer) return { degree: Infinity, scan: false };
    const estimate = this.estimates.get(keyOf({ precision: plainer, allMatches }));
    if (typeof estimate === 'object' && estimate.isBound) return estimate.worst ?? { degree: 1, scan: false };
    return this.boundBelow({ precision: plainer, allMatches });
  }

  private build({ precision, allMatches }: View, budget: Budget): Estimate {
    const { unicode, sticky } = this.pattern;
    const automaton = (this.automaton ??= buildAutomaton([this.root], { unicode, marks: false }, budget));
    const contexts = (this.contexts[precision] ??=
      precision === 'plain'
        ? plainContexts(automaton)
        : exactContexts(automaton, budget, {
            tracks: tracksFor(precision, automaton),
            workPerContext: WORK_PER_STATE_AND_CONTEXT * automaton.states.length,
          }));

    const knowsWinner = precision === 'outcomes' && automaton.roots[0].exact && !this.isBranch;
    const afterMatch = !allMatches ? 'stop' : knowsWinner ? 'restart' : 'anywhere';
    const forward = exploreSearch(automaton, contexts, { sticky, afterMatch }, budget);
    const lookbehinds = forward.calls.size > 0 ? addLookbehindWork(forward, automaton, budget) : undefined;
    const graph = lookbehinds?.whole ?? forward;
    const ambiguity = new Ambiguity(graph, budget);
    const isComplete = !lookbehinds?.backward.calls.size;
    return {
      graph,
      alphabet: automaton.alphabet,
      knowsSuffix: precision === 'outcomes',
      ambiguity,
      worst: ambiguity.worst(this.boundBelow({ precision, allMatches })),
      parts: lookbehinds ? [forward, lookbehinds.backward] : [forward],
      isComplete,
      isBound: isComplete && !(this.isLoose && hidesEmptyPaths(this.exact, this.unrolling)),
      coversAllMatches: allMatches || forward.triesEveryStart,
    };
  }
}

function hasSureMatch({ states }: Automaton): boolean {
  return states.some(
    ({ track, moves }) =>
      !track.isAssertion && moves.some(({ kind, guard }) => kind === 'accept' && guard.length === 0),
  );
}

function keyOf({ precision, allMatches }: View): string {
  return allMatches ? `${precision} of all` : precision;
}

function tracksFor(precision: Precision, { tracks, states, pastStart }: Automaton): readonly Track[] {
  if (precision === 'plain') return [];
  const asked = tracks.filter((track) => track !== pastStart && (track.isAssertion || precision === 'outcomes'));
  if (precision !== 'neighbours') return asked;
  const sizes = new Map<Track, number>();
  for (const { track } of states) sizes.set(track, (sizes.get(track) ?? 0) + 1);
  return asked.filter((track) => track.level === 0 && sizes.get(track)! <= MAX_NEIGHBOUR_STATES);
}
