// Is the constant of a linear pattern harmless? The cheap bound is tried first, then the counting constructions.
import type { Letters } from '../../automaton/alphabet.js';
import type { Budget } from '../../automaton/budget.js';
import type { WorkGraph } from '../ambiguity/work-graph.js';
import type { Allowance } from '../thresholds.js';
import { forkBound } from './fork-bound.js';
import { mergeBound } from './merge-bound.js';
import { subsetBound, type Cost, type Grouping } from './subset-bound.js';

/** `busiest` is an input on which most paths are alive at once. It is absent where more effort might help. */
export type Constant = { harmless: true } | { harmless: false; busiest: Letters[] | undefined };

export type Effort = 'quick' | 'medium' | 'thorough';

interface Method {
  cost(graph: WorkGraph, budget: Budget): Cost;
  work: number;
  /** No other method can do better once this one has finished. */
  isBest?: true;
}

function sustainedBy(bound: (graph: WorkGraph, budget: Budget) => number): Method['cost'] {
  return (graph, budget) => ({ sustained: bound(graph, budget), once: 0, busiest: () => [] });
}

const WORK_WITHIN_LIMITS = 50_000;
const MAX_VISITS = 16;

function bySubsets(grouping: Grouping): Method['cost'] {
  return (graph, budget) => subsetBound(graph, grouping, budget);
}

const METHODS: Record<Effort, readonly Method[]> = {
  quick: [
    // On a large graph the fork bound seldom holds, and is slow to find that out.
    { cost: sustainedBy(forkBound), work: 4_000 },
    { cost: sustainedBy(mergeBound), work: 500_000 },
    { cost: sustainedBy(forkBound), work: 100_000 },
    { cost: bySubsets('vertices'), work: 30_000, isBest: true },
  ],
  medium: [{ cost: bySubsets('vertices'), work: 500_000, isBest: true }],
  thorough: [
    { cost: sustainedBy(mergeBound), work: 2_000_000 },
    { cost: sustainedBy(forkBound), work: 2_000_000 },
    { cost: bySubsets('letter'), work: 1_000_000 },
    { cost: bySubsets('vertices'), work: 4_000_000, isBest: true },
  ],
};

/** The costs of the parts multiply: each step of the first can run the second. */
export function constantOf(
  parts: readonly WorkGraph[],
  allowance: Allowance,
  effort: Effort,
  budget: Budget,
): Constant {
  const costs: (Cost | undefined)[] = parts.map(() => undefined);
  const settled = parts.map(() => false);
  const product = (steps: (cost: Cost) => number): number =>
    costs.reduce((all, cost) => all * (cost ? Math.max(steps(cost), 1) : Infinity), 1);

  for (const method of METHODS[effort]) {
    for (let i = 0; i < parts.length; i++) {
      const cost = settled[i] ? undefined : budget.attempt(method.work, (share) => method.cost(parts[i], share));
      if (!cost) continue;
      settled[i] = method.isBest === true;
      if (settled[i] || cost.sustained <= (costs[i]?.sustained ?? Infinity)) costs[i] = cost;
    }
    // A lookbehind is run again and again, so none of its steps happen only once.
    const perCharacter = product((cost) => cost.sustained + (cost === costs[0] ? 0 : cost.once));
    if (perCharacter <= allowance.perCharacter && product((cost) => cost.sustained + cost.once) <= allowance.once)
      return { harmless: true };
  }
  return { harmless: false, busiest: settled[0] || effort === 'thorough' ? costs[0]?.busiest() : undefined };
}

/** For a graph that is not linear itself, though the limits of its counters may make the pattern so. */
export function isHarmlessWithinLimits(graph: WorkGraph, allowance: Allowance, budget: Budget): boolean {
  const cost = budget.attempt(WORK_WITHIN_LIMITS, (share) => subsetBound(graph, 'vertices', share, MAX_VISITS));
  return cost !== undefined && cost.sustained <= allowance.perCharacter && cost.sustained + cost.once <= allowance.once;
}
