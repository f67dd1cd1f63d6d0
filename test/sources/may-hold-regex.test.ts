import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractScript } from '../../src/sources/js/extract-script.js';
import { findRegexes } from '../../src/sources/js/find.js';
import { Script } from '../../src/sources/js/script.js';
import { mayHoldRegex } from '../../src/sources/js/syntax/may-hold-regex.js';
import { parseScript } from '../../src/sources/js/syntax/parse.js';

/** What a full look at the tree finds. Undefined for code that does not parse. */
function countIn(code: string): number | undefined {
  const parsed = parseScript(code, 'js');
  if (!parsed.ok) return undefined;
  const { sites, unknown, compiled = [] } = findRegexes(new Script(parsed.program, code));
  return sites.length + unknown.length + compiled.length;
}

test.each([
  ...['return', 'throw', 'typeof', 'void', 'delete', 'new', 'await', 'yield', 'yield*', 'x in', 'x instanceof'].map(
    (lead) => `async function* f() { ${lead} /a/ }`,
  ),
  'for (x of/a/);',
  'if (x); else /a/',
  'do /a/; while (x)',
  'switch (x) { case /a/: }',
  'export default /a/',
  'class A extends /a/ {}',
  '[.../a/]',
  "import 'a'\n/a/",
  '/**//a/',
  'x =\u00a0/a/',
  "<p>it's {/a/} it's</p>",
  '<input pattern\n=\n"a" />',
  '<input pattern/**/="a" />',
  'x. // the\nmatch("a")',
  'x["matchAll"]("a")',
  'x.search(y)',
  String.raw`x.m\u0061tch("a")`,
  String.raw`x["matc\h"]("a")`,
  'RegExp(x)',
  'x = { type: "string", "pattern": "a" }',
  'x = { type: "string", pattern }',
  'x = { type: "object", patternProperties: { a: {} } }',
  'x = { $regex }',
  'import { Matches as M } from "class-validator"; M("a")',
  'require("validator").matches(x, "a")',
  'require("xregexp")("a")',
])('does not pass over %j', (code) => {
  expect(countIn(code)).toBeGreaterThan(0);
  expect(mayHoldRegex(code)).toBe(true);
});

test.each([
  'const a = require("../lib/a/b"), c = require("@scope/c/d");',
  'const half = total / 2 / list[0] / 3;',
  '/** See https://example.com/a/b, to match a search. */\n// and/or this/that',
  String.raw`log('it\'s\n')`,
])('passes over %j', (code) => expect(mayHoldRegex(code)).toBe(false));

test('never passes over a regex in a soup of tokens', () => {
  const tokens = [
    ...'/a/ /a/ / /**/ // x 1. ] [ ( ) \' ` ... . ; = in typeof * <p> </p> { } match("a")'.split(' '),
    ' ',
    '\n',
  ];
  let found = 0;
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 6 }), (parts) => {
      const code = parts.join('');
      if (!countIn(code)) return true;
      found++;
      return mayHoldRegex(code);
    }),
    { seed: 1, numRuns: 10_000 },
  );
  expect(found).toBeGreaterThan(200);
});

test('a script without a regex still has its faults and its comments', () => {
  expect(extractScript('"é";\nlet = = 1', { language: 'js' })).toEqual({
    ok: false,
    reason: expect.stringContaining('does not parse at line 2, column 7'),
  });
  expect(extractScript('"😀"; // note', { language: 'js' })).toMatchObject({
    comments: [{ range: { start: 6, end: 13 }, text: ' note' }],
  });
});
