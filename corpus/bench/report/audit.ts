import { countOf } from '../../../src/report/text/figures.js';
import type { AuditResult, TreeRuns } from '../audit/section.js';
import type { Cost } from '../system/timed-run.js';
import { codeList, heading, paragraph, table, type Bars, type Block } from './blocks.js';
import { medianMs, peakOf, ratioOf } from './costs.js';
import { atMost, type Part } from './part.js';
import { duration, megabytes, times, treeSize } from './units.js';

const MAX_OVER_PARSING = { cold: 4, warm: 0.5 };
/** How far time may outgrow the tree. */
const MAX_GROWTH = 1.1;

export function auditPart({ parser, ordinary, regexHeavy, byWorkers, large }: AuditResult): Part {
  const growth = large.ms / medianMs(ordinary.cold);
  const reports = [...ordinary.cold, ...ordinary.warm, ...byWorkers];
  const distinct = new Set(reports.map(({ digest }) => digest)).size;
  const heavy = ratioOf(regexHeavy.cold, regexHeavy.parse);
  const overRaw = ordinary.rawParse.length > 0 ? ratioOf(ordinary.cold, ordinary.rawParse) : 0;
  const copies = `${large.copies} times the tree`;
  return {
    targets: [
      atMost('Cold audit over parsing alone', ratioOf(ordinary.cold, ordinary.parse), MAX_OVER_PARSING.cold, times),
      atMost('Warm audit over parsing alone', ratioOf(ordinary.warm, ordinary.parse), MAX_OVER_PARSING.warm, times),
      atMost(`Growth in time on ${copies}`, growth, large.copies * MAX_GROWTH, times),
      ...(large.peakBytes ? [atMost(`Peak memory on ${copies}`, large.peakBytes, 1e9, megabytes)] : []),
      atMost('Distinct outputs over all workers and caches', distinct, 1, String),
    ],
    losses: [
      heavy > MAX_OVER_PARSING.cold &&
        `Audit: on the regex-heavy tree, a cold run takes ${times(heavy)} the parser's time.`,
      overRaw > MAX_OVER_PARSING.cold &&
        `Audit: a cold run takes ${times(overRaw)} the time of the parser with raw transfer, which the audit itself uses.`,
    ].filter((loss) => loss !== false),
    blocks: [
      heading(1, 'Audit'),
      paragraph(
        'Whole runs of the CLI with ',
        { code: '--no-timing' },
        ', beside ',
        { code: parser },
        ' on one thread.',
      ),
      ...treeBlocks('An ordinary tree', ordinary, [
        ...byWorkers.map((run): Line => [`audit, no cache, ${countOf(run.workers, 'worker')}`, [run]]),
      ]),
      paragraph(
        distinct === 1
          ? `All ${reports.length} audits of this tree gave the same report, byte for byte. `
          : `The ${reports.length} audits of this tree gave ${distinct} different reports. `,
        `A cold audit of ${copies} (${treeSize(large.tree)}) takes ${duration(large.ms)}, which is ${times(growth)} `,
        `that of one. Peak memory: ${megabytes(large.peakBytes)}.`,
      ),
      ...treeBlocks('A regex-heavy tree', regexHeavy, []),
      { kind: 'plots', plots: [barsOf('The ordinary tree', ordinary), barsOf('The regex-heavy tree', regexHeavy)] },
    ],
  };
}

type Line = [name: string, runs: Cost[]];

function linesOf({ parse, rawParse, cold, warm }: TreeRuns): Line[] {
  const lines: Line[] = [
    ['parsing alone', parse],
    ['parsing alone, raw transfer', rawParse],
    ['audit, cold', cold],
    ['audit, warm', warm],
  ];
  return lines.filter(([, runs]) => runs.length > 0);
}

function treeBlocks(title: string, measured: TreeRuns, more: Line[]): Block[] {
  const { tree, parse, cold } = measured;
  const rows = [...linesOf(measured), ...more].map(([name, runs]) => [
    name,
    String(runs.length),
    duration(medianMs(runs)),
    times(ratioOf(runs, parse)),
    megabytes(peakOf(runs)),
  ]);
  const contents = `${countOf(cold[0].regexes, 'regex', 'regexes')}, ${countOf(cold[0].findings, 'finding')}`;
  return [
    heading(2, title),
    paragraph(...codeList(tree.packages), `: ${treeSize(tree)}, ${contents}.`),
    table('lrrrr', ['command', 'runs', 'time', 'over parsing', 'peak memory'], rows),
  ];
}

function barsOf(title: string, measured: TreeRuns): Bars {
  const bars = linesOf(measured).map(([label, runs]) => ({
    label,
    value: medianMs(runs),
    text: duration(medianMs(runs)),
    ours: runs === measured.cold || runs === measured.warm,
  }));
  return { title, bars };
}
