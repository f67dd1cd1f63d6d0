import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import { SETUPS, type EslintResult, type LintedTree, type Setup } from '../eslint/section.js';
import { median } from '../statistics.js';
import { codeList, heading, paragraph, table, type Block } from './blocks.js';
import { medianMs, peakOf, ratioOf } from './costs.js';
import { atMost, type Part } from './part.js';
import { duration, megabytes, times, treeSize } from './units.js';

const PEER = 'eslint-plugin-regexp';

const NAMES: Record<Setup, string> = {
  bare: 'bare ESLint',
  idle: 'with one rule that does nothing',
  first: 'with our rules, first run',
  second: 'with our rules, second run',
  cli: 'regex-audit --no-cache',
  [PEER]: 'with eslint-plugin-regexp',
  'eslint-plugin-redos': 'with eslint-plugin-redos',
};

export function eslintPart({ tools, application, regexHeavy }: EslintResult): Part {
  const trees = [
    { name: 'the application', ...application, limits: { first: 1, cli: 0.7 } },
    { name: 'the regex-heavy tree', ...regexHeavy, limits: { first: 1.3, cli: 1.5 } },
  ];
  const editorMs = trees.flatMap((tree) => tree.editorMs);
  return {
    targets: [
      ...trees.flatMap(({ name, runs, limits }) => [
        atMost(`ESLint on ${name}, first run, over ${PEER}`, ratioOf(runs.first, runs[PEER]), limits.first, times),
        atMost(`ESLint on ${name}, second run, over a bare one`, ratioOf(runs.second, runs.bare), 1.25, times),
        atMost(`The CLI on ${name}, over ${PEER}`, ratioOf(runs.cli, runs[PEER]), limits.cli, times),
      ]),
      ...(editorMs.length > 0
        ? [
            atMost('An edited file with a finding, linted again: median', median(editorMs), 100, duration),
            atMost('The same, at worst', Math.max(...editorMs), 1000, duration),
          ]
        : []),
    ],
    losses: trees
      .filter(({ runs }) => ratioOf(runs.first, runs[PEER]) > 1)
      .map(
        ({ name, runs }) =>
          `ESLint: a first run on ${name} takes ${times(ratioOf(runs.first, runs[PEER]))} the time of one with ${PEER}.`,
      ),
    blocks: [
      heading(1, 'ESLint overhead'),
      paragraph(
        'With ',
        ...codeList(tools),
        `. Each ratio is the median of ${countOf(application.runs.bare.length, 'paired run')}.`,
      ),
      ...trees.flatMap(treeBlocks),
    ],
  };
}

function treeBlocks({ name, tree, runs }: LintedTree & { name: string }): Block[] {
  const setups = SETUPS.filter((setup) => runs[setup].length > 0);
  const overhead = (setup: Setup): number => ratioOf(runs[setup], runs.bare);
  const rows = setups.map((setup) => [
    NAMES[setup],
    formatNumber(runs[setup].length),
    duration(medianMs(runs[setup])),
    times(overhead(setup)),
    megabytes(peakOf(runs[setup])),
    String(runs[setup][0].problems ?? ''),
  ]);
  const bars = setups.map((setup) => ({
    label: NAMES[setup],
    value: overhead(setup),
    text: times(overhead(setup)),
    ours: ['first', 'second', 'cli'].includes(setup),
  }));
  return [
    paragraph(`On ${name}: `, ...codeList(tree.packages), ` (${treeSize(tree)}).`),
    table('lrrrrr', ['run', 'runs', 'time', 'over bare', 'peak memory', 'problems'], rows),
    { kind: 'plots', plots: [{ title: `Time over a bare ESLint run, on ${name}`, bars }] },
  ];
}
