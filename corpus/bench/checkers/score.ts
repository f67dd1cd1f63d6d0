// Answers against labels.
import { median, percentile, slowestOf, sum } from '../statistics.js';
import { US, type Disagreement, type Opinion, type Row, type Tool } from './types.js';

export interface Score {
  found: number;
  /** Slow, and called safe. */
  missed: number;
  /** Called slow, and no attack replays. */
  falseAlarms: number;
  undecided: number;
  totalMs: number;
  medianMs: number;
  p99Ms: number;
  slowestMs: number;
  slowest: { source: string; flags: string };
}

/** For at least one row. */
export function scoreOf(rows: readonly Row[], tool: Tool): Score {
  const times = rows.map(({ answers }) => answers[tool].ms);
  const said = (verdict: Opinion['verdict']): Row[] => rows.filter(({ answers }) => answers[tool].verdict === verdict);
  const { source, flags, answers } = slowestOf(rows, (row) => row.answers[tool].ms);
  return {
    found: said('slow').filter(({ label }) => label.slow).length,
    missed: said('safe').filter(({ label }) => label.slow).length,
    falseAlarms: said('slow').filter(({ label }) => !label.slow).length,
    undecided: said('undecided').length,
    totalMs: sum(times),
    medianMs: median(times),
    p99Ms: percentile(times, 99),
    slowestMs: answers[tool].ms,
    slowest: { source, flags },
  };
}

export function differenceOf({ [US]: ours, recheck }: Row['answers']): Disagreement['about'] | undefined {
  if (ours.verdict !== recheck.verdict) return 'verdict';
  return ours.verdict === 'slow' && recheck.verdict === 'slow' && ours.degree !== recheck.degree ? 'growth' : undefined;
}

export function disagreementsOf(rows: readonly Row[]): Disagreement[] {
  return rows.flatMap(({ answers, ...row }) => {
    const about = differenceOf(answers);
    return about ? [{ ...row, about, ours: answers[US], recheck: answers.recheck }] : [];
  });
}
