// Each model and each guard that narrows a shape is held against what the real thing does.
import { expect, it } from 'vitest';
import { faultsIn } from './running.js';

const lines = (text: string): string[] => text.trim().split(/\n\s*/);
const r = String.raw;

it('does not take a limit or a search for constant where it may be missing', async () => {
  const maybe = (value: string): string[] =>
    lines(`
      const n = own.none ? ${value} : undefined;
      const n = own.none && ${value};
      let n; if (own.none) n = ${value};
      if (own.none) { var n = ${value}; }
      let n; function set() { n = ${value}; }
      var n; try { own.none.none; n = ${value}; } catch {}
      const all = {}; if (own.none) all.n = ${value}; const { n } = all;
      const all = { n: ${value} }; delete all.n; const { n } = all;
      const n = { a: ${value} }[own];
      const n = [${value}][own.length];
      const n = new Map([['a', ${value}]]).get(own);
      const n = [${value}].find(() => false);
      const { n } = own.none ? { n: ${value} } : {};
      const n = (own.none ? { n: ${value} } : null)?.n;
      const n = (() => { if (own.none) return ${value}; })();
      class A { set() { this.n = ${value}; } } const { n } = new A();`);
  const uses = [
    ['5', 're.test(q.slice(0, n));'],
    ['5', 'if (q.length > n) return; re.test(q);'],
    [r`'\n'`, 're.test(q.split(n)[0]);'],
    [r`/\n/g`, `re.test(q.replace(n, ''));`],
  ];
  expect(await faultsIn(uses.flatMap(([value, use]) => maybe(value).map((start) => `${start} ${use}`)))).toEqual([]);
});

it('sees past guards that do not hold', async () => {
  expect(
    await faultsIn(
      lines(r`
        const { list } = req.body; if (list.length < 9) re.test(list[0]);
        const { list } = req.body; if (!list.includes('\n')) re.test(list[0]);
        const { list } = req.body; if (!list.includes('\n')) re.test(list.join());
        const { list } = req.body; re.test(list.slice(0, 1).pop());
        const list = [q]; if (list.length < 9 && !list.includes('\n')) re.test(list[0]);
        const list = q.split(','); if (list.length === 1) re.test(list + '');
        const found = q.match(/[^]+/); if (found.length < 9) re.test(found[0]);
        const found = q.match(/[^]+/); if (found.length < 9) re.test(found);
        const found = q.match(/[^]+/); if (!found.includes('\n')) re.test(found);
        const found = q.match(/[^]+/); re.test(found.slice(0, 1));
        const found = /x/.exec(q); re.test(found.input);
        const found = q.match(/(a)?(x+)/); found.shift(); re.test(found[1]);
        const found = q.match(/(a)?(x+)/); found.reverse(); re.test(found[1] ?? found[0]);
        const later = Promise.resolve(q); if (typeof later !== 'string') re.test(await later);
        const later = (async () => q)(); if (typeof later !== 'string') later.then((text) => re.test(text));
        const bytes = Buffer.from(q); if (typeof bytes !== 'string') re.test(bytes.toString());
        const boxed = new String(q); if (typeof boxed !== 'string') re.test(boxed);
        const url = new URL('http://a/' + q); if (!(url.length > 9)) re.test(url);
        const query = new URLSearchParams({ q }); if (!(query.length > 9)) re.test(query);
        const allowed = ['a']; allowed.push(q); if (allowed.includes(q)) re.test(q);
        const allowed = { has: () => true }; if (allowed.has(q)) re.test(q);
        const check = own.none ? /^a$/ : { test: () => true }; if (check.test(q)) re.test(q);
        let text = 'a'; if (text.length < ((text = q), 9)) re.test(text);
        let text = 'a'; if (text.match(((text = q), /^a$/))) re.test(text);
        let text = 'a'; const swap = () => (text = q); if (text.length < 9) { swap(); re.test(text); }
        const o = { a: 'a' }; const swap = () => (o.a = q); if (o.a === 'a') { swap${'``'}; re.test(o.a); }
        const o = { a: 'a', set b(b) { this.a = b; } }; if (o.a === 'a') { o.b = q; re.test(o.a); }
        const o = { a: 'a' }; const later = Promise.resolve().then(() => (o.a = q)); if (o.a === 'a') { await later; re.test(o.a); }
        const o = { a: 'a' }; const checker = { test() { o.a = q; } }; if (o.a === 'a') { checker.test(); re.test(o.a); }
        const assert = (x) => x; assert(q.length < 9); re.test(q);
        re.test(req.body.length);
        const { length } = req.body; re.test(length);`),
    ),
  ).toEqual([]);
});

it('follows text through keys, conversions and counts', async () => {
  const texts = lines(r`
    Object.keys({ [q]: 1 })
    Object.keys({ [q]: undefined })
    ((to, from) => ((to[q] = from[q]), Object.keys(to)))({}, {})
    Object.keys(_.keyBy([{ a: { b: q } }], 'a.b'))
    Object.keys(_.groupBy([q]))
    Object.keys(_.invert({ a: q }))
    Reflect.ownKeys(Object.defineProperty({}, q, {}))
    Object.keys(Object.defineProperties({}, { [q]: { enumerable: true } }))
    Object.keys(Object.create(null, { [q]: { enumerable: true } }))
    Object.values(q).join('')
    Object.keys(q).join('')
    Object.values({ ...q }).join('')
    [...new Set([q])] + ''
    [[q]].join()
    [...q].reverse().join('')
    Array.from(q, (c) => c).join('')
    [].map.call(q, (c) => c).join('')
    q.split('').map(() => {}).join('x')
    q.split('').fill().join('x')
    Array(q.length).join('x')
    Array(q.length) + ''
    ((l) => ((l.length = q.length), l.join('x')))([])
    ((l) => ((l[q.length] = 'a'), l.join('x')))([])
    [...Array(q.length).keys()].join('')
    Array.from({ length: q.length }).join('x')
    own.repeat(q.length)
    own.padEnd(q.length)
    (() => { let all = ''; for (let i = 0; i < q.length; i++) all = all.concat('x'); return all; })()
    (() => { let all = ''; for (let i = -q.length; i < 0; i++) all += 'x'; return all; })()
    (() => { let all = ''; for (const c of q) all = [all, 'x'].join(''); return all; })()
    (() => { let all = 'x'; for (const c of q) all = all.replace('x', 'xx'); return all; })()
    (() => { let all = ''; for (const c of q) all = all.padEnd(all.length + 1); return all; })()
    (function grow(n) { return n ? 'x' + grow(n - 1) : ''; })(q.length)
    ''.concat(...[...q].map(() => 'a'))
    ''.concat(...q)
    String.fromCharCode.apply(null, Buffer.from(q))
    Buffer.from(q).toString('hex')
    Buffer.from(q).slice(0, 200).toString('hex')
    Buffer.from(q).join()
    Buffer.concat([Buffer.from(q)]) + ''
    new TextDecoder().decode(new TextEncoder().encode(q))
    atob(btoa(q))
    unescape(escape(q))
    decodeURIComponent(new URL('http://a/' + encodeURIComponent(q)).pathname)
    new URL('http://a/?q=' + encodeURIComponent(q)).searchParams.get('q')
    [...new URLSearchParams({ q })][0][1]
    new URLSearchParams([['q', q]]).getAll('q')
    require('querystring').parse('q=' + q).q
    require('url').parse('/?q=' + encodeURIComponent(q), true).query.q
    require('path').parse(q).name
    require('util').format('%s', q)
    JSON.parse(JSON.stringify({ length: q })).length
    JSON.stringify(own, () => q)
    JSON.stringify(new Error(q), ['message'])
    String(new Error(q))
    new (class extends Error {})(q).message
    new AggregateError([q]).errors
    Symbol(q).description
    ({ [q]() {} })[q].name
    ({ valueOf: () => q }) + 1
    String.raw({ raw: [q] })
    String.raw${'`-${q}`'}
    new RegExp(q).source
    (/[^]+/.test(q), RegExp.lastMatch)
    /(?<all>[^]+)/.exec(q).groups.all
    [...q.matchAll(/(x+)/g)][0][1]
    q.match(/x/g).join('')
    /(?=([^]+))/.exec(q)[1]
    q.replace(/x/, (_, at, whole) => whole)
    (() => { let all; q.replace(/(x)/, (a, b, at, whole) => (all = whole)); return all; })()
    'a'.replace('a', { toString: () => q })
    q.slice(1, own.none)
    q.substring(5)
    q.substring(300, 0)
    q.substr(-200)
    q.split('\n', 1)
    q.split(/(\n)/).join('')
    q.bold()
    _.trim(q)
    _.split(q, ',')
    _.toString([q])
    _.join([1, 2], q)
    _.truncate('aaaa'.repeat(99), { length: 350, omission: q })
    _.escapeRegExp(q)
    _.head([q])
    _.chunk(q, 200)[0].join('')
    _.toArray(q).join('')
    _.cloneDeep({ a: [q] }).a
    structuredClone(new Map([[1, q]])).get(1)`);
  expect(await faultsIn(texts.map((text) => `re.test(${text});`))).toEqual([]);
});

it('finds each way to run a regex', async () => {
  expect(
    await faultsIn(
      lines(`
        q.match(re);
        q.search(re);
        q.split(re);
        q.replace(re, '');
        [q].some(re.test, re);
        [q].filter(re.test.bind(re));
        RegExp.prototype.test.call(re, q);
        Reflect.apply(re.test, re, [q]);
        String.prototype.match.call(q, re);
        ''.match.call(q, re);
        ''.replace.apply(q, [re, '']);
        String.prototype.match.call([q], re);
        re[own && 'test'](q);
        q[own && 'match'](re);
        re[Symbol.match](q);
        re.test(...[q]);
        q.replace(...[re, '']);
        re.test\`\${q}\`; re.test([q]);
        _.split(q, re);
        _.replace(q, re, '');
        _.invokeMap([q], 'match', re);
        _.some([q], _.bind(re.test, re));
        req.body.q.match(re);
        JSON.parse(JSON.stringify(q)).split(re);
        new String(q).match(re);
        (await Promise.resolve(q)).match(re);
        Buffer.from(q).toString().match(re);
        (q.length + q).match(re);
        Object.keys({ [q]: 1 })[0].match(re);
        new URL('http://a/' + q).href.match(re);
        ({ check: re.test.bind(re) }).check(q);`),
    ),
  ).toEqual([]);
});
