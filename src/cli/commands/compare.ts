import type { Command } from 'commander';
import { defaultUse } from '../../pattern/types.js';
import { inertJson } from '../../report/text/inert.js';
import { wantsColor } from '../color.js';
import { addPatternFlags, readPattern, type PatternFlags } from '../pattern-flags.js';
import { EXIT, note } from '../process.js';

const EXAMPLES = `
Examples:
  regex-audit compare '/^\\d+\\.?\\d*$/' '/^\\d+(?:\\.\\d*)?$/'
  regex-audit compare '/a+/' '/a/' --use test

Exit status: 0 when the two are proved the same, 1 when they differ or that could not be settled.`;

export function addCompareCommand(program: Command): void {
  addPatternFlags(program.command('compare'))
    .description('prove two patterns the same, or show an input on which they differ')
    .argument('<a>', 'a JavaScript regex literal, in quotes')
    .argument('<b>', 'another')
    .addHelpText('after', EXAMPLES)
    .action(runCompare);
}

async function runCompare(first: string, second: string, flags: PatternFlags): Promise<void> {
  const [a, b] = [await readPattern(first), await readPattern(second)];
  const [{ compare }, { formatComparison }] = await Promise.all([
    import('../../prover/compare.js'),
    import('../../report/explain.js'),
  ]);
  const use = flags.use ?? defaultUse(a.flags + b.flags);
  const comparison = compare(a, b, { use, anyStart: flags.anyStart });
  if (a.flags.includes('g') !== b.flags.includes('g')) {
    note(`Only one pattern has the g flag. Both are judged for the use ${use}, so that difference is left out.`);
  }
  process.exitCode = comparison.equivalent === true ? EXIT.clean : EXIT.findings;
  process.stdout.write(
    flags.format === 'json'
      ? `${inertJson({ version: 1, a, b, use, ...comparison })}\n`
      : formatComparison({ a, b, use, comparison }, { color: wantsColor(flags) }),
  );
}
