import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import { OUTCOMES, type LibraryResult, type Outcome, type RepairResult, type RepairRow } from '../repair/types.js';
import { median, percentile, slowestOf } from '../statistics.js';
import { heading, paragraph, patternText, table, type Block } from './blocks.js';
import { byRank } from './checkers.js';
import { atLeast, atMost, type Part } from './part.js';
import { duration, percent, SET_NAMES } from './units.js';

type Kind = [name: string, holds: (row: RepairRow) => boolean];

const OUTCOME_NAMES: Record<Outcome, string> = {
  proved: 'safe, and proved the same',
  unproved: 'safe, without that proof',
  bounded: 'safe only with a bounded loop',
  none: 'no safe rewrite',
};

const BY_OUTCOME = OUTCOMES.map((outcome): Kind => [OUTCOME_NAMES[outcome], (row) => row.outcome === outcome]);
const KINDS: Kind[] = [
  ...BY_OUTCOME,
  ['proved the same, but hard to read', ({ outcome, rewrite }) => outcome === 'proved' && !rewrite?.readable],
  ['the first offer is plain', ({ isFirstPlain }) => isFirstPlain],
  ['fixed automatically', ({ automatic }) => automatic],
  ['called safe, but an attack replays', ({ refuted }) => refuted],
];

export function repairPart({ sets, libraries = [] }: RepairResult): Part {
  const { kind, rows } = sets[0];
  const shown = sets.filter((set) => set.rows.length > 0);
  const blocks: Block[] = [
    heading(1, 'Repair'),
    shown.length === 0
      ? paragraph('No pattern is slow.')
      : table(
          `l${'r'.repeat(shown.length)}`,
          ['best rewrite', ...shown.map((set) => `${SET_NAMES[set.kind]} (${formatNumber(set.rows.length)} slow)`)],
          KINDS.map(([name, holds]) => [name, ...shown.map((set) => shareOf(set.rows, holds))]),
        ),
  ];
  if (rows.length === 0) return { targets: [], losses: [], blocks };

  const count = (holds: Kind[1]): number => rows.filter(holds).length;
  const [proved, none] = [count(({ outcome }) => outcome === 'proved'), count(({ outcome }) => outcome === 'none')];
  const [manual, refuted] = [count(({ automatic }) => !automatic), count((row) => row.refuted)];
  const plain = count(({ isFirstPlain }) => isFirstPlain);
  const share = (part: number): string => percent(part, 1);
  const durations = rows.map(({ ms }) => ms);
  const swaps = libraries.flatMap((library) => library.swaps);
  const kept = swaps.filter(({ keepsOutput }) => keepsOutput).length;
  const slowest = slowestOf(rows, ({ ms }) => ms);
  return {
    targets: [
      atLeast('Slow patterns with a safe rewrite that is proved the same', proved / rows.length, 0.6, share),
      atLeast('Slow patterns with some safe rewrite', 1 - none / rows.length, 0.95, share),
      atLeast('Slow patterns whose first offer is plain', plain / rows.length, 0.85, share),
      ...(swaps.length > 0
        ? [atLeast("First offers that keep a library's output", kept / swaps.length, 0.96, share)]
        : []),
      atMost('Median repair', median(durations), 20, duration),
      atMost('Slowest repair', slowest.ms, 1000, duration),
    ],
    losses: [
      none > 0 && `we have no safe rewrite for ${countOf(none, 'slow pattern')}`,
      manual > 0 && `${percent(manual, rows.length)} of the slow ones get no automatic fix`,
      refuted > 0 && `an attack replays on ${countOf(refuted, 'rewrite')} that we call safe`,
    ].flatMap((loss) => (loss ? [`${SET_NAMES[kind]}: ${loss}.`] : [])),
    blocks: [
      ...blocks,
      paragraph(
        `${SET_NAMES[kind]}: `,
        { code: 'rewrite()' },
        ` takes ${duration(median(durations))} at the median, ${duration(percentile(durations, 99))} at the 99th `,
        `percentile, and ${duration(slowest.ms)} on the slowest, `,
        patternText(slowest),
        '.',
      ),
      ...(swaps.length > 0 ? libraryBlocks(libraries) : []),
      plotsOf(rows),
    ],
  };
}

function libraryBlocks(libraries: readonly LibraryResult[]): Block[] {
  const counts = ({ name, inputs, swaps }: LibraryResult): string[] => {
    const [proved, kept] = [swaps.filter(({ isProved }) => isProved), swaps.filter(({ keepsOutput }) => keepsOutput)];
    return [name, ...[inputs, swaps.length, proved.length, kept.length].map((count) => formatNumber(count))];
  };
  const broken = libraries.flatMap(({ name, swaps }) =>
    swaps
      .filter(({ keepsOutput }) => !keepsOutput)
      .map((swap) =>
        paragraph(`The output of ${name} changes with `, patternText(swap.offer), ' for ', patternText(swap), '.'),
      ),
  );
  const head = ['library', 'inputs', 'slow regexes that match', 'first offer proved', 'output kept'];
  return [table('lrrrr', head, libraries.map(counts)), ...broken];
}

function shareOf(rows: readonly RepairRow[], holds: Kind[1]): string {
  const count = rows.filter(holds).length;
  return `${formatNumber(count)} (${percent(count, rows.length)})`;
}

function plotsOf(rows: readonly RepairRow[]): Block {
  const bars = BY_OUTCOME.map(([label, holds]) => ({
    label,
    value: rows.filter(holds).length,
    text: shareOf(rows, holds),
    ours: true,
  }));
  return {
    kind: 'plots',
    plots: [
      { title: 'The best rewrite of each slow pattern', bars },
      {
        description: 'The time to repair a pattern, from the slowest to the fastest',
        x: { label: 'slow patterns, longest repair first', format: formatNumber },
        y: { label: 'time for one repair', format: duration },
        series: [{ label: 'rewrite()', tone: 'accent', points: byRank(rows.map(({ ms }) => ms)) }],
      },
    ],
  };
}
