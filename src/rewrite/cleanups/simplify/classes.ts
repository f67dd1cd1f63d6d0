import type { AST } from '@eslint-community/regexpp';
import { isSubset } from '../../../pattern/chars/char-set.js';
import { classContents, modeOf, type Mode } from '../../../pattern/chars/class-contents.js';
import { coverAllChars } from '../any-char.js';
import { isElement, replacing, type Change } from '../change.js';
import { optimized } from './optimizer.js';

/** `[0-9]` as `\d`, `[^\s]` as `\S`, `[x]` as `x`. A class such as `[ ]` or `[.]` is a clear way to write its member. */
export function classAsEscape(node: AST.CharacterClass, hasDigitRanges: boolean): Change[] {
  // Beside `[1-9]` or `[0-5]`, the range is the clearer spelling.
  if (hasDigitRanges && node.raw === '[0-9]') return [];
  if (!isElement(node) || node.elements.length > (node.raw.includes('_') ? 4 : 1)) return [];
  const text = optimized(node.raw, ['charClassToMeta', 'charClassToSingleChar']);
  const unwrapsAsWritten = node.raw === `[${text}]` && /^(?:\w$|\\[^-,:;=!@#%&~`'"<>_ ])/.test(text);
  return /^\\[dDsSwW]$/.test(text) || unwrapsAsWritten ? [replacing(node, text)] : [];
}

/**
 * `[\w\d_-]` as `[\w-]`. Single letters and digits stay: `[\w&amp;]` is a mistake, and `[\w&;]` would hide it.
 */
export function coveredMembers(node: AST.CharacterClass, mode: Mode): Change[] {
  const members: readonly AST.CharacterClassElement[] = node.elements;
  if (!members.some(isShorthand) || coverAllChars([node], mode)) return [];
  // A hyphen in the middle that is no range would become one, or already was meant as one.
  if (members.slice(1, -1).some(({ raw }) => raw === '-')) return [];
  const plain = modeOf(mode.unicode ? 'u' : '');
  const shorthands = [...new Map(members.filter(isShorthand).map((member) => [member.raw, member])).values()];
  const covered = members.filter((member) => {
    if (member.type === 'Character' && !/^(?:[_ ]|\\[_fnrtv])$/.test(member.raw)) return false;
    if (member.type !== 'Character' && member.type !== 'CharacterClassRange' && !isShorthand(member)) return false;
    const chars =
      member.type === 'CharacterClassRange'
        ? [member.min.value, member.max.value + 1]
        : classContents(member, plain).chars;
    return shorthands.some((other) => other !== member && isSubset(chars, classContents(other, plain).chars));
  });
  if (covered.length === 0) return [];
  const edits = covered.map(({ start, end }) => ({ start, end, text: '' }));
  return [{ start: node.start, end: node.end, edits }];
}

function isShorthand(member: AST.CharacterClassElement): member is AST.EscapeCharacterSet {
  return member.type === 'CharacterSet' && member.kind !== 'property' && !member.negate;
}
