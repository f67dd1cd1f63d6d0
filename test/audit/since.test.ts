import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../../src/report/index.js';
import { cli, preloading, start } from '../cli/run.js';
import { gitIn } from './git.js';
import { EXPONENTIAL, places, project, QUADRATIC, SAFE, SCAN } from './project.js';

const PRIVATE = '{ "name": "app", "private": true }';
const TRIM = "export const trim = (text) => text.replace(/\\s+$/, '');\n";
const caller = (argument: string, from = './trim.js') => `import express from 'express';
import { trim } from '${from}';
express().get('/', (req, res) => res.send(trim(${argument})));
`;

/** A repository whose `main` holds the files, on a branch that starts there. */
function repository(files: Record<string, string>) {
  const made = project(files);
  const git = gitIn(made.cwd);
  const commit = () => (git('add', '-A'), git('commit', '-qm', 'Change', '--allow-empty'));
  git('init', '-qb', 'main');
  commit();
  git('checkout', '-qb', 'topic');
  const brought = async (options = {}, paths: string[] = []) =>
    places(await made.audit({ since: 'main', ...options }, paths));
  return { ...made, git, commit, brought };
}

describe('what is new', () => {
  test('a finding that rises to the chosen priority', async () => {
    const { write, brought } = repository({ 'package.json': PRIVATE, 'scripts/a.js': SCAN });
    write('app.js', "require('express'); require('./scripts/a.js');");
    expect([await brought(), await brought({ minPriority: 'medium' })]).toEqual([[], ['scripts/a.js:1']]);
  });

  test('a new regex, whether committed, staged, edited or untracked', async () => {
    const { write, git, commit, audit } = repository({ 'old.js': SCAN });
    write('committed.js', EXPONENTIAL);
    commit();
    write('staged.js', '/^(y+)+$/.test(input);');
    git('add', '.');
    write('old.js', SCAN + QUADRATIC);
    write('untracked.js', '/^(z+)+$/.test(input);');
    const report = await audit({ since: 'main' });
    expect(places(report)).toEqual(['committed.js:1', 'old.js:2', 'staged.js:1', 'untracked.js:1']);
    expect(report.summary).toMatchObject({ errors: 4, warnings: 0, old: 1 });
    expect(report.since).toEqual({ ref: 'main', commit: git('rev-parse', 'main') });
    for (const format of ['pretty', 'markdown', 'html'] as const)
      expect(formatReport(report, format, { color: false, version: '1' })).toContain('1 old finding left out');
  });

  test('the base is the merge base, also during a merge', async () => {
    const { write, git, commit, brought } = repository({ 'a.js': SCAN });
    write('topic.js', SAFE);
    commit();
    git('checkout', '-q', 'main');
    write('a.js', EXPONENTIAL);
    commit();
    git('checkout', '-q', 'topic');
    expect(await brought()).toEqual([]);
    git('merge', '--no-commit', 'main');
    expect(await brought()).toEqual([]);
  });

  test.each([
    ['the environment', 'process.env.NAME'],
    ['an unknown source', 'globalThis.name'],
    ['harmless text', 'String(req.query.name).slice(0, 20)'],
  ])('a request reaches an old regex that only got %s', async (_, before) => {
    const { write, audit, brought } = repository({
      'package.json': PRIVATE,
      'trim.js': TRIM,
      'app.js': caller(before),
    });
    expect(await brought()).toEqual([]);
    write('app.js', caller('req.query.name'));
    expect((await audit({ since: 'main' })).findings).toMatchObject([{ file: 'trim.js', input: { origin: 'remote' } }]);
  });

  test('a regex that became less exposed is old', async () => {
    const { write, audit } = repository({
      'package.json': PRIVATE,
      'trim.js': TRIM,
      'app.js': caller('req.query.name'),
    });
    write('app.js', caller('globalThis.name'));
    expect((await audit({ since: 'main' })).summary).toMatchObject({ warnings: 0, old: 1 });
  });

  test('a regex that became reachable does not pass for a reachable one that was deleted', async () => {
    const { write, path, brought } = repository({
      'package.json': PRIVATE,
      'trim.js': TRIM,
      'app.js': caller('process.env.NAME'),
      'other.js': "import express from 'express';\nexpress().get('/', (req) => req.query.a.replace(/\\s+$/, ''));",
    });
    rmSync(path('other.js'));
    write('app.js', caller('req.query.name'));
    expect(await brought()).toEqual(['trim.js:1']);
  });

  test('a constant in another file makes an old regex slow', async () => {
    const { write, brought } = repository({
      'word.js': "export const WORD = 'x';",
      'a.js': "import { WORD } from './word.js';\nnew RegExp(`^(${WORD})+$`).test(input);",
    });
    write('word.js', "export const WORD = 'x+';");
    expect(await brought()).toEqual(['a.js:2']);
  });

  test('a comment that is taken away brings its finding, and a change of config brings none', async () => {
    const { write, brought } = repository({
      'a.js': `// eslint-disable-next-line\n${EXPONENTIAL}`,
      'b.js': SCAN,
      'regex-audit.config.json': '{ "rules": { "no-quadratic-scan": "off" } }',
    });
    write('a.js', EXPONENTIAL);
    write('regex-audit.config.json', '{}');
    expect(await brought()).toEqual(['a.js:1']);
  });

  test('an injection is old where it stays, and new in other code', async () => {
    const route = (code: string) => `import express from 'express';\nexpress().get('/', (req) => ${code});`;
    const { write, path, brought } = repository({ 'a.js': route('new RegExp(req.query.a)') });
    expect(await brought()).toEqual([]);
    rmSync(path('a.js'));
    write('b.js', route('{ const filter = RegExp(req.query.b); return filter; }'));
    expect(await brought()).toEqual(['b.js:2']);
  });

  test('a rename, a reformat and a move between files bring nothing', async () => {
    const { write, git, audit } = repository({ 'a.js': EXPONENTIAL, 'b.js': TRIM, 'c.js': SAFE + QUADRATIC });
    git('mv', 'a.js', 'renamed é.ts');
    write('b.js', '\r\nexport const trim = text =>\r\n  text\r\n    .replace(\r\n/\\s+$/,\r\n"")\r\n');
    write('c.js', SAFE);
    write('lib/d.js', `function moved() {\n  return ${QUADRATIC}}`);
    expect((await audit({ since: 'main' })).summary).toMatchObject({ errors: 0, warnings: 0, old: 3 });
  });

  test('of two copies, the added one is new', async () => {
    const copy = (name: string) => `function ${name}(value) {\n  if (value) return ${SCAN}}\n`;
    const { write, audit, commit, brought } = repository({ 'b.js': copy('first'), 'c.js': SAFE + EXPONENTIAL });
    write('b.js', copy('second') + copy('first'));
    write('a.js', EXPONENTIAL);
    write('c.js', EXPONENTIAL);
    expect(await brought()).toEqual(['a.js:1', 'b.js:2']);
    expect(await brought({}, ['a.js'])).toEqual(['a.js:1']);

    // The copy that the baseline covers still accounts for the base's.
    await audit({ updateBaseline: true });
    commit();
    write('c.js', EXPONENTIAL + EXPONENTIAL);
    expect(await brought({ since: 'HEAD' })).toHaveLength(1);
  });

  test('a base file that does not parse is told of', async () => {
    const { write, audit } = repository({ 'a.js': `${SCAN} function (` });
    write('a.js', SCAN);
    const { findings, notices } = await audit({ since: 'main' });
    expect([findings.length, notices]).toMatchObject([1, [{ kind: 'base-unchecked', file: 'a.js' }]]);
  });

  test('--fix repairs only new findings', async () => {
    const old = `const old = ${SCAN}`;
    const { write, read, audit } = repository({ 'a.js': old, 'b.js': old });
    write('a.js', `const added = ${SCAN}${old}`);
    const { summary } = await audit({ since: 'main', fix: true });
    expect(summary).toMatchObject({ fixed: 1, old: 2, warnings: 0 });
    expect(read('a.js')).toMatch(/^const added = .*\nconst old = \/\\s\+\$\//);
    expect(read('a.js')).not.toContain(`added = ${SCAN}`);
    expect(read('b.js')).toBe(old);
  });

  test('a warm cache gives the same, and keeps the old findings for a full audit', async () => {
    const { write, audit, brought } = repository({ 'a.js': SCAN });
    write('b.js', EXPONENTIAL);
    for (let run = 0; run < 2; run++) expect(await brought({ cache: true })).toEqual(['b.js:1']);
    expect(places(await audit({ cache: true }))).toEqual(['a.js:1', 'b.js:1']);
  });
});

describe('layouts', () => {
  test('a subfolder, a link to it, a path from outside, and a linked worktree', async () => {
    const { cwd, write, path, git, brought } = repository({ 'web/a.js': SCAN, 'b.js': EXPONENTIAL });
    const outside = project();
    git('mv', 'b.js', 'web/b.js');
    write('web/c.js', QUADRATIC);
    symlinkSync(path('web'), outside.path('link'));
    expect(await brought({ cwd: path('web') })).toEqual(['c.js:1']);
    expect(await brought({ cwd: outside.path('link') })).toEqual(['c.js:1']);
    expect(await brought({ cwd: outside.cwd }, [cwd])).toHaveLength(1);

    git('worktree', 'add', '-q', outside.path('tree'), 'main');
    outside.write('tree/d.js', QUADRATIC);
    expect(await brought({ cwd: outside.path('tree') })).toEqual(['d.js:1']);
  });

  test("a link to a workspace leads to the base's version, even once it is built", async () => {
    const { write, path, brought } = repository({
      '.gitignore': 'node_modules\ndist\n',
      'package.json': '{ "private": true, "workspaces": ["words"] }',
      'words/package.json': '{ "name": "@app/words", "private": true, "main": "dist/index.js" }',
      'words/src/index.js': "export const OLD = 'y+', WORD = 'x';",
      'web/a.js': `import { OLD, WORD } from '@app/words';
        import { INSTALLED } from 'installed';
        new RegExp(\`^(\${WORD})+$\`).test(input);
        new RegExp(\`^(\${OLD})+$\`).test(input);
        new RegExp(\`^(\${INSTALLED})+$\`).test(input);`,
    });
    write('node_modules/installed/index.js', "export const INSTALLED = 'z+';");
    mkdirSync(path('node_modules/@app'));
    symlinkSync('../../words', path('node_modules/@app/words'));
    for (const folder of ['src', 'dist']) write(`words/${folder}/index.js`, "export const OLD = 'y+', WORD = 'x+';");
    expect(await brought({ since: undefined })).toHaveLength(3);
    expect(await brought()).toEqual(['web/a.js:3']);
  });

  test('so does a link to a folder that is no workspace', async () => {
    const { write, path, brought } = repository({
      'words/index.js': "export const OLD = 'y+', WORD = 'x';",
      'a.js': `import { OLD, WORD } from 'words';
        new RegExp(\`^(\${WORD})+$\`).test(input);
        new RegExp(\`^(\${OLD})+$\`).test(input);`,
    });
    mkdirSync(path('node_modules'));
    symlinkSync('../words', path('node_modules/words'));
    write('words/index.js', "export const OLD = 'y+', WORD = 'x+';");
    expect(await brought()).toEqual(['a.js:2']);
  });

  test('ignored files, and files outside the repository, are the same on both sides', async () => {
    const outside = project({ 'word.js': "export const FAR = 'y+';" });
    const { write, audit } = repository({
      '.gitignore': 'generated\n',
      'a.js': `import { WORD } from './generated/word.js';
        import { FAR } from '../${outside.cwd.split(/[/\\]/).at(-1)}/word.js';
        new RegExp(\`^(\${WORD})+$\`).test(input);
        new RegExp(\`^(\${FAR})+$\`).test(input);`,
    });
    write('generated/word.js', "export const WORD = 'x+';");
    expect((await audit({ since: 'main' })).summary).toMatchObject({ errors: 0, old: 2 });
  });

  test('a submodule is compared with the commit that the base had, wherever it moved', async () => {
    const inner = repository({ 'a.js': SCAN });
    const { write, git, commit, brought } = repository({});
    git('submodule', 'add', '-q', inner.cwd, 'lib');
    expect(await brought()).toEqual(['lib/a.js:1']);
    commit();
    write('lib/b.js', EXPONENTIAL);
    expect(await brought({ since: 'HEAD' })).toEqual(['lib/b.js:1']);
    git('mv', 'lib', 'moved');
    expect(await brought({ since: 'HEAD' })).toEqual(['moved/b.js:1']);
  });

  test('what a sparse checkout leaves out has not moved', async () => {
    const { write, git, brought } = repository({ 'web/a.js': SAFE, 'api/b.js': SCAN });
    git('sparse-checkout', 'set', 'web');
    write('web/b.js', SCAN);
    expect(await brought()).toEqual(['web/b.js:1']);
  });

  test('before the first commit, everything is new', async () => {
    const { cwd, audit } = project({ 'a.js': SCAN });
    gitIn(cwd)('init', '-q');
    expect(places(await audit({ since: 'HEAD' }))).toEqual(['a.js:1']);
  });
});

describe('refusals', () => {
  test.each([
    [{ since: 'mian' }, /knows no commit mian: check the name/],
    [{ since: '^main' }, /knows no commit/],
    [{ since: '--all' }, /needs a branch, a tag or a commit/],
    [{ since: '' }, /needs a branch, a tag or a commit/],
    [{ since: 'main', updateBaseline: true }, /leave --since out/],
  ])('%j', async (options, message) => {
    await expect(repository({ 'a.js': SAFE }).audit(options)).rejects.toThrow(message);
  });

  test('unrelated histories', async () => {
    const { git, commit, brought } = repository({ 'a.js': SAFE });
    git('checkout', '-q', '--orphan', 'alone');
    git('commit', '-qm', 'Start again');
    commit();
    await expect(brought()).rejects.toThrow('no commit in common');
  });

  test('a folder outside Git exits with 2', async () => {
    const ended = await cli(project({ 'a.js': SCAN }).cwd, ['--since', 'main']);
    expect(ended).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('not in a Git repository') });
  });

  test('a shallow or partial clone says what to do, and that helps', async () => {
    const origin = repository({ 'a.js': SCAN });
    origin.write('a.js', SCAN + EXPONENTIAL);
    origin.commit();
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const cloneWith = (...flags: string[]) => {
      const clone = project();
      const git = gitIn(clone.cwd);
      git('clone', '-q', ...flags, pathToFileURL(origin.cwd).href, '.');
      return { ...clone, git, brought: async () => places(await clone.audit({ since: 'origin/main' })) };
    };
    await expect(cloneWith('--depth=1').brought()).rejects.toThrow(/shallow clone does not have origin\/main/);

    const shallow = cloneWith('--depth=1', '--no-single-branch');
    const ended = await cli(shallow.cwd, ['--since', 'origin/main']);
    expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining('git fetch --unshallow') });
    shallow.git('fetch', '-q', '--unshallow');
    expect(await shallow.brought()).toEqual(['a.js:2']);

    const partial = cloneWith('--filter=blob:none');
    await expect(partial.brought()).rejects.toThrow(/in a partial clone, `git diff --stat/);
    partial.git('diff', '--stat', 'origin/main');
    expect(await partial.brought()).toEqual(['a.js:2']);
  });
});

describe('what is left behind', () => {
  test("in a hook's environment, no filter or monitor runs, and neither index nor tree changes", async () => {
    const { cwd, write, path, git } = repository({ 'a.js': SCAN, '.gitattributes': '* filter=mark\n' });
    const scratch = project();
    write('a.js', SCAN + EXPONENTIAL);
    const mark = `touch ${scratch.path('ran')}; cat`;
    for (const key of ['filter.mark.clean', 'filter.mark.smudge', 'core.fsmonitor']) git('config', key, mark);
    const state = () => [
      readdirSync(cwd, { recursive: true }),
      readFileSync(path('.git/index')),
      statSync(path('.git/index')).mtimeMs,
    ];
    const before = state();
    const env = { GIT_INDEX_FILE: '.git/next-index.lock', GIT_DIR: '.git', TMPDIR: scratch.cwd };
    const { status, stdout, stderr } = await cli(
      cwd,
      ['--since', 'HEAD', '--no-timing', '--no-cache', '-f', 'github'],
      env,
    );
    expect([status, stdout.match(/^::\w+/gm)]).toEqual([1, ['::error']]);
    expect(stderr).toContain('1 old finding left out');
    expect(state()).toEqual(before);
    expect(readdirSync(scratch.cwd)).toEqual([]);
  });

  test('Ctrl-C removes the unpacked base', async () => {
    const { cwd } = repository({ 'a.js': SCAN });
    const scratch = project();
    const env = preloading('stall-in-base.js', { TMPDIR: scratch.cwd });
    const { child, ended } = start(cwd, ['--since', 'main', '--no-cache'], env);
    await expect.poll(() => readdirSync(scratch.cwd), { timeout: 30_000 }).toHaveLength(1);
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    expect(readdirSync(scratch.cwd)).toEqual([]);
  });

  test('so does a signal to a program that calls audit() and handles none', () => {
    const { cwd } = repository({ 'a.js': SCAN, 'b.js': SCAN, 'c.js': SCAN });
    const scratch = project();
    const program = `import { audit } from '${new URL('../../dist/src/api.js', import.meta.url)}';
      const onProgress = ({ stage }) => stage === 'comparing' && process.kill(process.pid, 'SIGTERM');
      await audit([], { since: 'main', cache: false, workers: 0, onProgress });`;
    const run = () =>
      execFileSync(process.execPath, ['--input-type=module', '-e', program], {
        cwd,
        env: { ...process.env, TMPDIR: scratch.cwd },
      });
    expect(run).toThrow(expect.objectContaining({ signal: 'SIGTERM' }));
    expect(readdirSync(scratch.cwd)).toEqual([]);
  });
});
