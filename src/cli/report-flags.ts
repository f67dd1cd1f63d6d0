import { InvalidArgumentError, Option, type Command } from 'commander';
import type { FailOn } from '../audit/config/types.js';
import type { AuditOptions } from '../audit/options.js';
import { PRIORITIES } from '../audit/priority.js';
import { ORIGINS, type Origin } from '../inputs/types.js';
import type { Format } from '../report/index.js';
import { addColorFlags, type ColorFlags } from './color.js';
import { FORMATTERS } from './formats.js';

export interface ReportFlags extends ColorFlags, Omit<AuditOptions, 'onProgress'> {
  format: Format;
  output?: string;
  failOn?: FailOn;
}

/** The flags of every command that ends in a report. Its action gets them as `ReportFlags`. */
export function addReportFlags(command: Command): Command {
  command
    .optionsGroup('Report:')
    .addOption(
      new Option('-f, --format <name>', 'how to print the report').choices(Object.keys(FORMATTERS)).default('pretty'),
    )
    .option('-o, --output <file>', 'write the report to a file')
    .option('--verbose', 'show every finding in full, time it, and make the long search for its repairs')
    .addOption(failOnOption());
  return addColorFlags(command)
    .optionsGroup('Rules:')
    .addOption(
      new Option(
        '--preset <name>',
        'strict makes every rule an error; security goes by the origin of the input',
      ).choices(['recommended', 'strict', 'security']),
    )
    .addOption(originOption())
    .addOption(new Option('--min-priority <level>', 'keep only findings of this priority or above').choices(PRIORITIES))
    .option('--max-input-length <chars>', 'drop findings that cannot cost much at this size', numberFrom(1, 'whole'))
    .option('-c, --config <file>', 'use this config, not the nearest regex-audit.config.json')
    .option('--no-config', 'use no config file')
    .optionsGroup('Baseline:')
    .option('--baseline <file>', 'report only what this file does not list; regex-audit-baseline.json if it exists')
    .option('--no-baseline', 'report the findings of the baseline too')
    .option('--update-baseline', 'accept all current findings into the baseline')
    .optionsGroup('Evidence:')
    .option('--no-timing', 'time no attack and ask for no second opinion, so that the output never varies')
    .option('--timing-budget <seconds>', 'how long to time attacks, worst first; 10 by default', numberFrom(0))
    .option('--second-opinion', 'ask recheck about undecided patterns, also with --no-timing')
    .option('--no-second-opinion', 'do not ask recheck about undecided patterns')
    .option('--cross-check', 'put every pattern to recheck and list the disagreements (slow)');
}

function originOption(): Option {
  const option = new Option('--origin <list>', `keep only findings whose input is one of ${ORIGINS.join(',')}`);
  // The library's option is `origins`.
  option.attributeName = () => 'origins';
  return option.argParser((text: string, earlier: Origin[] = []) => {
    const named = text.split(',').map((name) => ORIGINS.find((origin) => origin === name.trim()));
    if (named.every((origin) => origin !== undefined)) return [...earlier, ...named];
    throw new InvalidArgumentError(`It must be some of ${ORIGINS.join(', ')}, joined by commas.`);
  });
}

export function failOnOption(): Option {
  const levels: FailOn[] = ['error', 'warning', 'never'];
  return new Option('--fail-on <level>', 'what makes the exit status 1; error by default').choices(levels);
}

export function numberFrom(minimum: number, kind?: 'whole'): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if ((kind ? Number.isInteger(value) : Number.isFinite(value)) && value >= minimum) return value;
    throw new InvalidArgumentError(`It must be a ${kind ? 'whole ' : ''}number from ${minimum} up.`);
  };
}
