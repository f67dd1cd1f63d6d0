// Is the constant of a linear pattern harmless? The cheap bound is tried first, then the counting constructions.
import type { Letters } from '../automaton/alphabet.js';
import type { Budget } from '../automaton/budget.js';
import { loadBound } from './load-bound.js';
import { loadOf, type Likeness, type Load } from './load.js';
import { HARMLESS_STEPS_ONCE } from './thresholds.js';
import type { WorkGraph } from './work-graph.js';

export type Constant = { harmless: true } | { harmless: false; busiest: Letters[] };

const TRIES: readonly { likeness: Likeness; work: number }[] = [
  { likeness: 'vertices', work: 60_000 },
  { likeness: 'letter', work: 1_500_000 },
  { likeness: 'vertices', work: 6_000_000 },
];

/** The loads of the parts multiply: each step of the first can run the second. */
export function constantOf(parts: readonly WorkGraph[], harmlessPerCharacter: number, budget: Budget): Constant {
  const sustained = parts.map((part) => budget.attempt(1_000_000, (share) => loadBound(part, share)) ?? Infinity);
  const once = parts.map(() => 0);
  const isHarmless = (): boolean => {
    const perCharacter = sustained.reduce((product, steps) => product * Math.max(steps, 1), 1);
    const atMost = sustained.reduce((product, steps, i) => product * (steps + once[i]), 1);
    return perCharacter <= harmlessPerCharacter && atMost <= HARMLESS_STEPS_ONCE;
  };

  const settled = parts.map(() => false);
  let first: Load | undefined;
  for (const { likeness, work } of TRIES) {
    for (let i = 0; i < parts.length; i++) {
      if (isHarmless()) return { harmless: true };
      const load = settled[i] ? undefined : budget.attempt(work, (share) => loadOf(parts[i], likeness, share));
      if (!load) continue;
      settled[i] = likeness === 'vertices';
      if (i === 0 && (settled[i] || !first)) first = load;
      if (load.sustained < sustained[i]) [sustained[i], once[i]] = [load.sustained, load.once];
    }
  }
  return isHarmless() ? { harmless: true } : { harmless: false, busiest: first?.busiest() ?? [] };
}
