// Small programs, and whether `--fix` may change the one slow regex in each. The expected values are model-labelled.
import { describe, expect, it } from 'vitest';
import { program } from '../../project/programs.js';

type Files = Record<string, string>;

const SLOW = String.raw`/^\d+\.?\d*$/`;

/** `fixed`, or the summary of the best rewrite. `RE` stands for the regex. ESLint must agree. */
async function outcomeOf(given: Files | string, regex = SLOW): Promise<string> {
  const files = Object.entries(typeof given === 'string' ? { 'a.mjs': given } : given);
  const made = program(Object.fromEntries(files.map(([name, text]) => [name, text.replace(/\bRE\b/, () => regex)])));
  const { findings } = await made.audit();
  if (findings.length === 0) return 'no finding';
  const [{ file, rewrites }] = findings;
  if (!file.endsWith('.html')) expect(made.lint(file).some(({ fix }) => fix)).toBe(rewrites[0].automatic);
  return rewrites[0].automatic ? 'fixed' : rewrites[0].summary;
}

describe('within a file', () => {
  it.each([
    'const a = RE; const b = a; b.test(s);',
    'const all = { a: [RE] }; all.a.some((each) => each.test(s));',
    'const Alias = RegExp; new Alias("^(x+)+$").test(s);',
    'const all = {}; all.a = RE; all.a.test(s);',
    'const all = { a: RE }; for (const [, each] of Object.entries(all)) each.test(s); Object.keys(all);',
    'function is(text, regex) { return regex.test(text); } is(s, RE);',
    'export class A extends B { #a = RE; is(s) { return this.#a.test(s); } } use(new A());',
    'class A { a = RE; is(s) { return this.a.test(s); } } const one = new A(); one.is(s);',
    'class A { constructor() { this.a = RE; } is(s) { return this.a.test(s); } } new A().is(s);',
    'class A { static a = RE; static is(s) { return this.a.test(s); } } A.is(s); A.a.test(s);',
  ])('fixes %s', async (code) => expect(await outcomeOf(code)).toBe('fixed'));

  it.each([
    'use(RE);',
    'use({ pattern: RE });',
    'new Thing(RE);',
    'const make = () => RE; make().source;',
    'const all = new Map([["a", RE]]); all.get("a").source;',
    'const all = []; all.push(RE);',
    'const all = [RE]; all.join("|");',
    'const all = { get a() { return RE; } };',
    'const all = { a: RE, show() { return this.a.source; } }; all.show();',
    'const { source } = RE;',
    'globalThis.a = RE;',
    'options.a = RE;',
    'const a = RE; eval("a.source");',
    'function show(regex) { return regex.source; } show(RE);',
    'function show(regex) { return arguments[0].source; } show(RE);',
    'function show(...all) { return `${all}`; } show(RE);',
    'function show(a, b) { a.test(s); return b.source; } show(...one, RE);',
    'let is = (regex) => regex.test(s); is = use; is(RE);',
    'class A { a = RE; show() { return this.a.source; } }',
    'class A { #a = RE; show(other) { return String(other.#a); } }',
    'class A { a = RE; show(key) { return `${this[key]}`; } }',
    'class A { a = RE; show() { const { a } = this; return a.source; } }',
    'class A { a = RE; } use(new A());',
    'class A { a = RE; } Object.values(new A()).map(String);',
    'class A extends B { a = RE; }',
    'class A { a = RE; } class B extends A {}',
    'class A { static a = RE; show() { return this.constructor.a.source; } }',
    'class A { set a(regex) { use(regex); } constructor() { this.a = RE; } }',
    'function A() { this.a = RE; }',
    'import router from "router"; router.match(RE);',
    'const editor = new Editor(); editor.replace(RE, "");',
  ])('only suggests in %s', async (code) => expect(await outcomeOf(code)).toMatch(/proved.*; .*(?:text|scripts)/));
});

describe('an export', () => {
  const NAMED = 'export const A = RE; export const other = () => 1;';
  const COMMON = 'const A = RE; module.exports = { A, other() {} };';
  const ways: [string, Files][] = [
    ['by name', { 'a.js': NAMED, 'b.js': 'import { A as x } from "./a.js"; x.USE;' }],
    ['under another name', { 'a.js': 'const a = RE; export { a as A };', 'b.js': 'import { A } from "./a"; A.USE;' }],
    ['by default', { 'a.js': 'export default RE;', 'b.js': 'import x from "./a.js"; x.USE;' }],
    ['in a namespace', { 'a.js': NAMED, 'b.js': 'import * as all from "./a.js"; all.other(); all.A.USE;' }],
    ['in an object', { 'a.js': 'export const all = { A: RE };', 'b.js': 'import { all } from "./a"; all.A.USE;' }],
    ['through a star', { 'a.js': NAMED, 'index.js': 'export * from "./a";', 'b.js': 'import { A } from "."; A.USE;' }],
    [
      'through two barrels',
      {
        'a.js': NAMED,
        'b.js': 'export { A as B } from "./a";',
        'c.js': 'export * as all from "./b";',
        'd.js': 'import { all } from "./c"; all.B.USE;',
      },
    ],
    ['late', { 'a.js': NAMED, 'b.mjs': 'const { A } = await import("./a.js"); A.USE;' }],
    ['to a test', { 'a.js': NAMED, 'a.test.js': 'import { A } from "./a.js"; A.USE;' }],
    ['by require', { 'a.js': COMMON, 'b.js': 'const all = require("./a"); all.other(); all.A.USE;' }],
    ['from CommonJS', { 'a.cjs': COMMON, 'b.mjs': 'import all from "./a.cjs"; all.A.USE;' }],
    ['as the whole', { 'a.js': 'module.exports = RE;', 'b.js': 'require("./a").USE;' }],
    ['to its own file', { 'a.js': 'exports.A = RE; exports.f = () => exports.A.USE;' }],
    ['to a method', { 'a.js': 'exports.A = RE; exports.f = function () { this.A.USE; };' }],
    [
      'through CommonJS twice',
      { 'a.js': COMMON, 'b.js': 'exports.all = require("./a");', 'c.js': 'const { A } = require("./b").all; A.USE;' },
    ],
    ['by TypeScript', { 'a.ts': 'export = RE;', 'b.ts': 'import a = require("./a"); (a as RegExp).USE;' }],
    [
      'by an alias',
      {
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
        'src/a.ts': NAMED,
        'b.ts': 'import { A } from "@/a"; A.USE;',
      },
    ],
    [
      'as a field',
      {
        'a.js': 'export default class { A = RE; is() {} }',
        'b.js': 'import Rule from "./a"; const rule = new Rule(); rule.is(); rule.A.USE;',
      },
    ],
    [
      'as a field of one instance',
      {
        'a.js': 'class Rule { A = RE; is() {} } export const rule = new Rule();',
        'b.js': 'import { rule } from "./a"; rule.is(); rule.A.USE;',
      },
    ],
  ];
  const withUse = (files: Files, use: string): Files =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace('USE', use)]));

  it.each(ways)('%s is fixed unless its text is read', async (_, files) => {
    expect(await outcomeOf(withUse(files, 'test(s)'))).toBe('fixed');
    expect(await outcomeOf(withUse(files, 'source'))).toContain("reads this pattern's text");
  });

  it.each<[Files, string]>([
    [{ 'b.js': 'import { A } from "./a.js"; use(A);' }, 'b.js hands it'],
    [{ 'b.js': 'import * as all from "./a.js"; use(all);' }, 'b.js hands it'],
    [{ 'b.js': 'import { A } from "./a.js"; ({ A, show }).show();' }, 'b.js hands it'],
    [{ 'b.js': 'import * as all from "./a.js"; ({ ...all, show }).show();' }, 'b.js hands it'],
    [{ 'b.js': 'import("./a.js").then(use);' }, 'b.js hands it'],
    [{ 'b.js': 'import { A } from "./a.js"; (' }, 'b.js hands it'],
    [{ 'b.vue': '<script setup>import { A } from "./a.js";</script><template>{{ A }}</template>' }, 'b.vue hands it'],
    [{ 'b.js': 'use(await import(name));' }, 'a.js may be loaded'],
    [{ 'b.js': 'import { A } from "~/a";' }, 'a.js may be loaded'],
    [{ 'a.js': 'export default { rules: [{ test: RE }] };' }, 'a.js may be loaded'],
    [{ 'package.json': '{ "name": "a", "main": "b.js" }', 'b.js': 'export * from "./a.js";' }, 'package exports it'],
  ])('is only suggested with %j', async (files, reason) => {
    expect(await outcomeOf({ 'a.js': NAMED, ...files })).toContain(reason);
  });
});

describe('the top level', () => {
  const CODE = 'const a = RE; function is(s) { return a.test(s); }';

  it.each<Files>([
    { 'a.js': CODE },
    { 'a.js': `${CODE} if (typeof module !== "undefined") module.exports = is;` },
    { 'a.js': `${CODE} try { module.exports = is; } catch {}` },
    { 'a.html': `<script>${CODE}</script>` },
  ])('is shared in %j', async (files) => expect(await outcomeOf(files)).toContain('classic script'));

  it.each<Files>([
    { 'a.cjs': CODE },
    { 'a.js': `${CODE} module.exports = is;` },
    { 'a.js': `(function () { ${CODE} window.is = is; })();` },
    { 'a.vue': `<script setup>${CODE}</script>` },
  ])('is its own in %j', async (files) => expect(await outcomeOf(files)).toBe('fixed'));
});

it.each(['RegExp.$1', 'RegExp["$&"]', 'const { $1 } = RegExp', 'const R = RegExp; R.lastParen'])(
  'the CLI keeps the last match where another file has %s',
  async (read) => {
    const code = String.raw`exports.is = (s) => /(\w+)\(/.test(s); exports.tidy = (s) => String(s).replace(/\s+$/, '');`;
    const made = program({ 'a.js': code, 'b.js': read });
    await made.audit({ fix: true });
    expect(made.read('a.js')).toBe(code.replace('/(', '/\\b(').replace('/\\s', '/(?<!\\s)\\s'));
  },
);

describe('a pattern that is made from parts', () => {
  const NUMBER = String.raw`new RegExp('^\\d+\\.?\\d*' + PART + '$').test(s);`;
  const PAIR = String.raw`new RegExp('^(\\S*)' + PART + '(\\S*)$').exec(s);`;

  it.each([`const PART = 'px';`, `export const PART = '(?:' + ['px', 'em'].join('|') + ')';`])(
    'is fixed after %s',
    async (part) => expect(await outcomeOf(part + NUMBER)).toBe('fixed'),
  );

  it.each<Files | string>([
    `export const unit = { name: 'px' }; const PART = unit.name; ${NUMBER}`,
    `export const units = ['px']; ${NUMBER.replace('PART', 'units.join()')}`,
    `export class A { unit = 'px'; is(s) { ${NUMBER.replace('PART', 'this.unit')} } }`,
    `export class A { static unit() { return 'px'; } static is(s) { ${NUMBER.replace('PART', 'this.unit()')} } }`,
    `export function make() { const all = ['px']; return [all, (s) => { ${NUMBER.replace('PART', 'all[0]')} }]; }`,
    { 'a.js': `var PART = 'px'; ${NUMBER}` },
    { 'a.js': `import { PART } from './b.js'; ${NUMBER}`, 'b.js': `export const PART = 'px';` },
  ])('is only suggested in %j', async (files) => expect(await outcomeOf(files)).toContain('may change a part'));

  it('takes no copy of a constant', async () => {
    expect(await outcomeOf(PAIR.replace('PART', "';'"))).toBe('fixed');
    expect(await outcomeOf(`const PART = ';'; ${PAIR}`)).toContain('while its constants keep their values');
  });
});

describe('RE2', () => {
  it.each([
    'import RE2 from "re2"; new RE2(RE).test(s);',
    'const Safe = require("re2"); const a = RE; s.match(Safe(a, "g"));',
    'const { RE2 } = require("re2-wasm"); new RE2(RE, "u");',
    'import * as all from "re2"; new all.default(RE.source);',
    'import { RE2JS } from "re2js"; RE2JS.compile(RE2JS.translateRegExp(RE));',
    'import RE2 from "re2"; const a = new RE2(location.hash); String(s).match(a); String(s).search(RE2(location.hash));',
    'import RE2 from "re2"; new RE2(new RegExp(location.hash));',
  ])('is not slow in %s', async (code) => expect(await outcomeOf(code)).toBe('no finding'));

  it.each([
    'new RE2(RE);',
    'import RE2 from "./other.js"; new RE2(RE);',
    'let RE2 = RegExp; try { RE2 = require("re2"); } catch {} new RE2(RE).test(s);',
    'const Engine = load() ?? RegExp; new Engine("^(x+)+$").test(s);',
    'import RE2 from "re2"; const a = RE; new RE2(a); a.test(s);',
  ])('hides no finding, and gets no fix, in %s', async (code) => expect(await outcomeOf(code)).toMatch(/text/));
});

it.each([
  'import { z } from "zod"; export const a = z.string().min(1).regex(RE, "wrong");',
  'const Joi = require("joi"); const text = Joi.string(); text.pattern(RE);',
  'import * as yup from "yup"; const a = RE; yup.string().matches(a);',
  'import { regex as rule } from "valibot"; rule(RE);',
  { 'a.ts': 'import { Matches } from "class-validator"; export class A { @Matches(RE) a: string; }' },
  { 'a.js': 'export const A = RE;', 'b.js': 'import z from "zod/v4"; import { A } from "./a"; z.string().regex(A);' },
])('a validator gets what a schema gets: %j', async (files) => {
  expect(await outcomeOf(files)).toBe('fixed');
  expect(await outcomeOf(files, '/^([a-z]+ ?)+$/')).toMatch(/JSON Schema, and it adds a lookahead/);
});
