import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';

const CLI = join(import.meta.dirname, '../../dist/src/cli/main.js');
const NODE = process.execPath;
const root = realpathSync(mkdtempSync(join(tmpdir(), 'record test ')));
afterAll(() => rmSync(root, { recursive: true, force: true }));

function project(files: Record<string, string>) {
  const cwd = mkdtempSync(join(root, 'é-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  return cwd;
}

function run(cwd: string, args: string[]) {
  const options = { cwd, encoding: 'utf8', maxBuffer: Infinity } as const;
  return spawnSync(NODE, [CLI, 'record', '--no-timing', ...args], options);
}

function record(files: Record<string, string>, ...command: string[]) {
  const result = run(project(files), ['-f', 'json', '--', ...command]);
  const report = JSON.parse(result.stdout);
  const places = report.findings
    .filter((f) => !f.literal)
    .map((f) => `${f.file}:${f.line}:${f.column} ${f.source[2]}${f.flags}`);
  return { ...result, report, places };
}

/** Code for a slow pattern that no reader of the code can know, told from the others by its letter. */
const slow = (letter: string) => `decodeURI('^(${letter}+)+$')`;
const build = (letter: string) => `new RegExp(${slow(letter)})`;

test('each way to build a regex is found at its call site, once', () => {
  const { places, status, stderr, report } = record(
    {
      'main.mjs': [
        `import 'dep'; console.log('{ mine');`,
        `for (let i = 0; i < 3; i++) ${build('a')};`,
        `  RegExp(${slow('b')}, 'ig');`,
        `const R = RegExp; new R(${slow('c')});`,
        `class S extends RegExp { constructor(p) { super(p); } } new S(${slow('d')});`,
        `[...''.matchAll(${slow('e')})];`,
        `eval("${build('f')}");`,
        `''.split(/^(x+)+$/); [...''.matchAll(/^(x+)+$/g)]; RegExp(/^(x+)+$/);`,
      ].join('\r\n'),
      'node_modules/dep/index.js': `\ufeff0, ${build('g')}`,
    },
    NODE,
    'main.mjs',
  );
  expect(places).toEqual([
    'main.mjs:2:29 a',
    'main.mjs:3:3 bgi',
    'main.mjs:4:19 c',
    'main.mjs:5:43 d',
    expect.stringMatching(/^main.mjs:6:\d+ eg$/),
    'main.mjs:7:1 f',
    'node_modules/dep/index.js:1:4 g',
  ]);
  expect([status, report.notices]).toEqual([1, []]);
  expect(stderr).toContain('{ mine');
});

test('child processes, workers and contexts are recorded, also with an environment of their own', () => {
  const files = Object.fromEntries([...'abcdef'].map((letter) => [`${letter}.js`, build(letter)]));
  const main = `
    import { execFileSync, fork, execSync } from 'node:child_process';
    import { Worker } from 'node:worker_threads';
    import vm from 'node:vm';
    import { readFileSync } from 'node:fs';
    execSync(\`"\${process.execPath}" a.js\`);
    execFileSync(process.execPath, ['b.js'], { env: {} });
    fork('c.js', { env: { NODE_OPTIONS: '--no-warnings' } });
    new Worker('./d.js');
    new Worker('./e.js', { env: {}, execArgv: [] });
    vm.runInContext(readFileSync('f.js', 'utf8'), vm.createContext(), { filename: process.cwd() + '/f.js' });`;
  const { places } = record({ ...files, 'main.mjs': main }, NODE, 'main.mjs');
  expect(places).toEqual([...'abcdef'].map((letter) => `${letter}.js:1:1 ${letter}`));
});

test('a context whose object is a proxy is recorded, or left alone if it refuses', () => {
  const main = `
    const vm = require('vm'), filename = process.cwd() + '/a.js', code = require('fs').readFileSync(filename, 'utf8');
    vm.createContext(new Proxy({}, { isExtensible() { throw new Error('no'); } }));
    vm.runInContext(code, vm.createContext(new Proxy({}, {})), { filename });`;
  const { places } = record({ 'a.js': `new RegExp('^(a+)+$')`, 'main.js': main }, NODE, 'main.js');
  expect(places).toEqual([expect.stringMatching(/^a.js:1:/)]);
});

test('the program behaves as it did', () => {
  const probe = `
    const util = require('util'), vm = require('vm'), { Worker } = require('worker_threads');
    const stackOf = (f) => { try { f(); } catch (error) { return error.stack; } };
    class Sub extends RegExp { get flags() { seen.push('flags'); return super.flags; } }
    const seen = [], literal = /(b)/, sandbox = vm.createContext({ a: 1 });
    literal.exec('abc');
    const built = new RegExp({ toString: () => (seen.push('toString'), 'a/') }, 'g'), sub = new Sub('a');
    Error.prepareStackTrace = (error, frames) => (seen.push(new RegExp('p')), frames.length);
    new RegExp('q');
    seen.push(new Error().stack);
    Error.prepareStackTrace = undefined;
    console.log(RegExp.$1, RegExp.leftContext, RegExp.lastMatch, RegExp.input, seen, built, sub);
    console.log(literal.constructor === RegExp, literal instanceof RegExp, RegExp[Symbol.species] === RegExp);
    console.log(RegExp(literal) === literal, RegExp(sub) === sub, new RegExp(literal) === literal, RegExp(), RegExp(null));
    console.log(sub instanceof Sub, Object.getPrototypeOf(Sub) === RegExp, 'a,b'.split(new Sub(',')), util.types.isRegExp(built));
    console.log(RegExp, RegExp.name, RegExp.length, Reflect.ownKeys(RegExp), Object.getOwnPropertyDescriptor(globalThis, 'RegExp'));
    console.log([RegExp, ''.match, Function.prototype.toString].map((f) => Function.prototype.toString.call(f)));
    console.log(stackOf(() => new RegExp('(')), stackOf(() => RegExp('a', 'x')), stackOf(() => ''.match('[')));
    console.log(Reflect.ownKeys(sandbox), vm.runInContext('/a/.constructor === RegExp', sandbox), Worker.prototype.constructor === Worker);
    console.log('a1'.match('\\\\d'), 'a'.search(), Error.stackTraceLimit, process.execArgv, process.listenerCount('exit'), require.main === module);
    console.log('ab'.replace(/(\\w+?)/g, () => RegExp.$1), /x+/.test('a'), RegExp.$1, literal.exec, stackOf(() => literal.exec.call({}, '')));
    console.log(Object.isFrozen(Object.freeze(RegExp)), Object.keys(RegExp));`;
  const cwd = project({ 'probe.js': probe });
  const plain = spawnSync(NODE, ['probe.js'], { cwd, encoding: 'utf8' });
  const recorded = run(cwd, ['-o', 'report.txt', '--', NODE, 'probe.js']);
  expect([plain.status, plain.stderr]).toEqual([0, '']);
  expect(recorded.stderr).toMatch(/^Wrote report.txt/);
  expect(recorded.stdout).toBe(plain.stdout);
});

describe('a command that fails', () => {
  test.each([
    ['process.exit(3)', 'exit status 3'],
    ['throw new Error()', 'exit status 1'],
    ["process.kill(process.pid, 'SIGKILL')", process.platform === 'win32' ? 'exit status' : 'SIGKILL'],
  ])('%s', (ending, cause) => {
    const { places, report, status, stderr } = record({ 'a.js': `${build('a')}; ${ending}` }, NODE, 'a.js');
    expect([status, places]).toEqual([2, ['a.js:1:1 a']]);
    expect(report.notices).toEqual([{ kind: 'command-failed', message: expect.stringContaining(cause) }]);
    expect(stderr).toContain(cause);
  });

  test('leaves the baseline alone', () => {
    const cwd = project({});
    expect(run(cwd, ['--update-baseline', '--', NODE, '-e', `${build('a')}; process.exit(1)`]).status).toBe(2);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test.each([
    [['no-such-command-here'], 'cannot run no-such-command-here: there is no such command'],
    [[NODE, '--version'], 'no Node process'],
    [[], 'missing required argument'],
  ])('%j', (command, message) => {
    expect(run(root, ['--', ...command])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

test('a bad config stops the command from running', () => {
  const cwd = project({ 'regex-audit.config.json': '{' });
  expect(run(cwd, ['--', NODE, '-e', 'fs.writeFileSync("ran", "")']).status).toBe(2);
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test.skipIf(process.platform === 'win32')('a signal stops the command, and the report follows', async () => {
  const server = `${build('a')}; process.on('SIGTERM', () => process.exit()); setInterval(() => {}, 9); console.log('up')`;
  const temporary = project({});
  const child = spawn(NODE, [CLI, 'record', '--no-timing', '-f', 'json', '--', NODE, '-e', server], {
    cwd: root,
    env: { ...process.env, TMPDIR: temporary },
  });
  const output = child.stdout.toArray();
  await once(child.stderr, 'data');
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([1, null]);
  expect(JSON.parse((await output).join('')).findings).toMatchObject([{ file: '[eval]', line: 1, column: 1 }]);
  expect(readdirSync(temporary)).toEqual([]);
});

test('comments suppress, a known use counts, and a call that builds without end is cut off', () => {
  const code = `
    // eslint-disable-next-line regex-audit/no-catastrophic-backtracking
    ${build('a')};
    new RegExp('a+' + 'b').test('short');
    for (let i = 0; i < 2100; i++) new RegExp(String(i));`;
  const { report, status } = record({ 'a.js': code }, NODE, 'a.js');
  expect(status).toBe(0);
  expect(report).toMatchObject({
    findings: [],
    unchecked: [{ file: 'a.js', line: 5, reason: expect.stringContaining('more than 2000') }],
    summary: { suppressed: 1, regexes: 2002 },
  });
});

describe('a call in code that was compiled in memory', () => {
  function recordCompiled(calls: string[]) {
    const compiled = JSON.stringify(`const end = '$', c = '^(c+)+$', d = '^(d+)+$';\n\n${calls.join(';')}`);
    const files = {
      'a.ts': `declare const end: string;\ninterface Gone {\n  a: 1;\n}\n${calls.join(';\n')}`,
      'runner.js': `require('vm').runInThisContext(${compiled}, { filename: require('path').resolve('a.ts') })`,
    };
    return record(files, NODE, 'runner.js');
  }

  test('is found again by its strings', () => {
    const { places, report } = recordCompiled(['new RegExp(`^(a+)+${end}`)', 'RegExp("^(b+)+" + end)', 'RegExp(c)']);
    expect([places, report.notices]).toEqual([['a.ts:5:1 a', 'a.ts:6:1 b', 'a.ts:7:1 c'], []]);
  });

  test('is said to be a guess where nothing tells the calls apart', () => {
    const { places, report } = recordCompiled(['RegExp(c)', 'RegExp(d)']);
    expect(places).toHaveLength(2);
    expect(report.notices[0]).toMatchObject({ kind: 'approximate-position', file: 'a.ts' });
  });
});

test('--no-dependencies leaves out node_modules', () => {
  const cwd = project({ 'a.js': `require('dep'); ${build('a')}`, 'node_modules/dep/index.js': build('b') });
  const { stdout } = run(cwd, ['-f', 'json', '--no-dependencies', '--', NODE, 'a.js']);
  expect(JSON.parse(stdout).findings).toMatchObject([{ file: 'a.js' }]);
});

describe('a helper that builds many patterns', () => {
  const files = {
    'helper.cjs': 'const make = (text) => new RegExp(text);\nexports.token = (text) => make(text);',
    'main.cjs': [
      `const { token } = require('./helper.cjs');`,
      `token(${slow('a')});`,
      `  token(${slow('b')});`,
      `(() => ${build('c')})();`,
    ].join('\n'),
  };

  test('has each finding name the call that tells it from the others', () => {
    const { report, places } = record(files, NODE, 'main.cjs');
    expect(places).toEqual(['helper.cjs:1:24 a', 'helper.cjs:1:24 b', 'main.cjs:4:8 c']);
    expect(report.findings.map(({ caller }) => caller)).toEqual([
      { file: 'main.cjs', line: 2, column: 1 },
      { file: 'main.cjs', line: 3, column: 3 },
      undefined,
    ]);
  });

  test('gives no line for a caller that was compiled in memory', () => {
    const compile = `require('vm').runInThisContext('(function (require) { /* header */\\n' + require('fs').readFileSync('main.cjs') + '})', require.resolve('./main.cjs'))(require)`;
    const { report } = record({ ...files, 'run.cjs': compile }, NODE, 'run.cjs');
    expect(report.findings[0].caller).toEqual({ file: 'main.cjs' });
  });

  test('shows the caller in a terminal, and takes --no-cache', () => {
    const { stdout, status } = run(project(files), ['--no-cache', '--', NODE, 'main.cjs']);
    expect([status, stdout]).toEqual([1, expect.stringContaining('= caller  main.cjs:3:3')]);
  });
});

describe('the texts of a run', () => {
  const TAG = '/<[^>]*>/g';
  const rewritesOf = (files: Record<string, string>) => record(files, NODE, 'a.js').report.findings[0].rewrites;

  test('vouch for the rewrites of a literal, which changes no exit status', () => {
    const code = `const { tag } = require('./patterns.js');
      for (let i = 0; i < 2400; i++) \`<b>\${i % 1200}</b>\`.replace(tag, '');
      /^(x+)+$/.test(globalThis.unescape('y'));
      require('./parser.js');
      function unused(text) { return /(y+)+!/.exec(text); }`;
    const { report, status } = record(
      {
        'a.js': code,
        'patterns.js': `exports.tag = ${TAG};`,
        'parser.js': `/* eslint-disable */\nRegExp('<[^>]*>', 'g')`,
      },
      NODE,
      'a.js',
    );
    expect([status, report.findings.map(({ file, line, literal }) => [file, line, literal])]).toEqual([
      0,
      [
        ['a.js', 3, true],
        ['patterns.js', 1, true],
      ],
    ]);
    expect(report.findings[0].rewrites[0].summary).toMatch(
      / The same on the one text of this run, but the regex never matched\.$/,
    );
    expect(report.findings[1].rewrites[0]).toMatchObject({
      source: '<[^<>]*>',
      automatic: false,
      summary: expect.stringMatching(/ The same on all 1,200 texts of this run\.$/),
      onRun: { texts: 1200, matching: 1200, differing: 0, isPartial: false },
    });
  });

  test('rank a rewrite last that differs on one, of which the report holds only a part', () => {
    const texts = `['<b>' + 'cr'.toUpperCase() + 'ET', 'SEC'.toLowerCase().repeat(40) + '<i> if a < b <br>' + 'RET'.toLowerCase().repeat(40)]`;
    const files = { 'a.js': `for (const text of ${texts})\n[...text.matchAll(${TAG})].map(String);` };
    const { report, stdout } = record(files, NODE, 'a.js');
    expect(report.findings[0].rewrites).toMatchObject([
      { equivalent: true, onRun: { texts: 2, differing: 0 } },
      {
        source: '<[^<>]*>',
        summary: expect.stringMatching(
          /^Differs on 1 of the 2 texts of this run, such as '…\w+<i> if a < b <br>\w+…'\. /,
        ),
      },
    ]);
    expect(stdout).not.toMatch(/CRET|(?:sec){4}|(?:ret){14}/);
  });

  test.each([
    ['split', `console.log(globalThis.unescape('a<b<c>d').split(/<[^>]*>/));`, 1],
    ['a built regex', `console.log('a<b<c>d'.match(decodeURI('<[^>]*>')));`, 1],
    [
      'a later match that the program never asks for',
      `const f = /<[^>]*>/; module.exports = f; f.exec('<a> <b<c>');`,
      0,
    ],
    [
      'a search from lastIndex',
      `const f = ${TAG}; f.lastIndex = 2; console.log(f.exec(globalThis.unescape('<b<c>')));`,
      0,
    ],
  ])('are tried as they were run: %s', (_, code, differing) => {
    const { onRun } = rewritesOf({ 'a.js': code }).find(({ source }) => source === '<[^<>]*>');
    expect(onRun).toMatchObject({ texts: 1, differing });
  });

  test('are kept within a limit, which the report owns up to', () => {
    const code = `for (let i = 0; i < 15; i++) console.error(globalThis.unescape(String(i).padEnd(90_000 + 20_000 * !i)).replace(${TAG}, '').length);`;
    expect(rewritesOf({ 'a.js': code })[0].summary).toContain('The same on all 11 texts kept from this run');
  });

  test('are not kept for what a dependency does by itself, or with --no-texts', () => {
    const dependency = `exports.f = (text) => text.replace(${TAG}, ''); setImmediate(() => /(x+)+!/.exec('x'));`;
    const cwd = project({ 'a.js': `require('dep').f('<b>')`, 'node_modules/dep/index.js': dependency });
    const sources = (...flags: string[]) =>
      JSON.parse(run(cwd, ['-f', 'json', ...flags, '--', NODE, 'a.js']).stdout).findings.map(({ source }) => source);
    expect([sources(), sources('--no-texts')]).toEqual([['<[^>]*>'], []]);
  });
});
