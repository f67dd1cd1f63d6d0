// Lines of source, made ready to show: inert, without their common indentation, and split at the hotspots.
import type { ExcerptLine } from '../../audit/types.js';
import { inertCells } from './inert.js';

export interface Segment {
  text: string;
  hot: boolean;
}

export interface ShownLine {
  line: number;
  segments: Segment[];
}

/** A fixed width, because a real tab's depends on the terminal and the carets could not follow it. */
const TAB = '    ';

export function showExcerpt(excerpt: readonly ExcerptLine[]): ShownLine[] {
  const indentation = Math.min(...excerpt.filter(({ text }) => text.trim() !== '').map(indentationOf));
  return excerpt.map((line) => ({ line: line.line, segments: segmentsOf(line, indentation) }));
}

function indentationOf({ text, column, hotspots }: ExcerptLine): number {
  return column > 1 ? 0 : Math.min(text.length - text.trimStart().length, ...hotspots.map(({ start }) => start));
}

function segmentsOf({ text, column, cutAtEnd, hotspots }: ExcerptLine, indentation: number): Segment[] {
  const cells = inertCells(text).map((cell, offset) => (text[offset] === '\t' ? TAB : cell));
  const segments: Segment[] = [];
  let shown = Math.min(indentation, text.length);
  function showUpTo(end: number, hot: boolean): void {
    if (end <= shown) return;
    segments.push({ text: cells.slice(shown, end).join(''), hot });
    shown = end;
  }

  if (column > 1) segments.push({ text: '…', hot: false });
  for (const { start, end } of hotspots.toSorted((a, b) => a.start - b.start)) {
    showUpTo(start, false);
    showUpTo(Math.max(end, start + 1), true);
  }
  showUpTo(text.length, false);
  if (cutAtEnd) segments.push({ text: '…', hot: false });
  return segments;
}
