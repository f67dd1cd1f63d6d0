// Patterns of which a part is unknown. The expected values are model-labelled.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { settleFamilies } from '../../src/checks/families/settle.js';
import { shareResults } from '../../src/checks/memo.js';
import { escapeText } from '../../src/sources/js/holes/escaping.js';
import { withOxc } from '../sources/hosts.js';
import { expectPatterns } from './programs.js';

const r = String.raw;
const CLASS = r`/[.*+?^$\{}()|[\]\\]/`;

it.each([
  ['none', '', 'RegExp.escape(w)'],
  ['none', `import e from 'escape-string-regexp';`, 'e(w)'],
  ['none', `import _ from 'lodash';`, '_.escapeRegExp(w.trim()).toLowerCase()'],
  ['none', `const { escapeRegExp } = require('lodash');`, "escapeRegExp('<' + w)"],
  ['none', `import { escapeRegExp } from 'lodash-es';`, "w.map(escapeRegExp).join('|')"],
  ['none', '', r`w.replace(${CLASS}g, '\\$&')`],
  ['none', '', r`String(w).replace(/(\W)/g, (char) => '\\' + char)`],
  ['none', '', r`w.replace(/[^a-z0-9]+/gi, '')`],
  ['none', '', r`w.replaceAll('\\', '\\\\').replace(/[.*+?^$\{}()|[\]]/g, '\\$&').replace(/-/g, '\\x2d')`],
  [
    'none',
    r`function e(s) { if (typeof s !== 'string') throw x; s = s.replace(${CLASS}g, '\\$&'); return s; }`,
    'e(w)',
  ],
  ['unchecked: `w`', '', r`w.replace(${CLASS}, '\\$&')`],
  ['unchecked: `w`', '', r`w.replace(/[.*+?^$\{}()|[\]]/g, '\\$&')`],
  ['unchecked: `w`', '', r`w.replace(/[.*+?^$\{}()|[\]]/g, '\\$&').replaceAll('\\', '\\\\')`],
  ['unchecked: `w`', '', r`w.replace(${CLASS}g, '$&')`],
  ['unchecked: `w`', '', r`w.replace(/[.*+?^$\{}()|[\]\\]+/g, '\\$&')`],
  ['unchecked: `w`', '', r`RegExp.escape(w).replace(/ /g, '.*')`],
  ['unchecked: `w`', '', r`RegExp.escape(w).replace(/\\\*/g, '.*')`],
  ['unchecked: `w`', '', 'RegExp.escape(w).slice(1)'],
  ['unchecked: `escapeRegExp(w)`', 'const escapeRegExp = (s) => s;', 'escapeRegExp(w)'],
])('is %s with %s %s', async (wanted, head, value) => {
  await expectPatterns({
    'main.js': `${head}\nexport const f = (w, s) => s.replace(new RegExp(${value}, 'g'), ''); // => ${wanted}`,
  });
});

it('judges a pattern by a plain word, and calls it safe only for every value', async () => {
  const rows = [
    [r`(?:^|; )@=([^;]*)`, 'none'],
    [r`@="([^"]*)"`, 'none'],
    [r`^@\s*=`, 'none'],
    [r`^(?!@).*`, 'none'],
    [r`[@]{2}\b`, 'none'],
    [r`^#{1,%}\s`, 'none'],
    [r`\d{%}`, 'none'],
    [r`<@[^>]*>`, 'slow'],
    [r`(@)+$`, 'slow'],
    [r`^#{1,%}\s+(.*)\s*$`, 'slow'],
    [r`^%/(\w+-?)+$`, 'slow'],
    [r`@\s*=`, 'unchecked: `w`'],
    [r`^\s*@\s*$`, 'unchecked: `w`'],
    [r`^(a+)@+$`, 'unchecked: `w`'],
    [r`^(?=a)@(a+)+$`, 'unchecked: `w`'],
    [r`a{1,%}b`, 'unchecked: `w`'],
    [r`^{{%}}`, 'unchecked: `w`'],
    [r`^%/`, 'unchecked: `w`'],
  ];
  const code = (pattern) => pattern.replace('@', '${RegExp.escape(w)}').replace('%', '${w}');
  await expectPatterns({
    'main.js': rows
      .map(([pattern, wanted]) => `RegExp(String.raw\`${code(pattern)}\`).exec(s); // => ${wanted}`)
      .join('\n'),
  });
});

it('shows a hole as it is written, says what it assumes, and fixes nothing', async () => {
  const { findings } = await expectPatterns({
    'main.js': "const many = (x) => `${x}(x+)+`;\nRegExp(`^${a.b('/')}/#{1,${n}}` + many(c) + '$').test(s); // => slow",
  });
  expect(findings).toMatchObject([
    {
      source: '^word/#{1,3}item(x+)+$',
      spelled: "/^${a.b('/')}\\/#{1,${n}}${c}(x+)+$/",
      assumption:
        "`a.b('/')` is a plain word such as 'word', `n` is a number such as 3 and `c` is a plain word such as 'item'",
      holes: [{ start: 1, end: 5, kind: 'raw' }, { kind: 'count' }, { code: 'c' }],
    },
  ]);
  expect(findings[0].rewrites[0]).toMatchObject({
    automatic: false,
    spelled: expect.stringContaining('#{1,${n}}${c}'),
  });
});

it('follows patterns that grow', async () => {
  const { findings } = await expectPatterns({
    'main.js': r`export function a(fields) {
        let p = '^';
        for (const f of fields) { if (f.skip) continue; switch (f.kind) { case 1: p += '\\d'; break; default: p = p + '(x+)'; } }
        return RegExp(p + '$'); // => slow
      }
      export function b(fields) {
        const parts = [];
        fields.forEach((f) => { parts.push(f.many ? '\\w+' : 'x'); });
        RegExp('^' + parts.join('_?') + '$'); // => slow
        RegExp('^' + parts.join('/') + '$'); // => unchecked: grows in a loop
      }
      function build(fields) { let p = '^'; let i = 0; while (i++ < fields.length) p += '\\d*'; return p + '$'; }
      export const c = (fields) => RegExp(build(fields)); // => slow
      export function separators(fields) {
        let p = '^', q = '^', r = '^', sep = '';
        for (let i = 0; i < fields.length; i++) { if (i > 0) p += ','; p += '\\d+'; }
        for (const f of fields) { q += sep + '\\d+'; sep = ','; }
        for (let i = 0; i < fields.length; i++) { r += '\\d+'; if (i < fields.length - 1) r += ','; }
        RegExp(p + '$'); // => unchecked: grows in a loop
        RegExp(q + '$'); // => unchecked: grows in a loop
        RegExp(r + '$'); // => unchecked: grows in a loop
      }
      export function exact(strict) {
        let p = '^';
        for (const part of ['a+', 'b+']) p += part;
        if (strict) p += '$';
        RegExp(p).test(s); // => none
        p = '(x+)+$';
        RegExp(p).test(s); // => slow
      }`,
  });
  expect(findings[0].assumption).toBe('a loop adds `(x+)`, then `(x+)` to `p`');
});

it('never calls a family safe of which a member is slow', () => {
  const atom = fc.constantFrom(
    '@',
    '@',
    'a',
    'b',
    ' ',
    '[ab]',
    '[^a]',
    '.',
    r`\s`,
    '(?:ab)',
    '(?:a|@)',
    '(?:@)',
    '[@]',
  );
  const piece = fc.oneof(
    fc.tuple(atom, fc.constantFrom('', '', '', '*', '+', '?', '*?', '{2}')).map((pair) => pair.join('')),
    fc.constantFrom('^', '$', r`\b`, '|', '(?=a*b)', '(?!@)', '(?<=a)'),
  );
  let proved = 0;
  const property = fc.property(
    fc.array(piece, { minLength: 2, maxLength: 6 }),
    fc.constantFrom('', 'g', 'm'),
    (pieces, flags) => {
      const pattern = pieces.join('');
      const found = withOxc(
        `export default RegExp(String.raw\`${pattern.replaceAll('@', '${RegExp.escape(w)}')}\`, '${flags}')`,
      );
      const settled = settleFamilies(found);
      if (found.unknown.length === 0 || settled.unknown.length + settled.sites.length > 0) return;
      proved++;
      for (const value of ['', 'a', 'b', ' ', 'ab', 'ba', '\n', 'a b']) {
        const member = pattern.replaceAll('@', escapeText(value));
        expect(analyze(member, flags, { use: 'repeat' }).verdict, member).toBe('safe');
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) });
  expect(proved).toBeGreaterThan(100);
});

it('analyzes few members of a family when each is hard, and leaves it unchecked', () => {
  const label = r`(?:xn--[a-z0-9-]{1,59}|\\w|\\w(?:-|\\w){0,61}\\w)`;
  const choices = [...'abcde'].map((name) => `(o.${name} ? '${name}' : '')`).join(' + ');
  const found = withOxc(
    `export const f = (o) => RegExp(${choices} + RegExp.escape(o.w) + '(?:${label}[.]){1,10}${label}(?=$|/)');`,
  );
  let analyzed = 0;
  shareResults({ get: (key) => void (analyzed += Number(key.startsWith('verdict'))), set() {} });
  const settled = settleFamilies(found);
  shareResults(undefined);
  expect(found.unknown[0].family!.members).toHaveLength(32);
  expect(analyzed).toBeGreaterThan(0);
  expect(analyzed).toBeLessThan(8);
  expect(settled.unknown).toHaveLength(1);
});
