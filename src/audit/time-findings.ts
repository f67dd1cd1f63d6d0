import { isSlow, type SlowAnalysis } from '../analysis/types.js';
import type { FedLoop } from '../loops/model.js';
import type { Regex } from '../pattern/types.js';
import { measureIn } from '../timing/measure.js';
import type { Timing } from '../timing/types.js';
import type { AuditOptions } from './options.js';
import type { Finding } from './types.js';

type SlowFinding = Finding & { analysis: SlowAnalysis };

/**
 * Times each attack on its regex and on the best rewrite, worst findings first, until the budget is spent.
 * Gives the number of findings for which it did not last.
 */
export async function timeFindings(findings: Finding[], budgetSeconds: number, options: AuditOptions): Promise<number> {
  const slow = findings.filter(isSlowFinding).sort(worstFirst);
  const start = performance.now();
  const timings = new Map<string, Timing>();
  const keyOf = ({ source, flags }: Regex, ...how: unknown[]): string => JSON.stringify([source, flags, how]);

  for (const [done, finding] of slow.entries()) {
    options.onProgress?.({ stage: 'timing', done, total: slow.length });
    const { attack } = finding.analysis;
    const loop = finding.loop?.timed as FedLoop | undefined;
    const inTime = (done === 0 ? 0 : performance.now() - start) < budgetSeconds * 1000;
    for (const subject of [finding, ...finding.rewrites.slice(0, 1).filter(({ code }) => !code)]) {
      const key = keyOf(subject, attack, loop);
      const timing = timings.get(key) ?? (inTime ? await measureIn(loop, subject, attack) : undefined);
      if (timing) timings.set(key, (subject.timing = timing));
    }
  }
  return slow.filter(({ timing }) => !timing).length;
}

function isSlowFinding(finding: Finding): finding is SlowFinding {
  return finding.analysis !== undefined && isSlow(finding.analysis);
}

function worstFirst(a: SlowFinding, b: SlowFinding): number {
  const degree = ({ analysis }: SlowFinding): number =>
    analysis.verdict === 'exponential' ? Number.MAX_SAFE_INTEGER : analysis.degree;
  const isRemote = ({ input }: SlowFinding): number => Number(input?.origin === 'remote');
  return (
    isRemote(b) - isRemote(a) ||
    Number(b.severity === 'error') - Number(a.severity === 'error') ||
    degree(b) - degree(a)
  );
}
