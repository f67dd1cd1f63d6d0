import type { Command } from 'commander';
import { addPatternFlags, readPattern } from '../pattern-flags.js';
import type { ExplainFlags } from '../run-explain.js';
import { failOnOption } from '../report-flags.js';

const EXAMPLES = `
Examples:
  regex-audit explain '/^(\\w+\\s?)*$/'
  regex-audit explain '/ *, */g' --format json
  regex-audit explain '/^(\\w+,?)+$/' --use test`;

export function addExplainCommand(program: Command): void {
  addPatternFlags(program.command('explain'))
    .description('show the verdict, hotspots, timings and rewrites of one pattern')
    .argument('<pattern>', 'a JavaScript regex literal, in quotes')
    .option('--no-timing', 'time no attack')
    .option('--no-lookbehind', 'offer no rewrite that adds a lookbehind')
    .addOption(failOnOption())
    .addHelpText('after', EXAMPLES)
    .action(async (pattern: string, flags: ExplainFlags) => {
      const { runExplain } = await import('../run-explain.js');
      await runExplain(await readPattern(pattern), flags);
    });
}
