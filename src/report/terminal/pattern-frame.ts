// A pattern on its own, with carets. A long one is broken into rows, since carets cannot follow a line that wraps.
import type { ExcerptLine } from '../../audit/types.js';
import type { Regex, Span } from '../../pattern/types.js';
import { showExcerpt } from '../text/excerpt.js';
import { drawFrame } from './frame.js';
import type { Palette } from './palette.js';

const ROW_LENGTH = 100;
const MAX_ROWS = 12;

export function drawPattern(regex: Regex, hotspots: readonly Span[], label: string, palette: Palette): string[] {
  const text = `/${regex.source || '(?:)'}/${regex.flags}`;
  const inText = hotspots.map(({ start, end }) => ({ start: start + 1, end: end + 1 }));
  const rows: ExcerptLine[] = [];
  for (let start = 0; start < text.length;) {
    const splitsPair = (text.codePointAt(start + ROW_LENGTH - 1) ?? 0) > 0xffff;
    const end = Math.min(text.length, start + ROW_LENGTH + Number(splitsPair));
    const spots = inText
      .filter((spot) => spot.start < end && spot.end > start)
      .map((spot) => ({ start: Math.max(spot.start, start) - start, end: Math.min(spot.end, end) - start }));
    rows.push({ line: rows.length + 1, column: 1, text: text.slice(start, end), hotspots: spots });
    start = end;
  }
  const telling = rows.length > MAX_ROWS ? rows.filter((row) => row.line === 1 || row.hotspots.length > 0) : rows;
  const shown = telling.slice(0, MAX_ROWS);
  if (shown.at(-1) !== rows.at(-1)) shown.at(-1)!.cutAtEnd = true;
  return drawFrame(showExcerpt(shown), label, { palette, paintHotspot: palette.error, gutter: 0 });
}
