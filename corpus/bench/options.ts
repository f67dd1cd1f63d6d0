import { Command, InvalidArgumentError, Option } from 'commander';
import { resolve } from 'node:path';
import { BenchError } from './errors.js';
import { FORMS, type Form } from './forms.js';
import { SECTIONS, type Section } from './results.js';

export interface Options {
  form: Form;
  /** What to measure, in the order in which it runs. */
  sections: Section[];
  patterns?: string;
  /** Undefined for the default folder. */
  output?: string;
  updateDocs: boolean;
}

interface Flags {
  quick?: true;
  smoke?: true;
  patterns?: string;
  only?: Section[];
  reportsOnly?: true;
  output?: string;
  updateDocs?: true;
}

/** Paths are relative to `cwd`. Throws a `CommanderError` once it has printed the help or a complaint. */
export function parseOptions(args: string[], cwd: string): Options {
  const flags = new Command('npm run bench --')
    .description('Measures regex-audit beside its peers. See docs/benchmarks.md.')
    .addOption(new Option('--quick', 'a sample of everything, in under two minutes').conflicts('smoke'))
    .option('--smoke', 'the least that runs every step, for CI')
    .option('--patterns <file>', 'your own patterns, one to a line: /a+/g, a+ or {"source":"a+","flags":"g"}')
    .option('--only <sections>', `measures some of ${SECTIONS.join(',')}, and keeps the saved rest`, parseSections)
    .addOption(new Option('--reports-only', 'measures nothing').conflicts(['only', 'patterns', 'quick', 'smoke']))
    .option('--output <folder>', 'where results and reports go (default: bench-results)')
    .addOption(
      new Option('--update-docs', 'rewrites the figures in docs/benchmarks.md').conflicts([
        'patterns',
        'quick',
        'smoke',
      ]),
    )
    .exitOverride()
    .parse(args, { from: 'user' })
    .opts<Flags>();

  const usual: Section[] = flags.patterns === undefined ? [...SECTIONS] : ['checkers', 'repair'];
  const sections = flags.reportsOnly ? [] : (flags.only ?? usual);
  if (flags.patterns !== undefined && !sections.includes('checkers')) {
    throw new BenchError('--patterns is for the checkers section, which --only leaves out');
  }
  return {
    form: FORMS[flags.smoke ? 'smoke' : flags.quick ? 'quick' : 'full'],
    sections,
    patterns: flags.patterns === undefined ? undefined : resolve(cwd, flags.patterns),
    output: flags.output === undefined ? undefined : resolve(cwd, flags.output),
    updateDocs: flags.updateDocs ?? false,
  };
}

function parseSections(text: string): Section[] {
  const names = text.split(',').map((name) => name.trim());
  const unknown = names.find((name) => !SECTIONS.some((section) => section === name));
  if (unknown !== undefined) throw new InvalidArgumentError(`The sections are ${SECTIONS.join(', ')}.`);
  return SECTIONS.filter((section) => names.includes(section));
}
