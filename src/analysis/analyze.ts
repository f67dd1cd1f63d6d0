import { Budget } from '../automaton/budget.js';
import { stepBound } from '../automaton/step-bound.js';
import { withTries } from '../automaton/transforms/tries.js';
import { isAnchored } from '../pattern/anchoring.js';
import { checkArguments } from '../pattern/arguments.js';
import { LimitExceeded } from '../pattern/limits.js';
import { patternOf } from '../pattern/lower.js';
import { defaultUse, type Regex, type Use } from '../pattern/types.js';
import { someNode } from '../pattern/walk.js';
import { candidatesFor } from './attacks/candidates.js';
import { isSkipped, withPeeks } from './attacks/engine-shortcuts.js';
import { Bounds } from './bounds.js';
import { tighten } from './stages.js';
import { Subject } from './subject.js';
import {
  ANALYSIS_WORK,
  HARMLESS_STEPS_ONCE,
  HARMLESS_STEPS_PER_CHARACTER,
  HARMLESS_STEPS_PER_LEAF,
  WORK,
} from './thresholds.js';
import { treeBound } from './tree/tree-bound.js';
import type { Analysis, AnalyzeOptions, SlowAnalysis } from './types.js';

/** How slow a backtracking engine can get on a pattern, and on what input. Throws a `SyntaxError` if it is invalid. */
export function analyze(source: string, flags = '', options: AnalyzeOptions = {}): Analysis {
  checkArguments([{ source, flags }], options.use);
  return analyzeWithin({ source, flags }, options.use ?? defaultUse(flags), new Budget(ANALYSIS_WORK));
}

/** `analyze` on a budget that the caller shares out. With `anyFinding`, a slow pattern may be worse than is said. */
export function analyzeWithin(regex: Regex, use: Use, budget: Budget, anyFinding = false): Analysis {
  try {
    const pattern = patternOf(regex);

    const harmlessPerCharacter = HARMLESS_STEPS_PER_CHARACTER + HARMLESS_STEPS_PER_LEAF * pattern.leaves;
    const { root, sticky, leaves } = pattern;
    // Where only one attempt gets anywhere, all matches cost what one does.
    const hasOneAttempt = isAnchored(root);
    const allMatches = use === 'repeat' && !hasOneAttempt;
    if (stepBound(root) <= (hasOneAttempt ? HARMLESS_STEPS_ONCE : harmlessPerCharacter)) return { verdict: 'safe' };
    if (!pattern.hasBackreference && treeBound(root, { sticky, allMatches, leaves }) <= harmlessPerCharacter)
      return { verdict: 'safe' };
    const allowance = { perCharacter: harmlessPerCharacter, once: HARMLESS_STEPS_ONCE };
    const subject = Subject.of(pattern, allowance, allMatches, budget);
    subject.lower.anyWillDo = anyFinding;
    return verdictOn(subject);
  } catch (error) {
    if (error instanceof LimitExceeded) return { verdict: 'unknown', reason: error.message };
    throw error;
  }
}

function verdictOn(subject: Subject): Analysis {
  const { lower } = subject;
  // One match comes first, so that an attack needs all matches only where one will not do.
  const one = tighten(new Bounds(subject, false));
  const isOpen = subject.isForAllMatches && one.safe !== 'for all matches' && lower.severity < Infinity;
  const last = isOpen ? tighten(new Bounds(subject, true, one.upper)) : one;
  if (lower.worst) aimPastShortcuts(lower.worst, subject);
  if (lower.worst) return lower.finding(Math.max(one.upper, last.upper));
  return one.safe && last.safe ? { verdict: 'safe' } : { verdict: 'unknown', reason: subject.whyUndecided() };
}

/** Puts an attack that V8 does not skip in place of the finding's, or else dismisses a finding that it does skip. */
function aimPastShortcuts(finding: SlowAnalysis, subject: Subject): void {
  const { pattern, lower, budget } = subject;
  if (!someNode(subject.root, ({ kind }) => kind === 'look')) return;
  if (isSkipped(pattern, finding)) {
    subject.obstacles.add('skipped by V8');
    lower.dismiss();
  }
  const root = withPeeks(subject.root, finding.hotspots);
  if (root === subject.root) return;
  const { repeat } = finding.attack;
  const view = { precision: 'outcomes', allMatches: repeat === true } as const;
  const estimate = subject.modelOf(withTries(root)).estimate(view, WORK.forDegree, budget);
  if (typeof estimate === 'string' || !estimate.worst) return;
  const { attacks, attemptAt } = candidatesFor(estimate.worst, estimate);
  lower.test(
    estimate.worst,
    { attacks: attacks.map((attack) => (repeat ? { ...attack, repeat } : attack)), attemptAt },
    true,
  );
}
