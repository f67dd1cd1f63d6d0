import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../src/pattern/edits.js';
import { literalBody } from '../../src/sources/js/literals/regex-literal.js';
import { extractScript } from '../../src/sources/js/extract-script.js';
import { syntaxErrorOf } from '../../src/sources/site.js';
import { withOxc } from './hosts.js';

const r = String.raw;

/** The code after `from` has become `to` in the last pattern that holds it, or undefined if there is no fix. */
function fixed(code, from, to, flags?) {
  const site = withOxc(`${code}\nexport {};`).sites.findLast(({ source }) => source.includes(from));
  const start = site.source.indexOf(from);
  const edits = [{ start, end: start + from.length, text: to }];
  const inFile = site.fix({ source: applyEdits(site.source, edits), flags: flags ?? site.flags }, edits);
  return inFile && applyEdits(code, inFile);
}

describe('a changed pattern', () => {
  it.each([
    ['a slash that leaves its class', '/a[/]/', '[/]', '/', r`/a\//`],
    ['a slash that stays in a class', '/a./', '.', '[^/]', '/a[^/]/'],
    ['a line break in a literal', '/a./', '.', '\n', r`/a\n/`],
    ['nothing left in a literal', '/a/', 'a', '', '/(?:)/'],
    ['backslashes in a string', `RegExp('a.')`, '.', r`\S`, r`RegExp('a\\S')`],
    ['only the own quote', `RegExp("a.")`, '.', `["']`, r`RegExp("a[\"']")`],
    ["the author's escapes", r`RegExp('\x41.\u0042')`, '.', 'x', r`RegExp('\x41x\u0042')`],
    ['a digit after NUL', r`RegExp('\0[1]')`, '[1]', '1', r`RegExp('\x001')`],
    ['an 8 after NUL, which strict code forbids', r`RegExp('\0[8]')`, '[8]', '8', r`RegExp('\x008')`],
    ['a digit after an octal escape', r`RegExp('\1[1]')`, '[1]', '1', r`RegExp('\x011')`],
    ['half of an escaped pair', r`RegExp('\u{1f600}')`, '\ude00', '', r`RegExp('\ud83d')`],
    ['a substitution in a template', 'RegExp(`$x{a}`)', 'x', '', 'RegExp(`\\${a}`)'],
    ['a backtick in a template', 'RegExp(`.`)', '.', '[^`]', 'RegExp(`[^\\`]`)'],
    ['String.raw', 'RegExp(String.raw`\\s.`)', '.', r`\S`, 'RegExp(String.raw`\\s\\S`)'],
    ['across a +', `RegExp('a(b' + 'c)d')`, '(bc)', 'x', `RegExp('ax' + 'd')`],
    [
      'a constant that nothing else reads',
      `const p = 'a.'; RegExp(p + '$')`,
      '.',
      'b',
      `const p = 'ab'; RegExp(p + '$')`,
    ],
    ['one element of a join', `RegExp(['a.', 'c'].join('|'))`, '.', 'b', `RegExp(['ab', 'c'].join('|'))`],
    ['one arm', `RegExp(c ? 'a.' : 'c')`, '.', 'b', `RegExp(c ? 'ab' : 'c')`],
    ['a JSX attribute', '<input pattern="a." />', '.', '"&b', '<input pattern="a&quot;&amp;b" />'],
    ['a string for match', r`s.match('\\s.')`, '.', 'b', r`s.match('\\sb')`],
  ])('is printed: %s', (_, code, from, to, expected) => expect(fixed(code, from, to)).toBe(expected));

  it.each([
    ['an invalid result', '/a./', '.', '('],
    ['a backtick under String.raw', 'RegExp(String.raw`a.`)', '.', '`'],
    ['a shared constant', `const p = 'a.'; RegExp(p + '$'); f(p)`, '.', 'b'],
    ['an exported constant', `export const p = 'a.'; RegExp(p)`, '.', 'b'],
    ['a constant used twice', `const p = 'a.'; RegExp(p + p)`, '.', 'b'],
    ['a separator', `RegExp(['a', 'b', 'c'].join('.'))`, '.', 'x'],
    ['text that both arms share', `RegExp((c ? 'a' : 'b') + '.')`, '.', 'x'],
    ['text that an unknown arm shares', `RegExp((c ? 'a' : b) + '.')`, '.', 'x'],
    ['text that is searched', `RegExp('a.X'.replace('X', 'c'))`, '.', 'X'],
    ['a callback', `RegExp(['a', 'b'].map((x) => x + '.').join(''))`, '.', 'x'],
    ['a part that would not stand alone', `const p = /a./; RegExp(p.source + 'b')`, '.', '/'],
    ['unknown flags', `RegExp('a.', flags)`, '.', 'b'],
    ['a string that may be no pattern', `cache.match('/index.html')`, '.', '[^]'],
    ["the browser's anchors", '<input pattern="a" />', '^(?:a)$', '^a$'],
    ['an attribute that would not stand alone', '<input pattern="a.b" />', '.', ')(?:'],
    ["a component's attribute", '<DateInput pattern="a.b" />', '.', 'x'],
  ])('has no fix: %s', (_, code, from, to) => expect(fixed(code, from, to)).toBeUndefined());
});

describe('changed flags', () => {
  it.each([
    ['/a/im.test(s)', 'i', '/a/i.test(s)'],
    [`RegExp('a', 'im').test(s)`, 'i', `RegExp('a', 'i').test(s)`],
    [`RegExp('a', 'm').test(s)`, '', `RegExp('a').test(s)`],
    [`RegExp("a",).test(s)`, 's', `RegExp("a", "s",).test(s)`],
    [`RegExp(('a'), 'm').test(s)`, '', `RegExp(('a'), '').test(s)`],
    [`RegExp(('a')).test(s)`, 's', undefined],
    [`const f = 'm'; RegExp('a', f).test(f)`, '', undefined],
    [`RegExp('a', c ? 'gm' : 'm').test(s)`, 'g', undefined],
    [`const re = /a/m; re.test(s); f(re.flags)`, '', undefined],
    [`const re = /a/m; re.test(s); f(re.source)`, '', undefined],
    [`f(/a/m)`, '', undefined],
    [`s.match('a\\\\b')`, 's', undefined],
  ])('%s to "%s"', (code, flags, expected) => expect(fixed(code, 'a', 'a', flags)).toBe(expected));

  it('keeps an empty argument that hides the flags of a regex', () => {
    const code = `RegExp(/a/i, 'm').test(s)`;
    expect(applyEdits(code, withOxc(code).sites[0].fix({ source: 'a', flags: '' }, []))).toBe(
      `RegExp(/a/i, '').test(s)`,
    );
  });
});

describe('generated literals', () => {
  const pieces = [
    ...'ab018/$.\'"`{&;é😀\n\r\u2028\\',
    ...['\r\n', '\\\\', '\\\\d', '\\n', '\\0', '\\1', '\\x41', '\\x4', '\\u0041', '\\u{1F600}', '\\ud83d', '\\u{'],
    ...['\\\n', '\\\r\n', "\\'", '\\`', '\\${', '[/]', '&amp;', '&#65;'],
  ];
  const text = (maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
  const quotings = [(b) => `'${b}'`, (b) => `"${b}"`, (b) => `\`${b}\``, (b) => `String.raw\`${b}\``];
  const string = fc.tuple(fc.constantFrom(...quotings), text(5)).map(([quote, body]) => ({ quote, code: quote(body) }));
  const sum = fc.array(string, { minLength: 1, maxLength: 2 }).map((all) => all.map(({ code }) => code).join(' + '));
  const evaluate = (code) => {
    try {
      return new Function(`return ${code}`)();
    } catch {
      return undefined;
    }
  };
  const settings = { seed: 5, numRuns: 3000 };

  it('end in sites or a named error, and read as V8 reads them', () => {
    let read = 0;
    const property = fc.property(sum, (code) => {
      const result = extractScript(`RegExp(${code})`, { language: 'js' });
      if (!result.ok) return void expect(result.reason).toMatch(/does not parse at line \d/);
      const value = evaluate(code);
      if (typeof value !== 'string' || syntaxErrorOf({ source: value, flags: '' })) return;
      // Code that only happens to parse, such as 'a'/'b', is no string to us.
      if (result.unknown.length > 0) return void expect(result.unknown[0].reason).toContain('at run time');
      expect(result.sites[0].source).toBe(value);
      read++;
    });
    fc.assert(property, settings);
    expect(read).toBeGreaterThan(500);
  });

  it('map every position back to the characters that spell it', () => {
    const property = fc.property(string, ({ quote, code }) => {
      const whole = `RegExp(${code})`;
      const site = extractScript(whole, { language: 'js' }).sites?.[0];
      if (!site || site.trace({ start: 0, end: Infinity }).length !== 1) return;
      const opening = 'RegExp('.length + quote('\0').indexOf('\0');
      for (let start = 0; start < site.source.length; start++) {
        const place = site.locate({ start, end: start + 1 });
        // Raw text may be cut after a backslash, so it is compared without being parsed.
        const valueOf = (body) => (code.startsWith('S') ? body.replace(/\r\n?/g, '\n') : evaluate(quote(body)));
        const before = valueOf(whole.slice(opening, place.start));
        expect(before + valueOf(whole.slice(place.start, place.end))).toBe(valueOf(whole.slice(opening, place.end)));
        expect(valueOf(whole.slice(place.start, place.end))[start - before.length]).toBe(site.source[start]);
      }
    });
    fc.assert(property, settings);
  });

  it('take fixes that read back as the target', () => {
    const code = fc.oneof(
      sum.map((pattern) => `RegExp(${pattern})`),
      text(5).map((body) => `x = /a${body}/`),
      text(5).map((body) => `<input pattern="${body}" />`),
    );
    let applied = 0;
    const property = fc.property(code, fc.nat(12), fc.nat(3), text(2), (before, at, length, inserted) => {
      const site = extractScript(before, { language: 'js' }).sites?.[0];
      if (!site) return;
      const start = at % (site.source.length + 1);
      const edits = [{ start, end: Math.min(start + length, site.source.length), text: inserted }];
      const source = applyEdits(site.source, edits);
      const inFile = site.fix({ source, flags: site.flags }, edits);
      if (!inFile) return;
      const [after] = withOxc(applyEdits(before, inFile)).sites;
      expect(after.source).toBe(before.startsWith('x') ? new RegExp(source).source : source);
      applied++;
    });
    fc.assert(property, { ...settings, numRuns: 6000 });
    expect(applied).toBeGreaterThan(1000);
  });

  it('are spelled between slashes as V8 spells them', () => {
    const valid = text(6).filter((source) => !syntaxErrorOf({ source, flags: '' }));
    fc.assert(
      fc.property(valid, (source) => literalBody(source) === new RegExp(source).source),
      settings,
    );
  });
});
