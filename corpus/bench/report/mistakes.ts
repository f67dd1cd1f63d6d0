// The patterns behind the counts: where we are wrong, and where we and recheck differ.
import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import { US, type CheckedSet, type Disagreement, type Opinion } from '../checkers/types.js';
import type { Label } from '../replay/label.js';
import { paragraph, patternText, table, type Block } from './blocks.js';
import { duration } from './units.js';

const MAX_LISTED = 15;

export function mistakeBlocks({ rows }: CheckedSet): Block[] {
  const wrong = rows.filter(({ answers, label }) => answers[US].verdict !== (label.slow ? 'slow' : 'safe'));
  if (wrong.length === 0) return [];
  const listed = wrong
    .toSorted((a, b) => Number(b.answers[US].verdict === 'safe') - Number(a.answers[US].verdict === 'safe'))
    .slice(0, MAX_LISTED)
    .map((row) => [
      patternText(row),
      { code: row.from },
      row.answers[US].verdict,
      row.answers.recheck.verdict,
      replayText(row.label),
    ]);
  const rest = wrong.length > MAX_LISTED ? ` These are the first ${MAX_LISTED}; the JSON has all.` : '';
  return [
    paragraph(`The replay does not bear out our answer on ${countOf(wrong.length, 'pattern')}.${rest}`),
    table('lllll', ['pattern', 'from', 'we say', 'recheck says', 'replay'], listed),
  ];
}

export function disagreementBlocks({ disagreements }: CheckedSet): Block[] {
  if (disagreements.length === 0) return [paragraph('We and recheck agree on every pattern.')];
  const kinds = new Map<string, Disagreement[]>();
  for (const each of disagreements) {
    const kind = sidesOf(each).join();
    kinds.set(kind, [...(kinds.get(kind) ?? []), each]);
  }
  const rows = [...kinds.values()]
    .sort((a, b) => b.length - a.length)
    .map((kind) => {
      const slow = kind.filter(({ label }) => label.slow).length;
      return [...sidesOf(kind[0]), formatNumber(slow), formatNumber(kind.length - slow)];
    });
  return [
    paragraph(
      `We and recheck differ on ${countOf(disagreements.length, 'pattern')}. The JSON lists each with its replays.`,
    ),
    table('llrr', ['we say', 'recheck says', 'an attack replays', 'none does'], rows),
  ];
}

function sidesOf({ about, ours, recheck }: Disagreement): [string, string] {
  if (about === 'verdict') return [ours.verdict, recheck.verdict];
  if (degreeOf(ours) === Infinity) return ['exponential', 'polynomial'];
  if (degreeOf(recheck) === Infinity) return ['polynomial', 'exponential'];
  return degreeOf(ours) > degreeOf(recheck) ? ['a higher degree', 'a lower one'] : ['a lower degree', 'a higher one'];
}

function degreeOf(opinion: Opinion): number {
  if (opinion.verdict !== 'slow') return 1;
  return opinion.degree === 'exponential' ? Infinity : (opinion.degree ?? 2);
}

function replayText({ replays }: Label): string {
  const real = replays.find(({ slow }) => slow);
  return real ? `${duration(real.ms)} on ${countOf(real.chars, 'character')} (${real.by})` : 'no attack replays';
}
