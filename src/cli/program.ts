import { Command } from 'commander';
import { AuditError } from '../audit/errors.js';
import { readManifest } from '../disk/installation.js';
import { addAuditCommand } from './commands/audit.js';
import { addCompareCommand } from './commands/compare.js';
import { addExplainCommand } from './commands/explain.js';
import { addRecordCommand } from './commands/record.js';
import { complain } from './process.js';

/** A command's file is loaded for every run, so it imports what it works with only inside its action. */
export function createProgram(): Command {
  const program = new Command('regex-audit')
    .description('Finds slow regexes, proves each with a timed attack, and offers rewrites.')
    .version(readManifest().version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        complain(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        ),
    })
    .hook('preSubcommand', handFlagsDown);
  addAuditCommand(program);
  addExplainCommand(program);
  addCompareCommand(program);
  addRecordCommand(program);
  return program;
}

/** A flag in front of a command's name means what it would mean behind it. */
function handFlagsDown(program: Command, command: Command): void {
  for (const option of program.options) {
    const key = option.attributeName();
    if (program.getOptionValueSource(key) !== 'cli') continue;
    const value: unknown = program.getOptionValue(key);
    const own = command.options.find((other) => other.attributeName() === key);
    if (!own || (own.argChoices && !own.argChoices.includes(String(value)))) {
      throw new AuditError(`${command.name()} does not take ${option.long}${own ? ` ${String(value)}` : ''}`);
    }
    command.setOptionValueWithSource(key, value, 'cli');
  }
}
