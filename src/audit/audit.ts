import { CacheFolder } from '../disk/cache-folder.js';
import { Checkout } from '../disk/checkout.js';
import { portablePath } from '../disk/paths.js';
import { PATTERNS, Store } from '../disk/store.js';
import { isAuditable } from '../sources/extract.js';
import { ResultCache } from './cache/results.js';
import { sizeOfSource } from './files/read.js';
import { walk } from './files/walk.js';
import type { AuditedFile, Job, Outcome } from './inspect/types.js';
import { searchFurther } from './long-search.js';
import type { AuditOptions } from './options.js';
import { compareText } from './order.js';
import { findingsIn, Run } from './run.js';
import type { Stage } from './since/staged.js';
import { Tracer } from './trace/tracer.js';
import { worthLongSearch } from './triage.js';
import type { Notice, Report } from './types.js';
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
    const tracer = new Tracer(pool, folder);
    pool.patterns = new Store(folder, PATTERNS);
    const cacheOf = (name: string): ResultCache | undefined =>
      folder && new ResultCache(folder, name, run.project.root, () => tracer.project());
    const { Dependencies } = options.dependencies ? await import('./dependencies/dependencies.js') : {};
    const dependencies = await Dependencies?.open(run, tracer, pool, folder, stage?.base.now);
    const audited = tree.files.filter((path) => !isOurs(path)).sort(compareText);
    const files = await auditFiles(audited, run, tracer, cacheOf('results'));
    const disagreements = await run.crossCheck(files, (jobs) => tracer.run(jobs, () => undefined));
    files.push(...((await dependencies?.audit(files, cacheOf('installed-results'))) ?? []));
    const unsure = base ? await (await import('./since/leave-out-old.js')).leaveOutOld(files, base, run, tracer) : [];
    const fixes = options.fix
      ? await (await import('./fix/apply.js')).applyFixes(files, pool, options, new Checkout(tree.roots))
      : undefined;
    const findings = findingsIn(files);
    const wanted = worthLongSearch(findings, options);
    await Promise.all([
      run.timeAhead(findings),
      searchFurther(files, wanted, tracer, cacheOf('repairs'), options.onProgress).then(() => pool.stop()),
    ]);

    if (options.updateBaseline && files.some(({ result }) => result.ok)) run.baseline.updateFromFiles(files, tree);
    const report = await run.report(
      files,
      tree.skipped.map(({ path, reason }) => ({ file: portablePath(cwd, path) || '.', reason })),
      [
        ...[...tracer.tooLarge].map((root) => limitNotice(root, cwd)),
        ...disagreements,
        ...(dependencies?.notices ?? []),
        ...unsure,
        ...(fixes?.notices ?? []),
        ...run.baseline.staleNotices(files, tree),
      ],
    );
    if (dependencies) report.dependencies = dependencies.account;
    if (base) report.since = { ref: base.ref, commit: base.commit };
    if (fixes) Object.assign(report.summary, { fixed: fixes.fixed, withheld: fixes.withheld });
    if (fixes?.diff !== undefined) report.diff = fixes.diff;
    return report;
  } finally {
    pool.stop();
    run.stop();
  }
}

function limitNotice(root: string, cwd: string): Notice {
  const message =
    'this project is past the limit on the size of the flow graph, so inputs are traced within each file only';
  return { kind: 'size-limit', message, file: portablePath(cwd, root) || '.' };
}

/** From the cache where it can be, and else in the pool. */
async function auditFiles(
  paths: readonly string[],
  run: Run,
  tracer: Tracer,
  cache?: ResultCache,
): Promise<AuditedFile[]> {
  const { maxFileSize, options } = run.project;
  const [jobs, known]: [Job[], (Outcome | undefined)[]] = [[], []];
  for (const path of paths) {
    const measured = sizeOfSource(path, maxFileSize);
    const job = { path, size: measured.ok ? measured.size : 0, assignment: run.assignment(path, 'files') };
    jobs.push(job);
    known.push(measured.ok ? await cache?.get(job) : { result: measured });
  }
  const outcomes = await tracer.run(
    jobs,
    (done) => options.onProgress?.({ stage: 'auditing', done, total: jobs.length }),
    known,
  );
  for (const [index, outcome] of outcomes.entries()) if (outcome !== known[index]) cache?.set(jobs[index], outcome);
  cache?.save();
  return outcomes.map(({ result, content, answers }, index) => ({ job: jobs[index], result, content, answers }));
}
