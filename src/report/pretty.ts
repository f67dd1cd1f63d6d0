import type { Finding, Notice, Report, Unchecked } from '../audit/types.js';
import { attackFacts, drawFacts, inputFacts, patternFacts, rewriteFacts } from './terminal/facts.js';
import { drawFrame, gutterFor } from './terminal/frame.js';
import { paletteFor, type Palette } from './terminal/palette.js';
import { showExcerpt } from './text/excerpt.js';
import { countOf, formatNumber } from './text/figures.js';
import { describeCounts, describePlace, describeScope, rankOfOrigin, summaryNotes } from './text/findings.js';
import { adviceFor } from './text/offers.js';
import { inert } from './text/inert.js';
import { describeRequestCost } from './text/timing.js';
import { acrossFiles, groupUnchecked } from './text/unchecked.js';
import type { TerminalOptions } from './types.js';

const MAX_REWRITES = 2;
const MAX_KINDS = 8;
const MAX_PLACES_OF_A_KIND = 5;
const MAX_NOTICES_OF_A_KIND = 20;

export function formatPretty(report: Report, { color }: TerminalOptions): string {
  const palette = paletteFor(color);
  const blocks = [
    ...report.findings
      .toSorted((a, b) => rankOfOrigin(a) - rankOfOrigin(b))
      .map((finding) => findingLines(finding, palette)),
    uncheckedLines(report.unchecked, palette),
    noticeLines(report.notices, palette),
    summaryLines(report, palette),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}

function findingLines(finding: Finding, palette: Palette): string[] {
  const { severity, rule, headline, cause, secondOpinion, rewrites, suggestion } = finding;
  const lines = showExcerpt(finding.excerpt);
  const gutter = gutterFor(lines);
  const facts = [...patternFacts(finding, palette), ...inputFacts(finding, palette), ...attackFacts(finding, palette)];
  const cost = describeRequestCost(finding);
  if (cost) facts.push(['request', cost]);
  if (finding.caller) facts.unshift(['caller', describePlace(finding.caller)]);
  if (secondOpinion) facts.push(['note', inert(secondOpinion)]);
  const { lead, advice } = adviceFor(finding);
  if (lead) facts.push(['cap', lead]);
  facts.push(...rewriteFacts(finding, rewrites.slice(0, MAX_REWRITES), { palette, whole: false }));
  if (suggestion)
    facts.push(['change', ...(suggestion.fix.map(({ text }) => inert(text)) as [string]), suggestion.summary]);
  if (advice) facts.push(['advice', inert(advice)]);
  return [
    palette[severity](`${severity}[${rule}]`) + palette.strong(`: ${inert(headline)}`),
    `${' '.repeat(gutter)}${palette.frame('-->')} ${describePlace(finding)}`,
    ...drawFrame(lines, inert(cause), { palette, paintHotspot: palette[severity], gutter }),
    ...drawFacts(facts, gutter, palette),
  ];
}

// Every line opens with text of ours: a CI runner would obey one that opened with a file named `::error::`.
function uncheckedLines(unchecked: readonly Unchecked[], palette: Palette): string[] {
  const lines: string[] = [];
  let listed = 0;
  for (const group of groupUnchecked(unchecked).slice(0, MAX_KINDS)) {
    const { kind, entries } = group;
    const shown = acrossFiles(group, MAX_PLACES_OF_A_KIND);
    const count = entries.length > 1 ? palette.faint(` (${countOf(entries.length, 'place')})`) : '';
    lines.push(`${palette.strong('unchecked')}: ${kind}${count}`);
    for (const entry of shown) {
      lines.push(`  - ${describePlace(entry)}${entry.detail && palette.faint(`  ${entry.detail}`)}`);
    }
    listed += shown.length;
  }
  return [...lines, ...restLines(unchecked.length - listed, palette)];
}

function noticeLines(notices: readonly Notice[], palette: Palette): string[] {
  const seen = new Map<Notice['kind'], number>();
  const lines: string[] = [];
  for (const notice of notices) {
    const count = (seen.get(notice.kind) ?? 0) + 1;
    seen.set(notice.kind, count);
    if (count > MAX_NOTICES_OF_A_KIND && notice.kind !== 'hidden-finding') continue;
    const place = notice.file === undefined ? '' : `${describePlace(notice)}: `;
    lines.push(`${palette.strong(`note[${notice.kind}]`)}: ${place}${inert(notice.message)}`);
  }
  return [...lines, ...restLines(notices.length - lines.length, palette)];
}

function restLines(count: number, palette: Palette): string[] {
  return count > 0 ? [palette.faint(`  and ${formatNumber(count)} more; --format json lists them all`)] : [];
}

function summaryLines(report: Report, palette: Palette): string[] {
  const { summary, unchecked } = report;
  const paint = summary.errors > 0 ? palette.error : summary.warnings > 0 ? palette.warning : palette.good;
  const gaps = unchecked.length > 0 ? `; ${countOf(unchecked.length, 'place')} unchecked` : '';
  return [`${paint(describeCounts(report))} among ${describeScope(report)}${gaps}.`, ...summaryNotes(report)];
}
