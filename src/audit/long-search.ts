// Every finding has had the short search for repairs. Those that will be read get the long one, in a further pass.
import type { ResultCache } from './cache/results.js';
import { findingsOf, type AuditedFile, type Job, type Outcome } from './inspect/types.js';
import type { AuditOptions } from './options.js';
import type { Tracer } from './trace/tracer.js';
import type { Finding } from './types.js';

const MAX_PARTS = 6;
/** Each part reads its file again. */
const MAX_BYTES_READ = 700_000;

/** Changes the rewrites of the wanted findings, and nothing else. */
export async function searchFurther(
  files: readonly AuditedFile[],
  wanted: ReadonlySet<Finding>,
  tracer: Tracer,
  cache: ResultCache | undefined,
  onProgress: AuditOptions['onProgress'],
): Promise<void> {
  const parts = files.flatMap((file) => {
    const open = findingsOf(file).filter((finding) => finding.shortSearch && wanted.has(finding));
    return partsOf(open, file.job).map((findings) => ({ file, findings }));
  });
  const jobs = parts.map(({ file: { job }, findings }): Job => {
    const longSearch = [...new Set(findings.map(({ source }) => source))];
    return { ...job, assignment: { ...job.assignment, longSearch } };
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

  for (const [index, { file, findings }] of parts.entries()) {
    if (outcomes[index].content !== file.content) continue;
    for (const finding of findings) {
      const further = findingsOf(outcomes[index]).find(({ fingerprint }) => fingerprint === finding.fingerprint);
      if (!further) continue;
      finding.rewrites = further.rewrites;
      delete finding.shortSearch;
    }
  }
}

/** So that several workers can share one file. The findings of one pattern stay together. */
function partsOf(findings: readonly Finding[], { size }: Job): Finding[][] {
  const sources = [...new Set(findings.map(({ source }) => source))];
  const length = Math.min(sources.length, MAX_PARTS, Math.ceil(MAX_BYTES_READ / size));
  return Array.from({ length }, (_, part) =>
    findings.filter(({ source }) => sources.indexOf(source) % length === part),
  );
}
