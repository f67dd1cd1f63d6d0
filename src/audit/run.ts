import { portablePath } from '../disk/paths.js';
import { ORIGINS, type Origin } from '../inputs/types.js';
import { Baseline } from './baseline/baseline.js';
import { openProject, type Project } from './config/project.js';
import { foreignByName } from './files/foreign.js';
import { findingsOf, type Assignment, type AuditedFile, type Job, type Outcome } from './inspect/types.js';
import type { AuditOptions } from './options.js';
import { comparePlaces, compareText } from './order.js';
import { Recheck } from './recheck/client.js';
import type { Timer } from './time-findings.js';
import { likelyRead } from './triage.js';
import type { Finding, Notice, Report, Unchecked } from './types.js';

const DATA_FILE = /\.(?:jsonc?|ya?ml)$/i;

/** A readable `package.json` must not pass for an audit where no source file could be read. */
function holdsCodeOrPatterns({ job, result }: AuditedFile): boolean {
  return result.ok && (result.regexes > 0 || !DATA_FILE.test(job.path));
}

/** In the order of the report. */
export function findingsIn(files: readonly AuditedFile[]): Finding[] {
  const findings = files.flatMap(findingsOf);
  // Whoever audits nothing but other people's code wants to hear of it.
  if (files.every((file) => foreignByName(file.job.assignment.file) ?? findingsOf(file)[0]?.foreign))
    for (const finding of findings) delete finding.foreign;
  return findings.sort((a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule));
}

function countsOf(origins: readonly Origin[]): Partial<Record<Origin, number>> | undefined {
  const counts = ORIGINS.map((origin) => [origin, origins.filter((each) => each === origin).length] as const);
  return origins.length > 0 ? Object.fromEntries(counts.filter(([, count]) => count > 0)) : undefined;
}

/** What an audit of files and an audit of given regexes share: config, baseline, recheck, timing and the report. */
export class Run {
  readonly project: Project;
  readonly baseline: Baseline;
  private readonly recheck = new Recheck();
  private timer: Timer | undefined;

  constructor(private readonly options: AuditOptions) {
    this.project = openProject(options);
    this.baseline = new Baseline(this.project);
  }

  assignment(path: string, origin: 'files' | 'record'): Assignment {
    return {
      file: portablePath(this.project.cwd, path),
      root: this.project.root,
      cwd: this.project.cwd,
      settings: this.project.settingsFor(path),
      known: this.baseline.knownIn(path, origin),
      listPatterns: this.options.crossCheck,
      longSearch: origin === 'record' || this.options.fix ? undefined : [],
    };
  }

  async crossCheck(files: AuditedFile[], rerun: (jobs: Job[]) => Promise<Outcome[]>): Promise<Notice[]> {
    if (!this.options.crossCheck) return [];
    const { crossCheck } = await import('./recheck/cross-check.js');
    return crossCheck(files, this.recheck, rerun, this.options);
  }

  async report(files: readonly AuditedFile[], unchecked: Unchecked[], notices: Notice[]): Promise<Report> {
    const reports = files.flatMap(({ result }) => (result.ok ? result : []));
    const refused = files.flatMap(({ job: { assignment }, result }) => {
      if (result.ok) return [];
      const foreign = foreignByName(assignment.file);
      return { file: assignment.file, reason: result.reason, ...(foreign && { foreign }) };
    });
    const findings = findingsIn(files);
    const total = (count: (report: (typeof reports)[number]) => number): number =>
      reports.reduce((sum, report) => sum + count(report), 0);
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    const baselined = total((report) => report.baselined.length);
    const lineSeparators = files.flatMap(({ job, result }) =>
      result.ok && result.lineSeparators ? { file: job.assignment.file, positions: result.lineSeparators } : [],
    );

    const harmless = reports.flatMap((report) => report.harmless).sort(comparePlaces);
    const origins = countsOf(findings.flatMap(({ input }) => input?.origin ?? []));
    const unlisted = countsOf(reports.flatMap((report) => report.unlisted));
    const belowPriority = total((report) => report.belowPriority);

    await this.addSecondOpinions(findings);
    const untimed = await this.addTimings(findings, this.options.onProgress);
    return {
      version: 1,
      findings: findings.map((each) => (each.loop?.timed ? { ...each, loop: { line: each.loop.line } } : each)),
      unchecked: [...unchecked, ...refused, ...reports.flatMap((report) => report.unchecked)].sort(comparePlaces),
      ...(harmless.length > 0 && { harmless }),
      notices: [...notices, ...reports.flatMap((report) => report.notices)].sort(comparePlaces),
      summary: {
        files: refused.length === 0 || files.some(holdsCodeOrPatterns) ? reports.length : 0,
        regexes: total((report) => report.regexes),
        errors,
        warnings: findings.length - errors,
        suppressed: total((report) => report.suppressed) + baselined,
        ...(origins && { origins }),
        ...(unlisted && { unlisted }),
        ...(belowPriority > 0 && { belowPriority }),
        ...(harmless.length > 0 && { harmless: harmless.length }),
        ...(this.baseline.inUse && { baselined }),
        ...((this.options.since !== undefined || this.options.staged) && { old: total((report) => report.old) }),
        ...(untimed > 0 && { untimed }),
      },
      ...(lineSeparators.length > 0 && { lineSeparators }),
    };
  }

  stop(): void {
    this.recheck.stop();
  }

  private async addSecondOpinions(findings: Finding[]): Promise<void> {
    const { secondOpinion, crossCheck, timing = true } = this.options;
    const undecided = (secondOpinion ? findings : this.shown(findings)).filter(({ rule }) => rule === 'no-undecided');
    if (undecided.length > 0 && (secondOpinion ?? (timing || crossCheck))) {
      const { addSecondOpinions } = await import('./recheck/second-opinion.js');
      await addSecondOpinions(undecided, this.recheck, this.options);
    }
    // Its engine would take a core from the timing.
    this.recheck.stop();
  }

  /** Times what it can while the long search goes on. The report then finds those timings. */
  async timeAhead(findings: readonly Finding[]): Promise<void> {
    await this.addTimings(findings.map((each) => ({ ...each, ...(each.shortSearch && { rewrites: [] }) })));
  }

  private async addTimings(findings: Finding[], onProgress?: AuditOptions['onProgress']): Promise<number> {
    if (this.options.timing === false || findings.length === 0) return 0;
    this.timer ??= new (await import('./time-findings.js')).Timer(this.project.timingBudget);
    return this.timer.time(this.shown(findings), onProgress);
  }

  private shown(findings: Finding[]): Finding[] {
    return this.options.reader === 'terminal' && !this.options.verbose ? likelyRead(findings) : findings;
  }
}
