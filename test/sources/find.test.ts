import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import { extractScript } from '../../src/sources/js/extract-script.js';
import { SOURCE_CASES } from './cases.js';
import { observe, withEslint, withOxc } from './hosts.js';

describe('source cases', () => {
  it.each(SOURCE_CASES)('$name', ({ code, extension = 'js', script, regexes, usage = {}, unknown = [] }) => {
    const found = withOxc(code, extension === 'jsx' ? 'js' : extension);
    expect(found.sites.map(({ source, flags }) => `/${source}/${flags}`)).toEqual(regexes);
    expect(found.unknown.map(({ reason }) => reason)).toEqual(unknown.map((piece) => expect.stringContaining(piece)));
    for (const [field, value] of Object.entries(usage)) expect(found.sites[0].usage[field], field).toBe(value);

    const parsers = [...(extension.startsWith('js') ? [{}] : []), ...(script ? [] : [{ parser: tseslint.parser }])];
    for (const parser of parsers) {
      const options = { sourceType: script ? 'commonjs' : 'module', parserOptions: { ecmaFeatures: { jsx: true } } };
      expect(observe(withEslint(code, `a.${extension}`, { ...options, ...parser }))).toEqual(observe(found));
    }
  });
});

describe('hotspots', () => {
  /** The code that `locate` and `trace` give for a piece of the last pattern. */
  function placesOf(code, piece) {
    const site = withOxc(code).sites.findLast(({ source }) => source.includes(piece));
    const span = { start: site.source.indexOf(piece), end: site.source.indexOf(piece) + piece.length };
    return [site.locate(span), ...site.trace(span)].map(({ start, end }) => code.slice(start, end));
  }

  it.each([
    [String.raw`RegExp('\\d\x2b\\s+$')`, '+\\s', [String.raw`\x2b\\s`, String.raw`\x2b\\s`]],
    [`RegExp('ab' + "cd")`, 'bc', [`b' + "c`, 'b', 'c']],
    [`const p = 'xa+'; RegExp('^' + p + '$')`, 'a+', ['p', 'a+']],
    [`RegExp('^X$'.replace('X', 'a+b'))`, 'a+', ['a+', 'a+']],
    ['RegExp(`a\r\nb+`)', '\nb', ['\r\nb', '\r\nb']],
    [`<input pattern="&lt;a+" />`, '^(?:<a', ['&lt;a', '&lt;a']],
  ])('%s', (code, piece, places) => expect(placesOf(code, piece)).toEqual(places));
});

describe('a script inside a larger file', () => {
  const script = `const a = /a+$/, b = RegExp('b\\\\s+$'); a.test(s); b.test(s); export {};`;
  const text = `<template><p :x="a"/></template>\n<script>${script}</script>`;
  const range = { start: text.indexOf(script), end: text.indexOf(script) + script.length };

  it('takes a name that the template mentions as passed on', () => {
    const extraction = extractScript(text, { language: 'js', range });
    expect(extraction.sites.map(({ usage }) => usage.observed)).toEqual(['repeat', 'test']);
  });

  it('takes no fix that would end the script', () => {
    const [, site] = extractScript(text, { language: 'js', range }).sites;
    expect(site.fix({ source: '</script>', flags: '' }, [])).toBeUndefined();
  });

  it("gives a syntax error the file's own line", () => {
    const result = extractScript('\n\n<script>a = ;</script>', { language: 'js', range: { start: 10, end: 15 } });
    expect(result.reason).toContain('line 3, column 13');
  });
});

describe('extreme code', () => {
  it('folds a chain of 10,000 strings', () => {
    expect(withOxc(`RegExp('a'${" + 'a'".repeat(9_999)})`).sites[0].source).toBe('a'.repeat(10_000));
  });

  it('stops constants that double', () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `const a${i + 1} = a${i} + a${i};`).join('');
    expect(withOxc(`const a0 = 'x'; ${doubling} RegExp(a60)`).unknown[0].reason).toContain('limit');
  });

  it('bounds a slow regex in a folded replace', () => {
    const { unknown } = withOxc(String.raw`RegExp('a'.repeat(5000).replace(/(a*)(a*)(a*)\1\2\3b/, ''))`);
    expect(unknown[0].reason).toContain('limit');
  });

  it('lists the variants past the limit as unknown', () => {
    const { sites, unknown } = withOxc(`RegExp(${Array(20).fill("(f() ? 'a' : 'b')").join(' + ')})`);
    expect([sites.length, unknown[0].reason]).toEqual([64, expect.stringContaining('64 variants')]);
  });

  it.each([
    ['brackets', `x = ${'['.repeat(50_000)}${']'.repeat(50_000)}`],
    ['else if', `if (a) b;${' else if (a) b;'.repeat(50_000)}`],
    ['arrows', `x = ${'a => '.repeat(50_000)}a`],
  ])('names %s that would overflow the parser', (_, code) => {
    expect(extractScript(code, { language: 'js' })).toEqual({
      ok: false,
      reason: expect.stringContaining('too deeply'),
    });
  });
});
