// Patterns whose parts are in other files. The expected values are model-labelled.
import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { expectPatterns, program } from './programs.js';

const SLOW = "'(x+)+$'";
const use = (head: string, value: string, wanted = 'slow') => `${head}\nnew RegExp(${value}).test(s); // => ${wanted}`;

it.each([
  ['a named export', `export const P = ${SLOW};`, `import { P as Q } from './a.js';`, 'Q'],
  ['a listed export', `const R = ${SLOW}; export { R as "P" };`, `import { P } from './a';`, 'P'],
  ['a destructured export', `export const { P } = { P: ${SLOW} };`, `import { P } from './a';`, 'P'],
  ['a default export', `export default { P: ${SLOW} };`, `import a from './a';`, 'a.P'],
  ['a default function', `export default function (x) { return x + '+$'; }`, `import f from './a';`, "f('(x+)')"],
  ['a namespace', `export const P = ${SLOW};`, `import * as a from './a';`, "a['P']"],
  ['a dynamic import', `export const P = ${SLOW};`, `const { P } = await import('./a.js');`, 'P'],
  ['a class', `export class A { static P = ${SLOW}; }`, `import { A } from './a';`, 'A.P'],
  ['an instance', `class A { p = ${SLOW}; } export default new A();`, `import a from './a';`, 'a.p'],
  ['a string that grows', `export let P = '(x+)'; P += '+$';`, `import { P } from './a';`, 'P'],
  ['exports.x', `exports.P = ${SLOW};`, '', "require('./a').P"],
  ['module.exports.x', `module.exports.P = ${SLOW};`, `import { P } from './a';`, 'P'],
  ['module.exports = object', `const P = ${SLOW}; module.exports = { P };`, `import a from './a';`, 'a.P'],
  ['module.exports = string', `module.exports = ${SLOW};`, `const P = require('./a');`, 'P'],
  ['module.exports = function', `module.exports = (x) => x + '+$';`, '', "require('./a')('(x+)')"],
  [
    'a function with members',
    `exports = module.exports = f; exports.P = ${SLOW}; function f() {}`,
    '',
    "require('./a').P",
  ],
  ['an alias of exports', `const A = module.exports; A.P = ${SLOW}; A.f = () => 1; A.f();`, '', "require('./a').P"],
  ['exports that read each other', `exports.X = '(x+)'; exports.P = exports.X + '+$';`, '', "require('./a').P"],
  ['Object.assign', `Object.assign(module.exports, { P: ${SLOW} });`, '', "require('./a').P"],
  [
    'what TypeScript compiles',
    `Object.defineProperty(exports, '__esModule', { value: true }); exports.Q = exports.f = void 0;
     const f = (x) => x + '+$'; exports.f = f;
     Object.defineProperty(exports, 'X', { enumerable: true, get: function () { return '(x+)'; } });`,
    `const a_1 = require('./a');`,
    '(0, a_1.f)(a_1.X)',
  ],
  [
    'what Babel compiles',
    `exports.default = void 0; var _default = (exports.default = ${SLOW});`,
    `var _a = _interopRequireDefault(require('./a'));`,
    '_a.default',
  ],
])('follows %s', async (_, module, head, value) => {
  await expectPatterns({ 'a.js': module, 'main.js': use(head, value) });
});

it.each<[string, Record<string, string>]>([
  [
    'barrels, past one that is missing',
    {
      'p/a.ts': `export const P = ${SLOW};`,
      'p/b.ts': `export * from './gone'; export * from './index'; export * from './a.js';`,
      'p/index.ts': `export * as b from './b';`,
      'main.ts': use(`import { b } from './p';`, 'b.P'),
    },
  ],
  ['export =', { 'a.ts': `export = { P: ${SLOW} };`, 'main.ts': use(`import a = require('./a');`, 'a.P') }],
  [
    'a JSON file',
    {
      'a.json': '\ufeff{ "P": ["(x+)+$"] }',
      'main.js': use(`import a from './a.json' with { type: 'json' };`, 'a.P[0]'),
    },
  ],
  [
    'the imports of package.json',
    {
      'package.json': '{ "imports": { "#p/*": "./lib/*.js" } }',
      'lib/a.js': `export const P = ${SLOW};`,
      'main.js': use(`import { P } from '#p/a';`, 'P'),
    },
  ],
  ...[
    ['tsconfig.json', ''],
    ['tsconfig.json', '"extends": "@not/installed",'],
    ['jsconfig.json', ''],
  ].map(([name, more]): [string, Record<string, string>] => [
    `the paths of ${name} ${more}`,
    {
      [name]: `{ ${more} /* a comment */ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }`,
      'lib/a.ts': `export const P = ${SLOW};`,
      'src/main.ts': use(`import { P } from '~/a';`, 'P'),
    },
  ]),
  ...[
    { 'package.json': '{ "private": true, "workspaces": ["packages/*"] }' },
    { 'pnpm-workspace.yaml': "packages:\n  - 'packages/**'\n" },
  ].map((root): [string, Record<string, string>] => [
    `a workspace in ${Object.keys(root)} that is neither linked nor built`,
    {
      ...root,
      'packages/a/package.json': '{ "name": "@own/a", "exports": { ".": { "import": "./dist/index.js" } } }',
      'packages/a/src/index.ts': `export const P = ${SLOW};`,
      'packages/b/main.ts': use(`import { P } from '@own/a';`, 'P'),
    },
  ]),
  [
    'scripts in components',
    {
      'a.vue': `<template><p /></template>\n<script>export const X = '(x+)';</script>`,
      'main.vue': `<script setup>\nimport { X } from './a.vue';\nRegExp(X + '+$').test(s); // => slow\n</script>
        <template><p v-if="RegExp(X + '+y').test(s)" /> // => slow
        {{ /(z+)+$/.test(s) }} // => slow
        <input pattern="(w+)+" /></template> // => slow`,
    },
  ],
  [
    'enums and namespaces',
    {
      'main.ts': `enum E { X = '(x+)', P = \`\${X}+$\` } enum N { A, B, C }
        namespace A { export const X = '(x+)'; } namespace A { export namespace B { export const END = '+$'; } }
        RegExp(E.P).test(s); // => slow
        RegExp(\`^x{\${N.C}}\`).test(s); // => none
        RegExp(A.X + A.B.END).test(s); // => slow`,
    },
  ],
  [
    'class members',
    {
      'main.ts': `class Base { protected end = '+$'; }
        class A extends Base {
          static #x = '(x+)'; given; changed = 'a'; list = ['a'];
          constructor(readonly passed: string) { super(); this.given = '(y+)'; }
          get both() { return this.given + this.end; }
          static wrap(p) { return \`(\${p}+)+$\`; }
          set(p) { this.changed = p; this.list.push(p); }
          a = () => RegExp(A.#x + this.end).test(s); // => slow
          b() { RegExp(this.both).test(s); } // => slow
          static c() { RegExp(this.wrap('z')).test(s); } // => slow
          d() { RegExp(this.changed).test(s); } // => unchecked: more than one value
          e() { RegExp(this.passed).test(s); } // => unchecked: only a run
          f() { RegExp(this.list.join('|')).test(s); } // => unchecked: changed later
        }
        class B { p = 'a'; m() { RegExp(this.p).test(s); } } // => unchecked: more than one value
        class C extends B { p = other; }
        class D { q = 'a'; constructor(o) { Object.assign(this, o); } m() { RegExp(this.q); } } // => unchecked: more than one`,
    },
  ],
  [
    "Node's constants",
    { 'main.js': use(`import path from 'node:path';`, '`\\\\${path.sep}|${path.posix.sep}`', 'none') },
  ],
  [
    'the calls of a private function',
    {
      'main.js': `export {};
        function a(p, anchored) { return RegExp(anchored ? '^' + p : p).test(s); } // => none
        a('x+$', true); a('y', false);
        const b = (p) => RegExp(p).test(s); // => slow, unchecked: \`given\`
        b(${SLOW}); b(given);`,
    },
  ],
])('follows %s', async (_, files) => void (await expectPatterns(files)));

it('follows a linked workspace to where it really is', async () => {
  const made = program({ 'p/index.js': `exports.P = ${SLOW};`, 'main.js': use('', "require('p').P") });
  mkdirSync(made.path('node_modules'));
  symlinkSync(made.path('p'), made.path('node_modules/p'), 'junction');
  expect((await made.audit()).findings).toMatchObject([{ file: 'main.js' }]);
});

const chain = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`c${i}.js`, `export * from './c${i + 1}.js';`]));

it.each([
  ['a missing module', {}, './a.js', 'unchecked: `./a.js` cannot be found'],
  ['a missing export', { 'a.js': 'export const Q = 1;' }, './a.js', 'unchecked: no export `P`'],
  ['a broken module', { 'a.js': 'export const P = ;' }, './a.js', 'unchecked: does not parse'],
  ['broken JSON', { 'a.json': '{ P: launch() }' }, './a.json', 'unchecked: no valid JSON'],
  ['a file that is no source', { 'a.pem': `export const P = 'a';` }, './a.pem', 'unchecked: no source file'],
  ['a value of run time', { 'a.js': 'export const P = env.P;' }, './a.js', 'unchecked: `env` in a.js'],
  ['a long chain', { ...chain, 'c40.js': `export const P = 'a';` }, './c0.js', 'unchecked: limit of 32'],
  [
    'a circle',
    { 'a.js': `import { Q } from './b'; export const P = Q;`, 'b.js': `export { P as Q } from './a';` },
    './a.js',
    'unchecked: circle',
  ],
])('names %s as the cause', async (_, files, specifier, wanted) => {
  await expectPatterns({ ...files, 'main.js': use(`import { P } from '${specifier}';`, 'P', wanted) });
});

it('keeps a missing module in sight beside a finding, and notices a change by the importer', async () => {
  await expectPatterns({
    'a.js': `export const list = ['a'], table = { p: 'a' };`,
    'main.js': `import { gone } from './gone'; import { list, table } from './a'; list.push(more); table.p = other;
      RegExp(gone + ${SLOW}).test(s); // => slow, unchecked: cannot be found
      RegExp(list.join('|')).test(s); // => unchecked: \`list\`
      RegExp(table.p).test(s); // => unchecked: changed later`,
  });
});

it('lists a pattern as unchecked where a third file may change what it is made from', async () => {
  await expectPatterns({
    'shared.js': `exports.word = 'a'; exports.words = ['a']; exports.table = { p: 'a' }; exports.fixed = 'a';`,
    'base.mjs': `export class Base { field = 'a'; kept = 'a'; method() { return 'a'; }
      a(s) { RegExp(this.field).test(s); } // => unchecked: \`field\`, which sub.mjs may change
      b(s) { RegExp(this.method()).test(s); } // => unchecked: \`method\`, which sub.mjs may change
      c(s) { RegExp(this.kept).test(s); } // => none
    }`,
    'sub.mjs': `import { Base } from './base.mjs';
      export class Sub extends Base { field = other; method() { return this.kept + more; } }`,
    'third.js': `const shared = require('./shared'), fixed = shared.fixed; exports.fixed = fixed;
      shared.word = other; shared.words.push(other); Object.assign(shared.table, other);`,
    'third.test.js': `require('./shared').fixed = 'b';`,
    'main.js': `const { word, words, table, fixed } = require('./shared');
      RegExp(word).test(s); // => unchecked: \`word\`, which third.js may change
      RegExp(word + ${SLOW}).test(s); // => slow, unchecked: \`word\`
      RegExp(words.join('|')).test(s); // => unchecked: \`words\`, which third.js may change
      RegExp(table.p).test(s); // => unchecked: \`table\`, which third.js may change
      RegExp(fixed).test(s); // => none`,
  });
});

it('runs nothing that it imports, and edits no constant of another file', async () => {
  const module = `require('node:fs').writeFileSync(__dirname + '/ran', ''); exports.P = '^(x+)+$';`;
  const made = program({ 'a.js': module, 'main.js': `new RegExp(require('./a').P).test(s);` });
  const report = await made.audit({ fix: true });
  expect([report.findings.length, report.summary.fixed, made.read('a.js')]).toEqual([1, 0, module]);
  expect(() => made.read('ran')).toThrow('ENOENT');
});

it('shows ESLint an edit of an imported file at once', () => {
  const made = program({ 'main.js': `import { P } from './a'; new RegExp(P).test(s);` });
  const counts = [made.lint('main.js').length];
  for (const pattern of ['(x+)+$', '^x+yz$', '(y+)+$']) {
    made.write('a.js', `export const P = '${pattern}';`);
    counts.push(made.lint('main.js').length);
  }
  expect(counts).toEqual([0, 1, 0, 1]);
});
