// Which findings will be read? The long search for repairs and the timing are most of an audit, so only those get them.
import type { Finding } from './types.js';

const MAX_IN_FULL = 10;

export function isUrgent({ input }: Finding): boolean {
  return input?.origin === 'remote' || input?.origin === 'library';
}

export function worstFirst(a: Finding, b: Finding): number {
  const degree = ({ analysis }: Finding): number =>
    analysis?.verdict === 'exponential'
      ? Number.MAX_SAFE_INTEGER
      : analysis?.verdict === 'polynomial'
        ? analysis.degree
        : 0;
  const isRemote = ({ input }: Finding): number => Number(input?.origin === 'remote');
  return (
    isRemote(b) - isRemote(a) ||
    Number(isUrgent(b)) - Number(isUrgent(a)) ||
    Number(b.severity === 'error') - Number(a.severity === 'error') ||
    degree(b) - degree(a)
  );
}

/** Those of the worst few patterns. `findings` are in the order of the report. */
export function shownInFull(findings: readonly Finding[]): Finding[] {
  const patternOf = ({ source, flags }: Finding): string => `${source}/${flags}`;
  const sorted = findings.toSorted(worstFirst);
  const worst = new Set([...new Set(sorted.map(patternOf))].slice(0, MAX_IN_FULL));
  return sorted.filter((finding) => worst.has(patternOf(finding)));
}
