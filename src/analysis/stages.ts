// The stages of an analysis, from the cheapest up. Each tightens the upper bound, the lower one or both, and the first
// after which the two meet is the last to run. docs/checker.md describes them under the same names.
import { someNode } from '../pattern/walk.js';
import type { Model } from './ambiguity/model.js';
import { withLongGroup } from './attacks/candidates.js';
import { instanceOf, withLookaheadsHoisted } from './attacks/similar-patterns.js';
import type { Bounds } from './bounds.js';
import type { Subject } from './subject.js';
import { WORK } from './thresholds.js';

interface Stage {
  name: string;
  /** Neither this stage nor a later one is worth its work. */
  givesUp?(bounds: Bounds, subject: Subject): boolean;
  /** Default: always. */
  when?(bounds: Bounds, subject: Subject): boolean;
  run(bounds: Bounds, subject: Subject): void;
}

const STAGES: readonly Stage[] = [
  {
    name: 'plain graph',
    run: (bounds, { brief }) => estimatePlainly(bounds, brief),
  },
  {
    // A guard in front of a loop is the usual cure for a scan, and the assertions alone show that it works.
    name: 'assertions',
    when: (_, { brief }) => someNode(brief.root, ({ kind }) => kind === 'look' || kind === 'boundary'),
    run: (bounds, { brief }) => estimateWithAssertions(bounds, brief, WORK.quick),
  },
  {
    name: 'outcomes',
    // What was too large for one match is too large for all of them, and they could add one degree at most.
    givesUp: (bounds, { obstacles }) => bounds.allMatches && obstacles.has('too much work') && bounds.isOnlyDegreeOpen,
    run: (bounds, { brief }) => bounds.estimate(brief, 'outcomes', WORK.quick),
  },
  {
    name: 'counts written out',
    when: (_, { brief }) => brief.isLoose,
    run(bounds, { full }) {
      estimatePlainly(bounds, full);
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
    name: 'large graphs',
    run(bounds, { brief, full }) {
      const work = (): number => (bounds.isOnlyDegreeOpen ? WORK.forDegree : WORK.thorough);
      for (const model of new Set([brief, full])) {
        bounds.boundConstants();
        estimateWithAssertions(bounds, model, work());
        bounds.boundConstants();
        bounds.estimate(model, 'outcomes', work());
      }
    },
  },
  {
    name: 'other witnesses',
    when: (bounds) => !bounds.isOnlyDegreeOpen,
    run(bounds) {
      bounds.boundConstants();
      if (!bounds.haveMet) bounds.tryOtherWitnesses();
    },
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
  for (const stage of STAGES) {
    if (stage.givesUp?.(bounds, subject)) break;
    if (stage.when?.(bounds, subject) ?? true) stage.run(bounds, subject);
    if (bounds.haveMet) break;
  }
  return bounds;
}

/** A bound on all matches is also one on the first, and unlike the other it knows that only one path can win. */
function estimatePlainly(bounds: Bounds, model: Model): void {
  bounds.estimate(model, 'plain', WORK.thorough);
  if (!bounds.allMatches) bounds.estimate(model, 'plain', WORK.thorough, true);
}

function estimateWithAssertions(bounds: Bounds, model: Model, work: number): void {
  for (const precision of ['neighbours', 'assertions'] as const) {
    bounds.estimate(model, precision, work);
    if (work === WORK.thorough && !bounds.allMatches) bounds.estimate(model, precision, work, true);
  }
}
