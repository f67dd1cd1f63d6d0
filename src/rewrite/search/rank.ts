// Which rewrites to offer, and in what order: safe, then proved the same, then easy to read.
import { severityOf, type Candidate } from './search.js';
import { keyOf } from './evaluator.js';
import type { Comparison } from '../../prover/types.js';

const MAX_OFFERS = 4;

export interface Compared extends Candidate {
  comparison: Comparison;
}

/** Lower is better, and an earlier figure outweighs all later ones. */
function standingOf({ draft, analysis, comparison, readability }: Compared): number[] {
  return [
    Number(analysis.verdict !== 'safe'),
    Number(comparison.equivalent !== true),
    Number(!readability.readable),
    severityOf(analysis),
    Number(draft.steps.some(({ aim }) => aim === 'limit')),
    readability.burden,
  ];
}

function byStanding(a: Compared, b: Compared): number {
  const theirs = standingOf(b);
  return standingOf(a).reduce((order, figure, i) => order || figure - theirs[i], 0);
}

export function rank(candidates: readonly Compared[]): Compared[] {
  const distinct = new Map(candidates.map((candidate) => [keyOf(candidate.draft), candidate]));
  return [...distinct.values()].sort(byStanding).slice(0, MAX_OFFERS);
}
