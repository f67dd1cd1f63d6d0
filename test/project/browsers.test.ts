import { existsSync, writeFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { expect, it, onTestFinished, vi } from 'vitest';
import plugin from '../../rules/index.js';
import { lackingInBrowsers } from '../../src/checks/engines/features.js';
import { project } from '../audit/project.js';

const CODE = "use(s.replace(/;+$/, ''), String(s).replace(/\\s+$/, ''));\n";
const added = (text: string) => ['(?<!', 'trimEnd'].filter((syntax) => text.includes(syntax));

it.each<[Record<string, string>, string[]]>([
  [{}, ['(?<!', 'trimEnd']],
  [{ '.browserslistrc': 'safari >= 16.4\n' }, ['(?<!', 'trimEnd']],
  [{ '.browserslistrc': '[production]\nsafari >= 15\n[development]\nlast 1 chrome version\n' }, ['trimEnd']],
  [{ 'package.json': '{ "browserslist": ["ie 11"] }' }, []],
  [{ 'package.json': '{ "browserslist": "ie 11" }', 'src/browserslist': 'node 20' }, ['(?<!', 'trimEnd']],
  [{ '.browserslistrc': 'no such query' }, []],
])('with %j, both hosts add %j', async (files, expected) => {
  const { audit, read, cwd, path } = project({ ...files, 'src/a.js': CODE });
  const { output } = new Linter({ cwd }).verifyAndFix(CODE, [plugin.configs.recommended], path('src/a.js'));
  await audit({ fix: true });
  expect(added(output)).toEqual(expected);
  expect(read('src/a.js')).toBe(output);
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
