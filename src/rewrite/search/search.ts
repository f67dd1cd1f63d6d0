// Which chain of proposals leads from a slow pattern to a safe one?
//
// The checker names only the worst slow spot, so a repair goes fix, analyze, fix. The search is depth first, in the order
// of the proposers, and follows a step only if it made progress. A goal says which steps it admits, and which results.
// Where nothing repairs a spot, the search does not try other repairs of the earlier spots that lie apart from it.
// The cost is one analysis for each draft that is admitted; both a count of drafts and the budget limit it.
import { isSlow, type Analysis, type SlowAnalysis } from '../../analysis/types.js';
import type { Span } from '../../pattern/types.js';
import { isAdded, originOf, type Draft, type Step } from '../draft.js';
import { proposers } from '../proposers/index.js';
import { USUAL_AIMS } from '../proposers/types.js';
import type { Proposal } from '../proposal.js';
import type { Readability } from './readability.js';
import { keyOf, type Evaluator } from './evaluator.js';

const MAX_STEPS = 16;
const MAX_DRAFTS = 250;
/** Later drafts only grow, so a checker that could not settle this many will not settle those. */
const MAX_UNSETTLED = 3;
/** Past this nobody would merge a rewrite, proved or not, and it is dear to analyze. */
const MAX_BURDEN = 700;

export interface Candidate {
  draft: Draft;
  analysis: Analysis;
  readability: Readability;
}

export interface Slow extends Candidate {
  analysis: SlowAnalysis;
}

export interface Goal {
  aims: readonly Proposal['aim'][];
  /** Whether classes are spelled exactly, as a proof needs. */
  exact: boolean;
  /** Whether a piece that is hard to follow may be added. */
  allowsIntricate: boolean;
  /** Whether a draft is worth an analysis. */
  admits(draft: Draft, readability: Readability, parent: Slow): boolean;
  /** The last word on a draft that is safe. */
  accepts(draft: Draft): boolean;
  /** Asked again after a result is turned down, since that may have shown an earlier step to be wrong. */
  stillAdmits(draft: Draft): boolean;
}

export interface Outcome {
  safe: Candidate | undefined;
  /** Every admitted draft that made progress, but is still slow. */
  partial: Slow[];
}

export function search(from: Slow, goal: Goal, evaluator: Evaluator): Outcome {
  const seen = new Set([keyOf(from.draft)]);
  const partial: Slow[] = [];
  /** Steps whose own guard turned out slow. No later step mends that, so the search goes straight back to before them. */
  const mistakes = new Set<Step>();

  /** The hotspots, in the original, of the last spot for which every step has failed. */
  let deadEnd: Span[] = [];
  /** Once a safe draft has been turned down, any of the steps so far may be to blame for a dead end. */
  let hasRefused = false;
  let unsettled = 0;
  const isOver = (): boolean => evaluator.left <= 0 || seen.size > MAX_DRAFTS || unsettled >= MAX_UNSETTLED;

  function* successors(parent: Slow): Iterable<Candidate> {
    const steps = evaluator.successors(parent.draft, parent.analysis, goal.exact);
    const { spot } = steps;
    if (spot.loops.length === 0) {
      const addsSlowGuard = ({ edits }: Step): boolean =>
        edits.some(({ text }) => spot.slowGuards.some((guard) => text.includes(guard)));
      const culprit = parent.draft.steps.findLast(addsSlowGuard);
      if (culprit) mistakes.add(culprit);
    }
    for (const proposer of proposers) {
      if (isOver()) return;
      if (proposer.intricate && !(goal.allowsIntricate && goal.exact)) continue;
      if (!(proposer.aims ?? USUAL_AIMS).some((aim) => goal.aims.includes(aim))) continue;
      for (const untidy of steps.by(proposer)) {
        if (isOver()) return;
        const { aim } = untidy.steps.at(-1)!;
        if (!goal.aims.includes(aim) || seen.has(keyOf(untidy))) continue;
        const read = evaluator.read(untidy);
        if (!read || seen.has(keyOf(read.draft))) continue;
        const { draft, readability } = read;
        seen.add(keyOf(draft));
        if (readability.burden > MAX_BURDEN) continue;
        if ((readability.hasIntricatePart && !goal.allowsIntricate) || !goal.admits(draft, readability, parent))
          continue;
        const analysis = evaluator.analysis(draft, aim === 'limit' ? 'quick' : 'thorough');
        if (analysis.verdict === 'unknown') unsettled++;
        yield { draft, analysis, readability };
        // A proposer's later guesses are longer, and would be no easier to settle. A tighter bound is.
        if (analysis.verdict === 'unknown' && aim !== 'limit') break;
      }
    }
  }

  function descend(current: Slow, earlier: readonly Slow[]): Candidate | undefined {
    if (current !== from) partial.push(current);
    if (current.draft.steps.length >= MAX_STEPS || isOver()) return undefined;
    const path = [...earlier, current];
    const isLost = (): boolean =>
      current !== from && (current.draft.steps.some((step) => mistakes.has(step)) || !goal.stillAdmits(current.draft));
    const hotspots = originalHotspotsOf(current);
    const isBesideThePoint = (): boolean =>
      !hasRefused && deadEnd.length > 0 && !deadEnd.some((span) => overlapsAny(span, hotspots));
    deadEnd = [];
    // A step that leaves the same loops slow may still be half of their repair. It is tried last, and only once.
    const halfway: Slow[] = [];
    for (const next of successors(current)) {
      if (next.analysis.verdict === 'safe') {
        if (goal.accepts(next.draft)) return next;
        hasRefused = true;
      } else if (
        isStillSlow(next) &&
        (next.analysis.verdict !== 'exponential' || current.analysis.verdict === 'exponential')
      ) {
        const repeats = path.filter((before) => isSameSpot(before, next)).length;
        if (repeats === 1) halfway.push(next);
        const found = repeats === 0 ? descend(next, path) : undefined;
        if (found) return found;
      }
      if (isLost() || isBesideThePoint()) return undefined;
    }
    for (const next of halfway) {
      const found = descend(next, path);
      if (found || isLost() || isBesideThePoint()) return found;
    }
    // A slow guard says nothing about the author's own loops.
    deadEnd = current.analysis.hotspots.some(({ start }) => isAdded(current.draft, start)) ? [] : hotspots;
    return undefined;
  }

  return { safe: descend(from, []), partial };
}

function isStillSlow(candidate: Candidate): candidate is Slow {
  return isSlow(candidate.analysis);
}

/** 1 is linear time. */
export function severityOf(analysis: Analysis): number {
  if (analysis.verdict === 'safe') return 1;
  return analysis.verdict === 'polynomial' ? analysis.degree : Number.MAX_SAFE_INTEGER;
}

/** As slow as before, and no hotspot is gone. */
function isSameSpot(before: Slow, after: Slow): boolean {
  if (severityOf(after.analysis) < severityOf(before.analysis)) return false;
  const remaining = originalHotspotsOf(after);
  return originalHotspotsOf(before).every((span) => overlapsAny(span, remaining));
}

function originalHotspotsOf({ draft, analysis }: Slow): Span[] {
  return analysis.hotspots.map((hotspot) => originOf(draft, hotspot));
}

function overlapsAny({ start, end }: Span, spans: readonly Span[]): boolean {
  return spans.some((other) => other.start < end && start < other.end);
}
