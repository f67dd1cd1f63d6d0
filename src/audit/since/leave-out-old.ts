// `--since` and `--staged`: takes the findings that the base has too out of an audit's results.
//
// A finding depends on other files than its own, so the whole base is unpacked. But it is only asked about the patterns
// that were reported, in the files that report them and in those from which code may have moved.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { realPathOf } from '../../project/real-path.js';
import { isAuditable } from '../../sources/extract.js';
import { identity } from '../baseline/match.js';
import { sizeOfSource } from '../files/read.js';
import type { AuditedFile, FileReport, FileResult, Job } from '../inspect/types.js';
import type { Run } from '../run.js';
import type { Tracer } from '../trace/tracer.js';
import type { Notice } from '../types.js';
import type { Base } from './merge-base.js';
import { inMirror } from './mirror.js';
import { oldAmong, type Sighting } from './sightings.js';
import { unpack } from './unpack.js';
import { addOutside, isInstalled } from './unversioned.js';

/** By the real path of each file in the working tree. */
type Results = Map<string, FileResult>;

/** Changes the results of `files`, and their jobs, so that a fix leaves old findings alone too. */
export async function leaveOutOld(
  files: AuditedFile[],
  { git, commit, now: staged }: Base,
  run: Run,
  tracer: Tracer,
): Promise<Notice[]> {
  const reporting = files.filter(({ result }) => result.ok && result.findings.length > 0);
  if (commit === undefined || reporting.length === 0) return [];
  const reported = reporting.flatMap(({ result }) => (result as FileReport).findings);
  const distinct = new Map(reported.map((finding) => [identity(finding), finding]));
  const only = [...distinct.values()].map(({ rule, source }) => ({ rule, source }));
  const confirmed = Object.assign({}, ...reporting.map(({ job }) => job.assignment.confirmed)) as object;
  const placeNow = (path: string): string => staged?.pathOf(path) ?? path;
  const originalOf = (path: string): string => staged?.originalOf(realPathOf(path)) ?? realPathOf(path);
  const audited = new Map(files.map((file) => [originalOf(file.job.path), file]));

  /** Both trees are judged under today's config, so that a change of settings brings nothing new. */
  async function sight(paths: string[], place: (path: string) => string): Promise<Results> {
    const { root, cwd, maxFileSize, options } = run.project;
    const jobs = new Map<string, Job>();
    for (const path of paths) {
      const measured = sizeOfSource(place(path), maxFileSize);
      if (!measured.ok) continue;
      const own = audited.get(path)?.job.assignment ?? run.assignment(placeNow(path), 'files');
      const places = { root: place(originalOf(root)), cwd: place(originalOf(cwd)) };
      const assignment = { ...own, ...places, known: [], listPatterns: false, confirmed: { ...confirmed } };
      jobs.set(path, { path: place(path), size: measured.size, assignment, only });
    }
    const outcomes = await tracer.run([...jobs.values()], (done) =>
      options.onProgress?.({ stage: 'comparing', done, total: jobs.size }),
    );
    return new Map([...jobs.keys()].map((path, index) => [path, outcomes[index].result]));
  }

  const homes = reporting.map(({ job }) => originalOf(job.path));
  const { paths, before } = await inMirror(git, async (mirror) => {
    const changed: string[] = [];
    await unpack(git, commit, mirror, (path, bytes) => holds(placeNow(path), bytes) || changed.push(path));
    addOutside(
      git.top,
      [...homes, ...reporting.flatMap(filesReadFor).map((path) => staged?.originalOf(path) ?? path)],
      mirror,
    );
    mirror.finish();
    const wouldAudit = (path: string): boolean =>
      audited.has(path) ||
      (isAuditable(path) && !isInstalled(path, git.top) && !run.project.ignores.ignores(placeNow(path), false));
    // Code may also have moved to a new file in which it is not reported, and must not be counted twice.
    const added = [...audited.keys()].filter((path) => !existsSync(mirror.pathOf(path)));
    const paths = [...new Set([...homes, ...changed.filter(wouldAudit), ...added])];
    return { paths, before: await sight(paths, (path) => mirror.pathOf(path)) };
  });

  // A file that was not named may still have its copy, which then has not moved.
  const unnamed = paths.filter((path) => !audited.has(path) && sightingsIn(before, [path]).length > 0);
  const now = await sight(unnamed, placeNow);
  for (const [path, { result }] of audited) now.set(path, result);
  const old = oldAmong(sightingsIn(now, paths), sightingsIn(before, paths));

  return homes.flatMap((path): Notice[] => {
    const [file, earlier] = [audited.get(path)!, before.get(path)];
    leaveOut(
      file,
      old.filter((sighting) => sighting.file === path),
    );
    if (!earlier || earlier.ok) return [];
    const message = `its findings count as new, since the base's version could not be audited: ${earlier.reason}`;
    return [{ kind: 'base-unchecked', message, file: file.job.assignment.file }];
  });
}

function holds(path: string, bytes: Buffer): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size === bytes.length && readFileSync(path).equals(bytes);
  } catch {
    return false;
  }
}

function filesReadFor({ answers = [] }: AuditedFile): string[] {
  return answers.flatMap(([question, [path]]) => (question === 'content' ? path : []));
}

function sightingsIn(results: Results, paths: readonly string[]): Sighting[] {
  return paths.flatMap((file) => {
    const result = results.get(file);
    return result?.ok ? result.sightings.map((sighting) => ({ ...sighting, file })) : [];
  });
}

function leaveOut(file: AuditedFile, old: Sighting[]): void {
  const report = file.result as FileReport;
  const fingerprints = new Set(old.map(({ fingerprint }) => fingerprint));
  const findings = report.findings.filter(({ fingerprint }) => !fingerprints.has(fingerprint));
  file.result = { ...report, findings, old: report.findings.length - findings.length };
  const assignment = { ...file.job.assignment, old: old.map((sighting) => ({ ...sighting, file: undefined })) };
  file.job = { ...file.job, assignment };
}
