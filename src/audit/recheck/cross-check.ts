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

/** A disagreement, or the want of an answer. */
interface Remark {
  kind: Notice['kind'];
  message: string;
  confirmed?: SlowAnalysis;
}

/**
 * Gives the disagreements, and the patterns that recheck did not judge.
 * A file with a confirmed attack is audited again, by `rerun`, so that the new finding is
 * under the same levels, comments and baseline as any other.
 */
export async function crossCheck(
  files: AuditedFile[],
  recheck: Pick<Recheck, 'ask'>,
  rerun: (jobs: Job[]) => Promise<Outcome[]>,
  options: AuditOptions,
): Promise<Notice[]> {
  const distinct = new Map(files.flatMap(patternsOf).map((pattern) => [patternKey(pattern), pattern]));
  const remarks = new Map<string, Remark | undefined>();
  for (const [key, pattern] of distinct) {
    options.onProgress?.({ stage: 'cross-checking', done: remarks.size, total: distinct.size });
    const opinion = await recheck.ask(pattern, SECONDS_PER_PATTERN);
    if (opinion.status === 'unavailable') throw new AuditError('cannot cross-check: recheck could not be started');
    remarks.set(key, remarkOn(pattern, opinion));
  }

  const notices: Notice[] = [];
  const affected = new Set<AuditedFile>();
  for (const audited of files) {
    const { assignment } = audited.job;
    for (const pattern of patternsOf(audited)) {
      const remark = remarks.get(patternKey(pattern));
      if (!remark) continue;
      const { kind, message, confirmed } = remark;
      notices.push({ kind, message, file: assignment.file, line: pattern.line });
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

function remarkOn(pattern: JudgedPattern, theirs: Opinion): Remark | undefined {
  if (theirs.status === 'unknown')
    return { kind: 'not-cross-checked', message: `recheck gave no verdict: ${theirs.reason}` };
  const disagreement = disagreementOn(pattern, theirs);
  return disagreement && { kind: 'disagreement', ...disagreement };
}

function disagreementOn(pattern: JudgedPattern, theirs: Opinion): Omit<Remark, 'kind'> | undefined {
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
