// recheck's answers vary with load, so here they are only words beside a finding: they change no rule and no severity.
import { attackExpression } from '../../checks/wording.js';
import type { AuditOptions } from '../options.js';
import type { Finding } from '../types.js';
import type { Opinion, Recheck } from './client.js';

const SECONDS_PER_PATTERN = 2;
const SECONDS_IN_ALL = 6;

export async function addSecondOpinions(undecided: Finding[], recheck: Recheck, options: AuditOptions): Promise<void> {
  const deadline = performance.now() + SECONDS_IN_ALL * 1000;
  for (const [done, finding] of undecided.entries()) {
    options.onProgress?.({ stage: 'asking recheck', done, total: undecided.length });
    const inTime = performance.now() < deadline;
    const opinion = inTime ? await recheck.ask(finding, SECONDS_PER_PATTERN) : recheck.known(finding);
    if (opinion) finding.secondOpinion = describeOpinion(opinion);
  }
}

export function describeOpinion(opinion: Opinion): string {
  switch (opinion.status) {
    case 'safe':
      return opinion.byFuzzing ? 'recheck found no attack by fuzzing' : 'recheck calls it safe';
    case 'slow':
      return `recheck calls it ${opinion.growth}, on ${attackExpression(opinion.attack)}`;
    case 'unknown':
      return `recheck could not settle it either: ${opinion.reason}`;
    case 'unavailable':
      return 'recheck could not be started';
  }
}
