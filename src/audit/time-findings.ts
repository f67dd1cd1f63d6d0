import { isSlow, type SlowAnalysis } from '../analysis/types.js';
import type { FedLoop } from '../loops/model.js';
import type { Regex } from '../pattern/types.js';
import { measureIn } from '../timing/measure.js';
import type { Timing } from '../timing/types.js';
import type { AuditOptions } from './options.js';
import { worstFirst } from './triage.js';
import type { Finding } from './types.js';

type SlowFinding = Finding & { analysis: SlowAnalysis };

/** Times each attack once, until the budget is spent. It counts CPU time, so other work may go on beside it. */
export class Timer {
  private readonly timings = new Map<string, Timing>();
  private spentMs = 0;

  constructor(private readonly budgetSeconds: number) {}

  /** On the regex and on its best rewrite, worst findings first. Gives the number for which the budget did not last. */
  async time(findings: readonly Finding[], onProgress?: AuditOptions['onProgress']): Promise<number> {
    const slow = worstFirst(findings.filter(isSlowFinding));
    for (const [done, finding] of slow.entries()) {
      onProgress?.({ stage: 'timing', done, total: slow.length });
      const inTime = this.spentMs < this.budgetSeconds * 1000;
      for (const subject of [finding, ...finding.rewrites.slice(0, 1).filter(({ code }) => !code)]) {
        const timing = await this.timingOf(subject, finding, inTime);
        if (timing) subject.timing = timing;
      }
    }
    return slow.filter(({ timing }) => !timing).length;
  }

  private async timingOf(regex: Regex, { analysis, loop }: SlowFinding, inTime: boolean): Promise<Timing | undefined> {
    const key = JSON.stringify([regex.source, regex.flags, analysis.attack, loop?.timed]);
    if (inTime && !this.timings.has(key)) {
      const start = performance.now();
      this.timings.set(key, await measureIn(loop?.timed as FedLoop | undefined, regex, analysis.attack));
      this.spentMs += performance.now() - start;
    }
    return this.timings.get(key);
  }
}

function isSlowFinding(finding: Finding): finding is SlowFinding {
  return finding.analysis !== undefined && isSlow(finding.analysis);
}
