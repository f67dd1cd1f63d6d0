import type { Command } from 'commander';
import { AuditError } from '../../audit/errors.js';
import { addReportFlags, numberFrom, type ReportFlags } from '../report-flags.js';

const EXAMPLES = `
Examples:
  regex-audit                            audit the current folder
  regex-audit src --fix                  apply the rewrites that are proved the same
  regex-audit --since origin/main        show only what this branch brings
  regex-audit --staged                   show only what the next commit brings
  regex-audit --update-baseline          accept today's findings; later runs show only new ones
  regex-audit -f html -o report.html     write a report to share
  regex-audit explain '/\\s+$/'           look into one pattern
  regex-audit compare '/(a+)+/' '/(a+)/' check a repair of your own

Exit status: 0 when nothing reaches --fail-on, 1 when something does, 2 when the audit could not be done.`;

/** The audit is what the program does when no command is named. */
export function addAuditCommand(program: Command): void {
  addReportFlags(program.argument('[paths...]', 'files and folders to audit; the current folder by default'))
    .option('--dependencies', 'follow requests into the installed packages, and account for each of them')
    .optionsGroup('Changes:')
    .option('--since <ref>', 'report only what the merge base with this Git ref does not have')
    .option('--staged', "audit Git's index, and report only what it brings over HEAD")
    .optionsGroup('Fixing:')
    .option('--fix', 'apply the rewrites that are proved the same, safe and readable')
    .option('--dry-run', 'with --fix, print the diff and write nothing')
    .optionsGroup('Speed:')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--cache-dir <folder>', 'keep the cache under this folder')
    .option(
      '--workers <count>',
      'how many processes read files; by the size of the tree by default',
      numberFrom(0, 'whole'),
    )
    .addHelpText('after', EXAMPLES)
    .action(runAudit);
}

async function runAudit(paths: string[], flags: ReportFlags): Promise<void> {
  const [{ audit }, { runReport }] = await Promise.all([import('../../audit/audit.js'), import('../run-report.js')]);
  const { summary, unchecked } = await runReport(flags, (options) => audit(paths, options));
  // A hook must let a commit through that has no code yet.
  if (summary.files > 0 || (flags.staged && unchecked.length === 0)) return;
  if (unchecked.length === 0) throw new AuditError(`found no file to audit in ${paths.join(', ') || 'this folder'}`);
  const others = unchecked.length > 1 ? `, and ${unchecked.length - 1} more` : '';
  throw new AuditError(`no file could be audited (${unchecked[0].file}: ${unchecked[0].reason}${others})`);
}
