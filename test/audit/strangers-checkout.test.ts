import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { openProject } from '../../src/audit/config/project.js';
import type { AuditOptions } from '../../src/audit/options.js';
import { CacheFolder } from '../../src/disk/cache-folder.js';
import { gitIn } from './git.js';
import { EXPONENTIAL, places, project } from './project.js';

const OWN = '.regex-audit-cache';
const IN_PACKAGES = 'node_modules/.cache/regex-audit';
const EMPTY_BASELINE = '{ "version": 1, "entries": [] }';

beforeEach(() => void vi.stubEnv('CI', ''));
afterEach(() => void vi.unstubAllEnvs());

function checkout(files: Record<string, string> = {}) {
  const made = project({ 'a.js': EXPONENTIAL, ...files });
  const git = gitIn(made.cwd);
  const link = (name: string, target: string) => {
    mkdirSync(dirname(made.path(name)), { recursive: true });
    symlinkSync(target, made.path(name));
  };
  const track = (...names: string[]) => (git('init', '-q'), git('add', '-f', ...names));
  return { ...made, git, link, track };
}

describe('links in place of the cache', () => {
  it.each([
    [`${OWN}/results`, 'results'],
    [`${OWN}/results`, 'missing'],
    [`${OWN}/.gitignore`, 'results'],
    [OWN, '.'],
    ['node_modules', '.'],
    ['node_modules/.cache', '.'],
    [IN_PACKAGES, '.'],
    [`${IN_PACKAGES}/results`, 'results'],
  ])('%s is not followed to %s outside', async (name, target) => {
    const [outside, { audit, link }] = [project({ results: 'precious' }), checkout()];
    link(name, outside.path(target));
    expect(places(await audit({ cache: true }))).toEqual(['a.js:1']);
    expect([readdirSync(outside.cwd), outside.read('results')]).toEqual([['results'], 'precious']);
  });

  it('is not followed to a file of the checkout either', async () => {
    const { audit, link, read } = checkout();
    link(`${OWN}/results`, '../a.js');
    await audit({ cache: true });
    expect(read('a.js')).toBe(EXPONENTIAL);
  });

  it('leaves a project with linked packages a cache, and follows a folder that is named', async () => {
    const [outside, { audit, link, path }] = [project(), checkout()];
    link('node_modules', outside.cwd);
    await audit({ cache: true });
    await audit({ cache: true, cacheDir: 'node_modules' });
    expect([path(`${OWN}/results`), outside.path(`${OWN}/results`)].map(existsSync)).toEqual([true, true]);
  });
});

describe('a cache that was written elsewhere', () => {
  const open = (cwd: string, options: AuditOptions = {}) => CacheFolder.open(openProject({ cwd, ...options }), [cwd])!;
  const isBelieved = (cwd: string, options?: AuditOptions) => open(cwd, options).read('results') === 'text';
  function bring(to: string) {
    const elsewhere = project();
    open(elsewhere.cwd).write('results', 'text');
    cpSync(elsewhere.path(OWN), to, { recursive: true, preserveTimestamps: true });
  }

  it.each([
    [OWN, {}],
    [OWN, { cacheDir: '.' }],
    [IN_PACKAGES, {}],
  ])('in %s with %j is believed in CI only where Git knows that it is not committed', (folder, options) => {
    vi.stubEnv('CI', 'true');
    const { cwd, path, track } = checkout();
    bring(path(folder));
    expect(isBelieved(cwd, options), 'an archive').toBe(false);
    track('a.js');
    expect(isBelieved(cwd, options), 'restored').toBe(true);
    track(`${folder}/results`);
    expect(isBelieved(cwd, options), 'committed').toBe(false);
  });

  it('is believed outside CI only in a folder that is named', () => {
    const { cwd, path, track } = checkout();
    bring(path(OWN));
    track('a.js');
    expect([isBelieved(cwd), isBelieved(cwd, { cacheDir: '.' })]).toEqual([false, true]);
  });

  it('is believed without Git in a named folder outside, unless the checkout links to that', () => {
    const [outside, { cwd, link }] = [project(), checkout()];
    bring(outside.path(OWN));
    link('cache', outside.cwd);
    expect([outside.cwd, 'cache'].map((cacheDir) => isBelieved(cwd, { cacheDir }))).toEqual([true, false]);
  });

  it('is not believed behind a committed link', () => {
    const { cwd, path, link, track } = checkout();
    bring(path(`node_modules/planted/${OWN}`));
    link('cache', 'node_modules/planted');
    track('a.js', 'cache');
    expect(isBelieved(cwd, { cacheDir: 'cache' })).toBe(false);
  });

  it.each([
    ['160000', OWN],
    ['100644', '.Regex-Audit-Cache/REſULTS'],
  ])('is not believed where the index has a %s at %s', (mode, name) => {
    const { cwd, path, git, track } = checkout();
    bring(path(OWN));
    track('a.js');
    git('update-index', '--add', '--cacheinfo', `${mode},${git('hash-object', 'a.js')},${name}`);
    expect(isBelieved(cwd, { cacheDir: '.' })).toBe(false);
  });

  it('is not believed in an archive that was unpacked in a repository', () => {
    const { path, track } = checkout({ 'unpacked/a.js': EXPONENTIAL });
    bring(path(`unpacked/${OWN}`));
    track('a.js');
    expect(isBelieved(path('unpacked'), { cacheDir: '.' })).toBe(false);
  });

  it('is not believed when it replaces one of our own, or under another name', () => {
    const [other, { cwd, path }] = [project(), checkout()];
    open(cwd).write('results', 'text');
    cpSync(path(`${OWN}/results`), path(`${OWN}/facts`));
    expect([isBelieved(cwd), open(cwd).read('facts')]).toEqual([true, undefined]);
    bring(other.path(OWN));
    cpSync(other.path(`${OWN}/results`), path(`${OWN}/results`));
    expect(isBelieved(cwd)).toBe(false);
  });

  it('cannot hide a finding, and gives way to a cache that works', async () => {
    const [author, { audit, path }] = [checkout(), checkout()];
    await author.audit({ cache: true });
    const entries = JSON.parse(open(author.cwd).read('results')!);
    entries[0][1].result.findings = [];
    open(author.cwd).write('results', JSON.stringify(entries));
    expect(places(await author.audit({ cache: true }))).toEqual([]);

    cpSync(author.path(OWN), path(OWN), { recursive: true });
    expect(places(await audit({ cache: true }))).toEqual(['a.js:1']);
    const onProgress = vi.fn();
    expect(places(await audit({ cache: true, onProgress }))).toEqual(['a.js:1']);
    expect(onProgress).not.toHaveBeenCalled();
  });
});

describe('the baseline', () => {
  const REFUSAL = /^cannot write the baseline .*: it leads out of the project, to .*name it with --baseline$/;

  it.each(['kept.json', 'missing/new.json'])('is not written through a link to %s outside', async (target) => {
    const [outside, { audit, link }] = [project({ 'kept.json': EMPTY_BASELINE }), checkout()];
    link('regex-audit-baseline.json', outside.path(target));
    await expect(audit({ updateBaseline: true })).rejects.toThrow(REFUSAL);
    expect([readdirSync(outside.cwd), outside.read('kept.json')]).toEqual([['kept.json'], EMPTY_BASELINE]);
    await audit({ updateBaseline: true, baseline: 'regex-audit-baseline.json' });
    expect(outside.read(target)).toContain('a.js');
  });

  it('is not written outside, or into .git, because the config says so', async () => {
    const [outside, { audit, link, write }] = [project({ 'deep/file': '' }), checkout()];
    const updateAt = (baseline: string) => {
      write('regex-audit.config.json', JSON.stringify({ baseline }));
      return audit({ updateBaseline: true });
    };
    link('out', outside.path('deep'));
    link('up.json', 'out/../b.json');
    for (const baseline of [outside.path('b.json'), '../b.json', 'out/new/b.json', 'up.json'])
      await expect(updateAt(baseline)).rejects.toThrow(REFUSAL);
    await expect(updateAt('.git/hooks/pre-commit')).rejects.toThrow("Git's own folder");
    expect(readdirSync(outside.cwd, { recursive: true })).toHaveLength(2);
  });

  it('may lie anywhere in the repository', async () => {
    const config = '{ "baseline": "../accepted.json" }';
    const { audit, path, read, track } = checkout({ 'web/b.js': EXPONENTIAL, 'web/regex-audit.config.json': config });
    track('.');
    await audit({ cwd: path('web'), updateBaseline: true });
    expect(read('accepted.json')).toContain('web/b.js');
  });
});

describe('a fix', () => {
  it.each([
    ['link.js', 'b.js', 'link.js'],
    ['linked', '.', 'linked/b.js'],
  ])('follows %s out of the checkout only if it is named', async (name, target, file) => {
    const [outside, { audit, link, path }] = [project({ 'b.js': EXPONENTIAL }), checkout()];
    rmSync(path('a.js'));
    link(name, outside.path(target));
    for (const dryRun of [true, false]) {
      const report = await audit({ fix: true, dryRun });
      expect(report.notices).toEqual([{ kind: 'fix-refused', file, message: expect.stringContaining('leads out') }]);
      expect([places(report), report.diff ?? '', outside.read('b.js')]).toEqual([[`${file}:1`], '', EXPONENTIAL]);
    }
    expect((await audit({ fix: true }, [name])).summary.fixed).toBe(1);
    expect(lstatSync(path(name)).isSymbolicLink()).toBe(true);
  });

  it('stays within the named checkout, wherever the audit is run from', async () => {
    const { audit, link, read } = checkout();
    link('stranger/b.js', '../a.js');
    await audit({ fix: true }, ['stranger']);
    expect(read('a.js')).toBe(EXPONENTIAL);
  });

  it('follows a link within the repository, but not into .git', async () => {
    const { audit, link, read, track, write } = checkout();
    link('src/a.js', '../a.js');
    link('src/hook.js', '../.git/hooks/hook.js');
    track('.');
    write('.git/hooks/hook.js', EXPONENTIAL);
    await audit({ fix: true }, ['src']);
    expect([read('a.js') === EXPONENTIAL, read('.git/hooks/hook.js')]).toEqual([false, EXPONENTIAL]);
  });
});
