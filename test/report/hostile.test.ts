import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { describe, expect, it } from 'vitest';
import { FORMATS, formatReport } from '../../src/report/index.js';
import { inert, inertCells } from '../../src/report/text/inert.js';
import { codeSpan, prose } from '../../src/report/text/markdown-syntax.js';
import { HOSTILE, PLAIN, hostileReport } from './reports.js';

const hostileText = fc.string({
  unit: fc.oneof(fc.constantFrom(...HOSTILE), fc.constantFrom(...HOSTILE.join('').split(''), ' ', '`', 'é', '😀')),
  minLength: 1,
  maxLength: 8,
});

function forHostileText(check: (text: string) => void) {
  const property = fc.property(hostileText, (text) => void check(text));
  fc.assert(property, { seed: 1333, numRuns: 150, examples: HOSTILE.map((text) => [text]) });
}

describe('hostile text', () => {
  it.each(FORMATS)('cannot act on a terminal or a CI log in %s', (format) => {
    forHostileText((text) => {
      const output = formatReport(hostileReport(text), format, PLAIN);
      expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u);
      expect(output).not.toMatch(/##(?:vso)?\[[a-z]{3}/);
      const commands = output.split('\n').filter((line) => line.trimStart().startsWith('::'));
      expect(commands).toHaveLength(format === 'github' ? 1 : 0);
    });
  });

  it('adds no escape sequence to our own colours', () => {
    forHostileText((text) => {
      const colored = formatReport(hostileReport(text), 'pretty', { ...PLAIN, color: true });
      const [first, ...rest] = colored.split('\x1b');
      expect(rest.length).toBeGreaterThan(0);
      const stripped = first + rest.map((part) => part.replace(/^\[\d+m/, '')).join('');
      expect(stripped).toBe(formatReport(hostileReport(text), 'pretty', PLAIN));
    });
  });

  it('comes back exactly from json', () => {
    forHostileText((text) => {
      expect(JSON.parse(formatReport(hostileReport(text), 'json', PLAIN))).toEqual(hostileReport(text));
    });
  });

  it('is escaped alike whole and offset by offset', () => {
    forHostileText((text) => {
      expect(inertCells(text)).toHaveLength(text.length);
      expect(inertCells(text).join('')).toBe(inert(text));
    });
  });

  it('does not include other scripts, accents or emoji', () => {
    expect(inert('é e\u0301 日本語 हिन्दी 😀 …')).toBe('é e\u0301 日本語 हिन्दी 😀 …');
  });
});

describe('hostile text in Markdown', () => {
  const parser = new MarkdownIt({ html: true, linkify: true });
  const inlineOf = (markdown: string) => parser.parseInline(markdown, {})[0].children!;

  it('changes no structure', () => {
    function structureOf(text: string) {
      return parser
        .parse(formatReport(hostileReport(text), 'markdown', PLAIN), {})
        .flatMap((token) => [token, ...(token.children ?? [])])
        .map(({ type }) => type)
        .filter((type) => type !== 'text' && type !== 'code_inline');
    }
    const expected = structureOf('harmless');
    forHostileText((text) => expect(structureOf(text)).toEqual(expected));
  });

  it('reads back as itself, with nothing outside code that a host would link', () => {
    forHostileText((text) => {
      expect(inlineOf(codeSpan(text)).map(({ type, content }) => [type, content])).toEqual([
        ['code_inline', inert(text)],
      ]);
      const tokens = inlineOf(prose(text));
      // Backticks round a word become its code span.
      const squeezed = (words: string) => words.replace(/[ `]/g, '');
      expect(squeezed(tokens.map(({ content }) => content).join(''))).toBe(squeezed(inert(text)));
      for (const { type, content } of tokens) if (type !== 'code_inline') expect(content).not.toMatch(/[@#$]|:\w/);
    });
  });
});
