import type { AST } from '@eslint-community/regexpp';
import type { Mode } from '../../../pattern/chars/class-contents.js';
import { coverAllChars } from '../any-char.js';
import { replacing, singleCharOptions, spanOfOptions, type Change, type OneChar } from '../change.js';

/** `(?:\d)+` as `\d+`, and `((?:a|b))` as `(a|b)`. Brackets round a longer run may be there to show its structure. */
export function needlessGroup(group: AST.Group): Change[] {
  const { parent, alternatives, start, end } = group;
  if (group.modifiers || alternatives.some(({ elements }) => elements.length === 0)) return [];
  const only = alternatives.length === 1 && alternatives[0].elements.length === 1 && alternatives[0].elements[0];
  const holdsAtom = only && only.type !== 'Quantifier' && only.type !== 'Assertion';
  const fillsBrackets =
    parent.type === 'Alternative' &&
    parent.elements.length === 1 &&
    parent.parent.alternatives.length === 1 &&
    parent.parent.type !== 'Pattern';
  if (!(holdsAtom || fillsBrackets || (only && parent.type === 'Alternative'))) return [];
  const edits = [
    { start, end: alternatives[0].start, text: '' },
    { start: end - 1, end, text: '' },
  ];
  return [{ start, end, edits }];
}

/** `(?:\+|-)` as `[+-]`. */
export function optionsAsClass(group: AST.Group | AST.CapturingGroup, mode: Mode): Change[] {
  const options = singleCharOptions(group);
  if (!options || mode.unicodeSets || coverAllChars(options, mode)) return [];
  const members = [...new Set(options.map(asMember))];
  if (members.includes(undefined) || members.length < 2) return [];
  // A hyphen is plain only at the end, and a caret anywhere but at the start.
  const last = ['^', '-'].filter((member) => members.includes(member));
  const ordered = [...members.filter((member) => !last.includes(member!)), ...last];
  const text = `[${ordered[0] === '^' ? '-^' : ordered.join('')}]`;
  const span = spanOfOptions(group);
  return text.length <= span.end - span.start ? [replacing(span, text)] : [];
}

/** How a class spells the option, if that is just as plain. */
function asMember(option: OneChar): string | undefined {
  if (option.type === 'CharacterSet') return option.kind === 'any' ? undefined : option.raw;
  if (option.type !== 'Character') return undefined;
  if (option.raw === ']') return '\\]';
  return /^\\[$()*+.?|^-]$/.test(option.raw) ? option.raw[1] : option.raw;
}

/** `jpg|png|jpg` as `jpg|png`. */
export function repeatedOptions({ alternatives }: AST.Alternative['parent']): Change[] {
  const seen = new Set<string>();
  const repeated = alternatives.filter(({ raw }) => raw !== '' && seen.size === seen.add(raw).size);
  return repeated.map(({ start, end }) => replacing({ start: start - 1, end }, ''));
}
