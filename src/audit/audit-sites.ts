import { absolutePath } from '../sources/absolute-path.js';
import { extract } from '../sources/extract.js';
import type { RegexSite, SourceComment, UnknownSite } from '../sources/types.js';
import { AuditError } from './errors.js';
import { reportOn } from './inspect/file-report.js';
import type { ParsedFile } from './inspect/run-checks.js';
import type { AuditedFile, Job, Outcome } from './inspect/types.js';
import type { AuditOptions } from './options.js';
import { Run } from './run.js';
import type { Finding, Notice, Report, Unchecked } from './types.js';

/** Regexes that were found some other way than by reading the file. Each file may be given only once. */
export interface GivenFile {
  /** Absolute, or relative to `cwd`. */
  file: string;
  text: string;
  sites: RegexSite[];
  unknown?: UnknownSite[];
  /** Default: the file is parsed for them, if it may hold a suppression. */
  comments?: SourceComment[];
  /** Has the last word on the file's findings, before they are timed. */
  revise?(findings: Finding[]): Finding[];
}

/** What the caller has to add to the report. */
export interface Remarks {
  unchecked?: Unchecked[];
  notices?: Notice[];
}

/**
 * Reports on given regexes under the same config, baseline, suppressions and timing as `audit`. They need not be
 * all that their files hold, so no comment is called unused, and no entry of the baseline stale.
 */
export async function auditSites(
  given: readonly GivenFile[],
  options: AuditOptions = {},
  { unchecked = [], notices = [] }: Remarks = {},
): Promise<Report> {
  if (options.fix) throw new AuditError('patterns that are built at run time cannot be fixed automatically');
  const run = new Run(options);
  try {
    const parsed = new Map<string, ParsedFile & Pick<GivenFile, 'revise'>>();
    for (const { file, text, sites, unknown = [], comments, revise } of given) {
      const path = absolutePath(run.project.cwd, file);
      if (run.project.ignores.ignores(path, false)) continue;
      parsed.set(path, { text, sites, unknown, revise, comments: comments ?? (await commentsOf(path, text)) });
    }
    const inspect = ({ path, assignment }: Job): Outcome => {
      const file = parsed.get(path)!;
      const result = reportOn(file, assignment);
      return { result: { ...result, findings: file.revise?.(result.findings) ?? result.findings } };
    };

    const files: AuditedFile[] = [];
    for (const path of parsed.keys()) {
      options.onProgress?.({ stage: 'auditing', done: files.length, total: parsed.size });
      await new Promise(setImmediate);
      const job = { path, size: 0, assignment: run.assignment(path, 'record') };
      files.push({ job, ...inspect(job) });
    }
    const disagreements = await run.crossCheck(files, async (jobs) => jobs.map(inspect));
    if (options.updateBaseline) run.baseline.updateFromRecord(files);
    const report = await run.report(files, unchecked, [...notices, ...disagreements]);
    return { ...report, notices: report.notices.filter(({ kind }) => kind !== 'unused-suppression') };
  } finally {
    run.stop();
  }
}

async function commentsOf(path: string, text: string): Promise<SourceComment[]> {
  if (!text.includes('eslint-disable') && !text.includes('regex-audit')) return [];
  const extraction = await extract(path, text);
  return extraction.ok ? extraction.comments : [];
}
