import { renameSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { EXPONENTIAL, places, project, SAFE, SCAN } from './project.js';

const BASELINE = 'regex-audit-baseline.json';

async function accepted(files: Record<string, string>) {
  const made = project(files);
  await made.audit({ updateBaseline: true });
  const entries = (): string[] => JSON.parse(made.read(BASELINE)).entries.map(({ file }: { file: string }) => file);
  return { ...made, entries };
}

it('writes one sorted entry to a line, with nothing invisible in it', async () => {
  const { read } = await accepted({ 'b.js': `const end = /\u202e+$/;`, 'a.js': `const run = /^(x+)+$/i;` });
  expect(read(BASELINE)).toBe(`{
  "version": 1,
  "entries": [
    {"file":"a.js","rule":"no-catastrophic-backtracking","source":"^(x+)+$","flags":"i","after":"const run","origin":"unknown"},
    {"file":"b.js","rule":"no-quadratic-scan","source":"\\u202e+$","flags":"","after":"const end","origin":"unknown"}
  ]
}
`);
});

it('keeps covering a regex that was moved, renamed and respelled, also from a subfolder', async () => {
  const { audit, write, path } = await accepted({ 'src/a.js': `const a = /\\s+$/;\n${EXPONENTIAL}` });
  write('src/a.js', `${SAFE}${EXPONENTIAL}\r\nlet other =\r\n  new RegExp("\\\\s+$")`);
  for (const report of [await audit(), await audit({ cwd: path('src') })]) {
    expect(report).toMatchObject({ findings: [], notices: [], summary: { suppressed: 2, baselined: 2 } });
  }
  expect(places(await audit({ baseline: false }))).toHaveLength(2);
});

it('reports a second copy as new, and points at the copy', async () => {
  const old = 'export const old = /\\s+$/;\n';
  const { audit, write } = await accepted({ 'a.js': old });
  write('a.js', `export const copy = /\\s+$/;\n${old}`);
  write('b.js', old);
  expect(places(await audit())).toEqual(['a.js:1', 'b.js:1']);
});

it('reports stale entries, but only for what was audited', async () => {
  const { audit, write, path } = await accepted({ 'a/fixed.js': SCAN, 'a/gone.js': SCAN, 'b/broken.js': SCAN });
  write('a/fixed.js', SAFE);
  write('b/broken.js', '(');
  rmSync(path('a/gone.js'));
  expect((await audit()).notices.map(({ kind, file }) => `${kind} ${file}`)).toEqual([
    'stale-baseline a/fixed.js',
    'stale-baseline a/gone.js',
  ]);
  expect((await audit({}, ['b'])).notices).toEqual([]);
});

it('keeps the entries of other paths and of unreadable files in an update', async () => {
  const files = { 'a/broken.js': SCAN, 'a/fixed.js': SCAN, 'a/old.js': SCAN, 'b/other.js': SCAN };
  const { audit, write, path, entries } = await accepted(files);
  write('a/broken.js', '(');
  write('a/fixed.js', SAFE);
  write('b/other.js', SAFE);
  renameSync(path('a/old.js'), path('a/new.js'));
  await audit({ updateBaseline: true }, ['a']);
  expect(entries()).toEqual(['a/broken.js', 'a/new.js', 'b/other.js']);
});

it('stores paths relative to a baseline in another folder', async () => {
  const { audit, read } = project({ 'a.js': SCAN });
  await expect(audit({ baseline: 'ci/known.json' })).rejects.toThrow(
    'does not exist: create it with --update-baseline',
  );
  await audit({ baseline: 'ci/known.json', updateBaseline: true });
  expect(JSON.parse(read('ci/known.json')).entries[0].file).toBe('../a.js');
  expect(places(await audit({ config: { baseline: 'ci/known.json' } }))).toEqual([]);
});

it.each([
  ['', 'is damaged: it is not valid JSON'],
  ['{ "version": 1, "entries": [', 'is damaged: it is not valid JSON'],
  ['{\n<<<<<<< HEAD\n}', 'unresolved merge conflict'],
  ['[]', 'is damaged: it has no "version" number'],
  ['{ "version": 1 }', 'is damaged: it has no "entries" array'],
  ['{ "version": 1, "entries": [{ "file": "a.js" }] }', 'is damaged: entry 1 has no "rule" string'],
  ['{ "version": 2 }', 'has version 2, and this release reads version 1'],
])('refuses the baseline %j, and does not overwrite it', async (text, message) => {
  const { audit, read } = project({ 'a.js': SCAN, [BASELINE]: text });
  await expect(audit()).rejects.toThrow(message);
  await expect(audit({ updateBaseline: true })).rejects.toThrow(message);
  expect(read(BASELINE)).toBe(text);
});
