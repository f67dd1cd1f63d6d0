// The ways from a source to a regex. The expected values are model-labelled.
import { expect, it } from 'vitest';
import { expectOrigins, inHandler, withRegexes } from './origins.js';

const ARG = 'process.argv[2]';

it('follows text through the language', async () => {
  await expectOrigins(
    inHandler(`const q = req.query.q, own = ${ARG};
    R(own ? q : 'a'); // => remote
    R(q && own); // => local
    const { a: [{ b = q }], ...others } = { a: [{}], c: own }; R(b) || R(others.c); // => remote, local
    const box = { far: q, near: own }; R(box.far) || R(box.near); // => remote, local
    const list = []; list.push(q); R(list.join()); // => remote
    const byName = new Map(); byName.set(q, own); R(byName.get(q)); // => local
    for (const [key, value] of Object.entries(req.body)) R(key) || R(value); // => remote, remote
    for (const key in req.body) R(key); // => remote
    R([q].reduce((all, item) => all + item, '')); // => remote
    R(await Promise.resolve(q).then((text) => text.trim())); // => remote
    q.replace(/<(.+)>$/y, (_, inner) => R(inner)); // => remote
    R(own.replace('a', q)); // => remote
    R(((...all) => all[1])(own, q)); // => remote
    setTimeout((later) => R(later), 1, q); // => remote
    let text = q; text = own; R(text); // => local
    let grown = own; while (more()) { R(grown); grown = q; } // => remote
    let node = { value: own, next: { value: own, next: { value: q } } }; while (node) { R(node.value); node = node.next; } // => remote
    R((await db.find(q)).name); // => unknown
    R(schema.parse(req.body).name); // => remote
    try { run(); } catch (error) { R(error.message); } // => unknown`),
  );
});

it('keeps the calls of a helper apart, also where it is given the regex', async () => {
  await expectOrigins(
    inHandler(`const run = (regex, text) => regex.test(text), pick = (key) => (object) => object[key];
    run(/(a+)+$/, req.query.q); // => remote
    run(/(b+)+$/, ${ARG}); // => local
    const twice = (f, x) => f(f(x));
    R(twice((s) => s.trim(), ${ARG})) || R(twice((s) => s.trim(), req.body.x)); // => local, remote
    R(pick('x')(req.body)); // => remote
    const make = () => /(c+)+$/; // => remote
    make().test(req.body.x);
    for (const { regex } of [{ regex: /(d+)+$/ }]) req.body.x.match(regex); // => remote
    db.validate(/(e+)+$/); // => unknown`),
  );
});

it('follows classes, prototypes and objects that are changed later', async () => {
  await expectOrigins(
    inHandler(`class Base { constructor(text) { this.text = text; } run() { return this.check(this.text); } }
    class Child extends Base { check(s) { return R(s); } } // => remote
    new Child(req.body.x).run();
    class Fixed { #name = ${ARG}; static RE = /(a+)+$/; get name() { return this.#name; } run() { Fixed.RE.test(this.name); } } // => local
    new Fixed().run();
    function Old(text) { this.text = text; }
    Old.prototype.run = function () { const self = this; return R(self.text); }; // => remote
    new Old(req.body.x).run();
    const state = { name: ${ARG} }, fill = (target) => { target.name = req.body.x; };
    fill(state); R(state.name); // => remote
    const merged = Object.assign({ name: 'a' }, req.body); R(merged.name); // => remote
    const table = { a: (s) => R(s) }; table[req.query.kind](req.query.q); // => remote`),
  );
});

it('calls nothing local, and drops nothing, that it has not seen all of', async () => {
  await expectOrigins({
    'main.js': `import { lib } from 'some-library'; import fs from 'node:fs'; import { shared } from './shared.js';
      const given = { name: 'a' }; lib(given); R(given.name); // => unknown
      const list = ['a']; lib.fill(list); R(list[0]); // => unknown
      const methods = { run(s) { R(s); } }; methods.run('a'); lib(methods); // => unknown
      class Plugin extends lib.Base { run(s) { R(s); } go() { this.run('a'); } } // => unknown
      new Plugin().go();
      function bound(a, s) { R(s); } bound(1, 'a'); lib(bound.bind(null, 1)); // => unknown
      function thrown(s) { R(s); } thrown('a'); if (lib) throw thrown; // => unknown
      function viaArguments(s) { R(s); } viaArguments('a'); (function () { lib(arguments); })(viaArguments); // => unknown
      let late = 'a'; lib((s) => { late = s; }); R(late); // => unknown
      export function exported(s) { R(s); } exported('a'); // => unknown
      R(shared.name); // => remote
      R(fs.readFileSync(0, 'utf8')) || R(fs.readFileSync(lib.name, 'utf8')); // => unknown, unknown
      R(JSON.parse(fs.readFileSync(new URL('./a.json', import.meta.url))).name); // => local
      R(shared.fixed + process.env.A); // => local`,
    'shared.js': `export const shared = { name: 'a', fixed: 'b' };`,
    'other.js': `import { shared } from './shared.js'; shared.name = location.hash;`,
  });
});

it('finds the callers in other files, whichever paths are named', async () => {
  const files = {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@text": ["./lib/strings.ts"] } } }',
    'lib/strings.ts': `export const a = (s) => R(s); // => remote
      export const b = (s) => R(s); // => local
      export default (s) => R(s); // => remote
      export const onlyTested = (s) => R(s); // => unknown
      export const RE = /(y+)+$/; // => remote`,
    'lib/index.ts': `export * from '@text'; export { default as c } from './strings';`,
    'app.ts': `import { a, b, c, RE } from './lib'; a(location.hash); b(${ARG}); c(location.hash); RE.test(location.hash);`,
    'lib/strings.test.ts': `import { b, onlyTested } from './strings'; b(await fetch(url)); onlyTested('a'); R(text); // => local`,
    'routes/test.js': `export default (req, res) => R(req.body.x); // => remote`,
    'posts/index.js': `const Posts = module.exports; require('./parse')(Posts);`,
    'posts/parse.js': `module.exports = function (Posts) { Posts.parse = async (data) => R(data.text); }; // => remote`,
    'posts/route.js': `const posts = require('.'); exports.add = (req, res) => posts.parse({ text: req.body.x });`,
    'mail.js': `class Mail { sendWelcome(to) { R(to); } } // => remote\nmodule.exports = Mail;`,
    'signup.js': `module.exports = ({ mail }) => (req, res) => mail.sendWelcome(req.body.to);`,
    'Page.vue': `<script setup>import { d } from './d.js'; d(location.hash);</script>`,
    'd.js': `export const d = (s) => R(s); // => remote`,
  };
  const { findings } = await expectOrigins(files);
  const part = await withRegexes(files).audit({ config: { ignores: ['app.ts'] } }, ['lib/strings.ts']);
  expect(part.findings).toEqual(findings.filter(({ file }) => file === 'lib/strings.ts'));
});

it('knows what a package publishes', async () => {
  await expectOrigins({
    'package.json':
      '{ "name": "a", "exports": { ".": { "import": "./dist/index.mjs" }, "./extra/*": "./extra/*.js" } }',
    'src/index.ts': `export { Parser } from './parser'; export const make = () => ({ run: (s) => R(s) }); // => library`,
    'src/parser.ts': `export class Parser { constructor(private text) {} parse() { R(this.text); } } // => library
      export const inner = (s) => R(s); // => unknown`,
    'extra/a.js': `export const RE = /(a+)+$/; // => library`,
    'private/package.json': '{ "name": "b", "private": true, "main": "index.js" }',
    'private/index.js': `export const a = (s) => R(s); // => unknown`,
  });
});

it('gives the steps from the source to the regex, and the same for any number of workers', async () => {
  const made = withRegexes({
    'routes.js': `import { tidy } from './text.js';\nexport const add = (req, res) => {\n  const { note } = req.body;\n  tidy(note);\n};`,
    'text.js': `const END = /\\s+$/;\nexport function tidy(text) {\n  return text.replace(END, '!');\n}`,
  });
  const { findings } = await made.audit();
  expect(findings[0].input.steps.map(({ file, line, note }) => `${file}:${line} ${note}`)).toEqual([
    'routes.js:3 `req.body` is the body of the request',
    'routes.js:4 it is passed to `tidy`',
    'text.js:2 it is received as `text`',
    'text.js:3 the regex runs on it',
  ]);
  const { audit } = await import('../../dist/src/api.js');
  expect((await audit([], { cwd: made.cwd, timing: false, cache: false, workers: 2 })).findings).toEqual(findings);
});

it('follows a path of any length', async () => {
  const chain = Array.from({ length: 3000 }, (_, i) => `const f${i + 1} = (s) => f${i}(s);`).join('\n');
  await expectOrigins(`export {}; const f0 = (s) => R(s); // => remote\n${chain}\nf3000(location.hash);`);
});

it('traces one file under ESLint', () => {
  const made = withRegexes({
    'a.js': `export const a = (s) => R(s);\nexport const b = (req, res) => R(req.body.x);\nR(${ARG});\na('x');`,
    'b.js': `import { a } from './a.js'; a(location.hash);`,
  });
  const linesOf = (...origins) =>
    made.lint('a.js', { settings: { 'regex-audit': { origins } } }).map(({ line }) => line);
  expect([linesOf('unknown'), linesOf('remote'), linesOf('local', 'library')]).toEqual([[1], [2], [3]]);
  expect(made.lint('a.js')[1].message).toContain(
    'A request can choose its input: `req.body` is the body of the request (line 2).',
  );
  expect(() => linesOf('far')).toThrow('origins must list some of');
});

it('fixes an exported regex only if no other file builds on its text', async () => {
  const parts = `export const A = /^(a+)+$/;\nexport const B = /^(b+)+$/;`;
  const made = withRegexes({
    'parts.js': parts,
    'main.js': `import { A, B } from './parts.js'; A.test(s); const text = (re) => re.source; RegExp(text(B) + x);`,
  });
  const fixedByEslint = made.lintAndFix('parts.js');
  await made.audit({ fix: true });
  expect(made.read('parts.js')).toBe(fixedByEslint);
  expect(fixedByEslint.split('\n').map((line, index) => line === parts.split('\n')[index])).toEqual([false, true]);
});

it('finds one way among more than it can follow', async () => {
  const noise = Array.from(
    { length: 400 },
    (_, i) => `export const n${i} = (a, b) => db.find({ name: [a, b].join(${i}) });`,
  );
  const report = await expectOrigins({
    'db.js': `export const db = { find(query) { return R(query.name); } }; // => remote`,
    'a.js': `import { db } from './db.js';\n${noise.join('\n')}\nexport const byName = (name) => db.find({ name });`,
    'z.js': `import { byName } from './a.js';\nexport const get = (req, res) => byName(req.query.name);`,
  });
  expect(report.findings[0].input.steps.map(({ file, line }) => `${file}:${line}`)).toEqual([
    'z.js:2',
    'a.js:402',
    'db.js:1',
  ]);
});

it('does not take a value under some key for the one under another', async () => {
  await expectOrigins(
    inHandler(`const from = { far: req.query.q, near: ${ARG} }, copy = {}, table = { name: 'a' }, chosen = { name: 'a' };
    for (const key in from) copy[key] = from[key];
    R(copy.far) || R(copy.near); // => remote, local
    table[db.key] = req.query.q; R(table.name) || R(table[db.other]); // => unknown, remote
    chosen[req.query.key] = req.query.q; R(chosen.name); // => remote`),
  );
});

it.each([{ private: true }, { name: 'a', dependencies: { express: '5' } }, { name: 'a' }])(
  'gives the same origin whatever the package looks like: %j',
  async (manifest) => {
    const noise = Array.from({ length: 400 }, (_, i) => `export const n${i} = (a) => find(a.trim() + ${i});`);
    await expectOrigins({
      'package.json': JSON.stringify(manifest),
      'db.js': `export const find = (name) => R(name); // => remote`,
      'a.js': `import { find } from './db.js';\nexport const byName = (name) => find(name);`,
      'b.js': `import { find } from './db.js';\n${noise.join('\n')}`,
      'z.js': `import { byName } from './a.js';\n${'// A long file.\n'.repeat(50_000)}export const get = (req, res) => byName(req.query.name);`,
    });
  },
);

it('follows the argument of a library through a method that is assigned, and into a regex that is built from another', async () => {
  await expectOrigins({
    'package.json': '{ "name": "a", "main": "index.js" }',
    'index.js': `exports.Converter = function () {
      this.pass = function (text) { return text; };
      this.convert = function (text) { return step({ owner: this }, text); };
    };
    const step = ({ owner }, text) => R(owner.pass(text)); // => library
    const PART = /(y+)+$/; // => library
    const build = (part, flags) => new RegExp(part.source, flags);
    exports.find = (text, flags) => build(PART, flags).test(text);`,
  });
});

it('follows no object in a minified bundle, and calls none of its members local', async () => {
  const packed = Array.from({ length: 8000 }, (_, i) => `f(a.b,c+${i});`).join('');
  await expectOrigins({
    'a.js': `(function(){${packed}
      R(location.hash); // => remote
      R({ a: 'b' }.a); // => unknown
    })()`,
  });
});

it('reads the other packages of a repository only where an import links them', async () => {
  const handler = (from: string) => `import { f } from '${from}'; export default (req, res) => f(req.body.a);`;
  await expectOrigins({
    '.git/HEAD': '',
    'a/package.json': '{ "name": "a", "private": true }',
    'a/near.js': `export const f = (s) => R(s); // => remote`,
    'a/aliased.js': `export const f = (s) => R(s); // => remote`,
    'a/own.js': 'R(process.env.NAME); // => local',
    'b/package.json': '{ "name": "b", "private": true }',
    'b/main.js': handler('../a/near.js'),
    'c/package.json': '{ "name": "c", "private": true }',
    'c/main.js': handler('~/aliased'),
    'd/package.json': '{ "name": "d", "private": true }',
    'd/main.js': 'process.env.NAME = location.hash;',
  });
});

it('knows nothing of the path of a request whose URL was rewritten', async () => {
  await expectOrigins(inHandler(`L(req.path); // => none`));
  await expectOrigins(inHandler(`req.url = req.query.to; L(req.path); // => unknown`));
});
