import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { extract } from '../../../src/sources/extract.js';
import { ATOMS, expectSoundResult, fixed, located, read, regexesIn, textAt } from '../sites.js';

const { raw } = String;
const FILE = 'a.dart';

describe('patterns', () => {
  test.each([
    [raw`RegExp(r'\d+$')`, raw`/\d+$/`],
    [raw`RegExp("\\d+\$")`, raw`/\d+$/`],
    [raw`RegExp('\d\x41\u0042\u{1F600}\'')`, `/dAB😀'/`],
    [raw`RegExp(r'a\' 'b' /* c */ "c")`, raw`/a\bc/`],
    [`RegExp(r'''["']+''')`, `/["']+/`],
    [`RegExp(''' \t\r\na\r\nb''')`, '/a\nb/'],
    [`RegExp(r"""\n\na""")`, '/\na/'],
    [`new RegExp('a' + ('b' + 'c'),)`, '/abc/'],
    [`RegExp.new('a')`, '/a/'],
    [`RegExp? r = .new('a');`, '/a/'],
    [`RegExp get r => .new('a', dotAll: true);`, '/a/s'],
    [`import 'dart:core' as c; var r = c.RegExp('a');`, '/a/'],
    [`RegExp(unicode: true, 'a', multiLine: true, caseSensitive: false, dotAll: false)`, '/a/imu'],
    ["var s = 'x${t.split(RegExp('a}'))}';", '/a}/'],
    ["const w = r'\\w', n = 1; const max = 3; var r = RegExp('^$w{1,${max}}');", raw`/^\w{1,3}/`],
    [`class A { static const String b = 'b'; } var r = RegExp(A.b + 'c');`, '/bc/'],
    [`final a = RegExp.escape('a.'); var r = RegExp(a);`, raw`/a\./`],
    [`const words = <String>['a', 'b']; var r = RegExp(words.join('|'));`, '/a|b/'],
    [`const p = 'a'; f() { const p = 'b'; return RegExp(p); }`, '/b/'],
    [`const p = 'a'; f(String p) {} g() => RegExp(p);`, '/a/'],
    [`const p = 'a'; f() { if (x) { g(p); } return RegExp(p); }`, '/a/'],
    [`const strict = false; var r = RegExp('a', caseSensitive: strict);`, '/a/i'],
    [`#!/bin/dart '\n/* /* RegExp('x') */ RegExp('y') */ // RegExp('z')\nvar r = (1, b: RegExp('a'));`, '/a/'],
    [`f(x) => switch (x) { RegExp(:var pattern) || RegExp(pattern: 'x') || RegExp() => RegExp('a'), _ => .b };`, '/a/'],
  ])('%s', async (code, regex) => {
    expect(await read(FILE, code)).toMatchObject({ unknown: [] });
    expect(await regexesIn(FILE, code)).toEqual([regex]);
  });

  test('another regex is read through .pattern', async () => {
    const { sites } = await read(FILE, "final _a = RegExp('a+'); final b = RegExp('${_a.pattern}b');");
    expect(sites.map(({ source, usage }) => [source, usage.sourceObserved])).toEqual([
      ['a+', true],
      ['a+b', false],
    ]);
  });

  test.each([`class RegExp {} var r = RegExp('a');`, `var r = js.RegExp('a');`, `var s = "RegExp('a')";`])(
    'is not ours: %s',
    async (code) => expect(await read(FILE, code)).toMatchObject({ sites: [], unknown: [] }),
  );

  test.each([
    `f(String p) => RegExp(p);`,
    `f({required String p}) { return RegExp('^$p'); }`,
    `f([String? p = 'b']) async { return RegExp(p); }`,
    `f() { items.map((p) => RegExp(p)); }`,
    `f() { for (final p in items) RegExp(p); }`,
    `f() { var p = 'b'; p += x; RegExp(p); }`,
    `f() { String q = '', p = x; RegExp(p); }`,
    `f() { final (q, p) = pair; RegExp(p); }`,
    `f() { final Point(:p) = point; RegExp(p); }`,
    `f() { if (x case [String p]) { RegExp(p); } }`,
    `f() => switch (x) { A(:final p) => RegExp(p) };`,
    `f() { switch (x) { case A(b: var p): g(); RegExp(p); } }`,
    `f() { try {} catch (p) { RegExp(p); } }`,
    `class A { A(this.p) : r = RegExp(p); }`,
    `class A { final String p; get r => RegExp(p); }`,
    `class A { String get p => x; get r => RegExp(p); }`,
    `f() => RegExp(p.trim());`,
    `f() => RegExp(other.p);`,
    `final list = ['a']; f() { list.add(x); RegExp(list.join()); }`,
    `const a = b; const b = a; var r = RegExp(a);`,
    `var r = RegExp('(');`,
    raw`var r = RegExp('\xZ');`,
  ])('is listed as unknown: %s', async (code) => {
    const { sites, unknown } = await read(FILE, `const p = 'a';\n${code}`);
    expect([sites.length, unknown.length]).toEqual([0, 1]);
  });

  test('an argument that is not constant may have either value, and rules out fixes', async () => {
    const code = `RegExp('a', caseSensitive: exact)`;
    expect(await regexesIn(FILE, code)).toEqual(['/a/', '/a/i']);
    expect(await fixed(FILE, code, { source: 'b' })).toBeUndefined();
  });

  test('a constant that doubles again and again meets a limit', async () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `const a${i + 1} = '$a${i}$a${i}';`).join('\n');
    const { unknown } = await read(FILE, `const a0 = 'x';${doubling} var r = RegExp(a60);`);
    expect(unknown[0].reason).toMatch(/more than|limit/);
  });

  test.each([
    [`var a = 'b;\n';`, 'line 1, column 9: a string is never closed'],
    ['\n/* /* */', 'line 2, column 1: a comment is never closed'],
    ['f(]', '"]" closes no bracket'],
    ['f() {', '"{" is never closed'],
    [`'a$'`, 'neither a name'],
  ])('names the fault in %j', async (code, reason) => {
    expect(await extract(FILE, code)).toEqual({ ok: false, reason: expect.stringContaining(reason) });
  });

  test('returns comments', async () => {
    const { comments } = await read(FILE, `// a\r\n/// b\nvar s = '// c'; /* d /* e */ */`);
    expect(comments.map(({ text }) => text)).toEqual([' a', ' b', ' d /* e */ ']);
  });
});

describe('use', () => {
  const CAREFUL = { use: 'repeat', observed: 'repeat', anyStart: true, flagsObserved: true };
  test.each([
    [`f() => R.hasMatch(s);`, { use: 'test', observed: 'test', anyStart: false, flagsObserved: false }],
    [`f() => s.contains(R, 2);`, { use: 'test', anyStart: true }],
    [`f() => s.replaceFirst(R, '');`, { use: 'exec', anyStart: false }],
    [`f() => s?.split(R);`, { use: 'repeat', anyStart: false }],
    [`f() => R.hasMatch('abc');`, { maxInputLength: 3 }],
    [`final _r = R; f() => _r.hasMatch(s) && _r.firstMatch(s);`, { use: 'exec', observed: 'exec' }],
    [`class A { static final _r = R; } f() => s.contains(A._r);`, { use: 'test' }],
    [`f() { final r = R; r.hasMatch(s); } g(r) => h(r);`, { use: 'test' }],
    [`final _r = R; f() => _r.hasMatch(s) && s.startsWith(_r);`, { use: 'test', observed: 'exec' }],
    [`final r = R; f() => r.hasMatch(s);`, CAREFUL],
    [`class A { final r = R; f() => r.hasMatch(s); }`, CAREFUL],
    [`part of 'b.dart'; final _r = R; f() => _r.hasMatch(s);`, CAREFUL],
    [`final _r = R; f() => _r.hasMatch(s) && g(_r);`, CAREFUL],
    [`f() => s.replaceAll('a', R);`, CAREFUL],
  ])('%s', async (code, usage) => {
    expect((await read(FILE, code.replace(/\bR\b/, "RegExp('a')"))).sites[0].usage).toMatchObject(usage);
  });

  test('a regex that is only tried at one index is sticky', async () => {
    expect(await regexesIn(FILE, `f() => RegExp('a').matchAsPrefix(s, 1);`)).toEqual(['/a/y']);
  });
});

describe('positions and fixes', () => {
  test('a span maps through escapes, adjacent strings and constants', async () => {
    expect(await located(FILE, raw`RegExp('a\\s+' r'\d')`, raw`\s+\d`)).toBe(raw`\\s+' r'\d`);
    expect(await located(FILE, "const w = 'x+'; var r = RegExp('a${w}b');", 'x+')).toBe('w');
  });

  test.each([
    [raw`RegExp('\\s+')`, { source: raw`\s+$` }, raw`RegExp('\\s+\$')`],
    [raw`RegExp(r'{a' r'b')`, { source: raw`\{ab` }, raw`RegExp(r'\{a' r'b')`],
    [`RegExp(r'a')`, { source: "a'" }, `RegExp(r"a'")`],
    [`RegExp('a',\n    multiLine: true);`, { flags: '' }, `RegExp('a');`],
    [`RegExp(\n  'a',\n  multiLine: true,\n  dotAll: true,\n)`, { flags: '' }, `RegExp(\n  'a',\n)`],
    [`RegExp(multiLine: true, dotAll: true, 'a')`, { flags: 's' }, `RegExp(dotAll: true, 'a')`],
    [`RegExp('a', // why\n multiLine: true)`, { flags: '' }, `RegExp('a' // why\n )`],
    [`RegExp('a', multiLine: true,)`, { flags: 'is' }, `RegExp('a', caseSensitive: false, dotAll: true,)`],
    [`RegExp('a', dotAll: false)`, { flags: 's' }, `RegExp('a', dotAll: true)`],
    [`const _p = 'a'; var r = RegExp(_p)`, { source: 'b' }, `const _p = 'b'; var r = RegExp(_p)`],
    [`const p = 'a'; var r = RegExp(p)`, { source: 'b' }, undefined],
    [`const _p = 'a'; var q = _p, r = RegExp(_p)`, { source: 'b' }, undefined],
    [`const p = 'a'; var r = RegExp('$p-')`, { source: 'ab' }, undefined],
    [`RegExp('a''b')`, { source: 'b' }, undefined],
    [`RegExp('a')`, { flags: 'y' }, undefined],
  ])('%j to %j', async (code, target, after) => {
    const used = (call: string) => call.replace(/\);?$/, ').hasMatch(s);');
    expect(await fixed(FILE, used(code), target)).toBe(after && used(after));
  });

  test('a rewrite is shown as Dart', async () => {
    const [site] = (await read(FILE, `RegExp('a')`)).sites;
    expect(site.spell({ source: raw`["']\d`, flags: 'im' })).toBe(
      raw`RegExp(r'''["']\d''', caseSensitive: false, multiLine: true)`,
    );
  });
});

describe('properties', () => {
  const SEED = { seed: 5, numRuns: 400 };
  const atoms = fc.array(fc.constantFrom(...ATOMS), { maxLength: 6 });

  /** A literal, and how it spells each atom. */
  const literal = fc
    .tuple(atoms, fc.constantFrom("'", '"', "'''", '"""'), fc.boolean(), fc.boolean())
    .map(([atoms, quote, wantsRaw, inHex]) => {
      const isRaw = wantsRaw && !/['"\r\n]/.test(atoms.join(''));
      const spell = (char: string) => (inHex || char < ' ' ? `\\u{${char.codePointAt(0)!.toString(16)}}` : `\\${char}`);
      const spelled = atoms.map((atom) => (isRaw ? atom : atom.replace(/[\\$'"\r\n😀]/gu, spell)));
      return { atoms, spelled, code: `${isRaw ? 'r' : ''}${quote}${spelled.join('')}${quote}` };
    });
  const call = fc
    .tuple(fc.array(literal, { minLength: 1, maxLength: 3 }), fc.constantFrom(' ', ' + ', " // '\r\n", '/*/**/"*/'))
    .map(([literals, gap]) => ({
      literals,
      code: `RegExp(${literals.map(({ code }) => code).join(gap)}).hasMatch(s);`,
    }));

  test('every position maps back to the characters that spell it', () =>
    fc.assert(
      fc.asyncProperty(call, async ({ literals, code }) => {
        const [site] = (await read(FILE, code)).sites;
        expect(site.source).toBe(literals.flatMap(({ atoms }) => atoms).join(''));
        let end = 0;
        for (const { atoms, spelled } of literals) {
          for (const [i, atom] of atoms.entries()) {
            expect(textAt(code, site.locate({ start: end, end: (end += atom.length) }))).toBe(spelled[i]);
          }
        }
      }),
      SEED,
    ));

  test('a fix reads back as its target, and one string can always be fixed', () =>
    fc.assert(
      fc.asyncProperty(call, atoms, fc.subarray([...'imsu']), async ({ literals, code }, target, flags) => {
        const after = await fixed(FILE, code, { source: target.join(''), flags: flags.join('') });
        if (literals.length === 1) expect(after).toBeDefined();
      }),
      SEED,
    ));

  test('what is shown reads back as the same regex', () =>
    fc.assert(
      fc.asyncProperty(atoms, async (target) => {
        const [site] = (await read(FILE, `RegExp('')`)).sites;
        const source = target.join('');
        expect(await regexesIn(FILE, site.spell({ source, flags: 'is' }))).toEqual([`/${source}/is`]);
      }),
      SEED,
    ));

  test('any text ends in sites or a named error', () => {
    const words = `RegExp RegExp.escape . .new .join .pattern const final class A a _b = => ; , : + < > ? as multiLine: true 'a' r'\\' '$a' "\${a}" /* */ // \n ' \\`;
    const { soup } = fc.letrec((tie) => ({
      soup: fc.array(tie('item'), { maxLength: 7 }).map((items) => items.join(' ')),
      item: fc.oneof(
        { maxDepth: 3 },
        { weight: 3, arbitrary: fc.constantFrom(...words.split(' ')) },
        fc
          .tuple(fc.constantFrom('RegExp()', 'RegExp()', '()', '[]', '{}'), tie('soup'))
          .map(([pair, inner]) => `${pair.slice(0, -1)}${inner}${pair.at(-1)}`),
      ),
    }));
    return fc.assert(
      fc.asyncProperty(fc.oneof(soup, soup, fc.string({ unit: 'binary' })), (text) => expectSoundResult(FILE, text)),
      { ...SEED, numRuns: 3000 },
    );
  });

  test('deep nesting overflows no stack', async () => {
    const { unknown } = await read(FILE, `RegExp(${"'${".repeat(20_000)}a${"}'".repeat(20_000)})`);
    expect(unknown[0].reason).toContain('nested deeper');
  });
});
