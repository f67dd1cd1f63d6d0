// The expected values are model-labelled.
import { expect, it } from 'vitest';
import { applyFix } from '../rules/lint.js';
import { expectOrigins, inHandler, withRegexes } from './origins.js';

const r = String.raw;

it('reports remote text that can be syntax in a pattern, and no other', async () => {
  await expectOrigins({
    'escape.js': r`export const escape = (s) => s.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');`,
    'main.js': `import { escape } from './escape.js'; import _ from 'lodash'; import { router, index } from 'other';\n${inHandler(r`
      const q = req.query.q;
      RegExp(req.headers.x); // => injection
      RegExp(q.split(',').join('|')); // => injection
      RegExp(escape(q) + q); // => injection
      RegExp(encodeURIComponent(q)); // => injection
      RegExp(decodeURIComponent(escape(q))); // => injection
      RegExp(q.replace(/[.*+?]/g, '\\$&')); // => injection
      (await db.find()).name.match(q); // => injection
      'a'.search(req.body.x.trim()) + [...text.matchAll(q)]; // => injection, injection
      RegExp('^(' + escape(q) + ')'); // => none
      RegExp(q.split(',').map(_.escapeRegExp).join('|')); // => none
      RegExp(escape(q).replace(/ /g, '[ -]')); // => none
      RegExp('(' + q.replace(/\W/g, '') + ')'); // => none
      RegExp(parseInt(q) + '|' + q.length); // => none
      RegExp({ a: 'a', b: 'b' }[q]); // => none
      RegExp(await db.find(q)); // => none
      RegExp('a', q); // => none
      if (['a', 'b'].includes(q)) RegExp(q); // => none
      router.match(req.url) || index.search(q) || (await caches.match(req.url)); // => none
      text.replace(q, '') + text.split(q); // => none`)}`,
  });
});

it('reports what a database or a package compiles, and wildcards that become loops', async () => {
  const { findings } = await expectOrigins(
    `import X from 'xregexp'; import v from 'validator'; import { escapeRegExp as quote } from 'lodash';\n${inHandler(r`
      const { q } = req.query, filter = { name: {} }, $regex = q;
      RegExp('^' + q.split(' ').map(quote).join('.*')); // => injection
      RegExp('^' + quote(q).replaceAll('%', '[^/]+')); // => injection
      db.find({ name: { $regex: '^' + q } }); // => injection
      db.find({ name: { $regex } }); // => injection
      filter.name.$regex = q; // => injection
      db.aggregate({ $regexMatch: { input: '$name', regex: q } }); // => injection
      X(q, 'i'); // => injection
      v.matches('text', q); // => injection
      db.check({ type: 'string', pattern: q }); // => injection
      v.matches(q, 'a'); // => none
      db.find({ name: { $regex: quote(q) }, regex: q }); // => none
      X(X.escape(q)); // => none
      RegExp('^' + quote(q).replace('%', '.*')); // => none
      RegExp('^' + q.split(/\s+/).map(quote).join('\\s+')); // => none
      RegExp('^' + [quote(q), 'a'].join('.*')); // => none`)}`,
  );
  const messages = findings.filter(({ rule }) => rule === 'no-regex-injection').map(({ message }) => message);
  expect(messages.map((message) => message.startsWith('Each wildcard')).lastIndexOf(true)).toBe(1);
  for (const message of messages) expect(message).toMatch(/RE2.*analyze\(\)/);
});

it.each([
  'RegExp(`^${req.query.q}$`)',
  "RegExp(['^', req.query.q, '$'].join(''))",
  "(() => { const pattern = '^' + req.query.q + '$'; return RegExp(pattern); })()",
])('suggests an escape that keeps the rest of %s', (expression) => {
  const code = `(req, res) => ${expression}`;
  const made = withRegexes({ 'a.js': code });
  const [{ suggestions, fix }] = made.lint('a.js');
  made.write('a.js', applyFix(code, suggestions[0].fix));
  const q = r`(a*)*[^\d]{1|.$`;
  expect(eval(made.read('a.js'))({ query: { q } }).exec(q)[0]).toBe(q);
  expect([fix, made.lint('a.js')]).toEqual([undefined, []]);
});

it('suggests nothing where an escape would take in the syntax of the code itself', () => {
  const made = withRegexes({ 'a.js': `(req, res) => { let p = '^'; p += req.query.q; RegExp(p); }` });
  expect(made.lint('a.js').map(({ suggestions }) => suggestions)).toEqual([undefined]);
});
