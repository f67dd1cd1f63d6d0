// Which rewrites to offer, and in what order: harmless, then safe, then plain, then proved the same.
import { severityOf, type Candidate } from './search.js';
import { keyOf } from './evaluator.js';
import { boundLoop } from '../proposers/ends/bound-loop.js';
import type { Rewrite } from '../types.js';
import type { Comparison } from '../../prover/types.js';

const MAX_OFFERS = 4;

export interface Compared extends Candidate {
  comparison: Comparison;
  /** It loses or changes a match in ordinary text. */
  breaks: boolean;
}

/** Lower is better, and an earlier figure outweighs all later ones. */
function standingOf({ draft, analysis, comparison, readability, breaks }: Compared): number[] {
  const hasAim = (wanted: string): boolean => draft.steps.some(({ aim }) => aim === wanted);
  return [
    Number(breaks),
    Number(analysis.verdict !== 'safe'),
    Number(hasAim('limit')),
    Number(!readability.readable),
    Number(readability.hasIntricatePart),
    Number(comparison.equivalent !== true),
    severityOf(analysis),
    Number(hasAim('shorten')),
    Number(readability.addsLookbehind),
    readability.burden,
  ];
}

function by<T>(figuresOf: (each: T) => number[]): (a: T, b: T) => number {
  return (a, b) => {
    const theirs = figuresOf(b);
    return figuresOf(a).reduce((order, figure, i) => order || figure - theirs[i], 0);
  };
}

export function rank(candidates: readonly Compared[]): Compared[] {
  const distinct = new Map(candidates.map((candidate) => [keyOf(candidate.draft), candidate]));
  return [...distinct.values()].sort(by(standingOf)).slice(0, MAX_OFFERS);
}

export function isHarmless({ breaks, onRun }: Pick<Rewrite, 'breaks' | 'onRun'>): boolean {
  return !breaks && !onRun?.differing;
}

/** The order once more is known of the input, and so of what does harm. It leaves the finer points as they are. */
export const byHarm = by((rewrite: Rewrite) => [
  rewrite.onRun?.differing ?? 0,
  Number(rewrite.breaks ?? false),
  Number(rewrite.analysis.verdict !== 'safe'),
  Number(rewrite.steps.includes(boundLoop.name)),
  Number(!rewrite.readable),
]);
