import type { Span } from '../../../pattern/types.js';
import { VERBATIM } from '../../js/literals/regex-literal.js';
import { computedText, concatText, lockText, readLiteral, type MappedText } from '../../mapped-text.js';
import { attributeQuoting } from '../attribute-text.js';
import { readCode } from '../braces.js';
import { localsIn, snippetAt, type Dialect, type Snippet } from '../dialect.js';
import type { Attribute, Code } from '../scan.js';

/** What may stand between the brace and the code: a block's keyword, or a spread. */
const KEYWORD = /\s*(?:[#:@][a-z]+(?:\s+if\b)?|\/[a-z]+(?=\s*\})|\.\.\.)?/y;

export function svelte(text: string): Dialect {
  const expressionAt = (range: Span): Snippet[] => snippetAt(text, 'expression', range, VERBATIM);

  function inText({ outer, inner }: Code): Snippet[] {
    const keyword = text.slice(outer.start + 1, inner.start).trim();
    const code = text.slice(inner.start, inner.end);
    if ([':then', ':catch', '#snippet'].includes(keyword)) return localsIn(text, inner);
    if (keyword === '@const' || /^(?:const|let)\s/.test(code)) {
      const equals = inner.start + code.indexOf('=') + 1;
      return [...localsIn(text, { ...inner, end: equals }), ...expressionAt({ ...inner, start: equals })];
    }
    // These two name their variables after the expression.
    const names = keyword === '#each' ? /\sas\s/g : keyword === '#await' ? /\s(?:then|catch)\b/g : undefined;
    const end = inner.start + ((names && [...code.matchAll(names)].at(-1)?.index) ?? code.length);
    return [...expressionAt({ ...inner, end }), ...localsIn(text, { ...inner, start: end })];
  }

  /** `pattern="[0-9]{3}"` is text with the number 3 put in, and has no quantifier. */
  function interpolatedPattern({ code, quote }: Attribute, value: Span): Snippet {
    const plain = (range: Span): MappedText => {
      const decoded = readLiteral(text.slice(range.start, range.end), range.start, attributeQuoting(quote));
      return computedText(JSON.stringify(decoded?.text ?? ''), range);
    };
    const pieces: MappedText[] = [];
    let start = value.start;
    for (const { outer, inner } of code) {
      const [{ code }] = expressionAt(inner);
      pieces.push(plain({ start, end: outer.start }), computedText(' + ('), code, computedText('\n) + '));
      start = outer.end;
    }
    return { kind: 'pattern', code: lockText(concatText([...pieces, plain({ start, end: value.end })])), range: value };
  }

  return {
    hasComponents: true,
    scriptLanguage: 'js',
    sharesScope: () => true,
    props: [...text.matchAll(/\bexport (?:let|var) ([\w$]+)/g)].map(({ 0: written, 1: name, index }) => ({
      kind: 'binding',
      code: computedText(name),
      range: { start: index, end: index + written.length },
    })),

    codeAt(start) {
      if (text[start] !== '{') return undefined;
      KEYWORD.lastIndex = start + 1;
      const codeStart = start + 1 + KEYWORD.exec(text)![0].length;
      const code = readCode(text, codeStart, '}', false);
      if (!code) return 'unclosed';
      return {
        outer: { start, end: code.end + 1 },
        inner: { start: codeStart, end: code.end },
        comments: code.comments,
      };
    },

    inText,

    inAttribute(attribute, isInput) {
      const { name, value, code } = attribute;
      if (isInput && (name === 'pattern' || name === '{pattern}') && code.length > 0) {
        const isWhole = !value || (code[0].outer.start === value.start && code[0].outer.end === value.end);
        return isWhole ? snippetAt(text, 'pattern', code[0].inner, VERBATIM) : [interpolatedPattern(attribute, value)];
      }
      const kind = name.startsWith('bind:') ? 'binding' : 'expression';
      return code.flatMap(({ inner }) => snippetAt(text, kind, inner, VERBATIM));
    },

    quoting: ({ quote }) => attributeQuoting(quote, '[{]'),
  };
}
