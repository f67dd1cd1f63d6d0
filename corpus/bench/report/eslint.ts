import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import { SETUPS, type EslintResult, type Setup } from '../eslint/section.js';
import { codeList, heading, paragraph, table } from './blocks.js';
import { medianMs, peakOf, ratioOf } from './costs.js';
import { atMost, under, type Part } from './part.js';
import { duration, megabytes, times, treeSize } from './units.js';

const RULES: Record<Setup, string> = {
  bare: 'none',
  'regex-audit': 'recommended, with fixes and suggestions',
  'eslint-plugin-regexp': 'its two ReDoS rules',
  'eslint-plugin-redos': 'no-vulnerable',
};

export function eslintPart({ tree, tools, runs }: EslintResult): Part {
  const overhead = (setup: Setup): number => ratioOf(runs[setup], runs.bare);
  const ours = overhead('regex-audit');
  const rows = SETUPS.map((setup) => [
    setup,
    RULES[setup],
    formatNumber(runs[setup].length),
    duration(medianMs(runs[setup])),
    times(overhead(setup)),
    megabytes(peakOf(runs[setup])),
    formatNumber(runs[setup][0].problems),
  ]);
  const bars = SETUPS.map((setup) => ({
    label: setup,
    value: overhead(setup),
    text: times(overhead(setup)),
    ours: setup === 'regex-audit',
  }));
  return {
    targets: [
      atMost('ESLint with our rules over a bare run', ours, 1.5, times),
      under('The same, against eslint-plugin-regexp', ours, overhead('eslint-plugin-regexp'), times),
    ],
    losses: SETUPS.filter((setup) => setup !== 'bare' && overhead(setup) < ours).map(
      (setup) => `ESLint: ${setup} takes ${times(overhead(setup))} a bare run, and we take ${times(ours)}.`,
    ),
    blocks: [
      heading(1, 'ESLint overhead'),
      paragraph(
        ...codeList(tree.packages),
        ` (${treeSize(tree)}), with `,
        ...codeList(tools),
        `. Each ratio is the median of ${countOf(runs.bare.length, 'paired run')}, except that eslint-plugin-redos runs `,
        'only once, since it takes so long.',
      ),
      table('llrrrrr', ['plugin', 'rules', 'runs', 'time', 'over bare', 'peak memory', 'problems'], rows),
      { kind: 'plots', plots: [{ title: 'Time over a bare ESLint run', bars }] },
    ],
  };
}
