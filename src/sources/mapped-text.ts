// Text that remembers where in a file each of its characters was written, through escapes and concatenation.
import { applyEdits } from '../pattern/edits.js';
import type { Span, TextEdit } from '../pattern/types.js';

/** How one kind of literal spells text between its delimiters. */
export interface Quoting {
  /**
   * The edits, in order, that turn a body into its value: one for each escape.
   * Undefined where the body is malformed, or holds something that would end the literal.
   */
  escapes(body: string): TextEdit[] | undefined;
  /** Spells text for a body. It need not heed its neighbours: every changed body is read back before it is used. */
  encode(text: string): string;
}

/** One stretch of quoted text in a file. */
export interface Literal {
  /** The file offset of `body`. */
  start: number;
  body: string;
  value: string;
  escapes: readonly TextEdit[];
  quoting: Quoting;
}

export interface Part {
  length: number;
  /** The part is this literal's value from `offset` on. Absent for text that nobody wrote out. */
  written?: { literal: Literal; offset: number };
  /** The code that stands for the whole part, such as the name of the constant that holds it. */
  via?: Span;
  /** The part is a whole literal, and changing that changes nothing but this text. */
  editable: boolean;
  hole?: Hole;
}

/** A part of a pattern that only a run can know. */
export interface Hole {
  /** The code that gives it, as it is written. */
  code: string;
  /** Whether it may hold any syntax, matches itself literally, or is a number. */
  kind: 'raw' | 'escaped' | 'number';
}

export interface MappedText {
  text: string;
  parts: readonly Part[];
}

/** The value of the literal whose body begins at file offset `start`, or undefined if the body is malformed. */
export function readLiteral(body: string, start: number, quoting: Quoting): MappedText | undefined {
  const escapes = quoting.escapes(body);
  if (!escapes) return undefined;
  const value = escapes.length === 0 ? body : applyEdits(body, escapes);
  const literal = { start, body, value, escapes, quoting };
  return { text: value, parts: [{ length: value.length, written: { literal, offset: 0 }, editable: true }] };
}

/** Text with no exact place in the file. Any span of it maps to all of `via`, or to no place if that is absent. */
export function computedText(text: string, via?: Span): MappedText {
  return { text, parts: [{ length: text.length, via, editable: false }] };
}

export function concatText(texts: readonly MappedText[]): MappedText {
  let text = '';
  const parts: Part[] = [];
  for (const next of texts) {
    text += next.text;
    for (const part of next.parts) if (part.length > 0 || part.editable) parts.push(part);
  }
  return { text, parts };
}

/** The result cannot be edited, since the cut depends on the text that was there. */
export function sliceText(mapped: MappedText, span: Span): MappedText {
  const parts = overlaps(mapped, span).map(({ part, start, end }): Part => ({
    length: end - start,
    written: part.written && { literal: part.written.literal, offset: part.written.offset + start },
    via: part.via,
    editable: false,
    hole: part.hole,
  }));
  return { text: mapped.text.slice(span.start, span.end), parts };
}

/** The same text as seen through a name at `via`. `exclusive` says that nothing else reads that name. */
export function referToText({ text, parts }: MappedText, via: Span, exclusive: boolean): MappedText {
  return { text, parts: parts.map((part) => ({ ...part, via, editable: part.editable && exclusive })) };
}

export function lockText({ text, parts }: MappedText, locks: (part: Part) => boolean = () => true): MappedText {
  return { text, parts: parts.map((part) => (part.editable && locks(part) ? { ...part, editable: false } : part)) };
}

/** The smallest range inside `within` that stands for a span of the text. */
export function locateSpan(mapped: MappedText, span: Span, within: Span): Span {
  const inside = (place: Span | undefined): place is Span =>
    place !== undefined && place.start >= within.start && place.end <= within.end;
  let [first, last] = [Infinity, -Infinity];
  for (const overlap of overlaps(mapped, span)) {
    const place = [writtenAt(overlap), overlap.part.via].find(inside);
    if (place) [first, last] = [Math.min(first, place.start), Math.max(last, place.end)];
  }
  return first <= last ? { start: first, end: last } : within;
}

/** Where the characters of a span were written, wherever in the file that is. */
export function traceSpan(mapped: MappedText, span: Span): Span[] {
  return overlaps(mapped, span).flatMap((overlap) => writtenAt(overlap) ?? overlap.part.via ?? []);
}

/** The spans of the text that a name stands for. */
export function borrowedSpans({ parts }: MappedText, within: Span): Span[] {
  const spans: Span[] = [];
  let start = 0;
  for (const { length, via, written } of parts) {
    const isOwn = !!written && within.start <= written.literal.start && written.literal.start < within.end;
    if (via && !isOwn && length > 0) spans.push({ start, end: start + length });
    start += length;
  }
  return spans;
}

/** A span of one part, in offsets from that part's start. */
export interface Overlap extends Span {
  part: Part;
}

/** The parts that a span covers. An empty span touches the parts on both sides of it. */
export function overlaps({ parts }: MappedText, span: Span): Overlap[] {
  const found: Overlap[] = [];
  let offset = 0;
  for (const part of parts) {
    if (offset > span.end) break;
    const [start, end] = [Math.max(span.start - offset, 0), Math.min(span.end - offset, part.length)];
    if (start < end || (start === end && span.start === span.end)) found.push({ part, start, end });
    offset += part.length;
  }
  return found;
}

function writtenAt({ part: { written }, start, end }: Overlap): Span | undefined {
  if (!written) return undefined;
  const { literal, offset } = written;
  const inBody = bodySpan(literal, { start: offset + start, end: offset + end });
  return { start: literal.start + inBody.start, end: literal.start + inBody.end };
}

/** The span of a literal's body that spells a span of its value. It never cuts an escape in two. */
export function bodySpan({ escapes }: Literal, span: Span): Span {
  let { start, end } = span;
  let shift = 0;
  for (const escape of escapes) {
    const valueStart = escape.start - shift;
    if (valueStart > span.end) break;
    const valueEnd = valueStart + escape.text.length;
    shift = escape.end - valueEnd;
    if (valueEnd <= span.start) start = span.start + shift;
    else if (valueStart < span.start) start = escape.start;
    if (valueStart < span.end) end = Math.max(span.end + shift, escape.end);
  }
  return { start, end: Math.max(start, end) };
}
