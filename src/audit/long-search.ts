// Every finding has had the short search for repairs. Those that will be read get the long one, in a further pass.
import type { ResultCache } from './cache/results.js';
import { findingsOf, type AuditedFile, type Job, type Outcome } from './inspect/types.js';
import type { AuditOptions } from './options.js';
import type { Tracer } from './trace/tracer.js';
import type { Finding } from './types.js';

/** Changes the rewrites of the wanted findings, and nothing else. */
export async function searchFurther(
  files: readonly AuditedFile[],
  wanted: ReadonlySet<Finding>,
  tracer: Tracer,
  cache: ResultCache | undefined,
  onProgress: AuditOptions['onProgress'],
): Promise<void> {
  const openIn = (file: AuditedFile): Finding[] =>
    findingsOf(file).filter((each) => each.shortSearch && wanted.has(each));
  const due = files.filter((file) => openIn(file).length > 0);
  const jobs = due.map((file): Job => {
    const longSearch = openIn(file).map(({ fingerprint }) => fingerprint);
    return { ...file.job, assignment: { ...file.job.assignment, longSearch } };
  });
  const known: (Outcome | undefined)[] = [];
  for (const job of jobs) {
    const outcome = await cache?.get(job);
    known.push(outcome?.traced === job.traces?.digest ? outcome : undefined);
  }
  const outcomes = await tracer.run(
    jobs,
    (done) => onProgress?.({ stage: 'repairing', done, total: jobs.length }),
    known,
  );
  for (const [index, outcome] of outcomes.entries()) if (outcome !== known[index]) cache?.set(jobs[index], outcome);
  cache?.save();

  for (const [index, file] of due.entries()) {
    if (outcomes[index].content !== file.content) continue;
    for (const finding of openIn(file)) {
      const further = findingsOf(outcomes[index]).find(({ fingerprint }) => fingerprint === finding.fingerprint);
      if (!further) continue;
      finding.rewrites = further.rewrites;
      delete finding.shortSearch;
    }
  }
}
