import type { RegexSite } from '../../sources/types.js';
import { listOf, quote, visible } from '../wording.js';

const MAX_CHOICE_LENGTH = 200;

/** What a finding takes for granted about a pattern that is only partly known, to follow "This assumes that". */
export function assumptionOf({ source, assumes }: RegexSite): string | undefined {
  if (!assumes) return undefined;
  const holes = assumes.holes.map(({ start, end, code, kind }) => {
    const value = source.slice(start, end);
    const isNumber = kind === 'count' || kind === 'number';
    return `\`${visible(code)}\` is ${isNumber ? `a number such as ${value}` : `a plain word such as ${quote(value)}`}`;
  });
  const choices = assumes.choices.map((choice) =>
    visible(choice.length > MAX_CHOICE_LENGTH ? `${choice.slice(0, MAX_CHOICE_LENGTH)}…` : choice),
  );
  return listOf([...new Set([...choices, ...holes])]) || undefined;
}
