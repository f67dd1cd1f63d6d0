// Is the constant of a linear pattern harmless? The cheap bound is tried first, then the counting constructions.
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';

import { loadBound } from './fork-bound.js';
import { loadOf, type Load } from './subset-bound.js';
import { mergeBound } from './merge-bound.js';
import { HARMLESS_STEPS_ONCE } from '../thresholds.js';
import type { WorkGraph } from '../ambiguity/work-graph.js';

/** `busiest` is an input that loads the graph most. It is absent where more effort might yet clear the graph. */
export type Constant = { harmless: true } | { harmless: false; busiest: Letters[] | undefined };

export type Effort = 'quick' | 'thorough';

interface Method {
  load(graph: WorkGraph, budget: Budget): Load;
  work: number;
  /** No other method can do better once this one has finished. */
  isBest?: true;
}

function sustainedBy(bound: (graph: WorkGraph, budget: Budget) => number): Method['load'] {
  return (graph, budget) => ({ sustained: bound(graph, budget), once: 0, busiest: () => [] });
}

const METHODS: Record<Effort, readonly Method[]> = {
  quick: [
    { load: sustainedBy(loadBound), work: 100_000 },
    { load: sustainedBy(mergeBound), work: 300_000 },
    { load: (graph, budget) => loadOf(graph, 'vertices', budget), work: 100_000, isBest: true },
  ],
  thorough: [
    { load: sustainedBy(loadBound), work: 2_000_000 },
    { load: sustainedBy(mergeBound), work: 2_000_000 },
    { load: (graph, budget) => loadOf(graph, 'vertices', budget), work: 600_000, isBest: true },
    { load: (graph, budget) => loadOf(graph, 'letter', budget), work: 1_000_000 },
    { load: (graph, budget) => loadOf(graph, 'vertices', budget), work: 4_000_000, isBest: true },
  ],
};

/** The loads of the parts multiply: each step of the first can run the second. */
export function constantOf(
  parts: readonly WorkGraph[],
  { harmlessPerCharacter, effort }: { harmlessPerCharacter: number; effort: Effort },
  budget: Budget,
): Constant {
  const loads: (Load | undefined)[] = parts.map(() => undefined);
  const settled = parts.map(() => false);
  const product = (steps: (load: Load) => number): number =>
    loads.reduce((all, load) => all * (load ? Math.max(steps(load), 1) : Infinity), 1);

  for (const method of METHODS[effort]) {
    for (let i = 0; i < parts.length; i++) {
      const load = settled[i] ? undefined : budget.attempt(method.work, (share) => method.load(parts[i], share));
      if (!load) continue;
      settled[i] = method.isBest === true;
      if (settled[i] || load.sustained <= (loads[i]?.sustained ?? Infinity)) loads[i] = load;
    }
    // A lookbehind is run again and again, so none of its steps happen only once.
    const perCharacter = product((load) => load.sustained + (load === loads[0] ? 0 : load.once));
    if (perCharacter <= harmlessPerCharacter && product((load) => load.sustained + load.once) <= HARMLESS_STEPS_ONCE)
      return { harmless: true };
  }
  return { harmless: false, busiest: settled[0] || effort === 'thorough' ? loads[0]?.busiest() : undefined };
}
