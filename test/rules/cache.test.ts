// What the built plugin and CLI keep on disk. A planted verdict shows whether a cache was believed.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { CacheFolder } from '../../dist/src/disk/cache-folder.js';
import { PATTERNS, Store } from '../../dist/src/disk/store.js';
import { project } from '../audit/project.js';
import { cli } from '../cli/run.js';

const root = join(import.meta.dirname, '..', '..');
const CACHE = 'node_modules/.cache/regex-audit';
const SLOW = 'export const isName = (text) => /^(x+)+$/.test(text);';

function withEslint(files: Record<string, string>, settings = {}) {
  const plugin = pathToFileURL(join(root, 'dist/rules/index.js'));
  const made = project({
    'package.json': '{"private":true}',
    'eslint.config.mjs': `import plugin from '${plugin}';
      export default [plugin.configs.recommended, { settings: { 'regex-audit': ${JSON.stringify(settings)} } }];`,
    ...files,
  });
  const lint = (...flags: string[]) => {
    const args = [join(root, 'node_modules/eslint/bin/eslint.js'), '-f', 'json', ...flags];
    const { stdout } = spawnSync(process.execPath, args, { cwd: made.cwd, env: { ...process.env, CI: '' } });
    return JSON.parse(String(stdout)).flatMap(({ messages }) => messages);
  };
  return { ...made, lint };
}

function plantSafe(cwd: string): void {
  const store = new Store(CacheFolder.inPackages(cwd), PATTERNS);
  store.set('verdict["^(x+)+$","","test"]', [{ verdict: { verdict: 'safe' }, work: 0 }]);
  store.save();
}

it('gives the same reports from the cache, until an import or a target changes', () => {
  const made = withEslint({
    'node_modules/.keep': '',
    'a.js': "import { run } from './b.js'; export const ends = (text) => new RegExp(`${run}$`).test(text);",
    'b.js': "export const run = ';+';",
    'c.js': "export const strip = (text) => text.replace(/-+$/, '');",
  });
  const first = made.lint('--concurrency', '2');
  expect(first).toMatchObject([{}, { fix: { text: '/(?<!-)-+$/' } }]);
  expect(made.lint()).toEqual(first);
  const { ino } = statSync(made.path(`${CACHE}/eslint`));
  expect(made.lint()).toEqual(first);
  expect(statSync(made.path(`${CACHE}/eslint`)).ino).toBe(ino);

  made.write('b.js', "export const run = ';';");
  made.write('.browserslistrc', 'safari 15');
  expect(made.lint().map(({ fix }) => fix)).toEqual([undefined]);
});

it('shares results by pattern with the CLI, and believes none that came with the checkout', async () => {
  const files = { 'node_modules/.keep': '', 'a.js': SLOW };
  const [own, stranger] = [withEslint(files), withEslint(files)];
  const audit = async (cwd: string) => (await cli(cwd, ['--no-timing', '--workers', '0'], { CI: '' })).status;
  plantSafe(own.cwd);
  cpSync(own.path(CACHE), stranger.path(CACHE), { recursive: true });
  expect([own.lint().length, await audit(own.cwd)]).toEqual([0, 0]);
  expect([await audit(stranger.cwd), stranger.lint().length]).toEqual([1, 1]);
  const kept = [...new Store(CacheFolder.inPackages(stranger.cwd), PATTERNS).entries.keys()];
  expect(kept).toContainEqual(expect.stringMatching(/^repairs/));
});

it('writes nothing without node_modules, through a link, or when it is switched off', () => {
  const [bare, linked] = [withEslint({ 'a.js': SLOW }), withEslint({ 'a.js': SLOW, 'node_modules/.keep': '' })];
  const off = withEslint({ 'a.js': SLOW, 'node_modules/.keep': '' }, { cache: false });
  const before = readdirSync(bare.cwd);
  symlinkSync(bare.cwd, linked.path('node_modules/.cache'), 'junction');
  for (const made of [bare, linked, off]) expect(made.lint()).toHaveLength(1);
  expect(readdirSync(bare.cwd)).toEqual(before);
  expect([linked.path('.regex-audit-cache'), off.path(CACHE)].filter(existsSync)).toEqual([]);
});
