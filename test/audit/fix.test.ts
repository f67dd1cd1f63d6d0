import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { Linter } from 'eslint';
import { expect, it, onTestFinished, vi } from 'vitest';
import plugin from '../../rules/index.js';
import * as codeFixes from '../../src/checks/code-fixes/index.js';
import { EXPONENTIAL, places, project, QUADRATIC, SCAN } from './project.js';

const fixedByEslint = (text: string, preset: 'recommended' | 'strict' = 'recommended') =>
  new Linter().verifyAndFix(text, [plugin.configs[preset]]).output;

it('fixes what ESLint fixes, counts the rest, and reports the file as it is afterwards', async () => {
  const text = `${EXPONENTIAL}/^\\s+(.+?)\\}/g.exec(input);\nexport const part = /^(y+)+$/;\nlog(part.source);\n`;
  const { audit, read } = project({ 'a.js': text });
  const { summary, findings } = await audit({ fix: true });
  expect(read('a.js')).toBe(fixedByEslint(text));
  expect(read('a.js')).not.toContain('(x+)+');
  expect(read('a.js')).toContain('(y+)+');
  expect(findings).toEqual((await audit()).findings);
  expect([summary.fixed! + summary.withheld!, summary.withheld]).toEqual([3, findings.length]);
});

it('applies several fixes to one regex in turn, so that a second run has nothing to do', async () => {
  const text = `/^{@a}[\\s\\S](x+)+$/s.test(input);\n${SCAN}${QUADRATIC}`;
  const { audit, read } = project({ 'a.js': text });
  expect((await audit({ fix: true, preset: 'strict' })).summary.fixed).toBeGreaterThanOrEqual(4);
  const once = read('a.js');
  expect(once).not.toMatch(/\[\\s\\S\]|\(x\+\)\+/);
  expect((await audit({ fix: true, preset: 'strict' })).summary.fixed).toBe(0);
  expect(read('a.js')).toBe(once);
});

it.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark and CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['Latin-1', (text) => Buffer.from(text, 'latin1')],
])('keeps %s', async (_, save) => {
  const text = `// café\n${EXPONENTIAL}// déjà\n`;
  const { audit, path } = project({ 'a.js': save(text) });
  expect((await audit({ fix: true })).summary.fixed).toBe(1);
  expect(readFileSync(path('a.js'))).toEqual(save(fixedByEslint(text)));
});

it('applies the other fixes of a file, where one would break it', async () => {
  const text = `String(a).replace(/\\s+$/, '');\n`;
  const { codeOffers } = codeFixes;
  const spy = vi
    .spyOn(codeFixes, 'codeOffers')
    .mockImplementation((...given) =>
      codeOffers(...given).map((offer) => ({ ...offer, edits: [{ ...offer.edits![0], text: ')' }] })),
    );
  onTestFinished(() => spy.mockRestore());
  const { audit, read } = project({ 'a.js': text + EXPONENTIAL });
  expect((await audit({ fix: true })).summary.fixed).toBe(1);
  expect(read('a.js')).toBe(text + fixedByEslint(EXPONENTIAL));
});

it('keeps the mode and a link, and leaves no other file behind', async () => {
  const { audit, path, read } = project({ 'real/a.js': EXPONENTIAL });
  chmodSync(path('real/a.js'), 0o754);
  symlinkSync(path('real/a.js'), path('link.js'));
  const { mode } = statSync(path('real/a.js'));
  await audit({ fix: true }, ['link.js']);
  expect(read('real/a.js')).toBe(fixedByEslint(EXPONENTIAL));
  expect(lstatSync(path('link.js')).isSymbolicLink()).toBe(true);
  expect(statSync(path('real/a.js')).mode).toBe(mode);
  expect(readdirSync(path('real'))).toEqual(['a.js']);
});

it.each(['auditing', 'fixing'])('refuses a file that changes right after %s', async (stage) => {
  const { audit, write, read, cwd } = project({ 'a.js': EXPONENTIAL });
  const edited = `${EXPONENTIAL}// new work\n`;
  const report = await audit({ fix: true, onProgress: (now) => now.stage === stage && write('a.js', edited) });
  expect(read('a.js')).toBe(edited);
  expect(readdirSync(cwd)).toEqual(['a.js']);
  expect(report.notices).toEqual([{ kind: 'fix-refused', file: 'a.js', message: expect.stringContaining('changed') }]);
  expect([places(report), report.summary.fixed]).toEqual([['a.js:1'], 0]);
});

it('leaves alone what a comment or the baseline covers', async () => {
  const files = { 'a.js': `// eslint-disable-next-line\n${EXPONENTIAL}`, 'b.js': EXPONENTIAL };
  const { audit, read } = project(files);
  await audit({ updateBaseline: true });
  await audit({ fix: true });
  expect({ 'a.js': read('a.js'), 'b.js': read('b.js') }).toEqual(files);
});

it('writes nothing in a dry run, and gives a diff that Git can apply', async () => {
  const text = `\ufeff// first\r\n${EXPONENTIAL.trim()}`;
  const { audit, read, cwd } = project({ 'src/a é.js': text, 'b.js': EXPONENTIAL });
  const report = await audit({ fix: true, dryRun: true });
  expect([read('src/a é.js'), places(report).length, report.summary.fixed]).toEqual([text, 2, 2]);
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd, input: report.diff });
  expect([read('src/a é.js'), read('b.js')]).toEqual([fixedByEslint(text), fixedByEslint(EXPONENTIAL)]);
});
