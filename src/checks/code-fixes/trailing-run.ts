// `text.replace(/\/+$/, '')` to a loop that steps back from the end, and likewise `/^-+|-+$/g`. It needs no lookbehind.
import { overlaps } from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import { copy } from '../../rewrite/print/copy.js';
import { charsOf, elementsIn, isLoop, isOneCharacter } from '../../rewrite/syntax/measures.js';
import { stringOf } from '../../sources/js/syntax/ast.js';
import { shownInput } from './call.js';
import { canAddHelper, dialectFor, helperEdits, type Dialect } from './helper.js';
import { behavesAs, unicodeFlagOf, withoutCaptures } from './padding.js';
import type { CodeFix, Context } from './types.js';

/** The loop reads one UTF-16 unit at a time. */
const SURROGATES_AND_ASTRAL = [0xd800, 0xe000, 0x10000, 0x110000];

export function trailingRunFix(context: Context): CodeFix | undefined {
  const { site, call } = context;
  const isGlobal = site.flags.includes('g');
  const replaces = call.method === 'replace' || (call.method === 'replaceAll' && isGlobal);
  if (!replaces || call.rest.length !== 1 || stringOf(call.rest[0]) !== '' || !site.source.includes('$'))
    return undefined;
  const run = elementsIn(parseRegex(site)).findLast(isLoop)?.element;
  const mode = modeOf(site.flags);
  if (!run || !isOneCharacter(run) || run.type === 'Group' || !canAddHelper(call)) return undefined;
  if (mode.unicode && overlaps(charsOf([run], mode), SURROGATES_AND_ASTRAL)) return undefined;

  const atom = run.type === 'CapturingGroup' && run.alternatives.length === 1 ? copy([run]) : run.raw;
  const ownFlags = site.flags.replace(/[^is]/g, '') + unicodeFlagOf(site);
  const flags = (isGlobal ? 'g' : '') + ownFlags;
  const subject = withoutCaptures(site);
  const isLike = (start: string): boolean =>
    ['+', '*'].some((count) =>
      behavesAs(subject, { source: `${start && `${start}${count}|`}${atom}${count}$`, flags }),
    );
  const hasStart = !isLike('');
  if (hasStart && !(isGlobal && isLike(`^${atom}`))) return undefined;

  const dialect = dialectFor(context, hasStart ? 'stripEnds' : 'stripEnd');
  const literal = `/${atom}/${ownFlags}`;
  const pattern = { source: `${hasStart ? `^${atom}+|` : ''}(?<!${atom})${atom}+$`, flags };
  return {
    name: 'step-back',
    code: `${dialect.name}(${shownInput(call)}, ${literal})`,
    edits: helperEdits(call, dialect.name, [literal], stripFunction(dialect, hasStart)),
    description: 'step back from the end in a loop, in a function at the end of the file',
    changes: [],
    doubt: 'the value must be a string',
    pattern: { ...pattern, isSame: behavesAs(site, pattern) },
  };
}

function stripFunction({ name, typed, variable }: Dialect, hasStart: boolean): string[] {
  const fromStart = [`  ${variable} start = 0;`, '  while (start < end && char.test(text.charAt(start))) start++;'];
  return [
    `function ${name}(text${typed('string')}, char${typed('RegExp')})${typed('string')} {`,
    `  ${variable} end = text.length;`,
    '  while (end > 0 && char.test(text.charAt(end - 1))) end--;',
    ...(hasStart ? fromStart : []),
    `  return text.slice(${hasStart ? 'start' : 0}, end);`,
    '}',
  ];
}
