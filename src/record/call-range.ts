// Where in its file does a recorded call stand? V8 gives a position in the code that ran. Where a test runner or a
// loader compiled that code in memory, the position is off, and the file's own calls are searched for the best fit.
import jsTokens from 'js-tokens';
import type { Span } from '../pattern/types.js';
import type { LineIndex } from '../sources/lines.js';
import type { FileRegexes } from '../sources/types.js';
import type { RecordedCall } from './read-logs.js';

export interface CallRange {
  range: Span;
  /** False for a guess among several calls, or none. */
  certain: boolean;
}

const CALLEE = /(?:new\s+)?[\w$.]+/y;
const REGEX_CALLEE = /^(?:new\s+)?(?:[\w$]+\.)*(?:RegExp|match|matchAll|search|super)$/;
/** How many of a call's patterns are compared with the file's text. */
const SAMPLE_SIZE = 10;

export function rangeOfCall(call: RecordedCall, text: string, lines: LineIndex, read: FileRegexes): CallRange {
  const line = lines.lineSpan(Math.max(1, Math.min(call.line, lines.lineCount)));
  // Node counts a byte-order mark in CommonJS, and we do not.
  const afterMark = call.line === 1 && /[\w$]/.test(text[call.column - 2] ?? '') ? 1 : 0;
  const start = Math.min(line.start + Math.max(0, call.column - 1 - afterMark), line.end);
  CALLEE.lastIndex = start;
  const callee = CALLEE.exec(text)?.[0] ?? '';
  const end = start + callee.length;
  const places = [...read.sites, ...read.unknown].map(({ range }) => range);

  const ranAsWritten = callee !== '' && call.line > 1 && Math.abs(start - call.offset) <= 1;
  if (ranAsWritten || REGEX_CALLEE.test(callee)) {
    // For `text.match(pattern)` the reader gives the argument.
    const argument = end + /^\s*\(?\s*/.exec(text.slice(end, end + 200))![0].length;
    const isCall = (place: Span): boolean => place.start <= start && start < place.end && place.start >= line.start;
    const innermost = places.filter(isCall).sort((a, b) => b.start - a.start)[0];
    const ofArgument = /^(?:match|search)/.test(callee) ? places.find((place) => place.start === argument) : undefined;
    return { range: ofArgument ?? innermost ?? { start, end }, certain: true };
  }

  const same = read.sites.filter((site) => call.regexes.some(({ source }) => source === site.source));
  const candidates = (same.length === call.regexes.length ? same : read.unknown).map(({ range }) => ({
    range,
    fit: fitOf(text.slice(range.start, range.end), call),
    distance: Math.abs(range.start - start),
  }));
  const [best, second] = candidates.sort((a, b) => b.fit - a.fit || a.distance - b.distance);
  if (best) return { range: best.range, certain: !second || (best.fit >= 0 && best.fit > second.fit) };
  return callee ? { range: { start, end }, certain: call.line === 1 } : { range: line, certain: false };
}

/** How much of the text in the code's strings turns up in the regexes, less how much does not. */
function fitOf(code: string, { regexes }: RecordedCall): number {
  const plain = (text: string): string => text.replaceAll('\\', '');
  const built = regexes.slice(0, SAMPLE_SIZE).map(({ source, flags }) => plain(`${source}/${flags}`));
  let fit = 0;
  for (const { type, value } of jsTokens(code)) {
    if (type !== 'StringLiteral' && !type.includes('Template')) continue;
    const piece = plain(value.slice(1, value.endsWith('${') ? -2 : -1));
    fit += built.every((regex) => regex.includes(piece)) ? piece.length : -piece.length;
  }
  return fit;
}
