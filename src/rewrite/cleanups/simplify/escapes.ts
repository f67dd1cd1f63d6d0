import type { AST } from '@eslint-community/regexpp';
import { isElement, replacing, type Change } from '../change.js';

// Not `<`, `>`, `!` or `/`, which are escaped on purpose inside HTML, and not a space, which is easier to see escaped.
const NEVER_SPECIAL = '"#%&\',:;=@_~';
const PLAIN_IN_CLASS = `${NEVER_SPECIAL}$()*+.?|`;

/** `\:` as `:`. */
export function needlessEscape(node: AST.Character): Change[] {
  const isLoneHyphen = node.raw === '\\-' && !/-\\-|\\-\\?-/.test(surroundingsOf(node));
  return isElement(node) && (isEscapeOf(node, NEVER_SPECIAL) || isLoneHyphen) ? [replacing(node, node.raw[1])] : [];
}

/** `[\.\+]` as `[.+]`. The v flag reserves much punctuation in a class, so there all escapes stay. */
export function needlessEscapesInClass(node: AST.CharacterClass): Change[] {
  if (node.unicodeSets) return [];
  const escapes = node.elements.filter((member) => member.type === 'Character' && isEscapeOf(member, PLAIN_IN_CLASS));
  const edits = escapes.map(({ start, end, raw }) => ({ start, end, text: raw[1] }));
  return edits.length > 0 ? [{ start: node.start, end: node.end, edits }] : [];
}

function isEscapeOf({ raw }: AST.Character, chars: string): boolean {
  return raw.length === 2 && raw[0] === '\\' && chars.includes(raw[1]);
}

/** Two hyphens in a row can open or close an HTML comment. */
function surroundingsOf({ parent, start, end }: AST.Character): string {
  return parent.raw.slice(Math.max(0, start - parent.start - 1), end - parent.start + 2);
}
