// Programs that hold a regex, pass it on, export it and read it must print the same after `--fix`.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { program } from '../project/programs.js';

const r = String.raw;
const PROGRAMS = 150;

const REGEXES = [r`/^\d+\.?\d*$/`, r`/^(\w+-?)+$/`, r`/;+$/`, r`/(\w+)\(/`, r`/\s+$/g`, r`new RegExp('^(x+)+$')`];
const INPUTS = ['1.5', 'a-b', 'a;;', 'ab(c', 'a  ', 'xxx', ''];

/** Each puts the value `$` somewhere under the name `_`, and gives an expression that takes it out again. */
const HOLDERS: [string, string][] = [
  ['const _ = $;', '_'],
  ['let _; _ = $;', '_'],
  ['const _ = { key: $ };', '_.key'],
  ['const _ = {}; _.key = $;', '_["key"]'],
  ['const _ = [$];', '_[0]'],
  ['const { key: _ } = { ...{ key: $ } };', '_'],
  ['const _ = Object.freeze({ key: $ });', 'Object.values(_)[0]'],
  ['const _ = new Map([[1, $]]);', '_.get(1)'],
  ['const _ = () => $;', '_()'],
  ['const _ = { get key() { return $; } };', '_.key'],
  ['const _ = { key: $, take() { return this.key; } };', '_.take()'],
  ['class _ { key = $; }', 'new _().key'],
  ['class _ { static key = $; }', '_.key'],
  ['class _ { constructor() { this.key = $; } take() { return this.key; } }', 'new _().take()'],
  ['class _ { #key = $; get key() { return this.#key; } }', 'new _().key'],
];

/** The extension of a file, how it exports `$`, how an ES module imports that from `FILE`, and the value there. */
const EXPORTS: [string, string, string, string][] = [
  ['mjs', 'export const out = $;', 'import { out as got } from FILE;', 'got'],
  ['mjs', 'const own = $; export { own as out };', 'import * as got from FILE;', 'got.out'],
  ['mjs', 'export default $;', 'import got from FILE;', 'got'],
  ['mjs', 'export const out = { key: $ };', 'const got = await import(FILE);', 'got.out.key'],
  ['mjs', 'export const out = $;', 'const name = FILE; const got = await import(name);', 'got.out'],
  ['cjs', 'exports.out = $;', 'import { out as got } from FILE;', 'got'],
  ['cjs', 'module.exports = { out: $ };', 'import got from FILE;', 'got.out'],
  ['cjs', 'module.exports = $;', 'import got from FILE;', 'got'],
];

const USES = [
  '$.test(text)',
  '$.exec(text)',
  'text.replace($, "<$&>")',
  'text.split($)',
  '(function (regex) { return regex.test(text); })($)',
  '$.test(text) && RegExp.lastMatch',
  '$.source',
  '`${$}`',
  'new RegExp($, "i").source',
  'show($)',
  'show({ key: $ })',
];

// Plain ways come more often, so that many programs have something to fix.
const holder = fc.constantFrom(...HOLDERS, ...HOLDERS.slice(0, 6), ...HOLDERS.slice(11, 13));
const shapes = fc.record({
  regex: fc.constantFrom(...REGEXES),
  before: fc.array(holder, { maxLength: 2 }),
  exported: fc.option(fc.constantFrom(...EXPORTS), { freq: 3 }),
  isBehindBarrel: fc.boolean(),
  after: fc.array(holder, { maxLength: 1 }),
  use: fc.constantFrom(...USES, ...USES.slice(0, 4), ...USES.slice(0, 4)),
});
type Shape = typeof shapes extends fc.Arbitrary<infer Value> ? Value : never;

function filesOf({ regex, before, exported, isBehindBarrel, after, use }: Shape): Record<string, string> {
  let [lines, value, count] = [[] as string[], regex, 0];
  const fill = (code: string): string => code.replace(/\$(?![{&])/, () => value);
  const hold = ([statement, expression]: [string, string]): void => {
    const name = `held${count++}`;
    lines.push(fill(statement.replaceAll('_', name)));
    value = expression.replace('_', name);
  };
  const files: Record<string, string> = {};
  before.forEach(hold);
  if (exported) {
    const [extension, statement, importing, expression] = exported;
    files[`home.${extension}`] = [...lines, fill(statement)].join('\n');
    const hasBarrel = isBehindBarrel && expression !== 'got' && extension === 'mjs';
    if (hasBarrel) files['barrel.mjs'] = 'export * from "./home.mjs";';
    [lines, value] = [[importing.replace('FILE', hasBarrel ? '"./barrel.mjs"' : `"./home.${extension}"`)], expression];
  }
  after.forEach(hold);
  return { ...files, 'main.mjs': [...lines, `export const run = (text) => ${fill(use)};`].join('\n') };
}

/** One process runs them all. `show` is code that the audit cannot read. */
function outputsOf(paths: string[]): string[] {
  const runner = `
    import { pathToFileURL } from 'node:url';
    import { inspect } from 'node:util';
    globalThis.show = inspect;
    for (const path of ${JSON.stringify(paths)}) {
      const { run } = await import(pathToFileURL(path));
      console.log(JSON.stringify(${JSON.stringify(INPUTS)}.map(run)));
    }`;
  return execFileSync(process.execPath, ['--input-type=module'], { input: runner, encoding: 'utf8' }).split('\n');
}

it.each(['the CLI', 'ESLint'])('a fix by %s changes nothing that a program prints', async (host) => {
  const programs = fc.sample(shapes, { seed: 18, numRuns: PROGRAMS }).map(filesOf);
  // Each is a project of its own, so that what one does cannot hold back the fixes of another.
  const made = programs.map(program);
  const mains = made.map(({ path }) => path('main.mjs'));
  const before = outputsOf(mains);
  for (const [index, { audit, lintAndFix, write }] of made.entries()) {
    if (host === 'the CLI') await audit({ fix: true });
    else for (const name of Object.keys(programs[index])) write(name, lintAndFix(name));
  }
  const after = outputsOf(mains);

  expect(programs.filter((_, index) => after[index] !== before[index])).toEqual([]);
  const fixed = programs.filter((files, index) =>
    Object.keys(files).some((name) => made[index].read(name) !== files[name]),
  );
  expect(fixed.length).toBeGreaterThan(PROGRAMS / 5);
});
