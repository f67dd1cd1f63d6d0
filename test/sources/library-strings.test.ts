// The expected values are model-labelled.
import { expect, it } from 'vitest';
import { extractScript } from '../../src/sources/js/extract-script.js';
import { expectOrigins, inHandler } from '../inputs/origins.js';
import { expectPatterns, program } from '../project/programs.js';

const r = String.raw;
const IMPORTS = `import X from 'xregexp'; import { Matches } from 'class-validator'; import { body } from 'express-validator';
import { Validators } from '@angular/forms'; import { Type } from '@sinclair/typebox'; import v from 'validator';\n`;

it.each([
  [`Matches('a', 'i', {})`, '/a/i'],
  [`Matches('a', { each: true })`, '/a/'],
  [`body('x').trim().matches('a').matches('b', 'm')`, '/a/ /b/m'],
  [`v.matches(text, 'a', 'i')`, '/a/i'],
  [`Validators.pattern('a|b')`, '/^a|b$/'],
  [r`Validators.pattern('^a\\$')`, r`/^a\$/`],
  [`Type.String({ pattern: 'a', custom: 1 })`, '/a/u'],
  [`Type.String({ type: 'string', pattern: 'a' })`, '/a/u'],
  [r`({ type: 'string' as const, pattern: 'a\\-' })`, r`/a\-/`],
  [`({ body: { type: 'object', properties: { pattern: { pattern: 'a' } } } })`, '/a/u'],
  [`({ type: 'object', patternProperties: { '^a': {}, ['b' + 'c']: {} } })`, '/^a/u /bc/u'],
  [`({ type: 'object', default: { pattern: 'a' } }, { pattern: 'a' }, { type: 'file', pattern: 'a' })`, ''],
  [`other.matches('a'), Validators.pattern(given), Matches(/a/)`, '/a/'],
  [r`X('a + # one [\n [ #]\\ (b)', 'xni')`, r`/a+[ #]\ (?:b)/i`],
  [r`new X('(?s)(?P<n>a)(?#why)\\1(?#)0')`, r`/(?<n>a)\1(?:)0/s`],
  [r`X.cache('\\pL[\\p{Greek}]\\p{^Lu}')`, r`/\p{L}[\p{sc=Greek}]\P{Lu}/u`],
])('reads %s', (code, wanted) => {
  const found = extractScript(IMPORTS + code, { language: 'ts' });
  if (!found.ok) throw new Error(found.reason);
  expect(found.sites.map(({ source, flags }) => `/${source}/${flags}`).join(' ')).toBe(wanted);
  expect(found.unknown).toEqual([]);
});

it('judges them, and lists those that it cannot read', async () => {
  await expectPatterns({
    'main.ts': r`${IMPORTS}const WORDS = '(a+ ?)+';
      class Form { @Matches('^' + WORDS + '$') name = ''; } // => slow
      Validators.pattern('\\s+'); // => none
      Matches('\\s+$'); // => slow
      Matches('^a', flags); // => unchecked: flags
      Matches('^' + part); // => unchecked: part
      use({ type: 'string', pattern: part }); // => unchecked: part
      X('^ (a+)+ $', 'x').test(text); // => slow
      X('\\p{InBasicLatin}'); // => unchecked: invalid
      X.build('{{a}}', { a }); // => unchecked: XRegExp`,
  });
});

it('reads a table that is compiled in place, and wildcards that become loops', async () => {
  await expectPatterns({
    'main.js': r`export {};
      const slow = { a: 'a', b: '(b+)+$' }, fast = ['a', 'b'], other = { a: 'a' }, mixed = { a: 'a' };
      for (const key in slow) slow[key] = new RegExp(slow[key], 'i'); // => slow
      for (let i = 0; i < fast.length; i++) fast[i] = RegExp('^' + fast[i]); // => none
      RegExp(fast[0].source); // => unchecked: changed later
      other[name] = text;
      for (const key in other) other[key] = RegExp(other[key]); // => unchecked: changed later
      mixed[name] = RegExp(mixed.a + text); // => unchecked: text
      RegExp('^' + glob.replace(/\*\*/g, '(?:[^/]+/?)*').replace(/\?\?/g, '.') + '$').test(path); // => slow
      RegExp('^' + glob.replace(/\*/g, '.*') + '$').test(path); // => unchecked: glob
      RegExp('^' + RegExp.escape(glob.replace(/%/g, '(a+)+')) + '$').test(path); // => none`,
  });
});

it('traces the input of a regex that XRegExp makes', async () => {
  await expectOrigins(
    `${IMPORTS}${inHandler(`
    X('^(a+)+$').test(req.query.a); // => remote
    X.exec(req.query.a, X('^(b+)+$')); // => remote
    X('^(c+)+$').test(process.argv[2]); // => local`)}`,
  );
});

it.each([
  [`Matches('^(?:a+)+b')`, `Matches('^a+b')`],
  [`Validators.pattern('(?:a+)+b')`, `Validators.pattern('a+b')`],
  [`use({ type: 'string', pattern: '^(?:a+)+b' })`, `use({ type: 'string', pattern: '^a+b' })`],
  // These would need a lookbehind, or the reading of another engine.
  [`use({ type: 'string', pattern: '(a+)b\\\\1' })`, undefined],
  [`X('^(?:a+)+b').test(text)`, undefined],
])('fixes %s only where that is safe', (code, fixed) => {
  expect(program({ 'a.js': IMPORTS + code }).lintAndFix('a.js')).toBe(IMPORTS + (fixed ?? code));
});

it('traces what a package runs such a string on', async () => {
  await expectOrigins(`${IMPORTS}import express from 'express'; import fastify from 'fastify';
    express().post('/', body('a').matches('^(a+)+$').matches('^(b+)+$'), (req) => { // => remote, remote
      v.matches(req.query.c, '^(c+)+$'); // => unknown
    });
    const name = { type: 'string', pattern: '^(d+)+$' }; // => remote
    fastify().post('/', { schema: { body: { type: 'object', properties: { name } } } }, () => {});
    fastify().post('/', { schema: { body: Type.Object({ e: Type.String({ pattern: '^(e+)+$' }) }) } }, () => {}); // => remote
    Validators.pattern('(f+)+'); // => unknown`);
});
