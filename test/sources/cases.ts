// The source cases that ESLint and the CLI must agree on. The expected values are model-labelled.
import type { Usage } from '../../src/sources/types.js';

export interface SourceCase {
  name: string;
  code: string;
  /** Default: `js`. */
  extension?: 'js' | 'jsx' | 'ts' | 'tsx';
  /** The code is no module, and needs sloppy mode or a top-level `return`. */
  script?: true;
  /** Each site as `/source/flags`, in order. */
  regexes: string[];
  /** Of the first site. A field that is given as undefined must be absent. */
  usage?: Partial<Usage>;
  /** A piece of the reason of each unknown site. */
  unknown?: string[];
}

const r = String.raw;
const TICK = '`';

function finds(name: string, code: string, regexes: string[], more: Partial<SourceCase> = {}): SourceCase {
  return { name, code, regexes, ...more };
}

function cannotKnow(name: string, code: string, reason: string, more: Partial<SourceCase> = {}): SourceCase {
  return { name, code, regexes: [], unknown: [reason], ...more };
}

/** `RE` in the code stands for a pattern that is linear for one match and quadratic over all. */
function uses(name: string, code: string, flags: string, usage: Partial<Usage>, more = {}): SourceCase {
  const regex = `/x*y|x/${flags}`;
  return { name, code: `${code.replace('RE', regex)}\nexport {};`, regexes: [regex], usage, ...more };
}

const ts = { extension: 'ts' } as const;
const jsx = { extension: 'jsx' } as const;
const careful = { use: 'repeat', observed: 'repeat', anyStart: true, flagsObserved: true } as const;

const literals = [
  finds('literal', r`s.replace(/\s+$/, '');`, [r`/\s+$/`]),
  finds('flags in any order', 'f(/a/mig);', ['/a/mig']),
  finds('division is no regex', 'x = a / b / c; // /d+$/', []),
  finds('after astral characters', `f('😀é', /a+$/u);`, ['/a+$/u']),
  finds('call without new', r`RegExp('\\d+$', "i");`, [r`/\d+$/i`]),
  finds('string escapes', r`new RegExp('\x61\u0062\u{63}\d\'+$');`, [`/abcd'+$/`]),
  finds('line continuation', `new RegExp('a\\\r\n+$');`, ['/a+$/']),
  finds('octal escape', r`new RegExp('\141+$');`, ['/a+$/'], { script: true }),
  finds('through the global object', `new globalThis.RegExp('a+$'); window.RegExp('b+$');`, ['/a+$/', '/b+$/']),
  finds('through an alias', `const R = RegExp; new R('a+$');`, ['/a+$/']),
  finds('undefined flags', `new RegExp('a+$', undefined);`, ['/a+$/']),
  finds('top-level return', `if (/a+$/.test(s)) return;`, ['/a+$/'], { script: true }),
  finds('shebang', `#!/usr/bin/env node\nf(/a+$/);`, ['/a+$/']),
  finds(
    'decorators',
    `@A(/a+$/) export class X { @B(/b+$/) y = 1; m(@C(/c+$/) z) {} }`,
    ['/a+$/', '/b+$/', '/c+$/'],
    ts,
  ),
  cannotKnow('invalid pattern', `new RegExp('(a');`, 'invalid: unterminated group'),
  cannotKnow('invalid flags', `new RegExp('a', 'gg');`, 'invalid: duplicated flag'),
];

const composed = [
  finds('constants and +', r`const a = '\\s', b = a + '+'; new RegExp(b + '$');`, [r`/\s+$/`]),
  finds('numbers in +', `new RegExp(1 + 2 + 'a{' + 1 + 2 + '}');`, ['/3a{12}/']),
  finds('template', `const n = 3; new RegExp(${TICK}\\\\d{\${n},}$${TICK});`, [r`/\d{3,}$/`]),
  finds('String.raw', `const w = 'x'; new RegExp(String.raw${TICK}\\s+\${w}\\.${TICK});`, [r`/\s+x\./`]),
  finds('String.raw by another name', `const { raw } = String; new RegExp(raw${TICK}\\s+$${TICK});`, [r`/\s+$/`]),
  finds('join', `const parts = ['a+', ...['b+']]; new RegExp(parts.concat('c').join('|') + '$');`, ['/a+|b+|c$/']),
  finds('filter and map', `new RegExp(['a', '', 'b'].filter(Boolean).map((x) => x + '+').join(''));`, ['/a+b+/']),
  finds('object members', `const P = { a: { b: 'x+' }, c: f() }; new RegExp(P.a['b'] + '$');`, ['/x+$/']),
  finds('frozen and spread', `const P = Object.freeze({ a: 'no', ...{ a: 'x+' } }); new RegExp(P.a);`, ['/x+/']),
  finds('member added once', `var P = {}; P.a = 'x+'; new RegExp(P.a + '$');`, ['/x+$/']),
  finds('destructuring', `const { a, b: [c] } = { a: 'x', b: ['+'] }; new RegExp(a + c);`, ['/x+/']),
  finds('Object.keys', `const m = { b: 1, 2: f() }; new RegExp(Object.keys(m).join('|'));`, ['/2|b/']),
  finds('assigned once', `var p; p = 'a+$'; new RegExp(p);`, ['/a+$/']),
  finds('replace with a string', `new RegExp('X-X'.replace('X', '($&+)').replaceAll('-', '$$'));`, ['/(X+)$X/']),
  finds('slice and trim', `new RegExp(' ^a+$ '.trim().slice(1, -1) + 'b'.repeat(2));`, ['/a+bb/']),
  finds('both arms', `new RegExp(c ? 'a+$' : 'b+$');`, ['/a+$/', '/b+$/']),
  finds('arms that agree', `(u) => new RegExp(u ? 'a' : 'b', !u ? 'i' : 'u');`, ['/a/u', '/b/i']),
  finds('one choice, used twice', `const x = c ? 'a' : 'b'; new RegExp(x + x);`, ['/aa/', '/bb/']),
  finds('with or without g', `new RegExp('a+$', once ? undefined : 'g');`, ['/a+$/g']),
  finds('one arm unknown', `new RegExp(given || 'a+$');`, ['/a+$/'], { unknown: ['`given`'] }),
  finds('each of a list', `for (const p of ['a+$', 'b']) RegExp(p); ['c'].map((p) => RegExp(p));`, [
    '/a+$/',
    '/b/',
    '/c/',
  ]),
  finds('regex with new flags', `new RegExp(/a+$/i, 'g');`, ['/a+$/g', '/a+$/i']),
  finds('regex with its own flags', `new RegExp(/a+$/i);`, ['/a+$/i', '/a+$/i']),
  finds('source and flags', `const a = /x+/gi; new RegExp(a.source + '$', a.flags);`, ['/x+/gi', '/x+$/gi']),
  finds('source escapes a slash', `new RegExp(new RegExp('a/').source + '+');`, [r`/a\/+/`, '/a//']),
  finds(
    'as, satisfies and !',
    `const a = 'x+' as const; new RegExp((<string>a! satisfies string) + '$');`,
    ['/x+$/'],
    ts,
  ),
  finds('match, matchAll, search', `s.match('a+$'); s.matchAll('b' + '+$'); s.search(${TICK}c+$${TICK});`, [
    '/a+$/',
    '/b+$/g',
    '/c+$/',
  ]),
  finds('the match method of a parser', `this.match('('); parser.match('*');`, []),
  finds('replace and split take plain text', `s.replace('a+$', ''); s.split('b+$'); s.match(given);`, []),
  finds('unknown flags', `new RegExp('a+$', flags);`, ['/a+$/'], { unknown: ['flags are not constant'] }),
  cannotKnow('match with a built string', `s.match('^' + name);`, '`name`'),
  finds('an array as a string', `const n = 'a+'; new RegExp('(' + [n, [n], null] + ')');`, ['/(a+,a+,)/']),
  finds('replace with a regex', r`new RegExp('a . b'.replace(/\s+/g, '').replace(/(\.)|x/, '\\$1+$2'));`, [
    r`/a\.+$2b/`,
    r`/\s+/g`,
    r`/(\.)|x/`,
  ]),
  finds('replace with a function', `new RegExp('<a>$'.replace(/<(.)>/g, function (_, x) { return x + '+'; }));`, [
    '/a+$/',
    '/<(.)>/g',
  ]),
  finds(
    'a helper',
    `const many = (x, end = '') => { const y = x + '+'; return y + end; }; RegExp(many(many('a', 'b')));`,
    ['/a+b+/'],
  ),
  finds(
    'a helper that branches',
    `function text(x) { if (typeof x === 'string') return x; return x.source; }
     function either(...all) { return all.map(text).join('|'); }
     RegExp(either('a', /b/));`,
    ['/a|b/', '/b/'],
  ),
  finds(
    'a helper that fills in a template',
    `const fill = (p, all) => p.replace(/#(.)/g, (_, i) => all[+i]); RegExp(fill('#1#0', ['+$', 'a']));`,
    ['/#(.)/g', '/a+$/'],
  ),
  finds('a closure', `const mk = (a) => (b) => a + b, x = mk('x'), y = mk('y'); RegExp(x(y('z')));`, ['/xyz/']),
  finds('a helper with an effect', `function p() { launch(); return 'a'; } new RegExp(p());`, ['/a/']),
  cannotKnow(
    'a helper with a hidden effect',
    `const p = (...a) => { const b = a.pop(); return a.join(); }; RegExp(p('x'));`,
    '`p(',
  ),
  cannotKnow('a helper that never ends', `const p = (a) => p(a); RegExp(p('x'));`, 'limit'),
  cannotKnow("a helper's array that grows", `const p = () => ['a'], a = p(); a.push(b); RegExp(a.join());`, '`a`'),
  cannotKnow('an import', `import { p } from './p.js'; new RegExp(p);`, '`p`'),
  cannotKnow('a cycle', `const a = b, b = a; new RegExp(a);`, 'limit'),
  cannotKnow('too long', `new RegExp('aaaaaaaaaa'.repeat(1000).repeat(1000));`, 'limit'),
];

const scope = [
  finds('shadowed by a parameter', `function f(RegExp) { new RegExp('a+$'); } RegExp('b');`, ['/b/']),
  finds('shadowed by an import', `import RegExp from 're2'; new RegExp('a+$');`, []),
  finds('shadowed by a hoisted var', `function f() { new RegExp('a+$'); { var RegExp = g; } }`, []),
  finds('shadowed by a class', `{ class RegExp {} new RegExp('a+$'); }`, []),
  finds('a type shadows nothing', `interface RegExp { x: 1 } declare var RegExp: any; new RegExp('a');`, ['/a/'], ts),
  finds('the nearest constant', `const p = 'a'; { const p = 'b'; RegExp(p); } RegExp(p); o = { p: 1 }; o.p = 2;`, [
    '/b/',
    '/a/',
  ]),
  cannotKnow('shadowed String', `(String) => new RegExp(String.raw${TICK}a${TICK});`, 'String.raw'),
  cannotKnow('reassigned', `let p = 'a'; f(() => { p += '+$'; }); new RegExp(p);`, '`p`'),
  cannotKnow('reassigned by destructuring', `let p = 'a'; ({ p } = o); new RegExp(p);`, '`p`'),
  cannotKnow('assigned only sometimes', `let p; if (c) p = 'a'; new RegExp(p);`, '`p`'),
  finds('a parameter with a default', `(p = 'a') => new RegExp(p);`, ['/a/'], { unknown: ['`p`'] }),
  finds('a parameter that is changed', `export {}; function f(p) { p += '$'; RegExp(p); } f('a+');`, ['/a+$/']),
  cannotKnow('a caught value', `const p = 'a'; try {} catch (p) { new RegExp(p); }`, '`p`'),
  cannotKnow('an array that grows', `const a = ['x']; a.push(y); new RegExp(a.join('|'));`, '`y`'),
  cannotKnow('changed through an alias', `const P = { a: 'x' }, Q = P; Q.a = y; new RegExp(P.a);`, 'changed later'),
  cannotKnow('changed deep down', `const P = { a: { b: 'x' } }; P.a.b = y; new RegExp(P.a.b);`, 'changed later'),
  cannotKnow('given to a function', `const P = { a: 'x' }; Object.assign(P, y); new RegExp(P.a);`, 'changed later'),
];

const use = [
  uses('test', 'RE.test(s);', '', { use: 'test', observed: 'test', anyStart: false, flagsObserved: false }),
  uses('test with g', 'RE.test(s);', 'g', { use: 'test', observed: 'test', anyStart: false }),
  uses('test with g, kept', 'const re = RE; re.test(s);', 'g', { use: 'test', observed: 'exec', anyStart: true }),
  uses('exec', 'm = RE.exec(s);', '', { use: 'exec', observed: 'exec' }),
  uses('exec as a condition', 'if (a && RE.exec(s) !== null) f();', '', { use: 'test', observed: 'test' }),
  uses('match as a value', 'm = s.match(RE) || [];', '', { use: 'exec' }),
  uses('match with g', 'if (s.match(RE)) f();', 'g', { use: 'repeat' }),
  uses('search ignores g', 'i = s.search(RE);', 'g', { use: 'exec' }),
  uses('replace', `s.replace(RE, '$1');`, '', { use: 'exec', observed: 'exec' }),
  uses('replace with g', `const re = RE; s?.replace(re, '');`, 'g', { use: 'repeat', anyStart: false }),
  uses('replaceAll', `s.replaceAll(RE, '');`, 'g', { use: 'repeat' }),
  uses('matchAll', `s.matchAll(RE);`, 'g', { use: 'repeat' }),
  uses('split', `s.split(RE);`, '', { use: 'repeat', observed: 'repeat' }),
  finds('split ignores y', 's.split(/x*y|x/iy);', ['/x*y|x/i'], { usage: { ...careful, ignoresSticky: true } }),
  uses('one exec with g', 'const re = RE; f((s) => re.exec(s));', 'g', { use: 'exec', anyStart: true }),
  uses('an exec loop', 'const re = RE; f((s) => { while ((m = re.exec(s))) g(m); });', 'g', { use: 'repeat' }),
  uses('a loop that declares it', 'f((s) => { for (const re = RE; re.test(s); ) n++; });', 'g', { use: 'repeat' }),
  uses('a loop without g', 'const re = RE; while ((m = re.exec(s))) s = g(m);', '', { use: 'exec' }),
  uses('a loop over inputs', 'const re = RE; for (const s of all) re.test(s);', 'g', { use: 'test' }),
  uses('an iterator', 'const re = RE; class L { next() { return re.exec(this.s); } }', 'y', { use: 'repeat' }),
  uses('a helper in a loop', 'const re = RE, next = (s) => re.exec(s); while (next(t));', 'g', { use: 'repeat' }),
  uses('lastIndex set', `const re = RE; re.lastIndex = i; re.test(s);`, 'y', { use: 'repeat', anyStart: true }),
  uses('lastIndex reset', `const re = RE; re.lastIndex = 0; s.matchAll(re);`, 'g', { anyStart: false }),
  uses('RegExp.$1', 'if (RE.test(s)) f(RegExp.$1);', '', { use: 'test', observed: 'exec' }),
  ...[
    'const { $1 } = RegExp;',
    'const R = RegExp; f(R.lastMatch);',
    'f(RegExp[name]);',
    'f(RegExp);',
    'f({ ...RegExp });',
    'export const R = RegExp;',
    `f(globalThis['RegExp']['$&']);`,
    'const { RegExp: R } = globalThis; f(R.$1);',
    'f(other.constructor.$1);',
    'class R extends RegExp {}',
  ].map((code) => uses(`statics: ${code}`, `RE.test(s); ${code}`, '', { use: 'test', observed: 'exec' })),
  uses('no statics', 'RE.test(s); f(s instanceof RegExp, RegExp.escape(s), typeof RegExp);', '', { observed: 'test' }),
  uses('the most demanding use', 'const re = RE; re.test(s); s.split(re);', '', { use: 'repeat' }),
  uses('in a table', 'const T = { a: RE, b: 1 }; T.a.test(s); f(T.b);', '', { use: 'test', observed: 'test' }),
  uses('in a list', 'const L = [{ re: RE }]; for (const { re } of L) re.test(s);', '', { observed: 'test' }),
  uses('in a callback', '[RE].some((re) => re.test(s));', '', { observed: 'test' }),
  uses('through a cast', 'const re = RE as RegExp; re!.test(s); let t: typeof re;', '', { observed: 'test' }, ts),
  uses('flags read', 'const re = RE; re.test(s); f(re.multiline);', 'm', {
    flagsObserved: true,
    sourceObserved: false,
  }),
  uses('source read', 'const re = RE; re.test(s); f(re.source);', '', { sourceObserved: true, partOnly: false }),
  uses('printed', `const re = RE; re.test(s); f(${TICK}\${re}${TICK});`, '', { sourceObserved: true }),
  uses('exported', 'export const re = RE; re.test(s);', 'g', careful),
  uses('exported without g', 'const re = RE; re.test(s); export { re as x };', '', careful),
  uses('in module.exports', 'const re = RE; re.test(s); module.exports = { re };', '', careful),
  uses('passed on', `const re = RE; re.test('a'); f(re);`, '', careful),
  uses('returned', 'f(() => RE);', '', careful),
  uses('in a table that is passed on', 'const T = { a: RE }; T.a.test(s); f(T);', '', careful),
  uses('in a table with methods', 'const T = { a: RE, m() { f(this); } }; T.a.test(s); T.m();', '', careful),
  uses('a class field', 'class A { re = RE; }', '', careful),
  finds('a global of a script', 'var re = /a+$/; re.test(s);', ['/a+$/'], { usage: careful, script: true }),
  finds('a constant of a script', 'const re = /a+$/; re.test(s);', ['/a+$/'], { usage: { observed: 'exec' } }),
  finds('only a part', `const p = /a+$/; RegExp('^' + p.source);`, ['/a+$/', '/^a+$/'], { usage: { partOnly: true } }),
  finds('a part by map', `const p = [/a+$/]; RegExp('^' + p.map((x) => x.source).join(''));`, ['/a+$/', '/^a+$/'], {
    usage: { partOnly: true },
  }),
  finds('a part of an unknown whole', `const p = /a+$/; RegExp(x + p.source);`, ['/a+$/'], {
    usage: { partOnly: false, sourceObserved: true },
    unknown: ['`x`'],
  }),
];

const attributes = [
  finds('JSX pattern', r`<input pattern="(\w+)+&amp;" />;`, [r`/^(?:(\w+)+&)$/v`], { ...jsx, usage: { use: 'test' } }),
  finds('JSX pattern in .js', r`const p = '(\\d+)+'; <TextInput pattern={p} />;`, [r`/^(?:(\d+)+)$/v`]),
  finds('JSX pattern in .tsx', `<input<T> pattern={/(a+)+/.source} />;`, ['/^(?:(a+)+)$/v', '/(a+)+/'], {
    extension: 'tsx',
  }),
  finds('another kind of pattern', `<Route pattern="/a/(*" />;`, [], jsx),
  cannotKnow('JSX pattern that v rejects', `<input pattern="[a-z(]" />;`, 'browsers ignore', jsx),
  cannotKnow('JSX pattern from a prop', `<input pattern={props.pattern} />;`, '`props`', jsx),
];

export const SOURCE_CASES: SourceCase[] = [...literals, ...composed, ...scope, ...use, ...attributes];
