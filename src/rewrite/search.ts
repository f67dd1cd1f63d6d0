// Which chain of proposals leads from a slow pattern to a safe one?
//
// The checker names only the worst problem, so a repair goes fix, analyze, fix. The search is depth first, in the order
// of the proposers, and follows a step only if it made progress. A goal says which steps it admits. The cost is one
// analysis, and mostly one comparison, for each draft; both a count of drafts and the budget limit it.
import { isSlow, type Analysis, type SlowAnalysis } from '../analysis/types.js';
import type { Span } from '../pattern/types.js';
import { nextDraft, originOf, type Draft } from './draft.js';
import { Problem } from './problem.js';
import type { Proposal, Proposer } from './proposers/types.js';
import type { Reading } from './readability.js';
import { keyOf, type Trials } from './trials.js';

const MAX_STEPS = 12;

export interface Candidate {
  draft: Draft;
  analysis: Analysis;
  reading: Reading;
}

export interface Goal {
  proposers: readonly Proposer[];
  /** How many drafts may be examined. */
  patience: number;
  /** The cheap test, before a draft is examined. */
  considers(proposal: Proposal, reading: Reading): boolean;
  admits(draft: Draft, proposal: Proposal): boolean;
}

export interface Outcome {
  safe: Candidate | undefined;
  /** Every admitted draft that made progress, but is still slow. */
  partial: Candidate[];
}

export function search(from: Candidate, goal: Goal, trials: Trials): Outcome {
  const seen = new Set([keyOf(from.draft)]);
  const partial: Candidate[] = [];
  let patience = goal.patience;

  function* successors(draft: Draft, analysis: SlowAnalysis): Iterable<Candidate> {
    const problem = new Problem(draft, analysis, trials.options.use);
    for (const proposer of goal.proposers) {
      for (const proposal of proposer.propose(problem)) {
        if (patience <= 0 || trials.budget.spent >= trials.budget.limit) return;
        const next = nextDraft(draft, { ...proposal, proposer: proposer.name });
        if (seen.has(keyOf(next))) continue;
        seen.add(keyOf(next));
        const reading = trials.reading(next);
        if (!reading || !goal.considers(proposal, reading)) continue;
        patience--;
        if (goal.admits(next, proposal)) yield { draft: next, analysis: trials.analysis(next), reading };
      }
    }
  }

  function descend(current: Candidate): Candidate | undefined {
    const { draft, analysis } = current;
    if (!isSlow(analysis)) return analysis.verdict === 'safe' ? current : undefined;
    if (current !== from) partial.push(current);
    if (draft.steps.length >= MAX_STEPS) return undefined;
    const doubtful: Candidate[] = [];
    for (const next of successors(draft, analysis)) {
      const progress = progressOf(draft, analysis, next);
      if (progress === 'doubtful') doubtful.push(next);
      const found = progress === 'clear' ? descend(next) : undefined;
      if (found) return found;
    }
    for (const next of doubtful) {
      const found = descend(next);
      if (found) return found;
    }
    return undefined;
  }

  return { safe: descend(from), partial };
}

/** 1 is linear time. */
export function severityOf(analysis: Analysis): number {
  if (analysis.verdict === 'safe') return 1;
  return analysis.verdict === 'polynomial' ? analysis.degree : Number.MAX_SAFE_INTEGER;
}

/** At the same degree, a step has clearly helped if a hotspot is gone, and may have if it takes another attack now. */
function progressOf(draft: Draft, before: SlowAnalysis, next: Candidate): 'clear' | 'doubtful' | 'none' {
  const after = next.analysis;
  if (after.verdict === 'unknown' || severityOf(after) > severityOf(before)) return 'none';
  if (after.verdict === 'safe' || severityOf(after) < severityOf(before)) return 'clear';
  const remaining = after.hotspots.map((spot) => originOf(next.draft, spot));
  const remains = ({ start, end }: Span): boolean => remaining.some((spot) => spot.start < end && start < spot.end);
  if (!before.hotspots.every((spot) => remains(originOf(draft, spot)))) return 'clear';
  return JSON.stringify(after.attack) === JSON.stringify(before.attack) ? 'none' : 'doubtful';
}
