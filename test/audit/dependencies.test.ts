import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { AuditOptions } from '../../src/audit/options.js';
import type { Report } from '../../src/audit/types.js';
import { Pool } from '../../src/audit/workers/pool.js';
import { gitIn } from './git.js';
import { places, project } from './project.js';

const manifest = (fields: object) => JSON.stringify({ private: true, ...fields });
const wanting = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '1']));
const route = (call: string, name = 'slow') =>
  `const lib = require('${name}');\nrequire('express')().get('/', (req, res) =>\n  res.json(${call}));\n`;
const SLOW = 'module.exports = (text) => /^(x+)+$/.test(text);\n';

function installed(name: string, code: string, fields = {}, folder = `node_modules/${name}`) {
  return {
    [`${folder}/package.json`]: JSON.stringify({ name, version: '1.0.0', ...fields }),
    [`${folder}/index.js`]: code,
  };
}

function server(files: Record<string, string>) {
  const made = project({ 'package.json': manifest({ dependencies: wanting('slow') }), ...files });
  const link = (name: string, target: string) => {
    mkdirSync(dirname(made.path(name)), { recursive: true });
    symlinkSync(made.path(target), made.path(name), 'junction');
  };
  return { ...made, link, follow: (options: AuditOptions = {}) => made.audit({ dependencies: true, ...options }) };
}

const reaching = (code = SLOW) => server({ 'app.js': route('lib(req.query.q)'), ...installed('slow', code) });
const statuses = ({ dependencies }: Report) =>
  Object.fromEntries(dependencies!.map((each) => [each.name, each.status]));

describe('a finding in a package', () => {
  test('names the chain and the line of the project, and is never repaired', async () => {
    const code = '// eslint-disable-next-line\nmodule.exports = (text) => text.replace(/\\s+$/, "");\n';
    const { follow, audit, read } = server({
      'app.js': route('lib(req.query.q)'),
      ...installed('slow', "module.exports = require('inner');", { dependencies: wanting('inner') }),
      ...installed('inner', code),
    });
    const { findings } = await follow({ fix: true, preset: 'strict' });
    expect(findings).toMatchObject([
      {
        file: 'node_modules/inner/index.js',
        package: { name: 'inner', version: '1.0.0', chain: ['slow@1.0.0', 'inner@1.0.0'] },
        exit: { file: 'app.js', line: 3 },
        priority: 'high',
        input: { origin: 'remote', request: { limit: "Node's 16 KB of headers" } },
        advice: expect.stringMatching(/^Cap the text at app\.js:3 to [\d,]+ characters/) as string,
        rewrites: [],
      },
    ]);
    expect(read('node_modules/inner/index.js')).toBe(code);
    expect(await audit()).toMatchObject({ findings: [] });
    expect(await audit()).not.toHaveProperty('dependencies');
  });

  test('middleware counts only where it is used', async () => {
    const handler = '() => (req, res, next) => next(/^(x+)+$/.test(req.headers.via));\n';
    const { follow } = server({
      'app.js': "const { used } = require('slow');\nrequire('express')().use(used());\n",
      ...installed('slow', `exports.used = ${handler}exports.unused = ${handler}`),
    });
    expect((await follow()).findings).toMatchObject([{ line: 1, exit: { file: 'app.js', line: 2 } }]);
  });

  test("a framework's own methods and getters count where the project uses them", async () => {
    const request = `const req = (module.exports = Object.create(require('http').IncomingMessage.prototype));
const define = (name, get) => Object.defineProperty(req, name, { get });
define('ip', function ip() { return /^(a+)+$/.test(this.headers.a); });
define('fresh', function fresh() { return /^(b+)+$/.test(this.headers.b); });
req.is = function is() { return /^(c+)+$/.test(this.headers.c); };
req.range = function range() { return /^(d+)+$/.test(this.headers.d); };
req.state = function state() { return /^(e+)+$/.test(this[Symbol.for('state')]); };`;
    const { follow } = server({
      'app.js': route('[req.ip, req.is(), req.state()]', 'express'),
      ...installed('express', "exports.request = require('./request');"),
      'node_modules/express/request.js': request,
    });
    expect((await follow()).findings).toMatchObject([
      { line: 3, exit: { line: 3 } },
      { line: 5, exit: { line: 3 } },
    ]);
  });

  test('a long table of patterns', async () => {
    const rows = Array.from({ length: 60 }, (_, index) => `[/^a${index}$/, ${index}]`);
    const code = `const rows = [${rows.join()},\n[/^(x+)+$/, 0]];\nmodule.exports = (text) => rows.find((row) => row[0].test(text));`;
    expect(places(await reaching(code).follow())).toEqual(['node_modules/slow/index.js:2']);
  });

  test('a helper that has a model mixes up no callers, and its own regexes are reached', async () => {
    const { follow } = server({
      'app.js': `${route('[lib.each([req.query.q], () => 0), lib.trim(req.query.q)]', 'lodash')}lib.each(['a'], require('slow'));`,
      ...installed('slow', SLOW),
      ...installed(
        'lodash',
        'exports.each = (list, visit) => visit(list[0]);\nexports.trim = (text) => /\\s+$/.test(text);',
      ),
    });
    expect(statuses(await follow())).toEqual({ lodash: 'reached', slow: 'no-path' });
  });

  test("text that comes back out reaches the project's own regex", async () => {
    const { follow, audit } = server({
      'app.js': route('/^(y+)+$/.test(lib(req.query.q))'),
      ...installed('slow', 'module.exports = (text) => text.toLowerCase();'),
    });
    expect([await audit(), await follow()].map(({ findings }) => findings[0].input!.origin)).toEqual([
      'unknown',
      'remote',
    ]);
  });
});

describe('the account', () => {
  test('has every package, and what is unknown of it', async () => {
    const { follow } = server({
      'package.json': manifest({ dependencies: wanting('slow', 'idle'), devDependencies: wanting('tool') }),
      'app.js': route("lib('red')"),
      'gulpfile.js': "require('tool');",
      ...installed(
        'slow',
        `${SLOW}require('./broken');\nrequire(process.env.PLUGIN);\nexports.make = (p) => RegExp(p);`,
      ),
      'node_modules/slow/broken.js': 'let let = ;',
      ...installed('idle', SLOW),
      ...installed('tool', SLOW, { dependencies: wanting('idle', 'part') }),
      ...installed('part', SLOW),
      ...installed('stray', SLOW),
    });
    const { findings, unchecked, dependencies } = await follow();
    expect([findings, unchecked]).toEqual([[], []]);
    expect(dependencies).toMatchObject([
      { name: 'idle', status: 'not-loaded', development: false },
      { name: 'part', status: 'not-loaded', development: true, chain: ['tool@1.0.0', 'part@1.0.0'] },
      {
        name: 'slow',
        status: 'no-path',
        slowRegexes: 1,
        unchecked: [{ line: 4 }, { line: 3 }, { file: 'node_modules/slow/broken.js' }],
      },
      { name: 'stray', chain: [] },
      { name: 'tool', status: 'not-loaded', development: true },
    ]);
  });

  test('a text too short to harm is no finding, though it arrives', async () => {
    const report = await reaching('module.exports = (text) => /\\s+$/.test(String(text).slice(0, 9));').follow();
    expect([report.findings, report.harmless?.length, statuses(report)]).toEqual([[], 1, { slow: 'reached' }]);
  });

  test.each([
    [{ '.pnp.cjs': 'throw 1;' }, "Plug'n'Play"],
    [{}, 'no dependency is installed'],
  ])('says why nothing was followed: %j', async (files, reason) => {
    const { notices } = await server({ 'app.js': route('lib(req.query.q)'), ...files }).follow();
    expect(notices).toMatchObject([
      { kind: 'dependencies-unread', message: expect.stringContaining(reason) as string },
    ]);
  });
});

describe('layouts', () => {
  test('pnpm, below a workspace', async () => {
    const store = (name: string) => `node_modules/.pnpm/${name}@1.0.0/node_modules/${name}`;
    const { follow, link } = server({
      'package.json': manifest({}),
      'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
      'packages/app/package.json': manifest({ name: 'app', dependencies: { own: 'workspace:*' } }),
      'packages/app/app.js': route('lib(req.query.q)', 'own'),
      ...installed(
        'own',
        "module.exports = (text) =>\n  require('slow')(text);",
        { dependencies: wanting('slow') },
        'packages/own',
      ),
      ...installed('slow', "module.exports = require('inner');", { dependencies: wanting('inner') }, store('slow')),
      ...installed('inner', SLOW, {}, store('inner')),
    });
    link('packages/app/node_modules/own', 'packages/own');
    link('packages/own/node_modules/slow', store('slow'));
    link(`${dirname(store('slow'))}/inner`, store('inner'));
    const report = await follow();
    expect(statuses(report)).toEqual({ inner: 'reached', slow: 'no-path' });
    expect(report.findings).toMatchObject([
      { package: { chain: ['slow@1.0.0', 'inner@1.0.0'] }, exit: { file: 'packages/own/index.js', line: 2 } },
    ]);
  });

  test('of two copies, only the one that Node would load', async () => {
    const { follow } = server({
      'app.js': route('lib(req.query.q)'),
      ...installed('slow', "module.exports = require('inner');", { module: 'other.js' }),
      ...installed('inner', SLOW),
      ...installed('inner', SLOW, {}, 'node_modules/slow/node_modules/inner'),
    });
    expect(places(await follow())).toEqual(['node_modules/slow/node_modules/inner/index.js:1']);
  });
});

describe('with other options', () => {
  const PLACE = ['node_modules/slow/index.js:1'];

  test('a baseline hides the finding but not the account, and goes stale', async () => {
    const { follow, audit, write } = reaching();
    await follow({ updateBaseline: true });
    await audit({ updateBaseline: true });
    const report = await follow();
    expect([report.findings, report.summary.baselined, statuses(report)]).toEqual([[], 1, { slow: 'reached' }]);
    write('app.js', route("lib('red')"));
    expect((await follow()).notices).toMatchObject([{ kind: 'stale-baseline' }]);
  });

  test('--since and --staged report a path that a change opens, and no older one', async () => {
    const { follow, write, cwd } = server({
      '.gitignore': 'node_modules',
      'app.js': route("lib('red')"),
      ...installed('slow', SLOW),
    });
    const git = gitIn(cwd);
    const brought = async () => [await follow({ since: 'HEAD' }), await follow({ staged: true })];
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'Start');
    write('app.js', route('lib(req.query.q)'));
    git('add', '.');
    for (const report of await brought()) {
      expect([places(report), report.findings[0].exit?.file]).toEqual([PLACE, 'app.js']);
      expect(report.findings[0].input!.steps.at(-1)!.file).toBe('node_modules/slow/index.js');
      expect(report.dependencies).toMatchObject([{ folder: 'node_modules/slow' }]);
    }
    git('commit', '-qm', 'Open');
    expect((await brought()).map(({ findings, summary }) => [findings, summary.old])).toEqual([
      [[], 1],
      [[], 1],
    ]);
  });

  test('a second run parses no package again, until its content changes', async () => {
    const { follow, write } = reaching();
    const first = await follow({ cache: true });
    const run = vi.spyOn(Pool.prototype, 'run');
    onTestFinished(() => run.mockRestore());
    const parsed = () => run.mock.calls.flatMap(([jobs]) => jobs).filter(({ path }) => path.includes('node_modules'));
    expect(await follow({ cache: true })).toEqual(first);
    write('app.js', route("lib('red')"));
    expect([places(await follow({ cache: true })), parsed()]).toEqual([[], []]);
    write('app.js', route('lib(req.query.q)'));
    write('node_modules/slow/index.js', `\n${SLOW}`);
    expect(places(await follow({ cache: true }))).toEqual(['node_modules/slow/index.js:2']);
  });
});
