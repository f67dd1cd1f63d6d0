import { readFileSync } from 'node:fs';
import { causeOf } from '../../disk/causes.js';
import type { Checkout } from '../../disk/checkout.js';
import { digest } from '../../disk/digest.js';
import { writeAtomically } from '../../disk/write.js';
import { findingsOf, type AuditedFile, type Job, type Outcome } from '../inspect/types.js';
import type { AuditOptions } from '../options.js';
import type { Finding, Notice } from '../types.js';
import type { Pool } from '../workers/pool.js';

const CHANGED = 'the file changed while it was being audited';

export interface FixAccount {
  fixed: number;
  withheld: number;
  notices: Notice[];
  /** Only for a dry run. */
  diff?: string;
}

/** Fixes the files on disk, and gives each of them the result of its new content. A dry run changes neither. */
export async function applyFixes(
  files: AuditedFile[],
  pool: Pool,
  options: AuditOptions,
  checkout: Checkout,
): Promise<FixAccount> {
  const fixable = files.filter((file) => findingsOf(file).some(isAutomatic));
  const jobs = fixable.map(({ job }): Job => ({ ...job, fix: options.dryRun ? 'diff' : 'bytes' }));
  const outcomes = await pool.run(jobs, (done) => options.onProgress?.({ stage: 'fixing', done, total: jobs.length }));

  const afterwards = new Map<AuditedFile, Outcome>();
  const notices: Notice[] = [];
  for (const [index, file] of fixable.entries()) {
    try {
      const refusal = checkout.refusalOf(file.job.path);
      if (refusal) throw new Error(`${refusal}; name the file to have it fixed`);
      afterwards.set(file, commit(file, outcomes[index], options.dryRun ?? false));
    } catch (error) {
      notices.push({ kind: 'fix-refused', message: `not fixed: ${causeOf(error)}`, file: file.job.assignment.file });
    }
  }

  const fixes = [...afterwards.values()].flatMap(({ fixed }) => fixed ?? []);
  const remaining = files.flatMap((file) => findingsOf(afterwards.get(file) ?? file));
  return {
    fixed: fixes.reduce((sum, { count }) => sum + count, 0),
    withheld: remaining.filter((finding) => finding.rewrites.length > 0 && !isAutomatic(finding)).length,
    notices,
    ...(options.dryRun && { diff: fixes.map(({ diff }) => diff).join('') }),
  };
}

/** Throws the reason why the file stays as it is. */
function commit(file: AuditedFile, outcome: Outcome, dryRun: boolean): Outcome {
  const { result, fixed, content } = outcome;
  if (!result.ok) throw new Error(result.reason);
  if (content !== file.content) throw new Error(CHANGED);
  if (dryRun || !fixed) return outcome;
  writeAtomically(file.job.path, fixed.bytes, {
    beforeReplacing() {
      if (digest(readFileSync(file.job.path)) !== content) throw new Error(CHANGED);
    },
  });
  file.result = result;
  return outcome;
}

function isAutomatic({ rewrites }: Finding): boolean {
  return rewrites.some(({ automatic }) => automatic);
}
