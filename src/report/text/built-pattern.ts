// Where a pattern is put together from parts, or cut off in a long line, the source lines do not show its hotspots.
import { isSlow } from '../../analysis/types.js';
import type { Finding } from '../../audit/types.js';
import { showExcerpt, type Segment } from './excerpt.js';

const CONTEXT = 20;

/** The pattern itself, or about `width` characters of it. Undefined where the source lines show enough. */
export function builtPattern({ source, flags, analysis, excerpt }: Finding, width: number): Segment[] | undefined {
  if (!analysis || !isSlow(analysis)) return undefined;
  // A string doubles the backslashes of its pattern, and reads no worse for it.
  const bare = (text: string): string => text.replaceAll('\\', '');
  const shown = bare(excerpt.map(({ text }) => text).join(''));
  if (analysis.hotspots.every(({ start, end }) => shown.includes(bare(source.slice(start, end))))) return undefined;

  const literal = `/${source}/${flags}`;
  const first = Math.min(...analysis.hotspots.map(({ start }) => start));
  const from = Math.max(0, Math.min(first - CONTEXT, literal.length - width));
  const text = literal.slice(from, from + width);
  const hotspots = analysis.hotspots
    .map(({ start, end }) => ({ start: start + 1 - from, end: Math.min(end + 1 - from, text.length) }))
    .filter(({ start, end }) => start < end);
  const cut = from + width < literal.length && { cutAtEnd: true as const };
  return showExcerpt([{ line: 1, column: from + 1, text, hotspots, ...cut }])[0].segments;
}
