// A pattern with holes is a family of patterns. This makes its plainest member, with a word or a number in each hole.
import type { MappedText, Part } from '../../mapped-text.js';
import type { FilledHole } from '../../types.js';

const WORDS = ['word', 'term', 'item', 'label', 'thing', 'value', 'entry', 'sample'];
const PLAIN_COUNT = 3;

export function fillHoles({ text, parts }: MappedText): { pattern: MappedText; holes: FilledHole[] } {
  const words = new Map<string, string>();
  const unused = WORDS.filter((word) => !text.includes(word));
  const holes: FilledHole[] = [];
  let [filled, offset] = ['', 0];
  const newParts = parts.map((part): Part => {
    const { hole, length } = part;
    offset += length;
    let value = text.slice(offset - length, offset);
    if (hole) {
      const count = countAround(filled, text.slice(offset), hole.kind === 'number');
      if (!words.has(hole.code)) words.set(hole.code, unused[words.size] ?? `word${'s'.repeat(words.size)}`);
      value = count || hole.kind === 'number' ? String(count?.value ?? PLAIN_COUNT) : words.get(hole.code)!;
      const kind = count?.kind ?? hole.kind;
      holes.push({ start: filled.length, end: filled.length + value.length, code: hole.code, kind });
    }
    filled += value;
    return { ...part, length: value.length, hole: undefined };
  });
  return { pattern: { text: filled, parts: newParts }, holes };
}

/** A number that fits, where the hole stands in the braces of a count. */
function countAround(before: string, after: string, isNumber: boolean): { kind: 'count'; value: number } | undefined {
  const opening = /(\\?.)\{(?:(\d+),)?$/s.exec(before.slice(-24));
  const closing = /^(,[\d\ue000]{0,9})?\}/.exec(after);
  if (!opening || !closing || /^(?:[\\{(|^]|\\[pPuk])$/.test(opening[1])) return undefined;
  const [least, most] = [opening[2], closing[1]?.slice(1)];
  // `%{name}` is more likely a placeholder in the text to be matched.
  if (!isNumber && least === undefined && most === undefined && !/^(?:[\]).]|\\[dDsSwW])$/.test(opening[1]))
    return undefined;
  return { kind: 'count', value: Math.min(Math.max(PLAIN_COUNT, Number(least ?? 0)), Number(most) || Infinity) };
}

/** A pattern, or a rewrite of it, with each hole as it is written. */
export function withHolesShown(source: string, original: string, holes: readonly FilledHole[]): string {
  const shown = ({ code }: FilledHole): string => `\${${code}}`;
  if (source === original) {
    return holes.reduceRight((text, hole) => text.slice(0, hole.start) + shown(hole) + text.slice(hole.end), source);
  }
  const byText = new Map<string, string>();
  for (const hole of holes) {
    // A number is known again by the braces round it.
    const [from, to] =
      hole.kind === 'count'
        ? [original.lastIndexOf('{', hole.start), original.indexOf('}', hole.start) + 1]
        : [hole.start, hole.end];
    const inside = holes
      .filter(({ start }) => from <= start && start < to)
      .map((h) => ({ ...h, start: h.start - from, end: h.end - from }));
    const text = original.slice(from, to);
    if (hole.kind !== 'number') byText.set(text, withHolesShown(text, text, inside));
  }
  let result = '';
  for (let index = 0; index < source.length;) {
    const text = [...byText.keys()].find((each) => source.startsWith(each, index)) ?? source[index];
    result += byText.get(text) ?? text;
    index += text.length;
  }
  return result;
}
