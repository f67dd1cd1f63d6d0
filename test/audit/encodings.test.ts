import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EXPONENTIAL, project } from './project.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const reasonFor = async (file: string, content: string | Uint8Array) =>
  (await project({ [file]: content }).audit()).unchecked.map(({ reason }) => reason).join();

// 表 in Shift-JIS and 功 in Big5 end in the byte of a backslash, and ー in Shift-JIS in that of an opening bracket.
it.each([
  ['Shift-JIS', 'a.js', "f();\nf('\x95\x5c');", '\\'],
  ['Big5', 'a.ts', "f();\nf('\xa5\x5c');", '\\'],
  ['Shift-JIS', 'a.json', '{ "pattern": "a",\n"title": "\x95\x5c" }', '\\'],
  ['Shift-JIS', 'a.html', "<input pattern=a>\n<script>f('\x95\x5c')</script>", '\\'],
  ['Shift-JIS', 'a.js', "f();\nnew RegExp('\x81\x5b');", '['],
])('names %s as the likely cause of an error in %s', async (encoding, file, text, half) => {
  const reason = await reasonFor(file, bytes(text));
  expect(reason).toContain('the likely cause is the encoding');
  expect(reason).toContain(encoding);
  expect(reason).toContain(`the ${half} on line 2 is half of a character; save it as UTF-8`);
});

it('is less sure where no character is split, and silent on UTF-8', async () => {
  expect(await reasonFor('a.js', bytes('const \x96\xbc\x91\x4f = 1;'))).toContain('its encoding may be the cause');
  expect(await reasonFor('a.js', "f('表\\');")).toMatch(/Unterminated string$/i);
});

it('lists a pattern that may be misread, and cuts no character in two', async () => {
  // In GBK the first is /^(é+)+$/, and in Shift-JIS the second is /^ボ/.
  const doubtful = '/^(\xa8\xa6+)+$/.test(s);\n/^\x83\x7b/.test(s);\n';
  const { audit, path } = project({ 'a.js': bytes(`${doubtful}/^(\xe9+)+$/.test(s);\nnew RegExp('\\xa8\\xa6');`) });
  const { unchecked, summary } = await audit({ fix: true, preset: 'strict' });
  expect(unchecked).toMatchObject([1, 2].map((line) => ({ line, reason: expect.stringContaining('may be misread') })));
  expect(summary.fixed).toBeGreaterThan(0);
  expect(readFileSync(path('a.js'), 'latin1').slice(0, doubtful.length)).toBe(doubtful);
});

it('reads a config that PowerShell saved as UTF-16', async () => {
  const config = Buffer.from('\ufeff{ "ignores": ["é.js"] }', 'utf16le');
  const { audit } = project({ 'regex-audit.config.json': config, 'é.js': EXPONENTIAL, 'a.js': EXPONENTIAL });
  expect((await audit()).findings.map(({ file }) => file)).toEqual(['a.js']);
});
