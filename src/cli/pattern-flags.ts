// What `explain` and `compare` share: patterns on the command line, and the flags that say how they are used.
import { Option, type Command } from 'commander';
import { AuditError } from '../audit/errors.js';
import type { Regex, Use } from '../pattern/types.js';
import { addColorFlags, type ColorFlags } from './color.js';

export interface PatternFlags extends ColorFlags {
  format: 'pretty' | 'json';
  use?: Use;
  anyStart?: boolean;
}

export function addPatternFlags(command: Command): Command {
  const use = 'what the code sees: a boolean, the first match or every match; repeat with the g flag, else exec';
  return addColorFlags(
    command
      .addOption(new Option('--use <use>', use).choices(['test', 'exec', 'repeat']))
      .option('--any-start', 'the code sets lastIndex, so "the same" must hold from every start index')
      .addOption(
        new Option('-f, --format <name>', 'how to print the answer').choices(['pretty', 'json']).default('pretty'),
      ),
  );
}

/** Takes a literal such as `/a+/g`. Text that does not start with a slash is a pattern without flags. */
export async function readPattern(argument: string): Promise<Regex> {
  const closer = argument.lastIndexOf('/');
  if (argument === '') throw new AuditError("the pattern is empty; write it as in JavaScript, such as '/a+$/g'");
  if (closer === 0) throw new AuditError(`${argument} has no closing slash`);
  const regex = argument.startsWith('/')
    ? { source: argument.slice(1, closer), flags: argument.slice(closer + 1) }
    : { source: argument, flags: '' };

  const [{ parseRegex }, { LimitExceeded }] = await Promise.all([
    import('../pattern/parse.js'),
    import('../pattern/limits.js'),
  ]);
  try {
    parseRegex(regex);
  } catch (error) {
    // Past a limit a pattern is not wrong: its answer is `unknown`.
    if (error instanceof SyntaxError) throw new AuditError(error.message);
    if (!(error instanceof LimitExceeded)) throw error;
  }
  return regex;
}
