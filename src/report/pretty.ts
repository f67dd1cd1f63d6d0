// The report for a terminal. It shows the worst findings in full, as many as leave room for the rest on two screens.
import { MAX_IN_FULL, triage } from '../audit/triage.js';
import type { Finding, Notice, Report, Unchecked } from '../audit/types.js';
import { inFull, inRows } from './terminal/finding.js';
import { paletteFor, type Palette } from './terminal/palette.js';
import { countOf, formatNumber } from './text/figures.js';
import { describeCounts, describePlace, describeScope, summaryNotes } from './text/findings.js';
import { inert } from './text/inert.js';
import { accountOf, describeForeignFile, foreignFiles, type ForeignFile } from './text/others.js';
import { acrossFiles, groupUnchecked } from './text/unchecked.js';
import type { FormatOptions } from './types.js';

const TWO_SCREENS = 120;
const MIN_IN_FULL = 3;

/** How much of each list is shown. */
interface Room {
  kinds: number;
  placesOfKind: number;
  noticesOfKind: number;
  foreignFiles: number;
}

const ALL: Room = { kinds: Infinity, placesOfKind: Infinity, noticesOfKind: Infinity, foreignFiles: Infinity };
const AMPLE: Room = { kinds: 8, placesOfKind: 5, noticesOfKind: 20, foreignFiles: 20 };
const TIGHT: Room = { kinds: 4, placesOfKind: 1, noticesOfKind: 5, foreignFiles: 5 };

export function formatPretty(report: Report, { color, verbose, failOn }: FormatOptions): string {
  const palette = paletteFor(color);
  const { order, groups, counted, foreign } = triage(report.findings, failOn);
  if (verbose) {
    return joined([
      ...order.map((finding) => inFull([finding], palette)),
      accountOf(report).map(([name, account]) => `${palette.strong('package')} ${name}: ${account}`),
      uncheckedLines(report.unchecked, ALL, palette),
      noticeLines(report.notices, ALL, palette),
      summaryLines(report, palette),
    ]);
  }

  const files = foreignFiles(foreign, report.unchecked);
  const unchecked = report.unchecked.filter(({ foreign }) => !foreign);
  const blocksFor = (count: number, room: Room): string[][] => [
    ...groups.slice(0, count).map((group) => inFull(group, palette, room === TIGHT)),
    rowLines(groups.slice(count), palette),
    uncheckedLines(unchecked, room, palette),
    noticeLines(report.notices, room, palette),
    foreignLines(files, room, palette),
    [...summaryLines(report, palette), ...hints(report, Math.min(count, groups.length), counted.length)],
  ];
  let blocks = blocksFor(MAX_IN_FULL, AMPLE);
  const isTooLong = (): boolean =>
    blocks.reduce((sum, { length }) => sum + length + Math.sign(length), -1) > TWO_SCREENS;
  for (let count = MAX_IN_FULL; count >= MIN_IN_FULL && isTooLong(); count--) blocks = blocksFor(count, TIGHT);
  return joined(blocks);
}

function joined(blocks: readonly string[][]): string {
  return blocks.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

function rowLines(groups: readonly Finding[][], palette: Palette): string[] {
  if (groups.length === 0) return [];
  const legend = groups.some(({ length }) => length > 1) ? palette.faint('  (+N: more of the same)') : '';
  return [palette.strong(`${countOf(groups.flat().length, 'more finding')}:`) + legend, ...inRows(groups, palette)];
}

function foreignLines(files: readonly ForeignFile[], room: Room, palette: Palette): string[] {
  if (files.length === 0) return [];
  const lines = files
    .slice(0, room.foreignFiles)
    .map((each) => `  - ${inert(each.file)}  ${palette.faint(describeForeignFile(each))}`);
  return [palette.strong("Other people's code:"), ...lines, ...restLines(files.length - lines.length, palette)];
}

function hints({ findings, dependencies = [] }: Report, shown: number, counted: number): string[] {
  const low =
    counted > 0 ? `${countOf(counted, 'finding')} of low priority ${counted === 1 ? 'is' : 'are'} only counted. ` : '';
  const rest = [
    findings.length > shown && 'every finding in full',
    dependencies.length > 0 && 'a line for each package',
  ].filter(Boolean);
  return rest.length > 0 ? [`${low}--verbose shows ${rest.join(', and ')}.`] : [];
}

// Every line opens with text of ours: a CI runner would obey one that opened with a file named `::error::`.
function uncheckedLines(unchecked: readonly Unchecked[], room: Room, palette: Palette): string[] {
  const lines: string[] = [];
  let listed = 0;
  for (const group of groupUnchecked(unchecked).slice(0, room.kinds)) {
    const { kind, entries } = group;
    const shown = acrossFiles(group, room.placesOfKind);
    const count = entries.length > 1 ? palette.faint(` (${countOf(entries.length, 'place')})`) : '';
    lines.push(`${palette.strong('unchecked')}: ${kind}${count}`);
    for (const entry of shown) {
      lines.push(`  - ${describePlace(entry)}${entry.detail && palette.faint(`  ${entry.detail}`)}`);
    }
    listed += shown.length;
  }
  return [...lines, ...restLines(unchecked.length - listed, palette)];
}

function noticeLines(notices: readonly Notice[], room: Room, palette: Palette): string[] {
  const seen = new Map<Notice['kind'], number>();
  const lines: string[] = [];
  for (const notice of notices) {
    const count = (seen.get(notice.kind) ?? 0) + 1;
    seen.set(notice.kind, count);
    if (count > room.noticesOfKind && notice.kind !== 'hidden-finding') continue;
    const place = notice.file === undefined ? '' : `${describePlace(notice)}: `;
    lines.push(`${palette.strong(`note[${notice.kind}]`)}: ${place}${inert(notice.message)}`);
  }
  return [...lines, ...restLines(notices.length - lines.length, palette)];
}

function restLines(count: number, palette: Palette): string[] {
  return count > 0 ? [palette.faint(`  and ${formatNumber(count)} more; --verbose lists them all`)] : [];
}

function summaryLines(report: Report, palette: Palette): string[] {
  const { summary, unchecked } = report;
  const paint = summary.errors > 0 ? palette.error : summary.warnings > 0 ? palette.warning : palette.good;
  const gaps = unchecked.length > 0 ? `; ${countOf(unchecked.length, 'place')} unchecked` : '';
  return [`${paint(describeCounts(report))} among ${describeScope(report)}${gaps}.`, ...summaryNotes(report)];
}
