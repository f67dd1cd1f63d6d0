// Turns edits of a pattern into edits of the literals that spell it. Each changed literal is read back, and must give
// the intended value, so no escape can run into its neighbour unnoticed.
import { applyEdits } from '../pattern/edits.js';
import type { TextEdit } from '../pattern/types.js';
import { bodySpan, overlaps, type Literal, type MappedText } from './mapped-text.js';

/** The file edits that apply `edits` to the text, or undefined where that cannot be done exactly. */
export function writeBack(mapped: MappedText, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const byLiteral = new Map<Literal, TextEdit[]>();
  for (const wide of edits) {
    const edit = narrowEdit(mapped.text, wide);
    if (edit.start === edit.end && edit.text === '') continue;
    let touched = overlaps(mapped, edit);
    if (edit.start === edit.end) touched = touched.filter(({ part }) => part.editable).slice(0, 1);
    if (touched.length === 0) return undefined;
    for (const [index, { part, start, end }] of touched.entries()) {
      if (!part.editable || !part.written) return undefined;
      const { literal } = part.written;
      byLiteral.set(literal, [...(byLiteral.get(literal) ?? []), { start, end, text: index === 0 ? edit.text : '' }]);
    }
  }

  const values = new Map([...byLiteral].map(([literal, own]) => [literal, applyEdits(literal.value, own)]));
  if (textWith(mapped, values) !== applyEdits(mapped.text, edits)) return undefined;

  const fileEdits: TextEdit[] = [];
  for (const [literal, own] of byLiteral) {
    const inBody = editBody(literal, own);
    if (!inBody) return undefined;
    for (const { start, end, text } of inBody) {
      fileEdits.push({ start: literal.start + start, end: literal.start + end, text });
    }
  }
  return fileEdits.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The edit without the characters at either end that it would leave as they are. */
export function narrowEdit(original: string, { start, end, text }: TextEdit): TextEdit {
  let [from, to] = [0, text.length];
  while (start < end && from < to && original[start] === text[from]) [start, from] = [start + 1, from + 1];
  if (from > 0 && isLeadSurrogate(text, from - 1)) [start, from] = [start - 1, from - 1];
  while (start < end && from < to && original[end - 1] === text[to - 1]) [end, to] = [end - 1, to - 1];
  if (to < text.length && to > 0 && isLeadSurrogate(text, to - 1)) [end, to] = [end + 1, to + 1];
  return { start, end, text: text.slice(from, to) };
}

function isLeadSurrogate(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xfc00) === 0xd800;
}

/** What the text would be if these literals had these values, wherever they occur in it. */
function textWith({ text, parts }: MappedText, values: ReadonlyMap<Literal, string>): string {
  let [result, offset] = ['', 0];
  for (const { written, length } of parts) {
    result += (written && values.get(written.literal)) ?? text.slice(offset, offset + length);
    offset += length;
  }
  return result;
}

const LONE_SURROGATE = /\p{Surrogate}/u;

/** Keeps the author's spelling outside the edits if that reads back right, and else spells the whole value anew. */
function editBody(literal: Literal, edits: readonly TextEdit[]): TextEdit[] | undefined {
  const { body, quoting } = literal;
  const value = applyEdits(literal.value, edits);
  const inPlace = edits.map((edit) => ({ ...bodySpan(literal, edit), text: quoting.encode(edit.text) }));
  const whole = [{ start: 0, end: body.length, text: quoting.encode(value) }];
  return [inPlace, whole].find((attempt) => {
    const changed = applyEdits(body, attempt);
    // No file encoding can hold half of a surrogate pair.
    const escapes = LONE_SURROGATE.test(changed) ? undefined : quoting.escapes(changed);
    return escapes !== undefined && areDisjoint(attempt) && applyEdits(changed, escapes) === value;
  });
}

function areDisjoint(edits: readonly TextEdit[]): boolean {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.every((edit, index) => index === 0 || sorted[index - 1].end <= edit.start);
}
