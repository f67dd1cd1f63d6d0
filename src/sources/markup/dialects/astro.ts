import type { Span } from '../../../pattern/types.js';
import { parseScript } from '../../js/syntax/parse.js';
import { VERBATIM } from '../../js/literals/regex-literal.js';
import { attributeQuoting } from '../attribute-text.js';
import { readCode } from '../braces.js';
import { keywordOf, snippetAt, type Dialect } from '../dialect.js';

/** Each level of nested markup that is not JSX is lexed once more. */
const MAX_REREADING = 20;
const MAX_FENCES = 20;

export function astro(text: string): Dialect {
  let reread = 0;
  return {
    hasComponents: true,
    scriptLanguage: 'ts',
    frontmatter: frontmatterOf(text),
    sharesScope: () => false,
    isRaw: (tag) => keywordOf(text, tag, 'is:raw') !== undefined,

    codeAt(start, place) {
      if (place === 'quoted value') return undefined;
      if (text[start] === '`') {
        const code =
          place === 'unquoted value' && /[=\s]/.test(text[start - 1]) ? readCode(text, start, '`', false) : undefined;
        return code && { outer: { start, end: code.end }, inner: { start, end: code.end }, comments: code.comments };
      }
      const codeStart = start + (text.startsWith('{...', start) ? 4 : 1);
      const code = readCode(text, codeStart, '}', true);
      if (!code) return 'unclosed';
      const inner = { start: codeStart, end: code.end };
      // Markup in an expression is HTML, which need not be JSX. The scanner then goes on inside it.
      const goesOn = place === 'text' && reread < MAX_REREADING * text.length && isLooseMarkup(text, inner);
      if (!goesOn) return { outer: { start, end: code.end + 1 }, inner, comments: code.comments };
      reread += inner.end - inner.start;
      return { outer: { start, end: start + 1 }, inner, comments: [] };
    },

    inText: ({ inner }) => snippetAt(text, 'expression', inner, VERBATIM),

    inAttribute({ name, code }, isInput) {
      const kind = isInput && (name === 'pattern' || name === '{pattern}') ? 'pattern' : 'expression';
      return code.flatMap(({ inner }) => snippetAt(text, kind, inner, VERBATIM));
    },

    quoting: ({ quote }) => attributeQuoting(quote, quote === '' ? '[{`]' : undefined),
  };
}

function isLooseMarkup(text: string, { start, end }: Span): boolean {
  const code = text.slice(start, end);
  return /<[a-zA-Z!>]/.test(code) && (/<script[\s>]/.test(code) || !parseScript(`(${code}\n)`, 'tsx').ok);
}

/** The script between two lines of `---`. Only comments may come before it. */
function frontmatterOf(text: string): Dialect['frontmatter'] {
  const opener = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*---/.exec(text);
  if (!opener) return undefined;
  const start = opener[0].length;
  const closers = [...text.slice(start).matchAll(/^[ \t]*---/gm)].slice(0, MAX_FENCES);
  const candidates = closers.map(({ 0: line, index }) => ({
    code: { start, end: start + index },
    end: start + index + line.length,
  }));
  // A `---` may also stand in a template literal or a comment.
  const parses = ({ code }: { code: Span }): boolean => parseScript(text.slice(start, code.end), 'ts').ok;
  const whole = { code: { start, end: text.length }, end: text.length };
  return (candidates.length > 1 ? candidates.find(parses) : undefined) ?? candidates.at(0) ?? whole;
}
