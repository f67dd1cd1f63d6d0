import type { AST } from '@eslint-community/regexpp';

const MAX_LENGTH = 24;

/** A piece of a pattern, as a description names it. */
export function excerpt(piece: AST.Node | string): string {
  const chars = [...(typeof piece === 'string' ? piece : piece.raw)];
  const text = chars.length > MAX_LENGTH ? `${chars.slice(0, MAX_LENGTH - 1).join('')}…` : chars.join('');
  return text.includes('`') ? `'${text}'` : `\`${text}\``;
}
