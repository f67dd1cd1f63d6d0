// Which rewrites to offer, and in what order: safe, then plain, then proved the same.
import { severityOf, type Candidate } from './search.js';
import { keyOf } from './evaluator.js';
import type { Comparison } from '../../prover/types.js';

const MAX_OFFERS = 4;

export interface Compared extends Candidate {
  comparison: Comparison;
}

/** Lower is better, and an earlier figure outweighs all later ones. */
function standingOf({ draft, analysis, comparison, readability }: Compared): number[] {
  const hasAim = (wanted: string): boolean => draft.steps.some(({ aim }) => aim === wanted);
  return [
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

function byStanding(a: Compared, b: Compared): number {
  const theirs = standingOf(b);
  return standingOf(a).reduce((order, figure, i) => order || figure - theirs[i], 0);
}

export function rank(candidates: readonly Compared[]): Compared[] {
  const distinct = new Map(candidates.map((candidate) => [keyOf(candidate.draft), candidate]));
  return [...distinct.values()].sort(byStanding).slice(0, MAX_OFFERS);
}
