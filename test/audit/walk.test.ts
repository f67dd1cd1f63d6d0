import { execFileSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { IgnoreRules } from '../../src/audit/files/ignore-rules.js';
import { walk } from '../../src/audit/files/walk.js';
import { portablePath } from '../../src/disk/paths.js';
import { project } from './project.js';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

async function walked(cwd: string, ...paths: string[]) {
  const tree = await walk(paths, { cwd, ignores: IgnoreRules.none, isAuditable: (path) => path.endsWith('.js') });
  return [
    ...tree.files.map((path) => portablePath(cwd, path)).sort(),
    ...tree.skipped.map(({ path, reason }) => `${portablePath(cwd, path)}: ${reason}`),
  ];
}

describe('ignore rules', () => {
  it('follows nested .gitignore files and info/exclude, as Git does', async () => {
    const { cwd } = project({
      '.gitignore': 'build/\r\n*.gen.js\n/top.js\n',
      '.git/info/exclude': 'local.js',
      'pkg/.gitignore': '!keep.gen.js\n!build/\nown.js',
      ...empty('.git/hook.js', 'build/a.js', 'Build/a.js', 'a.gen.js', 'top.js', 'local.js', 'own.js', 'notes.txt'),
      ...empty('pkg/top.js', 'pkg/keep.gen.js', 'pkg/own.js', 'pkg/build/a.js', 'pkg/build/b.gen.js', '.hidden/a.js'),
    });
    const inPackage = ['pkg/build/a.js', 'pkg/keep.gen.js', 'pkg/top.js'];
    expect((await walked(cwd, '.')).filter((file) => file !== 'Build/a.js')).toEqual([
      '.hidden/a.js',
      'own.js',
      ...inPackage,
    ]);
    expect(await walked(cwd, 'pkg')).toEqual(inPackage);
  });

  it('applies the rules above the working directory, up to the top of the repository', async () => {
    const { path } = project({
      '.gitignore': 'b.js',
      'repo/.git/HEAD': '',
      'repo/.gitignore': 'a.js',
      ...empty('repo/sub/a.js', 'repo/sub/b.js'),
    });
    expect(await walked(path('repo/sub'), '.')).toEqual(['b.js']);
  });

  it.each(['dist', 'dist/', 'dist/*', 'dist/**', '*'])('audits a named path that %s covers', async (rule) => {
    const { cwd } = project({ '.gitignore': rule, ...empty('dist/a.js', 'dist/deep/b.js') });
    expect(await walked(cwd, '.')).toEqual([]);
    expect(await walked(cwd, 'dist')).toEqual(['dist/a.js', 'dist/deep/b.js']);
    expect(await walked(cwd, '.', 'dist/deep')).toEqual(['dist/deep/b.js']);
    expect(await walked(cwd, 'dist/a.js')).toEqual(['dist/a.js']);
  });

  it('enters node_modules only when it is named, and then sees the built code', async () => {
    const [own, nested] = ['node_modules/p/dist/a.js', 'node_modules/p/node_modules/q/b.js'];
    const { cwd } = project({ '.gitignore': 'dist', 'node_modules/p/.gitignore': 'dist', ...empty(own, nested) });
    expect(await walked(cwd, '.')).toEqual([]);
    expect(await walked(cwd, 'node_modules/p')).toEqual([own]);
    expect(await walked(cwd, 'node_modules')).toEqual([own, nested]);
  });
});

describe('agreement with Git', () => {
  const SETTINGS = ['user.name=test', 'user.email=test@example.com', 'core.excludesFile=', 'commit.gpgSign=false'];
  const git = (cwd: string, ...args: string[]) =>
    execFileSync('git', [...SETTINGS.flatMap((setting) => ['-c', setting]), ...args], {
      cwd,
      stdio: 'pipe',
    }).toString();
  const listed = (cwd: string) =>
    git(cwd, 'ls-files', '-z', '-co', '--exclude-standard')
      .split('\0')
      .filter((name) => name.endsWith('.js'))
      .sort();

  function repository() {
    const made = project({
      '.gitignore': 'lib/\n*.gen.js',
      'lib/.gitignore': '!new.js',
      ...empty('a.js', 'é.gen.js', 'new.gen.js', 'lib/deep/old.js', 'lib/deep/new.js', 'lib/new.js'),
    });
    git(made.cwd, 'init');
    git(made.cwd, 'add', '-f', '.gitignore', 'é.gen.js', 'lib/deep/old.js');
    onTestFinished(() => void vi.unstubAllEnvs());
    return made;
  }

  it('audits a tracked file that a rule matches, but not its untracked neighbours', async () => {
    const { cwd } = repository();
    expect(listed(cwd)).toEqual(['a.js', 'lib/deep/old.js', 'é.gen.js']);
    expect(await walked(cwd, '.')).toEqual(listed(cwd));
  });

  it('gives a nested repository its own rules, also from within a hook', async () => {
    const { cwd, path, write } = repository();
    for (const name of ['a.gen.js', 'lib/b.js', 'local.js', 'kept.js']) write(`inner/${name}`, '');
    git(path('inner'), 'init');
    git(path('inner'), 'add', 'kept.js');
    write('inner/.git/info/exclude', 'local.js\nkept.js');
    const inner = listed(path('inner'));
    expect(inner).toEqual(['a.gen.js', 'kept.js', 'lib/b.js']);
    const all = [...listed(cwd), ...inner.map((name) => `inner/${name}`)].sort();
    vi.stubEnv('GIT_INDEX_FILE', path('.git/index'));
    expect(await walked(cwd, '.')).toEqual(all);
  });

  it("reads a linked worktree's info/exclude and index", async () => {
    const { cwd, path, write } = repository();
    git(cwd, 'commit', '-m', 'First');
    git(cwd, 'worktree', 'add', 'linked');
    write('.git/info/exclude', 'local.js');
    for (const name of ['local.js', 'b.js']) write(`linked/${name}`, '');
    expect(listed(path('linked'))).toEqual(['b.js', 'lib/deep/old.js', 'é.gen.js']);
    expect(await walked(path('linked'), '.')).toEqual(listed(path('linked')));
  });

  it("does not run the repository's fsmonitor command", async () => {
    const { cwd, path } = repository();
    git(cwd, 'config', 'core.fsmonitor', 'echo > ran');
    await walked(cwd, '.');
    expect(existsSync(path('ran'))).toBe(false);
    listed(cwd);
    expect(existsSync(path('ran'))).toBe(true);
  });

  it('says so where Git cannot be asked', async () => {
    const { cwd } = repository();
    vi.stubEnv('PATH', cwd);
    expect(await walked(cwd, '.')).toEqual([
      'a.js',
      ': tracked files that an ignore rule matches cannot be listed: git is not installed',
    ]);
  });
});

describe('links and arguments', () => {
  it('audits each file once, under its own name, whatever links lead to it', async () => {
    const { path } = project(empty('in/src/z.js', 'out/b.js', 'above.js'));
    const links = {
      'in/a.js': 'in/src/z.js',
      'in/alias': 'in/src',
      'in/src/loop': 'in',
      'in/up': '.',
      'in/far': 'out',
    };
    for (const [link, target] of Object.entries({ ...links, 'out/back': 'in', 'in/dead.js': 'gone' })) {
      symlinkSync(path(target), path(link));
    }
    expect(await walked(path('in'), '.')).toEqual([
      'far/b.js',
      'src/z.js',
      'dead.js: a broken link: no such file or folder',
    ]);
  });

  it('takes overlapping arguments, and names a file of an unknown kind', async () => {
    const { cwd, path } = project(empty('src/a.js', 'notes.txt'));
    expect(await walked(cwd, 'src/a.js', 'src', path('src'), 'notes.txt')).toEqual([
      'src/a.js',
      'notes.txt: not a kind of file that regex-audit reads',
    ]);
  });

  it('refuses a missing path', async () => {
    await expect(walked(project().cwd, '.', 'nope')).rejects.toThrow('cannot audit nope: no such file or folder');
  });
});
