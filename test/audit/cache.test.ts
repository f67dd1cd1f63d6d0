import { execFileSync } from 'node:child_process';
import { readFileSync, statSync, utimesSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { AuditOptions } from '../../src/audit/options.js';
import { codeVersion } from '../../src/disk/code-version.js';
import { places, project, SAFE, SCAN } from './project.js';

const CACHE = '.regex-audit-cache/results';

function cached(files: Record<string, string>) {
  const made = project(files);
  /** `read` counts the files that did not come from the cache. */
  const run = async (options: AuditOptions = {}, paths: string[] = []) => {
    let read = 0;
    const report = await made.audit(
      { cache: true, onProgress: ({ stage }) => stage === 'auditing' && read++, ...options },
      paths,
    );
    return { report, read };
  };
  return { ...made, run };
}

it('gives the same report without reading a file again, also after a run on a part', async () => {
  const { run } = cached({ 'a.js': SCAN, 'b.js': '(' });
  const cold = await run();
  await run({}, ['a.js']);
  expect(cold.read).toBe(2);
  expect(await run()).toEqual({ report: cold.report, read: 0 });
});

it('goes by content, and not by size or time', async () => {
  const { run, write, path } = cached({ 'a.js': '/ +$/.test(a)', 'b.js': SCAN });
  await run();
  const { atime, mtime } = statSync(path('a.js'));
  write('a.js', '/^ +/.test(a)');
  utimesSync(path('a.js'), atime, mtime);
  const { report, read } = await run();
  expect([places(report), read]).toEqual([['b.js:1'], 1]);
});

it('does not answer for other options or another baseline', async () => {
  const { run } = cached({ 'a.js': SCAN });
  await run();
  expect((await run({ config: { rules: { 'no-quadratic-scan': 'error' } } })).report.summary.errors).toBe(1);
  await run({ updateBaseline: true });
  expect(places((await run({}, ['a.js'])).report)).toEqual([]);
  expect(places((await run({ baseline: false })).report)).toEqual(['a.js:1']);
});

it('reads again for a baseline update only the files with findings', async () => {
  const { run } = cached({ 'a.js': SCAN, 'b.js': SAFE });
  await run();
  expect((await run({ updateBaseline: true })).read).toBe(1);
  expect((await run()).read).toBe(1);
});

it('keeps no timing', async () => {
  const { run } = cached({ 'a.js': SCAN });
  expect((await run({ timing: true })).report.findings[0].timing).toBeDefined();
  expect((await run()).report.findings[0].timing).toBeUndefined();
});

it.each<[string, (text: string) => string]>([
  ['emptied', () => ''],
  ['cut short', (text) => text.slice(0, -40)],
  ['changed within', (text) => text.replace('"line":1', '"line":7')],
  ['of other code', (text) => text.replace(' ', ' 0')],
])('starts afresh from a cache that is %s', async (_, damage) => {
  const { run, write, path } = cached({ 'a.js': SCAN });
  const cold = await run();
  write(CACHE, damage(readFileSync(path(CACHE), 'utf8')));
  expect(await run()).toEqual(cold);
  expect((await run()).read).toBe(0);
});

it('works where the cache cannot be written', async () => {
  const { run } = cached({ 'a.js': SCAN, '.regex-audit-cache': 'a file, and no folder' });
  expect(places((await run()).report)).toEqual(['a.js:1']);
});

it.each<[Record<string, string>, AuditOptions]>([
  [{}, {}],
  [{}, { cacheDir: '.' }],
  [{ 'node_modules/.gitignore': '.gitignore' }, {}],
])('stays out of git status with %j and %j', async (files, options) => {
  const { run, cwd } = cached({ 'a.js': SCAN, ...files });
  execFileSync('git', ['init', '--quiet'], { cwd });
  await run(options);
  expect((await run(options)).read).toBe(0);
  expect(execFileSync('git', ['status', '--porcelain'], { cwd, encoding: 'utf8' })).toBe('?? a.js\n');
});

it('has a key that changes with any of our code', () => {
  const { cwd, write } = project({ 'deep/down/a.js': 'one' });
  const before = codeVersion(cwd);
  expect(codeVersion(cwd)).toBe(before);
  write('deep/down/a.js', 'two');
  expect(codeVersion(cwd)).not.toBe(before);
});
