import type { Span } from '../../pattern/types.js';
import type { LineIndex } from '../../sources/lines.js';
import type { ExcerptLine, Region } from '../types.js';

const MAX_WIDTH = 160;
const MAX_LINES = 6;
/** How much of a minified line is shown on each side of the regex. */
const MARGIN = 24;

/** The lines that hold the hotspots. A long one is cut down to the regex, or else to the part around its hotspots. */
export function excerptOf(text: string, lines: LineIndex, regex: Span, hotspots: readonly Span[]): ExcerptLine[] {
  const numbers = new Set<number>();
  for (const { start, end } of hotspots) {
    const last = lines.position(Math.max(start, end - 1)).line;
    for (let line = lines.position(start).line; line <= last && numbers.size < MAX_LINES; line++) numbers.add(line);
  }
  return [...numbers]
    .sort((a, b) => a - b)
    .map((line) => {
      const whole = lines.lineSpan(line);
      const shown = wholeCharacters(text, shownPart(whole, regex, clipAll(hotspots, whole)));
      return {
        line,
        column: shown.start - whole.start + 1,
        text: text.slice(shown.start, shown.end),
        ...(shown.end < whole.end && { cutAtEnd: true }),
        hotspots: clipAll(hotspots, shown).map(({ start, end }) => ({
          start: start - shown.start,
          end: end - shown.start,
        })),
      };
    });
}

function shownPart(line: Span, regex: Span, hotspots: readonly Span[]): Span {
  if (line.end - line.start <= MAX_WIDTH) return line;
  const aroundRegex = clip({ start: regex.start - MARGIN, end: regex.end + MARGIN }, line);
  const width = aroundRegex.end - aroundRegex.start;
  if (width > 0 && width <= MAX_WIDTH) return aroundRegex;
  const first = hotspots[0]?.start ?? line.start;
  const spare = MAX_WIDTH - ((hotspots.at(-1)?.end ?? first) - first);
  const start = Math.max(line.start, regex.start - MARGIN, first - Math.max(MARGIN, spare >> 1));
  return clip({ start, end: Math.min(start + MAX_WIDTH, regex.end + MARGIN) }, line);
}

function clip(span: Span, bounds: Span): Span {
  return { start: Math.max(span.start, bounds.start), end: Math.min(span.end, bounds.end) };
}

function clipAll(spans: readonly Span[], bounds: Span): Span[] {
  return spans.map((span) => clip(span, bounds)).filter(({ start, end }) => start < end);
}

function wholeCharacters(text: string, { start, end }: Span): Span {
  const splitsPair = (offset: number): boolean => (text.codePointAt(offset - 1) ?? 0) > 0xffff;
  return { start: splitsPair(start) ? start - 1 : start, end: splitsPair(end) ? end + 1 : end };
}

export function regionOf({ start, end }: Span, lines: LineIndex): Region {
  const last = lines.position(end);
  return { ...lines.position(start), endLine: last.line, endColumn: last.column };
}
