import { SourceCode } from 'eslint';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeFile, encodeFile } from '../../src/sources/encoding.js';
import { extract, isAuditable } from '../../src/sources/extract.js';
import { LineIndex } from '../../src/sources/lines.js';

const text = '// café, 5 €\nf(/é+$/);\n';
const utf16 = (value) => Buffer.from(value, 'utf16le');

describe('decoding', () => {
  it.each([
    ['utf-8', false, Buffer.from(text)],
    ['utf-8', true, Buffer.from(`\ufeff${text}`)],
    ['utf-16le', true, utf16(`\ufeff${text}`)],
    ['utf-16le', false, utf16(text)],
    ['utf-16be', true, utf16(`\ufeff${text}`).swap16()],
    ['utf-16be', false, utf16(text).swap16()],
    ['windows-1252', false, Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('reads %s, with a mark: %s', (charset, bom, bytes) => {
    expect(decodeFile(bytes)).toEqual({ ok: true, text, encoding: { charset, bom } });
  });

  it.each([
    ['binary', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
    ['binary', Buffer.alloc(100)],
    ['UTF-32', Buffer.from('fffe000061000000', 'hex')],
    ['middle of a character', utf16(`\ufeff${text}`).subarray(0, -1)],
  ])('names the cause: %s', (cause, bytes) => {
    expect(decodeFile(bytes)).toEqual({ ok: false, reason: expect.stringContaining(cause) });
  });

  it.each(['', '\ufeff'])('reads UTF-8 with a stray byte as Node does, and never writes it', (mark) => {
    const file = decodeFile(Buffer.concat([Buffer.from(`${mark}${text}//`), Buffer.from([0xe9])]));
    expect(file).toMatchObject({ text: `${text}//\ufffd`, encoding: { charset: 'utf-8', damaged: true } });
    expect(encodeFile(file.text, file.encoding)).toBeUndefined();
  });

  it('takes a NUL in a string for text', () => {
    expect(decodeFile(Buffer.from(`${text}x = '\0';`)).ok).toBe(true);
  });

  it('encodes whatever it decoded to the same bytes', () => {
    const marks = fc.constantFrom('', 'efbbbf', 'fffe', 'feff', 'efbbbfefbbbf');
    const property = fc.property(marks, fc.uint8Array({ maxLength: 12 }), (mark, rest) => {
      const bytes = Buffer.concat([Buffer.from(mark, 'hex'), rest]);
      const file = decodeFile(bytes);
      if (file.ok) expect(encodeFile(file.text, file.encoding)).toEqual(file.encoding.damaged ? undefined : bytes);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it('refuses a character that the encoding cannot hold', () => {
    expect(encodeFile('ſ', { charset: 'windows-1252', bom: false })).toBeUndefined();
    expect(encodeFile('\ud800', { charset: 'utf-8', bom: false })).toBeUndefined();
  });
});

it('counts lines as ESLint does', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', '😀', '\r', '\n', '\u2028', '\u2029', '\f') });
  const property = fc.property(texts, (sample) => {
    const lines = new LineIndex(sample);
    const expected = SourceCode.splitLines(sample);
    const spans = Array.from({ length: lines.lineCount }, (_, i) => lines.lineSpan(i + 1));
    expect(spans.map(({ start, end }) => sample.slice(start, end))).toEqual(expected);
    for (const [i, { length }] of expected.entries()) {
      const end = { line: i + 1, column: length + 1 };
      expect(lines.position(lines.offset(end))).toEqual(end);
    }
  });
  fc.assert(property, { seed: 1 });
});

describe('extract', () => {
  it.each([
    ['A.JS', 'f(/a+$/)'],
    ['a.js', 'x = <p>{/a+$/}</p>'],
    ['a.js', '@d class A { @e accessor x = /a+$/ }'],
    ['a.js', 'function f(s: string): boolean { return /a+$/.test(s) }'],
    ['a.js', 'with (o) { x = 010 + /a+$/ } <!-- old'],
    ['a.cjs', '#!/usr/bin/env node\rif (new.target) return /a+$/'],
    ['a.mjs', 'import a from "a" with { type: "json" }; if (a) return; await /a+$/'],
    ['a.mjs', 'for await (const a of b) f(/a+$/)'],
    ['a.jsx', '<p a={/a+$/} />'],
    ['a.ts', 'x = <RegExp>/a+$/'],
    ['a.mts', 'enum E { A = +/a+$/.test(s) }'],
    ['a.cts', 'import x = require("x"); export = /a+$/'],
    ['a.tsx', 'const f = <T,>(x: T) => <p>{/a+$/}</p>'],
  ])('reads %s: %s', async (path, code) => {
    expect((await extract(path, code)).sites.map(({ source }) => source)).toEqual(['a+$']);
  });

  it('reads a declaration file', async () => {
    expect(await extract('a.d.ts', 'export const a: RegExp;')).toMatchObject({ ok: true, sites: [] });
  });

  it('gives comments with their ranges', async () => {
    expect((await extract('a.js', '"😀" /* a */ // b')).comments).toEqual([
      { range: { start: 5, end: 12 }, text: ' a ' },
      { range: { start: 13, end: 17 }, text: ' b' },
    ]);
  });

  it('says where a file is broken', async () => {
    expect((await extract('a.js', '\r\n"é"; x = ;')).reason).toBe(
      'the code does not parse at line 2, column 10: Unexpected token',
    );
  });

  it('knows what it cannot read', async () => {
    expect([isAuditable('a.png'), isAuditable('js'), (await extract('a.png', '')).ok]).toEqual([false, false, false]);
  });
});
