import type { Command } from 'commander';
import { AuditError } from '../../audit/errors.js';
import type { Finding, Notice } from '../../audit/types.js';
import { portablePath } from '../../disk/paths.js';
import type { Recording } from '../../record/record.js';
import { statusFor } from '../process.js';
import { addReportFlags, type ReportFlags } from '../report-flags.js';

const EXAMPLES = `
Examples:
  regex-audit record -- npm test                 audit what the tests build
  regex-audit record -f json -- node build.js    the command's output goes to standard error
  regex-audit record -- node server.js           record until Ctrl-C

Exit status: as for an audit, but literals do not count, and it is 2 when the command fails. What the command
built until then is still reported.`;

export function addRecordCommand(program: Command): void {
  const command = program
    .command('record')
    .description('run a Node command, audit the regexes that it builds, and try rewrites on its own texts')
    .usage('[options] -- <command...>')
    .argument('<command...>', 'the command and its arguments; no shell is used')
    .option('--no-dependencies', 'leave out the regexes that code in node_modules builds')
    .option('--no-texts', 'keep none of the texts that regexes run on, and try no rewrite on them')
    .passThroughOptions();
  addReportFlags(command)
    .optionsGroup('Speed:')
    .option('--no-cache', 'accepted as for an audit; a recording never uses the cache')
    .addHelpText('after', EXAMPLES)
    .action(runRecord);
}

async function runRecord(
  command: string[],
  flags: ReportFlags & { dependencies: boolean; texts: boolean },
): Promise<void> {
  const [{ record }, { auditSites }, { checkReportFlags, runReport }, { withRecording }, { addLiterals }] =
    await Promise.all([
      import('../../record/record.js'),
      import('../../audit/audit-sites.js'),
      import('../run-report.js'),
      import('../recorded-findings.js'),
      import('../recorded-literals.js'),
    ]);
  const { project } = checkReportFlags(flags);
  const { cwd } = project;
  const reportIsForMachine = flags.format !== 'pretty' && flags.output === undefined;
  const recording = await record(command, {
    cwd,
    texts: flags.texts,
    output: reportIsForMachine ? 'stderr' : 'stdout',
  });
  const { outcome } = recording;
  if (outcome.kind === 'not-started') throw new AuditError(`cannot run ${command[0]}: ${outcome.reason}`);

  const failure = failureOf(recording);
  if (failure && flags.updateBaseline) throw new AuditError(`${failure}; the baseline is left as it was`);
  const notices: Notice[] = failure ? [{ kind: 'command-failed', message: failure }] : [];
  const isOwn = ({ file }: { file: string }): boolean => !portablePath(cwd, file).split('/').includes('node_modules');
  const { findings } = await runReport(flags, async (options) => {
    // Literals are for an audit to accept.
    const literals = flags.updateBaseline ? new Set<never>() : await addLiterals(recording, project);
    const recorded = { cwd, texts: recording.texts, literals };
    const files = recording.files
      .filter((file) => flags.dependencies || isOwn(file))
      .map((file) => ({ ...file, revise: (found: Finding[]) => withRecording(found, file, recorded) }));
    const report = await auditSites(files, options, { notices });
    const hasFinding = (file: string, line: number): boolean =>
      report.findings.some((finding) => finding.file === file && finding.line === line);
    const guesses = guessNotices(recording, cwd).filter(({ file, line }) => hasFinding(file, line));
    return { ...report, notices: [...report.notices, ...guesses] };
  });
  const built = findings.filter(({ literal }) => !literal);
  const errors = built.filter(({ severity }) => severity === 'error').length;
  process.exitCode = statusFor({ errors, warnings: built.length - errors }, flags.failOn ?? project.config.failOn);
  if (failure) throw new AuditError(failure);
}

function failureOf({ outcome, sawNode }: Recording): string | undefined {
  const consequence = 'so it may not have built all its regexes';
  if (outcome.kind === 'killed') return `the command failed: it was ended by ${outcome.signal}, ${consequence}`;
  if (outcome.kind === 'exited' && outcome.status !== 0) {
    return `the command failed with exit status ${outcome.status}, ${consequence}`;
  }
  return sawNode ? undefined : 'the command started no Node process that could be recorded';
}

function guessNotices({ files }: Recording, cwd: string): Required<Notice>[] {
  return files.flatMap(({ file, guessedLines }) =>
    [...new Set(guessedLines)].map((line) => ({
      kind: 'approximate-position' as const,
      message: 'this file was compiled before it ran, so the regex may come from another call in it',
      file: portablePath(cwd, file),
      line,
    })),
  );
}
