// How a pattern is spelled between slashes.
import type { Regex } from '../../../pattern/types.js';
import type { Quoting } from '../../mapped-text.js';
import { syntaxErrorOf } from '../../site.js';

const LINE_BREAKS: Partial<Record<string, string>> = { '\n': 'n', '\r': 'r', '\u2028': 'u2028', '\u2029': 'u2029' };

/** The same pattern in a form that a literal can hold, which is also what `.source` gives. */
export function literalBody(source: string): string {
  if (source === '') return '(?:)';
  let body = '';
  let inClass = false;
  for (let i = 0; i < source.length; i++) {
    const escaped = source[i] === '\\' && i + 1 < source.length;
    const char = source[escaped ? ++i : i];
    const lineBreak = LINE_BREAKS[char];
    if (escaped || lineBreak) body += `\\${lineBreak ?? char}`;
    else {
      if (char === '[' || char === ']') inClass = char === '[';
      body += char === '/' && !inClass ? '\\/' : char;
    }
  }
  return body;
}

export function spellLiteral({ source, flags }: Regex): string {
  return `/${literalBody(source)}/${flags}`;
}

/** A body is its own value. What a literal cannot hold is dealt with before, by `literalBody`. */
export const VERBATIM: Quoting = { escapes: () => [], encode: (text) => text };

/** For a literal that is a part of another pattern, and must stay valid by itself. */
export function partQuoting(original: string, flags: string): Quoting {
  const isValid = (source: string): boolean => literalBody(source) === source && !syntaxErrorOf({ source, flags });
  return { ...VERBATIM, escapes: (body) => (body === original || isValid(body) ? [] : undefined) };
}
