// Source lines with carets under the hotspots.
import { eastAsianWidth } from 'get-east-asian-width';
import type { Segment, ShownLine } from '../text/excerpt.js';
import { wordsOf } from '../text/quotations.js';
import type { Paint, Palette } from './palette.js';

/** A label wraps at this column, and goes below the carets where less than the minimum is left beside them. */
const LABEL_MARGIN = 110;
const MIN_LABEL_WIDTH = 45;

export interface FrameStyle {
  palette: Palette;
  paintHotspot: Paint;
  /** The width of the line numbers. With 0 there are none. */
  gutter: number;
}

export function gutterFor(lines: readonly ShownLine[]): number {
  return Math.max(2, ...lines.map(({ line }) => String(line).length));
}

/** `label` goes beside the last carets, and must be inert. */
export function drawFrame(lines: readonly ShownLine[], label: string, style: FrameStyle): string[] {
  const { palette, paintHotspot, gutter } = style;
  const margin = (number = ''): string => palette.frame(`${gutter > 0 ? number.padStart(gutter) : ''} |`);
  const labelled = lines.findLast(hasHotspot) ?? lines.at(-1);
  const rows = [margin()];
  for (const [index, shown] of lines.entries()) {
    if (index > 0 && shown.line > lines[index - 1].line + 1) rows.push(palette.frame('...'));
    const code = shown.segments.map(({ text, hot }) => (hot ? paintHotspot(text) : text)).join('');
    rows.push(margin(String(shown.line)) + (shown.segments.length > 0 ? ` ${code}` : ''));
    const underline = withLabel(caretsUnder(shown.segments), shown === labelled ? label : '');
    rows.push(...underline.map((row) => `${margin()} ${paintHotspot(row)}`));
  }
  return [...rows, margin()];
}

function hasHotspot({ segments }: ShownLine): boolean {
  return segments.some(({ hot }) => hot);
}

export function caretsUnder(segments: readonly Segment[]): string {
  return segments
    .map(({ text, hot }) => (hot ? '^'.repeat(Math.max(1, widthOf(text))) : ' '.repeat(widthOf(text))))
    .join('')
    .trimEnd();
}

function withLabel(carets: string, label: string): string[] {
  if (carets === '' || label === '') return [carets + label].filter(Boolean);
  const lastIndent = LABEL_MARGIN - Math.min(MIN_LABEL_WIDTH, widthOf(label));
  const beside = carets.length < lastIndent;
  const indent = beside ? carets.length + 1 : Math.min(carets.indexOf('^'), lastIndent);
  const rows = wrap(label, LABEL_MARGIN - indent).map((row) => ' '.repeat(indent) + row);
  return beside ? [carets + rows[0].slice(carets.length), ...rows.slice(1)] : [carets, ...rows];
}

function wrap(sentence: string, width: number): string[] {
  const [first, ...rest] = wordsOf(sentence);
  const rows = [first];
  for (const word of rest) {
    if (widthOf(rows.at(-1)! + word) < width) rows[rows.length - 1] += ` ${word}`;
    else rows.push(word);
  }
  return rows;
}

/** In terminal columns, for inert text. */
function widthOf(text: string): number {
  let width = 0;
  for (const char of text) width += /[\p{Mn}\p{Me}]/u.test(char) ? 0 : eastAsianWidth(char.codePointAt(0)!);
  return width;
}
