import { accessSync, constants, existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Baseline } from '../audit/baseline/baseline.js';
import { openProject, type Project } from '../audit/config/project.js';
import { AuditError } from '../audit/errors.js';
import type { AuditOptions } from '../audit/options.js';
import type { Report } from '../audit/types.js';
import { causeOf } from '../disk/causes.js';
import { readManifest } from '../disk/installation.js';
import { portablePath } from '../disk/paths.js';
import { writeAtomically } from '../disk/write.js';
import { countOf } from '../report/text/figures.js';
import { inert } from '../report/text/inert.js';
import { groupUnchecked } from '../report/text/unchecked.js';
import { wantsColor } from './color.js';
import { FORMATTERS, type Formatter } from './formats.js';
import { interruptibly, note, statusFor } from './process.js';
import { ProgressLine } from './progress.js';
import type { ReportFlags } from './report-flags.js';

const READERS: Partial<Record<ReportFlags['format'], AuditOptions['reader']>> = {
  pretty: 'terminal',
  json: 'program',
  sarif: 'program',
  gitlab: 'program',
};

/** Throws for a bad config, baseline or output file. A command calls it before long work that would be wasted. */
export function checkReportFlags(flags: ReportFlags): { project: Project; baseline: Baseline } {
  const project = openProject(flags);
  const baseline = new Baseline(project);
  if (flags.output !== undefined) writingTo(flags.output, prepareOutput);
  return { project, baseline };
}

/**
 * Has `makeReport` audit under the flags, with progress and Ctrl-C seen to, and prints its report. Sets the exit status
 * by `--fail-on`; the caller may then raise it.
 */
export async function runReport(
  flags: ReportFlags,
  makeReport: (options: AuditOptions) => Promise<Report>,
): Promise<Report> {
  const { project, baseline } = checkReportFlags(flags);
  const progress = new ProgressLine();
  const report = await interruptibly(
    () => makeReport({ ...flags, reader: READERS[flags.format], onProgress: (state) => progress.update(state) }),
    () => progress.clear(),
  );
  const failOn = flags.failOn ?? project.config.failOn;
  process.exitCode = statusFor(report.summary, failOn);
  print(report, { ...flags, failOn }, await FORMATTERS[flags.format]());
  for await (const message of notesOn(report, flags, portablePath(project.cwd, baseline.path))) note(message);
  return report;
}

/** A dry run's diff takes standard output, unless a report for a machine is going there. */
function print(report: Report, flags: ReportFlags, formatter: Formatter): void {
  const { format, output, verbose, failOn } = flags;
  const color = wantsColor(flags, output === undefined && process.stdout.isTTY);
  const text = (): string => formatter(report, { color, verbose, failOn, version: readManifest().version });
  const reportOnStdout = output === undefined && (report.diff === undefined || format !== 'pretty');
  if (reportOnStdout) process.stdout.write(text());
  else if (output !== undefined) writingTo(output, (path) => writeAtomically(path, text()));

  if (!report.diff) return;
  const stream = reportOnStdout ? process.stderr : process.stdout;
  // In a pipe the diff must be exact, to be applied. On a terminal it must not be able to act.
  const isExact = stream === process.stdout && !stream.isTTY;
  stream.write(isExact ? report.diff : report.diff.replace(/[^\t\r\n]+|\r(?!\n)/g, inert));
}

async function* notesOn(report: Report, flags: ReportFlags, baselineFile: string): AsyncGenerator<string> {
  const { errors, warnings, files, baselined = 0, fixed, withheld = 0, untimed } = report.summary;
  const prettyOnStdout = flags.format === 'pretty' && flags.output === undefined && !flags.dryRun;
  if (fixed !== undefined && !prettyOnStdout) {
    for (const { kind, file, message } of report.notices) if (kind === 'fix-refused') yield `${file}: ${message}`;
    yield `${flags.dryRun ? 'Would fix' : 'Fixed'} ${countOf(fixed, 'finding')}; ${withheld} withheld for a person to judge.`;
  }
  if (['github', 'gitlab', 'sarif'].includes(flags.format)) {
    yield* (await import('../report/text/findings.js')).sinceNotes(report);
    yield* (await import('../report/text/others.js')).dependencyNotes(report);
  }
  // These formats have no place for anything but findings.
  if (flags.format === 'github' || flags.format === 'gitlab') {
    for (const { kind, entries } of groupUnchecked(report.unchecked)) {
      yield `Not checked in ${countOf(entries.length, 'place')}, such as ${entries[0].file}: ${kind}.`;
    }
    for (const { kind, file, message } of report.notices) if (kind !== 'fix-refused') yield `${file}: ${message}`;
  }
  if (untimed) yield `The timing budget ran out before ${countOf(untimed, 'finding')}: --timing-budget raises it.`;
  if (flags.updateBaseline && files > 0) yield `Accepted ${countOf(baselined, 'finding')} into ${baselineFile}.`;
  if (flags.output !== undefined)
    yield `Wrote ${flags.output}: ${countOf(errors, 'error')}, ${countOf(warnings, 'warning')}.`;
}

function prepareOutput(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
  mkdirSync(dirname(path), { recursive: true });
  accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
}

function writingTo(output: string, write: (path: string) => void): void {
  try {
    write(resolve(output));
  } catch (error) {
    throw new AuditError(`cannot write ${output}: ${causeOf(error)}`);
  }
}
