import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import type { AuditResult, AuditRun, ColdRuns, TreeRuns } from '../audit/section.js';
import type { Cost } from '../system/timed-run.js';
import { codeList, heading, paragraph, table, type Bars, type Block } from './blocks.js';
import { medianMs, peakOf, ratioOf } from './costs.js';
import { atMost, under, type Part, type Target } from './part.js';
import { duration, megabytes, times, treeSize } from './units.js';

const MAX_OVER_PARSING = { cold: 4, warm: 0.5 };
/** How far time may outgrow the tree. */
const MAX_GROWTH = 1.1;

/** It gives counts only: the findings are in someone else's code. */
export function auditPart({ parser, application, ordinary, regexHeavy, byWorkers, scale }: AuditResult): Part {
  const trees: [name: string, runs: TreeRuns][] = [
    ['the application', application],
    ['the regex-heavy tree', regexHeavy],
    ['the ordinary tree', ordinary],
  ];
  const overParsing = (kind: 'cold' | 'warm'): Target[] =>
    trees
      .filter(([, runs]) => runs !== regexHeavy)
      .map(([name, runs]) => {
        const measure = `${kind === 'cold' ? 'Cold' : 'Warm'} audit of ${name} over parsing`;
        return atMost(measure, ratioOf(runs[kind], runs.parse), MAX_OVER_PARSING[kind], times);
      });
  const reports = [...application.cold, ...application.warm, ...byWorkers];
  const distinct = Math.max(...[reports, ...trees.map(([, { cold, warm }]) => [...cold, ...warm])].map(distinctAmong));
  const overRaw = application.rawParse.length > 0 ? ratioOf(application.cold, application.rawParse) : 0;
  const copies = `${scale.copies} distinct copies`;
  const peak = peakOf(scale.many.cold);
  return {
    targets: [
      ...overParsing('cold'),
      ...overParsing('warm'),
      atMost(`Growth in time on ${copies}`, ratioOf(scale.many.cold, scale.one.cold), scale.copies * MAX_GROWTH, times),
      ...(peak ? [under(`Peak memory on ${copies}`, peak, 1e9, megabytes)] : []),
      atMost('Distinct outputs over all workers and caches', distinct, 1, String),
    ],
    losses: [
      overRaw > MAX_OVER_PARSING.cold &&
        `Audit: a cold run on the application takes ${times(overRaw)} the time of the parser with raw transfer, which the audit itself uses.`,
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
      ...treeBlocks('An application', application, [
        ...byWorkers.map((run): Line => [`audit, no cache, ${countOf(run.workers, 'worker')}`, [run]]),
      ]),
      paragraph(
        distinctAmong(reports) === 1
          ? `All ${reports.length} audits of this tree gave the same report, byte for byte.`
          : `The ${reports.length} audits of this tree gave ${distinctAmong(reports)} different reports.`,
      ),
      ...treeBlocks('A regex-heavy tree', regexHeavy, []),
      ...treeBlocks('An ordinary tree', ordinary, []),
      ...scaleBlocks(scale),
      { kind: 'plots', plots: trees.map(([name, runs]) => barsOf(`Time on ${name}`, runs)) },
    ],
  };
}

function distinctAmong(runs: readonly AuditRun[]): number {
  return new Set(runs.map(({ digest }) => digest)).size;
}

function scaleBlocks({ copies, one, many }: AuditResult['scale']): Block[] {
  const row = (count: number, { tree, cold }: ColdRuns): string[] => [
    ...[count, tree.files, cold[0].regexes, cold[0].findings, cold.length].map(formatNumber),
    duration(medianMs(cold)),
    times(ratioOf(cold, one.cold)),
    megabytes(peakOf(cold)),
  ];
  const head = ['copies', 'files', 'regexes', 'findings', 'runs', 'time', 'over one', 'peak memory'];
  return [
    heading(2, 'Scale'),
    paragraph('Cold audits of copies of the application, each with patterns of its own.'),
    table('rrrrrrrr', head, [row(1, one), row(copies, many)]),
  ];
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
