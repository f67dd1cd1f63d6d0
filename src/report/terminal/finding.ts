// A finding on a terminal: in full, or in one line. Each stands for its group, whose other places it names.
import type { Finding } from '../../audit/types.js';
import { growthName } from '../../checks/wording.js';
import { showExcerpt } from '../text/excerpt.js';
import { formatNumber } from '../text/figures.js';
import { describePlace } from '../text/findings.js';
import { inert } from '../text/inert.js';
import { adviceFor } from '../text/offers.js';
import { describeStanding, sourceOf } from '../text/origins.js';
import { describePackage, nameOf } from '../text/others.js';
import { describeRequestCost } from '../text/timing.js';
import { attackFacts, drawFacts, inputFacts, patternFacts, rewriteFacts } from './facts.js';
import { drawFrame, gutterFor } from './frame.js';
import type { Palette } from './palette.js';

const MAX_OTHER_PLACES = 3;
const ROW_WIDTH = 120;
const MIN_PATTERN_WIDTH = 16;

/** A short one has one rewrite for two, and only the ends of a long path. */
export function inFull([finding, ...others]: readonly Finding[], palette: Palette, isShort = false): string[] {
  const { severity, rule, headline, cause, secondOpinion, rewrites, suggestion } = finding;
  const lines = showExcerpt(finding.excerpt);
  const gutter = gutterFor(lines);
  const facts = [
    ...patternFacts(finding, palette),
    ...inputFacts(finding, palette, isShort),
    ...attackFacts(finding, palette),
  ];
  const cost = describeRequestCost(finding);
  if (cost) facts.push(['request', cost]);
  if (finding.caller) facts.unshift(['caller', describePlace(finding.caller)]);
  if (finding.package) facts.unshift(['package', describePackage(finding.package)]);
  if (secondOpinion) facts.push(['note', inert(secondOpinion)]);
  const { lead, advice } = adviceFor(finding);
  if (lead) facts.push(['cap', lead]);
  facts.push(...rewriteFacts(finding, rewrites.slice(0, isShort ? 1 : 2), { palette, whole: false }));
  if (suggestion)
    facts.push(['change', ...(suggestion.fix.map(({ text }) => inert(text)) as [string]), suggestion.summary]);
  if (advice) facts.push(['advice', inert(advice)]);
  if (others.length > 0) facts.push(['also', ...(otherPlaces(finding, others) as [string])]);
  const standing = describeStanding(finding);
  return [
    palette[severity](`${severity}[${rule}]`) + palette.strong(`: ${inert(headline)}`),
    `${' '.repeat(gutter)}${palette.frame('-->')} ${describePlace(finding)}${standing ? `  (${standing})` : ''}`,
    ...drawFrame(lines, inert(cause), { palette, paintHotspot: palette[severity], gutter }),
    ...drawFacts(facts, gutter, palette),
  ];
}

function otherPlaces({ source }: Finding, others: readonly Finding[]): string[] {
  const shown = others.length > MAX_OTHER_PLACES ? others.slice(0, MAX_OTHER_PLACES - 1) : others;
  const lines = shown.map((other) => {
    const from = other.exit ? `, from ${describePlace(other.exit)}` : '';
    const variant = other.source === source ? '' : `  ${cut(inert(other.spelled), ROW_WIDTH / 3)}`;
    return `at ${describePlace(other)}${other.package ? ` (${harmOf(other)}${from})` : variant}`;
  });
  return shown === others ? lines : [...lines, `and ${formatNumber(others.length - shown.length)} more`];
}

/** A row for each group, in columns. */
export function inRows(groups: readonly Finding[][], palette: Palette): string[] {
  const cells = groups.map((group) => {
    const [{ priority = '', input }] = group;
    const severity = group.some((each) => each.severity === 'error') ? 'error' : 'warning';
    return [priority, severity, harmOf(group[0]), input ? sourceOf(input) : ''] as const;
  });
  const widths = [0, 1, 2, 3].map((column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  return groups.map(([finding, ...others], index) => {
    const [priority, severity, ...rest] = cells[index].map((cell, column) => cell.padEnd(widths[column]));
    const { package: installed, exit, input, spelled } = finding;
    const more = others.length > 0 ? ` +${formatNumber(others.length)}` : '';
    const place = installed
      ? `${nameOf(installed)}${more}, from ${describePlace(exit ?? finding)}`
      : describePlace(finding) + more;
    const entry = inert(input?.entry ?? (input?.through ? `through ${input.through}` : ''));
    const room = ROW_WIDTH - [priority, severity, ...rest, place, entry].join('  ').length - 4;
    const pattern = palette.faint(cut(inert(spelled), Math.max(room, MIN_PATTERN_WIDTH)));
    const row = [priority, palette[cells[index][1]](severity), ...rest, place, entry, pattern];
    return `  ${row.filter(Boolean).join('  ')}`;
  });
}

function harmOf({ rule, analysis, overflow }: Finding): string {
  if (rule === 'no-regex-injection') return 'injection';
  if (rule === 'no-slow-loop') return 'slow loop';
  if (overflow) return 'overflow';
  return !analysis
    ? rule
    : analysis.verdict === 'unknown'
      ? 'undecided'
      : growthName(analysis).replace(' polynomial', '');
}

function cut(text: string, width: number): string {
  const chars = [...text];
  return chars.length > width ? `${chars.slice(0, width - 1).join('')}…` : text;
}
