// Expressions that hand the value `v` on, by what they take and what they give. A `list` holds the value at least once,
// a `record` under the key `k`, a `map` under that key too, and a `set` among its members.

export type Holder = 'value' | 'list' | 'record' | 'map' | 'set';

const lines = (text: string): string[] => text.trim().split(/\n\s*/);

export const CARRIERS: [from: Holder, to: Holder, code: string[]][] = [
  [
    'value',
    'value',
    lines(`
      own ? v : own
      (own && v) ?? own
      ((a, b = a) => b)(v)
      ((...all) => all.at(-1))(own, v)
      (function () { return arguments[1]; })(own, v)
      (function () { return [].slice.call(arguments, 1)[0]; })(own, v)
      (function () { return this.it; }).call({ it: v })
      ((a, b) => b).apply(null, [own, v])
      ((a, b) => b).bind(null, own)(v)
      ((a, b) => a).bind(null, v).call(null, own)
      ((a, b) => b)(...[own], v)
      ((a, b) => b)(...new Set([own, v]))
      Reflect.apply((a) => a, null, [v])
      Reflect.construct(function (a) { this.it = a; }, [v]).it
      ((_, a) => a)\`-\${v}\`
      (function down(n, a) { return n ? down(n - 1, a) : a; })(2, v)
      ((a) => () => a)(v)()
      (() => { let a = own; const set = () => { a = v; }; set(); return a; })()
      (() => { let a = own, b = own; for (let i = 0; i < 2; i++) { b = a; a = v; } return b; })()
      (() => { let a = own; do { if (a === own) { a = v; continue; } return a; } while (own); })()
      (() => { let a = own; out: for (;;) { try { break out; } finally { a = v; } } return a; })()
      (() => { let a = own; switch (own) { default: a = v; case 1: return a; } })()
      (() => { let a = v; own.none?.(a = own); return a; })()
      (() => { let a = v; const { b = (a = own) } = { b: 1 }; return a; })()
      (() => { let a = v; switch (1) { case 1: return a; case (a = own): } })()
      (() => { let a = own, b = v; [a, b] = [b, a]; return a; })()
      (() => { var a = v; var a; { function f() { return a; } } return f(); })()
      (function (a) { a = v; return arguments[0]; })(own)
      (() => { try { throw v; } catch (a) { return a; } })()
      (() => { try { [1].forEach(() => { throw { a: v }; }); } catch ({ a }) { return a; } })()
      new Error('', { cause: v }).cause
      (function* () { yield v; })().next().value
      (function* () { return v; })().next().value
      [...(function* () { yield* [v]; })()][0]
      [...(function* () { yield yield* (function* () { return v; })(); })()][0]
      (() => { const g = (function* () { yield (yield); })(); g.next(); return g.next(v).value; })()
      (await (async function* () { yield v; })().next()).value
      [...{ *[Symbol.iterator]() { yield v; } }][0]
      Array.from({ [Symbol.iterator]: () => [v].values() })[0]
      await (async () => v)()
      await new Promise((resolve) => queueMicrotask(() => resolve(v)))
      await new Promise((resolve) => process.nextTick(resolve, v))
      await Promise.reject(v).catch((a) => a)
      await Promise.resolve().then(() => v).finally(() => own).then()
      await Promise.resolve(v).then(null, () => own)
      await ((f) => Promise.resolve(v).then(f))()
      await { then(resolve) { resolve(v); } }
      (await Promise.allSettled([v]))[0].value
      await require('util').promisify((a, done) => done(null, a))(v)
      await new Promise((resolve) => new (require('events'))().on('a', resolve).emit('a', v))
      await (async () => { for await (const a of require('stream').Readable.from([v])) return a; })()
      new (class { #a = v; get a() { return this.#a; } })().a
      new (class extends (class { constructor(a) { this.a = a; } }) {})(v).a
      new (class extends (class { get(a) { return a; } }) { get(a) { return super.get(a); } })().get(v)
      new (class extends Map {})([[1, v]]).get(1)
      (class { static a = v; static get() { return this.a; } }).get()
      Object.assign(new (class { set a(a) { this.b = a; } })(), { a: v }).b
      ({ __proto__: { get: () => v }, get() { return super.get(); } }).get()
      Object.assign(() => {}, { a: v }).a
      Object.assign([], { size: v }).size
      new Proxy({}, { get: () => v }).a
      new WeakRef({ a: v }).deref().a
      _.once(() => v)()
      _.identity(v)`),
  ],
  [
    'value',
    'list',
    lines(`
      [v]
      [...[], v]
      Array.of(v)
      Array(1).fill(v)
      [].concat(v)
      [own].with(0, v)
      [own].toSpliced(0, 1, v)
      [own].map(() => v)
      [own].flatMap(() => [v])
      Array.from({ length: 1 }, () => v)
      Array.from({ length: 2, 1: v }).slice(1)
      Array.from([1], function () { return this.a; }, { a: v })
      Array.apply(null, [v, v])
      Object.assign([], [v])
      ((l) => (l.push(v), l))([])
      ((l) => (l.unshift(v), l))([])
      ((l) => (l.splice(0, 0, v), l))([])
      ((l) => ((l[l.length] = v), l))([])
      ((l) => ([].push.apply(l, [v]), l))([])
      _.castArray([v])
      _.concat([], [v])
      _.times(1, () => v)`),
  ],
  [
    'list',
    'list',
    lines(`
      [...v]
      v.slice()
      v.concat([])
      v.filter(Boolean)
      v.map((a, i, all) => all[i])
      [v].flat()
      v.toReversed().toSorted(() => 0)
      v.reverse().sort(() => 0).copyWithin(0, 0)
      v.splice(0)
      v.reduce((all, a) => [...all, a], [])
      v.reduceRight((all, a) => all.concat([a]), [])
      [...v.values()]
      [...v.entries()].map(([, a]) => a)
      [...v.keys()].map((i) => v[i])
      [...v[Symbol.iterator]()]
      Array.from(v)
      Array.prototype.map.call(v, (a) => a)
      Object.values(v)
      Object.values({ ...v })
      (([...rest]) => rest)(v)
      ((...rest) => rest)(...v)
      (function () { return Array.from(arguments); }).apply(null, v)
      await Promise.all(v)
      await Promise.all(v.map(async (a) => a))
      _.compact(_.uniq(_.take(_.drop(v, 0), 9)))
      _.without(_.difference(_.intersection(v, v), []), 1)
      _.union([], v)
      _.flatten([v])
      _.chunk(v, 1)[0]
      _.sortBy(_.filter(_.reject(v, () => false)))
      _.map(v)
      _.map(v, (a) => a)
      _.map(v.map((a) => ({ a })), 'a')
      _.map(v.map((a) => ({ a: { b: a } })), 'a.b')
      _.map(v.map((a) => ({ a: { b: a } })), ['a', 'b'].join('.'))
      _.flatMap(v, (a) => [a])
      _.groupBy(v, () => 'a').a
      _.reduce(v, (all, a) => [...all, a], [])
      _.clone(v)
      _.toArray(v)
      _(v).map((a) => a).value()
      _.zip(v)[0]`),
  ],
  [
    'list',
    'value',
    lines(`
      v[0]
      v[v.length - 1]
      v.at(-1)
      v.pop()
      v.shift()
      v.find(Boolean)
      v.findLast(Boolean)
      v.reduce((a) => a)
      v.reduce((a, b) => b, own)
      v.values().next().value
      (([a]) => a)(v)
      (({ 0: a }) => a)(v)
      (() => { for (const a of v) return a; })()
      (() => { for (const i in v) return v[i]; })()
      (() => { let a; v.forEach((b) => (a = b)); return a; })()
      (() => { let a; v.some((b) => (a = b)); return a; })()
      (() => { let a; [...v, ...v].sort((b) => ((a = b), 0)); return a; })()
      await Promise.race(v)
      await Promise.any(v)
      _.head(v)
      _.nth(v, 0)
      _.sample(v)
      _.find(v)
      _.maxBy(v, () => 1)
      _.reduce(v, (a) => a)
      _.get(v, '[0]')
      _.get(v, 0)
      (() => { let a; _.each(v, (b) => { a = b; }); return a; })()
      (() => { let a = own; const f = (b) => (a = b); f(own); _.sortBy(v, [f]); return a; })()
      (() => { let a = own; const f = (b) => (a = b); f(own); _.sortBy(v, 'a', f); return a; })()`),
  ],
  [
    'value',
    'record',
    lines(`
      ({ k: v })
      ({ ['k' + '']: v })
      ({ [own && 'k']: v })
      ({ get k() { return v; } })
      ({ k: own, ...{ k: v } })
      Object.fromEntries([['k', v]])
      Object.defineProperty({}, 'k', { value: v, enumerable: true })
      Object.defineProperty({}, 'k', { get: () => v, enumerable: true })
      Object.create(null, { k: { value: v, enumerable: true } })
      ((o) => (Reflect.set(o, 'k', v), o))({})
      ((o) => ((o.k ??= v), o))({})
      _.keyBy([v], () => 'k')
      _.fromPairs([['k', v]])
      _.set({}, 'k', v)
      _.zipObject(['k'], [v])`),
  ],
  [
    'record',
    'record',
    lines(`
      ({ ...v })
      (({ other, ...rest }) => rest)(v)
      Object.assign({ k: own }, v)
      Object.freeze(v)
      Object(v)
      Object.fromEntries(Object.entries(v))
      Object.keys(v).reduce((o, key) => ({ ...o, [key]: v[key] }), {})
      Object.defineProperties({}, Object.getOwnPropertyDescriptors(v))
      Object.getPrototypeOf(Object.create(v))
      ((o) => { for (const key in v) o[key] = v[key]; return o; })({})
      _.pick(v, 'k')
      _.omitBy(v, () => false)
      _.mapValues(v, (a) => a)
      _.mapValues({ k: v }, 'k')
      _.mapValues({ k: { a: v } }, 'a.k')
      _.defaults({}, v)
      _.merge({}, v)
      _.fromPairs(_.toPairs(v))`),
  ],
  [
    'record',
    'value',
    lines(`
      v.k
      v?.['k']
      v[own && 'k']
      (({ k = own }) => k)(v)
      Object.values(v)[0]
      Object.entries(v)[0][1]
      Object.create(v).k
      Object.getOwnPropertyDescriptor(v, 'k').value ?? v.k
      Reflect.get(v, 'k')
      Reflect.get({ get a() { return this.k; } }, 'a', v)
      ((o) => (delete o.k, o.k))({ __proto__: v, k: own })
      (() => { with (v) return k; })()
      _.get({ a: v }, 'a.k')
      _.get({ a: v }, ['a', 'k'])
      _.get({ 'a.b': v }, 'a.b').k
      _.get({}, 'a', v).k
      _.values(v)[0]
      _.find(v, Boolean)`),
  ],
  ['value', 'map', ["new Map([['k', v]])", "new Map().set('k', v)", 'new Map(Object.entries({ k: v }))']],
  ['map', 'map', ['new Map(v)', 'new Map([...v])', 'new Map(v.entries())']],
  [
    'map',
    'value',
    lines(`
      v.get('k')
      v.get.call(v, 'k')
      v.get.bind(v)('k')
      Map.prototype.get.call(v, 'k')
      [...v][0][1]
      v.values().next().value
      Object.fromEntries(v).k
      Array.from(v, ([, a]) => a)[0]
      (() => { let a; v.forEach((b) => (a = b)); return a; })()
      _.toPairs(v)[0][1]
      _.toArray(v)[0][1]`),
  ],
  ['value', 'set', ['new Set([v])', 'new Set().add(v)', 'new Set(new Map([[v, 1]]).keys())']],
  [
    'set',
    'value',
    lines(`
      [...v][0]
      v.keys().next().value
      [...v.entries()][0][0]
      (() => { let a; v.forEach((_, b) => (a = b)); return a; })()`),
  ],
];
