import type { Plot, Series } from '../../../src/report/html/plot.js';
import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import { scoreOf, type Score } from '../checkers/score.js';
import { PEERS, TOOLS, US, type CheckedSet, type CheckersResult, type Row, type Tool } from '../checkers/types.js';
import { codeList, heading, paragraph, patternText, table, type Bars, type Block } from './blocks.js';
import { disagreementBlocks, mistakeBlocks } from './mistakes.js';
import { atLeast, atMost, type Part } from './part.js';
import { duration, percent, SET_NAMES, times } from './units.js';

type Scores = Record<Tool, Score>;

const TONES: Record<Tool, Series['tone']> = { [US]: 'accent', recheck: 'bad', scslre: 'warn', 'safe-regex2': 'muted' };

export function scoresOf({ rows }: CheckedSet): Scores {
  return Object.fromEntries(TOOLS.map((tool) => [tool, scoreOf(rows, tool)])) as Scores;
}

/** The first set decides the targets. Our own cases are never that set. */
export function checkersPart({ peers, recheckEngine, sets }: CheckersResult): Part {
  const { [US]: ours, recheck } = scoresOf(sets[0]);
  return {
    targets: [
      atMost('Slow patterns that we call safe', ours.missed, 0, formatNumber),
      atMost('Our alarms with no attack', ours.falseAlarms, 0, formatNumber),
      atMost('Patterns that we leave undecided', ours.undecided / sets[0].rows.length, 0.001, (part) =>
        percent(part, 1, 2),
      ),
      atLeast("recheck's time over ours", recheck.totalMs / ours.totalMs, 250, times),
      atMost('Slowest analysis', ours.slowestMs, 100, duration),
    ],
    losses: sets.flatMap((set) => lossesOf(set, set === sets[0])),
    blocks: [
      heading(1, 'Checkers'),
      paragraph('The peers are ', ...codeList(peers), `, with their defaults. recheck ran on ${recheckEngine}.`),
      ...sets.flatMap((set) => setBlocks(set, set === sets[0])),
    ],
  };
}

function lossesOf(set: CheckedSet, withSpeed: boolean): string[] {
  const scores = scoresOf(set);
  const ours = scores[US];
  const losses = [
    ours.missed > 0 && `we call ${countOf(ours.missed, 'slow pattern')} safe`,
    ours.falseAlarms > 0 && `we raise ${countOf(ours.falseAlarms, 'alarm')} on which no attack replays`,
    ours.undecided > 0 && `we leave ${countOf(ours.undecided, 'pattern')} undecided`,
    ...PEERS.flatMap((peer) => {
      const { totalMs, slowestMs } = scores[peer];
      const onlyTheirs = set.rows.filter(
        ({ label, answers }) => label.slow && answers[peer].verdict === 'slow' && answers[US].verdict !== 'slow',
      ).length;
      return [
        onlyTheirs > 0 && `${peer} finds ${countOf(onlyTheirs, 'slow pattern')} that we do not`,
        withSpeed &&
          totalMs < ours.totalMs &&
          `we take ${times(ours.totalMs / totalMs)} the time of ${peer}, and ${duration(ours.slowestMs)} at worst to its ${duration(slowestMs)}`,
      ];
    }),
  ];
  return losses.filter((loss) => loss !== false).map((loss) => `${SET_NAMES[set.kind]}: ${loss}.`);
}

function setBlocks(set: CheckedSet, inFull: boolean): Block[] {
  const scores = scoresOf(set);
  const slow = set.rows.filter(({ label }) => label.slow).length;
  const blind = set.rows.filter(({ label }) => label.replays.some(({ by }) => by === 'blind')).length;
  const unfinished = set.rows.filter(({ label }) => label.failure !== undefined).length;
  const answers = TOOLS.map((tool) => {
    const { found, missed, falseAlarms, undecided } = scores[tool];
    const share = slow > 0 ? ` (${percent(found, slow)})` : '';
    return [tool, formatNumber(found) + share, ...[missed, falseAlarms, undecided].map(formatNumber)];
  });
  return [
    heading(2, SET_NAMES[set.kind]),
    paragraph(
      `${countOf(set.rows.length, 'distinct pattern')} from `,
      ...codeList(set.origins),
      `. An attack replays on ${formatNumber(slow)}; on ${formatNumber(blind)} of those, only a blind one does.`,
      set.skipped > 0 ? ` Left out, since this Node cannot compile them: ${formatNumber(set.skipped)}.` : '',
      unfinished > 0 ? ` Counted as not slow, since their replay failed: ${formatNumber(unfinished)}.` : '',
    ),
    table('lrrrr', ['tool', 'slow ones found', 'slow, called safe', 'alarms with no attack', 'undecided'], answers),
    ...(inFull ? speedBlocks(set, scores, slow) : []),
    ...mistakeBlocks(set),
    ...(inFull ? disagreementBlocks(set) : []),
  ];
}

function speedBlocks({ rows }: CheckedSet, scores: Scores, slow: number): Block[] {
  const speeds = TOOLS.map((tool) => {
    const { totalMs, medianMs, p99Ms, slowestMs, slowest } = scores[tool];
    const tail = [medianMs, p99Ms, slowestMs].map(duration);
    return [tool, duration(totalMs), times(totalMs / scores[US].totalMs), ...tail, patternText(slowest)];
  });
  const bars = (title: string, field: 'found' | 'falseAlarms'): Bars => ({
    title,
    bars: TOOLS.map((tool) => {
      const value = scores[tool][field];
      return { label: tool, value, text: formatNumber(value), ours: tool === US };
    }),
  });
  const found = bars(`Slow patterns found, of ${formatNumber(slow)}`, 'found');
  return [
    table('lrrrrrl', ['tool', 'total', 'over ours', 'median', '99th percentile', 'slowest', 'slowest pattern'], speeds),
    { kind: 'plots', plots: [found, bars('Alarms with no attack', 'falseAlarms'), tailPlot(rows)] },
  ];
}

function tailPlot(rows: readonly Row[]): Plot {
  return {
    description: 'The time that each checker takes for a pattern, from its slowest pattern to its fastest',
    x: { label: 'patterns, slowest first', format: formatNumber },
    y: { label: 'time for one pattern', format: duration },
    series: TOOLS.map((tool) => ({
      label: tool,
      tone: TONES[tool],
      dashed: tool !== US,
      points: byRank(rows.map(({ answers }) => answers[tool].ms)),
    })),
  };
}

/** The slowest, the second, the fourth and so on, and the fastest. */
export function byRank(durations: readonly number[]): Series['points'] {
  const sorted = durations.toSorted((a, b) => b - a);
  return sorted.map((y, index) => ({ x: index + 1, y })).filter(({ x }) => (x & (x - 1)) === 0 || x === sorted.length);
}
