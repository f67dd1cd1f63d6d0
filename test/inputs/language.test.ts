// The language as it is written and as it is compiled. The expected values are model-labelled.
import { rolldown } from 'rolldown';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { expectOrigins, inHandler, withRegexes } from './origins.js';

const LIBRARY = '{ "name": "lib", "main": "main.js" }';

it.each([
  ['a generator', `function* each() { yield q; } for (const text of each()) R(text);`],
  ['an async generator', `async function* each() { yield* [q]; } for await (const text of each()) R(text);`],
  ['`arguments`', `function second() { R(arguments[1]); } second(1, q);`],
  ['`bind`', `const check = (_, text) => R(text); check.bind(null, 1)(q);`],
  ['a setter', `class A { set name(text) { R(text); } } new A().name = q;`],
  ['a thrown error', `const fail = () => { throw new Error(q); }; try { fail(); } catch (error) { R(error.message); }`],
  ['a promise executor', `R(await new Promise((resolve) => setTimeout(() => resolve(q))));`],
  ['the chunks of a stream', `let all = ''; req.on('data', (chunk) => (all += chunk)).on('end', () => R(all));`],
  ['a pipe', `req.pipe(new (require('stream').Writable)({ write(chunk) { R(String(chunk)); } }));`],
  [
    'a mixin function',
    `const Checks = (Base) => class extends Base { check(text) { R(text); } }; new (Checks(class {}))().check(q);`,
  ],
  ['a mixin object', `class A { t = q; } Object.assign(A.prototype, { check() { R(this.t); } }); new A().check();`],
])('follows a request through %s', async (_, code) => {
  await expectOrigins(inHandler(`const { q } = req.query;\n${code} // => remote`));
});

const MODERN = `
class Base { constructor(public text = '') {} get bare() { return this.text.trim(); } }
export class Checker extends Base {
  async check({ extra, ...options }, ...more) {
    const all = await Promise.resolve({ ...options });
    R(this.bare); R(all.name); R(process.argv[2]);
    for (const each of [...more]) R(each);
  }
}`;

it.each(['ES5', 'ES2015'])('reads what TypeScript emits for %s', async (target) => {
  const compilerOptions = { target: ts.ScriptTarget[target], module: ts.ModuleKind.CommonJS };
  const { outputText } = ts.transpileModule(MODERN, { compilerOptions });
  const { findings } = await withRegexes({ 'package.json': LIBRARY, 'main.js': outputText }).audit();
  expect(findings.map(({ input }) => input.origin)).toEqual(['library', 'library', 'local', 'library']);
});

it.each(['umd', 'cjs'] as const)('reads a bundle in the format %s', async (format) => {
  const bundle = await rolldown({ input: withRegexes({ 'in.ts': MODERN }).path('in.ts') });
  const { output } = await bundle.generate({ format, name: 'lib' });
  const { findings } = await withRegexes({ 'package.json': LIBRARY, 'main.js': output[0].code }).audit();
  expect(findings.map(({ input }) => input.origin)).toEqual(['library', 'library', 'local', 'library']);
});

it.each<[string, Record<string, string>]>([
  [
    "Babel's classes, defaults and imports",
    {
      'package.json': LIBRARY,
      'main.js': `Object.defineProperty(exports, '__esModule', { value: true }); exports.default = void 0;
        var _check = _interopRequireDefault(require('./check'));
        function _interopRequireDefault(e) { return e && e.__esModule ? e : { default: e }; }
        var Form = exports.default = function () {
          function Form() { _classCallCheck(this, Form); }
          return _createClass(Form, [{ key: 'check', value: function check() {
            var text = arguments.length > 0 && arguments[0] !== undefined ? arguments[0] : '';
            return (0, _check.default)(_objectSpread({}, { text: text }));
          } }]);
        }();`,
      'check.js': `exports.__esModule = true; exports.default = function (_ref) { return R(_ref.text); }; // => library`,
    },
  ],
  [
    'AMD modules',
    {
      'package.json': LIBRARY,
      'main.js': `define(['./check', 'exports'], function (check, exports) { exports.run = function (a) { check(a); }; });`,
      'check.js': `define(function () { return function (text) { R(text); }; }); // => library`,
    },
  ],
  [
    'wrappers, and methods that are added to strings',
    {
      'package.json': LIBRARY,
      'main.js': `function logged(run) { return function () { console.log('run'); return run.apply(this, arguments); }; }
        exports.a = logged((text) => R(text)); // => library
        String.prototype.isPlain = function () { return R(this); }; // => library
        exports.b = (text) => text.isPlain();`,
    },
  ],
  [
    "a package's `browser` map, and a file that only its lack of `exports` publishes",
    {
      'package.json': '{ "name": "lib", "main": "main.js", "browser": { "./main.js": "./page.js" } }',
      'main.js': `require('./inner.js')(process.argv[2]);`,
      'page.js': `module.exports = (text) => R(text); // => library`,
      'inner.js': `module.exports = (text) => R(text); // => unknown`,
    },
  ],
  [
    'the conditions of `import` and of `require`',
    {
      'package.json': '{ "private": true, "imports": { "#c": { "import": "./c.mjs", "require": "./c.cjs" } } }',
      'c.mjs': `export const check = (text) => R(text); // => local`,
      'c.cjs': `exports.check = (text) => R(text); // => remote`,
      'a.mjs': `import { check } from '#c'; check(process.argv[2]);`,
      'b.cjs': `require('express')().get('/', (req) => require('#c').check(req.query.q));`,
    },
  ],
  [
    "JSX elements, and React's state and memos",
    {
      'label.jsx': `import { memo } from 'react';
        export const Label = memo(({ text }) => <i>{R(text)}</i>); // => remote
        export function Box({ children }) { return R(children); } // => remote`,
      'page.jsx': `import { useEffect, useMemo, useState } from 'react'; import { Box, Label } from './label.jsx';
        export function Page() {
          const [query, setQuery] = useState('');
          useEffect(() => setQuery(location.search), []);
          const trimmed = useMemo(() => query.trim(), [query]);
          return <><Label text={trimmed} /><Box>{query}</Box></>;
        }`,
    },
  ],
  [
    'Flow types',
    {
      'main.js': `// @flow\nimport type { Name } from './types'; import express from 'express';
        function check(text: string, strict?: boolean): boolean { return R(text); } // => remote
        express().get('/', (req: any) => check(req.query.q));`,
    },
  ],
  [
    'the callers that a file of Flow may hold, where it does not parse',
    {
      'check.js': `export const check = (text) => R(text); check(process.argv[2]); // => unknown`,
      'main.js': `// @flow\nimport { check } from './check.js'; opaque type A = {| a: ?string |}; check(read());`,
    },
  ],
  [
    'the pairs that a query and headers yield, and a list of cookies',
    {
      'app/route.js': `export async function POST(request) {
        const { searchParams } = new URL(request.url);
        R(Object.fromEntries(searchParams).name); // => remote
        for (const [name] of searchParams) R(name); // => remote
        R(new Map(request.headers).get('accept')); // => remote
      }`,
      'client.js': `const { headers } = await require('axios').get('/'); headers['set-cookie'].map((one) => R(one)); // => remote`,
    },
  ],
  [
    'writes to the request and to the environment in other files',
    {
      'main.js': `require('express')().use(require('./rewrite.js')).get('/', (req) => {
        L(req.headers.host); // => remote
        L(req.get('Host')); // => remote
        L(req.get('Accept')); // => none
        R(process.env.THEME); // => remote
      });`,
      'rewrite.js': `module.exports = (req, res, next) => { req.headers.host = process.env.THEME = req.query.q; next(); };`,
    },
  ],
  [
    'an environment that is replaced',
    {
      'main.ts': inHandler(`process.env = { ...process.env, THEME: req.query.q }; R(process.env.THEME); // => remote`),
    },
  ],
  [
    "TypeScript's namespaces, and the decorators of parameters",
    {
      'main.ts': `const own = process.argv[2];
        namespace A { export let text = own; export const check = () => R(text); } // => remote
        namespace B.Inner { export const check = (text) => R(text); check(own); } // => unknown
        namespace C { export const check = (text) => R(text); check(own); } // => unknown
        namespace D { export const check = (text) => R(text); check(own); } // => unknown
        namespace D { check(read()); }
        namespace E { export function check(text) { R(text); } check(own); } // => local
        import alias = C.check;
        class Form { check(@Injected text) { R(text); } } new Form().check(own); // => unknown
        ${inHandler('A.text = req.query.q; A.check(); B.Inner.check(read()); alias(read());')}`,
    },
  ],
  [
    'methods that only look like those of a string or a number',
    {
      'main.ts': inHandler(`R((await db.all()).slice(0, 2).toString()); // => unknown
        R(db.decimal(req.query.n).toFixed(2)); // => unknown
        R(BigInt(req.query.n).toString()); // => unknown
        R(String(req.query.q).slice(req.query.at, req.query.at + 9)); // => remote`),
    },
  ],
  [
    'imports that cannot be resolved, or are computed',
    {
      'src/lib/check.js': `export const check = (text) => R(text); check(process.argv[2]); // => unknown`,
      'src/page.js': `import { check } from '~unmapped/check'; check(read());`,
      'tasks/one.js': `export const run = (text) => R(text); run(process.argv[2]); // => unknown`,
      'main.js': '(await import(`./tasks/${process.argv[3]}.js`)).run(read());',
    },
  ],
])('reads %s', async (_, files) => {
  await expectOrigins(files);
});
