import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import type { AuditOptions } from '../../src/audit/options.js';
import { formatReport } from '../../src/report/index.js';
import { cli } from '../cli/run.js';
import { gitIn } from './git.js';
import { EXPONENTIAL, places, project, QUADRATIC, SAFE, SCAN } from './project.js';

const BIN = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));
const CONFIG = 'regex-audit.config.json';
const USER = "import { WORD } from './word.js';\nnew RegExp(`^(${WORD})+$`).test(input);";
const word = (text: string) => `export const WORD = '${text}';`;

/** A repository whose one commit holds the files. With none, it has no commit. */
function repository(files: Record<string, string> = {}) {
  const made = project(files);
  const git = gitIn(made.cwd);
  git('init', '-qb', 'main');
  git('add', '-A');
  if (Object.keys(files).length > 0) git('commit', '-qm', 'Start');
  const stage = (name: string, text: string) => (made.write(name, text), git('add', '-f', name));
  const staged = (options: AuditOptions = {}, paths: string[] = []) => made.audit({ staged: true, ...options }, paths);
  return { ...made, git, stage, staged };
}

test('reports what is staged and new, whatever the working tree holds, and changes neither', async () => {
  const { git, stage, write, path, staged } = repository({ 'old.js': SCAN, 'edited.js': SAFE, '.gitignore': 'out\n' });
  stage('old.js', SCAN + QUADRATIC);
  write('old.js', SAFE);
  stage('deleted.js', EXPONENTIAL);
  rmSync(path('deleted.js'));
  stage('out/forced.js', EXPONENTIAL);
  for (const name of ['edited.js', 'untracked.js', 'out/ignored.js']) write(name, EXPONENTIAL);
  const state = () => [git('--no-optional-locks', 'status', '--porcelain'), readFileSync(path('.git/index'))];
  const before = state();

  const report = await staged();
  expect(places(report)).toEqual(['deleted.js:1', 'old.js:2', 'out/forced.js:1']);
  expect(report).toMatchObject({ staged: true, since: { ref: 'HEAD', commit: git('rev-parse', 'HEAD') } });
  expect(report.summary).toMatchObject({ files: 4, old: 1 });
  expect(formatReport(report, 'pretty', { color: false, version: '1' })).toContain('1 old finding left out: HEAD (');
  expect(state()).toEqual(before);
});

test('gives the findings that an audit of the same files gives', async () => {
  const { stage, write, audit, staged } = repository({ '.gitignore': 'node_modules\n', '.browserslistrc': 'ie 11' });
  write('node_modules/tidy/index.js', 'export const tidy = (text) => text.toLowerCase();');
  stage('src/trim.js', "export const trim = (text) => text.replace(/\\s+$/, '');");
  stage(
    'src/app.js',
    `import express from 'express'; import { tidy } from 'tidy'; import { trim } from './trim.js';
    express().get('/', (req) => [trim(req.query.a), trim(tidy(req.query.b))]);`,
  );
  const { findings } = await staged();
  expect(findings).toMatchObject([{ file: 'src/trim.js', input: { origin: 'remote' } }]);
  expect(findings).toEqual((await audit()).findings);
});

test('reads imports from the index too, and caches across runs', async () => {
  const { stage, write, staged } = repository({ 'a.js': USER, 'word.js': word('a'), 'b.js': SAFE });
  const run = async () => {
    let read = 0;
    const report = await staged({ cache: true, onProgress: ({ stage }) => stage === 'auditing' && read++ });
    return [places(report), read];
  };
  write('word.js', word('a+'));
  expect(await run()).toEqual([[], 3]);
  stage('word.js', word('a+'));
  write('word.js', word('a'));
  expect(await run()).toEqual([['a.js:2'], 2]);
  expect(await run()).toEqual([['a.js:2'], 0]);
});

test('a staged move is old, and a copy is new even if only the working tree has lost the original', async () => {
  const { git, stage, path, staged } = repository({ 'a.js': SCAN, 'b.js': EXPONENTIAL });
  git('mv', 'a.js', 'moved.js');
  stage('copy.js', EXPONENTIAL);
  rmSync(path('b.js'));
  for (const paths of [[], ['copy.js', 'moved.js']]) expect(places(await staged({}, paths))).toEqual(['copy.js:1']);
});

test('the config and the baseline count as staged, or as on disk where the index lacks them', async () => {
  const { git, stage, write, audit, staged } = repository({ [CONFIG]: '{}' });
  stage('a.js', SCAN);
  write(CONFIG, '{ "ignores": ["a.js"] }');
  for (const config of [undefined, CONFIG]) expect(places(await staged({ config }))).toEqual(['a.js:1']);
  git('add', CONFIG);
  expect(places(await staged())).toEqual([]);

  stage(CONFIG, '{}');
  await audit({ updateBaseline: true });
  for (const baseline of [undefined, 'regex-audit-baseline.json'])
    expect((await staged({ baseline })).summary).toMatchObject({ warnings: 0, baselined: 1 });
  git('add', '.');
  stage('b.js', EXPONENTIAL);
  await audit({ updateBaseline: true });
  expect(places(await staged())).toEqual(['b.js:1']);
});

test('a subfolder, an absolute path, and a link to the repository', async () => {
  const [outside, { cwd, stage, path, staged }] = [project(), repository({ 'web/old.js': SCAN })];
  stage('web/a.js', EXPONENTIAL);
  stage('b.js', QUADRATIC);
  symlinkSync(cwd, outside.path('link'));
  expect(places(await staged({ cwd: path('web') }))).toEqual(['a.js:1']);
  expect(places(await staged({}, [path('web')]))).toEqual(['web/a.js:1']);
  expect(places(await staged({ cwd: outside.path('link') }))).toEqual(['b.js:1', 'web/a.js:1']);
});

test('a submodule counts at the commit that is staged', async () => {
  const [library, { git, path, write, staged }] = [repository({ 'a.js': SCAN }), repository()];
  git('submodule', 'add', '-q', library.cwd, 'lib');
  git('commit', '-qm', 'Add');
  write('lib/a.js', SCAN + EXPONENTIAL);
  gitIn(path('lib'))('commit', '-qam', 'Slow');
  expect(places(await staged())).toEqual([]);
  git('add', 'lib');
  expect(places(await staged())).toEqual(['lib/a.js:2']);
});

test('as a hook, it guards the first commit and `commit -a`, and leaves no temporary folder', () => {
  const { git, stage, write, path } = repository();
  const temporary = project().cwd;
  mkdirSync(path('.git/hooks'), { recursive: true });
  write(
    '.git/hooks/pre-commit',
    `#!/bin/sh\nTMPDIR='${temporary}' exec '${process.execPath}' '${BIN}' --staged --no-timing\n`,
  );
  chmodSync(path('.git/hooks/pre-commit'), 0o755);
  const commit = (...args: string[]) => git('-c', 'core.hooksPath=.git/hooks', 'commit', '-qm', 'Change', ...args);

  stage('a.js', EXPONENTIAL);
  write('a.js', SAFE);
  expect(() => commit()).toThrow('no-catastrophic-backtracking');
  commit('-a');
  write('a.js', EXPONENTIAL);
  expect(() => commit('-a')).toThrow('no-catastrophic-backtracking');
  expect([git('rev-list', '--count', 'HEAD'), readdirSync(temporary)]).toEqual(['1', []]);
});

test('an index with no code passes', async () => {
  const { cwd, stage } = repository();
  stage('README.md', 'Hello');
  expect(await cli(cwd, ['--staged'])).toMatchObject({ status: 0, stderr: '' });
});

test.each<[AuditOptions, string[], string]>([
  [{ fix: true }, [], 'use --fix --since HEAD'],
  [{ since: 'main' }, [], 'leave --since out'],
  [{ updateBaseline: true }, [], 'leave --staged out'],
  [{}, ['untracked.js'], '--staged: untracked.js is not in the index'],
])('refuses %j %j', async (options, paths, message) => {
  const { write, staged } = repository({ 'a.js': SAFE });
  write('untracked.js', SAFE);
  await expect(staged(options, paths)).rejects.toThrow(message);
});

test('refuses a merge conflict, and a folder outside Git', async () => {
  const { git, stage, staged } = repository({ 'a.js': SAFE });
  for (const [branch, text] of Object.entries({ one: SCAN, two: QUADRATIC })) {
    git('checkout', '-qb', branch, 'main');
    stage('a.js', text);
    git('commit', '-qm', branch);
  }
  expect(() => git('merge', 'one')).toThrow();
  await expect(staged()).rejects.toThrow('--staged: a.js has a merge conflict');
  await expect(project().audit({ staged: true })).rejects.toThrow(/^--staged: .* is not in a Git repository/);
});
