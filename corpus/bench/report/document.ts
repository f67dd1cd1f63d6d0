// The whole report: targets and losses first, then each section, then how it was measured.
import { countOf } from '../../../src/report/text/figures.js';
import { SECTIONS, type Results, type Run } from '../results.js';
import { auditPart } from './audit.js';
import { heading, paragraph, table, type Block, type Text } from './blocks.js';
import { checkersPart } from './checkers.js';
import { eslintPart } from './eslint.js';
import type { Part, Target } from './part.js';
import { repairPart } from './repair.js';
import { duration } from './units.js';

export function partsOf({ checkers, repair, eslint, audit }: Results): Part[] {
  return [
    checkers && checkersPart(checkers),
    repair && repairPart(repair),
    eslint && eslintPart(eslint),
    audit && auditPart(audit),
  ].filter((part) => part !== undefined);
}

export function documentOf(results: Results): Block[] {
  const parts = partsOf(results);
  const losses = parts.flatMap((part) => part.losses);
  const runs = SECTIONS.flatMap((name) => (results[name] ? [{ name, ...results[name].run }] : []));
  const sampled = runs.filter(({ form }) => form !== 'full').map(({ name }) => name);
  const warning = `Measured on a small sample, where start-up outweighs the work and the targets mean little: ${sampled.join(', ')}.`;
  return [
    ...(sampled.length > 0 ? [paragraph({ mark: warning, tone: 'bad' })] : []),
    heading(1, 'Targets'),
    table('lrrl', ['measure', 'target', 'measured', 'result'], parts.flatMap((part) => part.targets).map(targetRow)),
    ...(losses.length > 0 ? [heading(1, 'Where we lose'), { kind: 'list', items: losses } as const] : []),
    ...parts.flatMap((part) => part.blocks),
    heading(1, 'Machine'),
    ...machineBlocks(runs),
  ];
}

function targetRow({ measure, wanted, measured, met }: Target): Text[] {
  return [measure, wanted, measured, met ? { mark: 'met', tone: 'good' } : { mark: 'missed', tone: 'bad' }];
}

function machineBlocks(runs: (Run & { name: string })[]): Block[] {
  return [...new Set(runs.map(machineOf))].flatMap((machine) => {
    const rows = runs
      .filter((run) => machineOf(run) === machine)
      .map(({ name, form, startedAt, commit, seconds, load }) => [
        name,
        form,
        `${startedAt.slice(0, 10)} ${startedAt.slice(11, 16)}`,
        commit ? { code: commit } : 'unknown',
        duration(seconds * 1000),
        load?.toFixed(1) ?? 'unknown',
      ]);
    return [
      paragraph(machine),
      table('llllrr', ['section', 'form', 'started (UTC)', 'commit', 'took', 'load average'], rows),
    ];
  });
}

function machineOf({ machine: { cpu, cores, memoryBytes, system, node, v8 } }: Run): string {
  return `${cpu}, ${countOf(cores, 'core')}, ${Math.round(memoryBytes / 2 ** 30)} GiB, ${system}, Node ${node} (V8 ${v8}).`;
}
