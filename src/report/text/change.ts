// What differs between a regex and its rewrite, as stretches of their text.
import { diffArrays } from 'diff';
import { inert } from './inert.js';

export interface Stretch {
  kind: 'kept' | 'removed' | 'added';
  /** Already inert. */
  text: string;
}

/** Past this many tokens of difference, everything between the first and the last is one change. */
const MAX_EDITS = 200;
/** A shorter stretch between two changes is the same by chance, and would only break them up. */
const MIN_KEPT = 3;
const MAX_WHOLE_LENGTH = 200;
const CONTEXT = 40;

export function stretchesOf(before: string, after: string): Stretch[] {
  const [old, next] = [tokensOf(inert(before)), tokensOf(inert(after))];
  const shared = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shared && old[head] === next[head]) head++;
  while (tail < shared - head && old.at(-1 - tail) === next.at(-1 - tail)) tail++;

  const stretches: Stretch[] = [
    { kind: 'kept', text: old.slice(0, head).join('') },
    ...differences(old.slice(head, old.length - tail), next.slice(head, next.length - tail)),
    { kind: 'kept', text: old.slice(old.length - tail).join('') },
  ];
  return stretches.filter(({ text }) => text !== '');
}

/** An escape is one token, so that `\s` to `\S` does not show as a change of a letter. */
function tokensOf(text: string): string[] {
  return text.match(/\\?[^]/gu) ?? [];
}

function differences(old: string[], next: string[]): Stretch[] {
  const changes = diffArrays(old, next, { maxEditLength: MAX_EDITS }) ?? [
    { value: old, removed: true, added: false },
    { value: next, removed: false, added: true },
  ];
  const stretches: Stretch[] = [];
  let [removed, added] = ['', ''];
  for (const change of changes) {
    const text = change.value.join('');
    if (!change.added && !change.removed && text.length >= MIN_KEPT) {
      stretches.push({ kind: 'removed', text: removed }, { kind: 'added', text: added }, { kind: 'kept', text });
      [removed, added] = ['', ''];
      continue;
    }
    if (!change.added) removed += text;
    if (!change.removed) added += text;
  }
  return [...stretches, { kind: 'removed', text: removed }, { kind: 'added', text: added }];
}

/** Cuts what is far from any change out of a long regex. */
export function abridge(stretches: readonly Stretch[], maxWholeLength = MAX_WHOLE_LENGTH): Stretch[] {
  if (textAfter(stretches).length <= maxWholeLength) return [...stretches];
  return stretches.map(({ kind, text }, index) => {
    const tokens = tokensOf(text);
    const keep = kind === 'kept' ? CONTEXT : MAX_WHOLE_LENGTH;
    const start = kind === 'kept' && index === 0 ? [] : tokens.slice(0, keep);
    const end = kind === 'kept' && index === stretches.length - 1 ? [] : tokens.slice(-keep);
    return { kind, text: tokens.length > start.length + end.length + 10 ? [...start, '…', ...end].join('') : text };
  });
}

export function textBefore(stretches: readonly Stretch[]): string {
  return stretches.map(({ kind, text }) => (kind === 'added' ? '' : text)).join('');
}

export function textAfter(stretches: readonly Stretch[]): string {
  return stretches.map(({ kind, text }) => (kind === 'removed' ? '' : text)).join('');
}
