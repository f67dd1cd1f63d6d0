// Puts every pattern to recheck. Its attack becomes a finding only once our step counter has confirmed it.
import { confirmAttack } from '../../analysis/confirm.js';
import type { SlowAnalysis } from '../../analysis/types.js';
import { AuditError } from '../errors.js';
import { patternKey, type AuditedFile, type Job, type Outcome, type JudgedPattern } from '../inspect/types.js';
import type { AuditOptions } from '../options.js';
import type { Notice } from '../types.js';
import type { Opinion, Recheck } from './client.js';
import { describeOpinion } from './second-opinion.js';

/** recheck's own default. */
const SECONDS_PER_PATTERN = 10;

interface Disagreement {
  message: string;
  confirmed?: SlowAnalysis;
}

/**
 * Gives the disagreements. A file with a confirmed attack is audited again, by `rerun`, so that the new finding is
 * under the same levels, comments and baseline as any other.
 */
export async function crossCheck(
  files: AuditedFile[],
  recheck: Pick<Recheck, 'ask'>,
  rerun: (jobs: Job[]) => Promise<Outcome[]>,
  options: AuditOptions,
): Promise<Notice[]> {
  const distinct = new Map(files.flatMap(patternsOf).map((pattern) => [patternKey(pattern), pattern]));
  const disagreements = new Map<string, Disagreement | undefined>();
  for (const [key, pattern] of distinct) {
    options.onProgress?.({ stage: 'cross-checking', done: disagreements.size, total: distinct.size });
    const opinion = await recheck.ask(pattern, SECONDS_PER_PATTERN);
    if (opinion.status === 'unavailable') throw new AuditError('cannot cross-check: recheck could not be started');
    disagreements.set(key, disagreementOn(pattern, opinion));
  }

  const notices: Notice[] = [];
  const affected = new Set<AuditedFile>();
  for (const audited of files) {
    const { assignment } = audited.job;
    for (const pattern of patternsOf(audited)) {
      const { message, confirmed } = disagreements.get(patternKey(pattern)) ?? {};
      if (message) notices.push({ kind: 'disagreement', message, file: assignment.file, line: pattern.line });
      if (!confirmed) continue;
      assignment.confirmed = { ...assignment.confirmed, [patternKey(pattern)]: confirmed };
      affected.add(audited);
    }
  }
  const outcomes = await rerun([...affected].map(({ job }) => job));
  [...affected].forEach((audited, index) => Object.assign(audited, outcomes[index]));
  return notices;
}

function patternsOf({ result }: AuditedFile): JudgedPattern[] {
  return (result.ok && result.patterns) || [];
}

function disagreementOn(pattern: JudgedPattern, theirs: Opinion): Disagreement | undefined {
  const ours = pattern.verdict;
  if (theirs.status !== 'safe' && theirs.status !== 'slow') return undefined;
  if (ours === (theirs.status === 'safe' ? 'safe' : theirs.growth)) return undefined;
  const message = `${describeOpinion(theirs)}; we call it ${ours === 'unknown' ? 'undecided' : ours}`;
  if (theirs.status === 'safe') {
    const overAllMatches = pattern.use === 'repeat' && ours !== 'unknown';
    return { message: overAllMatches ? `${message} (recheck judges one match, and we judge all)` : message };
  }
  if (ours === 'exponential') return { message };
  const confirmed = confirmAttack({ source: pattern.source, flags: pattern.flags }, theirs.attack);
  const isWorse = confirmed !== undefined && confirmed.verdict !== ours;
  return isWorse
    ? { message: `${message}, but counting steps confirms the attack`, confirmed }
    : { message: `${message}, and counting steps does not bear recheck out` };
}
