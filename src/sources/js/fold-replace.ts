// `replace` and `replaceAll` on constant text. A regex runs on our own matcher, under its step limit, and never on V8.
import type { Span } from '../../pattern/types.js';
import { sliceText, type MappedText } from '../mapped-text.js';
import type { Node } from './ast.js';
import { joinTexts, NotConstant, type Value } from './values.js';

export interface Replacement {
  search: Value;
  replacement: MappedText;
  /** The method is `replaceAll`. */
  all: boolean;
  at: Node;
  spend(work: number): void;
}

/** The whole match, and then each capture. */
type Match = [Span, ...(Span | undefined)[]];

export function replaceText(subject: MappedText, options: Replacement): MappedText {
  const pieces: MappedText[] = [];
  let copied = 0;
  for (const match of matchesIn(subject.text, options)) {
    pieces.push(sliceText(subject, { start: copied, end: match[0].start }));
    const inserted = substitute(subject, match, options);
    options.spend(inserted.length * (subject.parts.length + options.replacement.parts.length));
    for (const piece of inserted) pieces.push(piece);
    copied = match[0].end;
  }
  pieces.push(sliceText(subject, { start: copied, end: subject.text.length }));
  return joinTexts(pieces);
}

function* matchesIn(text: string, { search, all, at }: Replacement): Generator<Match> {
  if (search.kind !== 'text') throw new NotConstant(at);
  const { length } = search.text.text;
  for (let from = 0; from <= text.length;) {
    const start = text.indexOf(search.text.text, from);
    if (start < 0) return;
    yield [{ start, end: start + length }];
    if (!all) return;
    from = start + Math.max(length, 1);
  }
}

/** The replacement, with its `$` references filled in. */
function substitute(subject: MappedText, match: Match, { replacement, search, at }: Replacement): MappedText[] {
  const pieces: MappedText[] = [];
  let copied = 0;
  for (const { 1: reference, index } of replacement.text.matchAll(/\$([$&`'<]|\d\d?)/g)) {
    let length = 2;
    let span: Span | undefined;
    if (reference === '<') {
      if (search.kind === 'regex' && /\(\?<[^=!]/.test(search.pattern.text)) throw new NotConstant(at);
      continue;
    } else if (reference === '&') span = match[0];
    else if (reference === '`') span = { start: 0, end: match[0].start };
    else if (reference === "'") span = { start: match[0].end, end: subject.text.length };
    else if (reference !== '$') {
      // Two digits name a group only if there are that many.
      const digits = Number(reference) < match.length ? reference : reference[0];
      if (Number(digits) === 0 || Number(digits) >= match.length) continue;
      [span, length] = [match[Number(digits)], digits.length + 1];
    }
    pieces.push(sliceText(replacement, { start: copied, end: reference === '$' ? index + 1 : index }));
    if (span) pieces.push(sliceText(subject, span));
    copied = index + length;
  }
  return [...pieces, sliceText(replacement, { start: copied, end: replacement.text.length })];
}
