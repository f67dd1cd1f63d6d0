import { isAuditable } from '../sources/extract.js';
import { CacheFolder } from './cache/folder.js';
import { ResultCache } from './cache/results.js';
import { Checkout } from './files/checkout.js';
import { portablePath } from './files/paths.js';
import { sizeOfSource } from './files/read.js';
import { walk } from './files/walk.js';
import type { AuditedFile, Job, Outcome } from './inspect/types.js';
import type { AuditOptions } from './options.js';
import { compareText } from './order.js';
import { Run } from './run.js';
import type { Stage } from './since/staged.js';
import type { Report } from './types.js';
import { Pool } from './workers/pool.js';

/**
 * Audits files and folders; with no path, the working directory. Rejects with an `AuditError` where that cannot be
 * done as asked. A file that cannot be audited is no such case: it is listed under `unchecked`.
 */
export async function audit(paths: readonly string[] = [], options: AuditOptions = {}): Promise<Report> {
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string')) {
    throw new TypeError('audit() needs an array of paths');
  }
  const named = paths.length > 0 ? paths : ['.'];
  if (!options.staged) return auditTree(named, options);
  return (await import('./since/staged.js')).auditStaged(named, options, auditTree);
}

async function auditTree(paths: readonly string[], options: AuditOptions, stage?: Stage): Promise<Report> {
  const run = new Run(options);
  const { cwd, ignores, configPath } = run.project;
  const pool = new Pool(options.workers);
  try {
    const tree = await walk(paths, { cwd, ignores, isAuditable, only: stage?.entries });
    const base =
      options.since === undefined
        ? stage?.base
        : (await import('./since/merge-base.js')).findBase(options.since, cwd, tree.roots);
    const isOurs = (path: string): boolean =>
      [configPath, run.baseline.path].includes(path) && !tree.roots.includes(path);
    const folder = stage ? stage.cache : CacheFolder.open(run.project, tree.roots);
    const cache = folder && new ResultCache(folder, run.project.root);
    const files = await auditFiles(tree.files.filter((path) => !isOurs(path)).sort(compareText), run, pool, cache);
    const disagreements = await run.crossCheck(files, (jobs) => pool.run(jobs, () => undefined));
    const unsure = base ? await (await import('./since/leave-out-old.js')).leaveOutOld(files, base, run, pool) : [];
    const fixes = options.fix
      ? await (await import('./fix/apply.js')).applyFixes(files, pool, options, new Checkout(tree.roots))
      : undefined;
    pool.stop();

    if (options.updateBaseline && files.some(({ result }) => result.ok)) run.baseline.updateFromFiles(files, tree);
    const report = await run.report(
      files,
      tree.skipped.map(({ path, reason }) => ({ file: portablePath(cwd, path) || '.', reason })),
      [...disagreements, ...unsure, ...(fixes?.notices ?? []), ...run.baseline.staleNotices(files, tree)],
    );
    if (base) report.since = { ref: base.ref, commit: base.commit };
    if (fixes) Object.assign(report.summary, { fixed: fixes.fixed, withheld: fixes.withheld });
    if (fixes?.diff !== undefined) report.diff = fixes.diff;
    return report;
  } finally {
    pool.stop();
    run.stop();
  }
}

/** From the cache where it can be, and else in the pool. */
async function auditFiles(paths: readonly string[], run: Run, pool: Pool, cache?: ResultCache): Promise<AuditedFile[]> {
  const { maxFileSize, options } = run.project;
  const files: { job: Job; outcome: Outcome | undefined }[] = [];
  for (const path of paths) {
    const measured = sizeOfSource(path, maxFileSize);
    const job = { path, size: measured.ok ? measured.size : 0, assignment: run.assignment(path, 'files') };
    files.push({ job, outcome: measured.ok ? await cache?.get(job) : { result: measured } });
  }
  const missing = files.filter(({ outcome }) => !outcome);
  const outcomes = await pool.run(
    missing.map(({ job }) => job),
    (done) =>
      options.onProgress?.({ stage: 'auditing', done: files.length - missing.length + done, total: files.length }),
  );
  for (const [index, file] of missing.entries()) {
    file.outcome = outcomes[index];
    cache?.set(file.job, file.outcome);
  }
  cache?.save();
  return files.map(({ job, outcome }) => ({
    job,
    result: outcome!.result,
    content: outcome!.content,
    answers: outcome!.answers,
  }));
}
