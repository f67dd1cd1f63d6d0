import type { AST } from '@eslint-community/regexpp';
import { copy } from './copy.js';

const MAX_LENGTH = 24;

/** A piece of a pattern, as a description names it. */
export function excerpt(piece: AST.Node | string): string {
  const chars = [...(typeof piece === 'string' ? piece : piece.raw)];
  const text = chars.length > MAX_LENGTH ? `${chars.slice(0, MAX_LENGTH - 1).join('')}…` : chars.join('');
  return text.includes('`') ? `'${text}'` : `\`${text}\``;
}

/** What some elements match. A literal is shown as the text that it stands for. */
export function named(nodes: readonly AST.Element[]): string {
  const text = nodes.map((node) => (node.type === 'Character' ? String.fromCodePoint(node.value) : '\0')).join('');
  return excerpt(/^[ -~]+$/.test(text) && text !== ' ' ? text : text === ' ' ? '[ ]' : copy(nodes));
}

/** `a`, `a and b`, `a, b and c`, each named once. */
export function listed(names: readonly string[], conjunction = 'and'): string {
  const distinct = [...new Set(names)];
  const last = distinct.pop()!;
  return distinct.length > 0 ? `${distinct.join(', ')} ${conjunction} ${last}` : last;
}

/** Two pieces that may be spelled alike. */
export function both(first: AST.Node, second: AST.Node): string {
  return first.raw === second.raw ? `the two ${excerpt(first)}` : `${excerpt(first)} and ${excerpt(second)}`;
}
