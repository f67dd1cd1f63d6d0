import { existsSync, writeFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { expect, it, onTestFinished, vi } from 'vitest';
import plugin from '../../rules/index.js';
import { lackingInBrowsers } from '../../src/checks/engines/features.js';
import { project } from '../audit/project.js';
import { program } from './programs.js';

const CODE = "use(s.replace(/;+$/, ''), String(s).replace(/\\s+$/, ''));\n";
const added = (text: string) => ['(?<!', 'trimEnd'].filter((syntax) => text.includes(syntax));

it.each<[Record<string, string>, string[]]>([
  [{}, ['(?<!', 'trimEnd']],
  [{ '.browserslistrc': 'safari >= 16.4\n' }, ['(?<!', 'trimEnd']],
  [{ '.browserslistrc': '[production]\nsafari >= 15\n[development]\nlast 1 chrome version\n' }, ['trimEnd']],
  [{ 'package.json': '{ "browserslist": ["ie 11"] }' }, []],
  [{ 'package.json': '{ "browserslist": "ie 11" }', 'src/browserslist': 'node 20' }, ['(?<!', 'trimEnd']],
  [{ '.browserslistrc': 'no such query' }, []],
  [{ '.browserslistrc': '[modern]\nlast 1 chrome version\n[legacy]\nsafari 12\n' }, ['trimEnd']],
  [{ 'package.json': '{ "browserslist": { "a": "node 20", "b": ["chrome 100"] } }' }, ['(?<!', 'trimEnd']],
  [{ 'package.json': '{ "browserslist": { "a": "ie 11", "b": ["node 20", "not dead"] } }' }, []],
  [{ 'package.json': '{ "browser": "src/a.js" }' }, ['trimEnd']],
  [{ 'package.json': '{ "dependencies": { "react-dom": "19" } }' }, ['trimEnd']],
  [{ 'package.json': '{ "unpkg": "a.js", "browserslist": "safari 17" }' }, ['(?<!', 'trimEnd']],
  [{ 'tsconfig.json': '{ "compilerOptions": { "target": "es5" } }' }, ['(?<!', 'trimEnd']],
  [{ 'tsconfig.json': '{ "compilerOptions": { "target": "es5", "allowJs": true } }' }, []],
])('with %j, both hosts add %j', async (files, expected) => {
  const { audit, read, cwd, path } = project({ ...files, 'src/a.js': CODE });
  const { output } = new Linter({ cwd }).verifyAndFix(CODE, [plugin.configs.recommended], path('src/a.js'));
  await audit({ fix: true });
  expect(added(output)).toEqual(expected);
  expect(read('src/a.js')).toBe(output);
});

const config = (compilerOptions: object, more = {}) => JSON.stringify({ compilerOptions, ...more });

it.each<[Record<string, string>, string[]]>([
  [{ 'tsconfig.json': config({ target: 'ES2019' }) }, ['(?<!', 'trimEnd']],
  [{ 'tsconfig.json': config({ target: 'es2018' }) }, ['(?<!']],
  [{ 'tsconfig.json': config({ target: 'es6' }) }, []],
  [{ 'tsconfig.json': config({}) }, ['(?<!']],
  [{ 'tsconfig.json': config({ module: 'NodeNext' }) }, ['(?<!', 'trimEnd']],
  [{ 'tsconfig.json': config({ target: 'es5', lib: ['dom', 'esnext'] }) }, ['(?<!', 'trimEnd']],
  [{ 'tsconfig.json': config({ target: 'esnext', lib: ['es2018', 'es2020.promise'] }) }, ['(?<!']],
  [{ 'tsconfig.json': config({ target: 'es2022' }), 'src/tsconfig.json': config({ target: 'es2017' }) }, []],
  [{ 'src/tsconfig.json': '{ "extends": "../base", /* c */ }', 'base.json': config({ target: 'es2017' }) }, []],
  [{ 'tsconfig.json': '{ "extends": ["a"] }', 'node_modules/a/tsconfig.json': config({ target: 'es2017' }) }, []],
  [{ 'tsconfig.json': '{ "extends": ["absent", "./tsconfig.json"] }' }, ['(?<!']],
  [
    {
      'tsconfig.json': config({}, { files: [], references: [{ path: './app.json' }] }),
      'app.json': config({ target: 'es2022' }),
    },
    ['(?<!', 'trimEnd'],
  ],
])('with %j, both hosts add %j to TypeScript', async (files, expected) => {
  const { audit, read, lintAndFix } = program({ ...files, 'src/a.ts': CODE });
  const output = lintAndFix('src/a.ts');
  await audit({ fix: true });
  expect([added(output), read('src/a.ts')]).toEqual([expected, output]);
});

it('names the Safari that a lookbehind needs, until an option allows one', async () => {
  const { audit, write } = project({ 'package.json': '{ "browser": "a.js" }', 'a.js': CODE });
  const best = async () => (await audit()).findings[0].rewrites[0];
  expect(await best()).toMatchObject({ automatic: false, summary: expect.stringContaining('needs Safari 16.4') });
  write('regex-audit.config.json', '{ "lookbehind": true }');
  expect((await best()).automatic).toBe(true);
});

it('lets an explicit option win, and the cache see a change of the config', async () => {
  const { audit, write, path } = project({ '.browserslistrc': 'ie 11', 'a.js': CODE });
  const offered = async () =>
    added(
      (await audit({ cache: true, cacheDir: path('.cache') })).findings
        .flatMap(({ rewrites }) => rewrites.map(({ spelled }) => spelled))
        .join(),
    );
  expect(await offered()).toEqual([]);
  write('.browserslistrc', 'safari 15');
  expect(await offered()).toEqual(['trimEnd']);
  write('regex-audit.config.json', '{ "lookbehind": true }');
  expect(await offered()).toEqual(['(?<!', 'trimEnd']);
});

it('never runs a shared config', async () => {
  const { audit, read, path } = project({
    '.browserslistrc': 'extends browserslist-config-own',
    'node_modules/browserslist-config-own/index.js': `require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = ['node 20'];`,
    'a.js': CODE,
  });
  await audit({ fix: true });
  expect(existsSync(path('node_modules/browserslist-config-own/ran'))).toBe(false);
  expect(read('a.js')).toBe(CODE);
});

it.each(['> 1% in own stats', 'node 20 and NOT cover 9% IN own STATS', 'extends own', 'browserslist config'])(
  'runs nothing for %j, whatever the environment allows',
  async (query) => {
    const code = `require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = ['node 20'];`;
    const { audit, read, path } = project({
      'a.js': CODE,
      'node_modules/own/index.js': code,
      'node_modules/own/browserslist-stats.json.js': code,
    });
    const own = path('node_modules/own');
    writeFileSync(path('.browserslistrc'), query.replace('own', own));
    vi.stubEnv('BROWSERSLIST_DANGEROUS_EXTEND', '1').stubEnv('BROWSERSLIST', `extends ${own}`);
    onTestFinished(() => void vi.unstubAllEnvs());
    await audit({ fix: true });
    expect(existsSync(path('node_modules/own/ran'))).toBe(false);
    expect(read('a.js')).toBe(CODE);
  },
);

it('reads the statistics of the project itself, which are data', async () => {
  const { audit, read } = project({
    '.browserslistrc': '> 1% in my stats',
    'browserslist-stats.json': '{ "safari": { "15": 100 } }',
    'a.js': CODE,
  });
  await audit({ fix: true });
  expect(added(read('a.js'))).toEqual(['trimEnd']);
});

it('reads ranges and names of versions', () => {
  expect(lackingInBrowsers(['safari TP', 'ios_saf 16.6-16.7', 'node 20.1.0'])).toEqual([]);
  expect(lackingInBrowsers(['ios_saf 16.3'])).toEqual(['lookbehind']);
  expect(lackingInBrowsers(['op_mini all'])).toEqual(['dotAll', 'es2015', 'lookbehind', 'trimEnd']);
});
