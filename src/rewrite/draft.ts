// A pattern part of the way through its repair. It remembers where each character came from, so that any number of
// steps comes out as one list of edits to the original.
import type { Regex, Span, TextEdit } from '../pattern/types.js';
import { separatorBetween } from './print/join.js';
import type { Proposal } from './proposal.js';

const ADDED = -1;

export interface Step extends Proposal {
  proposer: string;
  /** The draft that it edits. */
  base: Draft;
}

export interface Draft extends Regex {
  /** For each character of the source, its offset in the original. */
  origins: readonly number[];
  steps: readonly Step[];
}

export function firstDraft({ source, flags }: Regex): Draft {
  return { source, flags, origins: Array.from({ length: source.length }, (_, offset) => offset), steps: [] };
}

export function nextDraft(draft: Draft, step: Omit<Step, 'base'>): Draft {
  const steps = [...draft.steps, { ...step, base: draft }];
  return { ...edited(draft, step.edits), flags: step.flags ?? draft.flags, steps };
}

export function edited(draft: Draft, edits: readonly TextEdit[]): Draft {
  let source = '';
  const origins: number[] = [];
  const append = (text: string, from?: number): void => {
    const separator = separatorBetween(source, text);
    source += separator + text;
    for (let i = -separator.length; i < text.length; i++) {
      origins.push(i < 0 || from === undefined ? ADDED : draft.origins[from + i]);
    }
  };
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    append(draft.source.slice(copied, start), copied);
    append(text);
    copied = end;
  }
  append(draft.source.slice(copied), copied);
  if (source === '') append('(?:)');
  return { ...draft, source, origins };
}

export function isAdded({ origins }: Draft, offset: number): boolean {
  return origins[offset] === ADDED;
}

/** The part of the original that a span of the draft stands for, with whatever its added ends replaced. */
export function originOf({ origins }: Draft, span: Span): Span {
  let [first, last] = [span.start, span.end - 1];
  while (origins[first] === ADDED) first--;
  while (origins[last] === ADDED) last++;
  return {
    start: first < 0 ? 0 : origins[first] + Number(first < span.start),
    end: last >= origins.length ? Infinity : origins[last] + Number(last < span.end),
  };
}

export function editsOf({ source, origins }: Draft, original: Regex): TextEdit[] {
  const edits: TextEdit[] = [];
  let start = 0;
  let text = '';
  for (let i = 0; i <= source.length; i++) {
    const end = i < source.length ? origins[i] : original.source.length;
    if (end === ADDED) text += source[i];
    else {
      if (end > start || text !== '') edits.push({ start, end, text });
      [start, text] = [end + 1, ''];
    }
  }
  return edits;
}
