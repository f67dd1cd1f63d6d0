// Where does code that a template embeds end? JavaScript is lexed from there, so that a brace in a string, a regex, a
// comment or a template literal does not count.
import type jsTokens from 'js-tokens';
import { lazyPackage } from '../lazy-package.js';
import type { SourceComment } from '../types.js';

const lexer = lazyPackage<typeof jsTokens>((require) => require('js-tokens'));

export interface EmbeddedCode {
  /** The offset of the closing brace, or the offset after the closing backtick. */
  end: number;
  comments: SourceComment[];
  /** It has a regex literal, or names `RegExp`. */
  hasRegex: boolean;
}

/** Reads from `start` to the first `}` that nothing opened, or to the end of the template literal that starts there. */
export function readCode(text: string, start: number, until: '}' | '`', jsx: boolean): EmbeddedCode | undefined {
  const found: EmbeddedCode = { end: start, comments: [], hasRegex: false };
  let depth = 0;
  for (const { type, value } of lexer()(text.slice(start), { jsx: jsx as true })) {
    const range = { start: found.end, end: found.end + value.length };
    if (value === '}' && depth === 0) return found;
    found.end = range.end;
    if (value === '{' || type === 'TemplateHead') depth++;
    else if (value === '}' || type === 'TemplateTail') depth--;
    else if (type === 'SingleLineComment') found.comments.push({ range, text: value.slice(2) });
    else if (type === 'MultiLineComment') found.comments.push({ range, text: value.slice(2, -2) });
    else if (type === 'RegularExpressionLiteral' || value === 'RegExp') found.hasRegex = true;
    if (until === '`' && depth === 0) return found;
  }
  return undefined;
}

/** For code that does not parse: would anything be missed in it? */
export function mentionsRegex(code: string): boolean {
  return readCode(`${code}\n}`, 0, '}', true)?.hasRegex ?? code.includes('RegExp');
}
