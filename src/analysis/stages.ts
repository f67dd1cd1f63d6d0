// The stages of an analysis, from the cheapest up. Each tightens the upper bound, the lower one or both, and the first
// after which the two meet is the last to run. docs/checker.md describes them under the same names.
import type { Node } from '../pattern/ir.js';
import { someNode } from '../pattern/walk.js';
import type { Model } from './ambiguity/model.js';
import { withLongGroup } from './attacks/candidates.js';
import { instanceOf, withLookaheadsHoisted } from './attacks/similar-patterns.js';
import type { Bounds } from './bounds.js';
import type { Subject } from './subject.js';
import { WORK } from './thresholds.js';
import { treeBound } from './tree/tree-bound.js';

interface Stage {
  name: string;
  /** Neither this stage nor a later one is worth its work. */
  givesUp?(bounds: Bounds, subject: Subject): boolean;
  /** Default: always. */
  when?(bounds: Bounds, subject: Subject): boolean;
  run(bounds: Bounds, subject: Subject): void;
}

/** From this many leaves on, even the plain graph of the whole pattern costs more than those of its branches. */
const LARGE_SIZE = 150;

const MUCH_TO_WRITE_OUT = 1500;

/**
 * A bound on the constant can be this many times too high. Below that, an attack is no reason to stop short of `safe`.
 */
const NEAR_THRESHOLD = 25;

/** These are all that a branch gets. */
const QUICK_STAGES: readonly Stage[] = [
  {
    // A whole pattern has had this before, unless it holds a backreference.
    name: 'tree',
    when: (_, { isBranch, pattern }) => isBranch || pattern.hasBackreference,
    run(bounds, { root, pattern: { sticky, leaves }, allowance }) {
      const { allMatches } = bounds;
      if (treeBound(root, { sticky, allMatches, leaves }) <= allowance.perCharacter) bounds.proveSafe(allMatches);
    },
  },
  {
    name: 'branches of a large pattern',
    when: (_, { root }) => root.size >= LARGE_SIZE,
    run: tightenByBranches,
  },
  {
    name: 'plain graph',
    run: (bounds, { brief }) => estimatePlainly(bounds, brief, WORK.thorough),
  },
  {
    // A guard in front of a loop is the usual cure for a scan, and the assertions alone show that it works.
    name: 'assertions',
    when: (_, { brief }) => someNode(brief.root, isGuard),
    run: (bounds, { brief }) => estimateWithAssertions(bounds, brief, WORK.quick),
  },
  {
    name: 'counts as numbers',
    run: (bounds) => bounds.applyLimits(),
  },
  {
    name: 'branches',
    when: (_, { root }) => root.size < LARGE_SIZE,
    run: tightenByBranches,
  },
  {
    name: 'outcomes',
    // What was too large for one match is too large for all of them, and they could add one degree at most.
    givesUp: (bounds, { obstacles }) => bounds.allMatches && obstacles.has('too much work') && bounds.isOnlyDegreeOpen,
    run(bounds, { brief }) {
      const fits = bounds.estimate(brief, 'outcomes', WORK.quick);
      // A loose model is seldom sure which path wins, but it can be sure that only one does.
      if (fits && brief.isLoose && !bounds.allMatches) bounds.estimate(brief, 'outcomes', WORK.quick, true);
      bounds.applyLimits();
    },
  },
  {
    // The whole pattern's graph would only be larger.
    name: 'constant of a branch',
    when: (_, { isBranch, lower }) => isBranch && !lower.worst,
    run: (bounds) => bounds.boundConstants('medium'),
  },
];

const STAGES: readonly Stage[] = [
  ...QUICK_STAGES,
  {
    name: 'counts written out',
    when: (_, { brief }) => brief.isLoose,
    run(bounds, { full }) {
      // Where there is much to write out, even an attack that must be counted past the counts is cheaper.
      bounds.tryWaitingWitnesses(full.root.size > MUCH_TO_WRITE_OUT);
      estimatePlainly(bounds, full, bounds.isOnlyDegreeOpen ? WORK.quick : WORK.forDegree);
      bounds.estimate(full, 'outcomes', WORK.quick);
    },
  },
  {
    name: 'cheaper ways round a large graph',
    when: (_, { obstacles }) => obstacles.has('too much work'),
    run(bounds, { brief, lower }) {
      estimateWithAssertions(bounds, brief, WORK.quick);
      if (!lower.worst && !bounds.isLinear) bounds.tryOtherWitnesses();
    },
  },
  {
    name: 'large constant',
    when: (_, { lower, obstacles }) => !lower.worst && obstacles.has('large constant'),
    run(bounds, { allowance }) {
      bounds.boundConstants('medium');
      // An attack that is counted to pass the threshold makes it needless to look for a tighter bound.
      if (!bounds.haveMet) bounds.tryScaledAttacks(allowance.perCharacter);
    },
  },
  {
    name: 'large graphs',
    run(bounds, { brief, full }) {
      const work = (): number => (bounds.isOnlyDegreeOpen ? WORK.quick : WORK.thorough);
      for (const model of new Set([brief, full])) {
        estimatePlainly(bounds, model, work());
        bounds.boundConstants('thorough');
        estimateWithAssertions(bounds, model, work());
        bounds.boundConstants('thorough');
        bounds.estimate(model, 'outcomes', work());
      }
    },
  },
  {
    name: 'other witnesses',
    when: (bounds) => !bounds.isOnlyDegreeOpen,
    run(bounds) {
      bounds.boundConstants('thorough');
      if (!bounds.haveMet) bounds.tryOtherWitnesses();
    },
  },
  {
    name: 'constant near the threshold',
    when: (_, { lower }) => !lower.worst,
    run: (bounds, { allowance }) => bounds.tryScaledAttacks(allowance.perCharacter / NEAR_THRESHOLD),
  },
  {
    name: 'one winning path',
    when: (_, { lower, pattern }) => !lower.worst && pattern.hasBackreference,
    run: (bounds, { brief }) => bounds.estimate(brief, 'outcomes', WORK.forDegree, true),
  },
  {
    // Where no model is exact, the attacks on patterns that resemble this one may still work.
    name: 'similar patterns',
    when: (_, { lower }) => !lower.worst,
    run(bounds, subject) {
      const { pattern, obstacles, lower, brief, budget } = subject;
      const roots = pattern.hasBackreference ? [0, 1, 2].map((extra) => instanceOf(pattern.root, extra)) : [];
      if (obstacles.has('lookahead in lookbehind')) roots.push(withLookaheadsHoisted(brief.exact));
      const view = { precision: 'outcomes', allMatches: bounds.allMatches } as const;
      for (const root of roots) {
        if (lower.worst) return;
        const estimate = subject.modelOf(root).estimate(view, WORK.forDegree, budget);
        if (typeof estimate !== 'string') bounds.tryOtherWitnesses([estimate]);
      }
    },
  },
  {
    name: 'long groups',
    when: (_, { lower, pattern }) => !lower.worst && pattern.hasBackreference,
    run: (bounds) => bounds.tryOtherWitnesses(undefined, withLongGroup),
  },
];

export function tighten(bounds: Bounds): Bounds {
  const { subject } = bounds;
  for (const stage of subject.isBranch ? QUICK_STAGES : STAGES) {
    if (stage.givesUp?.(bounds, subject)) break;
    if (stage.when?.(bounds, subject) ?? true) stage.run(bounds, subject);
    if (bounds.haveMet) break;
  }
  return bounds;
}

function isGuard(node: Node): boolean {
  return node.kind === 'look' || node.kind === 'boundary' || (node.kind === 'anchor' && node.multiline);
}

function tightenByBranches(bounds: Bounds, { branches }: Subject): void {
  if (branches.length === 0) return;
  const parts = branches.map((branch) => tighten(bounds.of(branch)));
  bounds.upper = Math.min(bounds.upper, Math.max(...parts.map(({ upper }) => upper)));
  if (parts.every(({ safe }) => safe)) bounds.proveSafe(parts.every(({ safe }) => safe === 'for all matches'));
}

/** A bound on all matches is also one on the first, and unlike the other it knows that only one path can win. */
function estimatePlainly(bounds: Bounds, model: Model, work: number): void {
  if (bounds.estimate(model, 'plain', work) && !bounds.allMatches) bounds.estimate(model, 'plain', work, true);
}

function estimateWithAssertions(bounds: Bounds, model: Model, work: number): void {
  for (const precision of ['neighbours', 'assertions'] as const) {
    bounds.estimate(model, precision, work);
    if (work === WORK.thorough && !bounds.allMatches && !bounds.subject.obstacles.has('lookahead in lookbehind'))
      bounds.estimate(model, precision, work, true);
  }
}
