// Finds the calls of the `RegExp` constructor in all their spellings, and reads and edits their named arguments.
import type { Regex, TextEdit } from '../../pattern/types.js';
import type { Argument, Code, Run } from './code.js';
import { spellString } from './strings.js';

export interface RegExpCall extends Run {
  pattern: Argument;
  args: Argument[];
}

/** Each named argument, its flag, and the value that sets the flag. The other value is the default. */
export const OPTIONS = [
  { name: 'caseSensitive', flag: 'i', sets: 'false' },
  { name: 'multiLine', flag: 'm', sets: 'true' },
  { name: 'dotAll', flag: 's', sets: 'true' },
  { name: 'unicode', flag: 'u', sets: 'true' },
] as const;

export function findCalls(code: Code): RegExpCall[] {
  const words = code.occurrences('RegExp');
  if (words.some((index) => ['class', 'typedef'].includes(code.at(index - 1)))) return [];
  const prefixes = new Set(code.occurrences('as').flatMap((index) => corePrefix(code, index) ?? []));
  return words.flatMap((word) => {
    if (code.isMember(word) && !prefixes.has(code.at(word - 2))) return [];
    const start = code.isMember(word) ? word - 2 : word;
    const shorthand = dotShorthand(code, word);
    if (shorthand !== undefined) return callAt(code, shorthand, shorthand + 2) ?? [];
    const opener = code.at(word + 1) === '.' && code.at(word + 2) === 'new' ? word + 3 : word + 1;
    return callAt(code, code.at(start - 1) === 'new' ? start - 1 : start, opener) ?? [];
  });
}

/** The `core` of `import 'dart:core' as core`. */
function corePrefix(code: Code, as: number): string | undefined {
  if (code.at(as - 4) !== 'import') return undefined;
  const { start, end } = code.tokens[as - 2];
  return code.text.slice(start, end) === 'dart:core' ? code.at(as + 1) : undefined;
}

/** The dot of a `.new(…)` that initializes, or is the whole body of, something declared with this type. */
function dotShorthand(code: Code, type: number): number | undefined {
  let index = code.at(type + 1) === '?' ? type + 2 : type + 1;
  if (code.at(index) === 'get') index++;
  if (!code.isWord(index++)) return undefined;
  if (code.at(index) === '(') index = code.next(index);
  const isShorthand = ['=', '=>'].includes(code.at(index)) && code.at(index + 1) === '.';
  return isShorthand && code.at(index + 2) === 'new' ? index + 1 : undefined;
}

function callAt(code: Code, from: number, opener: number): RegExpCall | undefined {
  if (code.at(opener) !== '(') return undefined;
  const args = code.argumentsIn(opener);
  // An object pattern, such as `case RegExp(:final pattern)`, has named fields only.
  const pattern = args.find((arg) => arg.name === undefined && code.at(arg.from) !== ':');
  return pattern && { from, to: code.next(opener), pattern, args };
}

/** The edits that add, change or drop named arguments to give the call other flags. */
export function changeOptions(code: Code, call: RegExpCall, from: string, to: string): TextEdit[] | undefined {
  const withoutOptions = (flags: string): string => flags.replace(/[imsu]/g, '');
  if (withoutOptions(from) !== withoutOptions(to)) return undefined;
  const { end } = code.span(call.args.at(-1)!);
  return OPTIONS.flatMap(({ name, flag, sets }) => {
    if (from.includes(flag) === to.includes(flag)) return [];
    const arg = call.args.find((arg) => arg.name === name);
    if (arg === undefined) return [{ start: end, end, text: `, ${name}: ${sets}` }];
    return to.includes(flag) ? [{ ...code.span(arg.value), text: sets }] : dropArgument(code, call, arg);
  });
}

/** Takes the comma on the side of the pattern with it, so that two such edits never meet. Comments stay. */
function dropArgument(code: Code, call: RegExpCall, arg: Argument): TextEdit[] {
  const { tokens, text } = code;
  const own = code.span(arg);
  const follows = arg.from > call.pattern.from;
  const comma = tokens[follows ? arg.from - 1 : arg.to];
  const gap = follows
    ? { start: tokens[arg.from - 2].end, end: own.start }
    : { start: own.end, end: tokens[arg.to + 1].start };
  const spans =
    text.slice(gap.start, gap.end).trim() === ','
      ? [{ start: Math.min(gap.start, own.start), end: Math.max(gap.end, own.end) }]
      : [own, comma];
  return spans.map(({ start, end }) => ({ start, end, text: '' }));
}

export function spellCall({ source, flags }: Regex): string {
  const named = OPTIONS.filter(({ flag }) => flags.includes(flag)).map(({ name, sets }) => `${name}: ${sets}`);
  return `RegExp(${[spellString(source), ...named].join(', ')})`;
}
