// What an input can hold. The expected values are model-labelled.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { attackString } from '../../src/analysis/attack.js';
import { analysisWithin } from '../../src/inputs/shapes/restrict.js';
import { admits, charsOf, within } from '../../src/flow/models/shape.js';
import { waysTo } from '../../src/inputs/ways.js';
import { Matcher } from '../../src/matcher/matcher.js';
import { compileProgram } from '../../src/matcher/program.js';
import { Budget } from '../../src/automaton/budget.js';
import { patternOf } from '../../src/pattern/lower.js';
import { withOxc } from '../sources/hosts.js';
import { expectOrigins, inHandler } from './origins.js';

const r = String.raw;

it.each([
  ['none', `R('abc');`],
  ['none', `const t = s.slice(0, 8); R(t.trim());`],
  ['none', `s.slice(-8).match(/(x+)+$/);`],
  ['none', `for (let i = 0; i < 99; i += 9) R(s.substring(i, i + 9));`],
  ['unknown', `R(s.substring(i, i + 9));`],
  ['none', `const N = 9; if (!s || s.length > N) throw e; R(s);`],
  ['none', `9 >= s.length && R(s);`],
  ['none', `if (s.length > 9) s = s.slice(0, 9); R(s);`],
  ['none', `assert(s.length < 9); R(s);`],
  ['none', `if (['a', 'b'].includes(s)) R(s);`],
  ['none', r`if (/[\n\r\u2028\u2029]/.test(s)) return; L(s);`],
  ['none', r`L(s.split(/\s/)[0]);`],
  ['none', r`L(/^(\w+):(\s)/.exec(s)[1]);`],
  ['none', r`s.replace(/\s+/g, ' ').replace(/\s+$/, '!');`],
  ['none', r`s.replace(/\n{3,}/g, '\n\n').replace(/\n+$/, '!');`],
  ['none', r`s.split(',').map((part) => part.replace(/,+$/, '!'));`],
  ['unknown', `R(s.slice(40));`],
  ['unknown', `R(s.slice(0, -1));`],
  ['unknown', `const re = /(x+)+$/; re.test('a'); re.test(s);`],
  ['unknown', `s.length > 9 && R(s);`],
  ['unknown', `R(s); if (s.length > 9) return;`],
  ['unknown', `if (s.length > 9) return; s = t; R(s);`],
  ['unknown', `if (s.length > 9) log(); R(s);`],
  ['unknown', `if (s.length > 9 && strict) return; R(s);`],
  ['unknown', `f(); if (s.length > 9) return; function f() { R(s); }`],
  ['unknown', `s = s.slice(0, 9); for (;;) { R(s); s += s; }`],
  ['unknown', `let t = 'a'; try { t = s; f(); t = 'b'; } catch { R(t); }`],
  ['unknown', `let t = 'a'; switch (k) { case 1: t = s; case 2: R(t); }`],
  ['unknown', `let t = s; out: { if (k) break out; t = 'a'; } R(t);`],
  ['unknown', `if (/^[a-z]+$/m.test(s)) L(s);`],
  ['unknown', `if (/^a|b$/.test(s)) L(s);`],
  ['unknown', r`L(s.split('\n')[0]);`],
  ['unknown', r`s.replace(/-+/g, '-').replace(/x/g, '').replace(/-+$/, '!');`],
  ['unknown', r`s.replace(/-+/, '-').replace(/-+$/, '!');`],
  ['unknown', r`s.split(',').map((part) => part.replace(/ +/g, ' ')).join('').replace(/ +$/, '!');`],
])('is %s for %s', async (wanted, code) => {
  await expectOrigins(`export function f(s) { ${code} } // => ${wanted}`);
});

it('knows that a value from a request may be an array', async () => {
  await expectOrigins(
    inHandler(`const { a, b, c } = req.body;
    if (a.length < 9) R(a); // => remote
    if (a.length < 9) R(\`\${a}\`); // => remote
    R(a.slice(0, 9)); // => remote
    if (a.length < 9) a.match(/(x+)+$/); // => none
    if (!Array.isArray(b) && b.length < 9) R(b); // => none
    if (String(c).length < 9) R(String(c).slice(0, 9)); // => none
    if (req.headers.x.length < 9) R(req.headers.x); // => none
    if (typeof req.query.d === 'string' && req.query.d.length < 9) R(req.query.d); // => none
    if (/^\\w+$/.test(c)) L(c); // => none`),
  );
});

it('counts what it drops, and shows an attack that can arrive', async () => {
  const report = await expectOrigins(
    inHandler(r`L(req.headers.x); // => none
    req.headers.x.replace(/\s+$/, '!'); // => remote
    /^(.+)+,$|^(.*\n)+$/.test(req.url); // => remote
    /a.*$|b+c/.test(req.url); // => remote`),
  );
  expect([report.harmless, report.summary.harmless]).toMatchObject([[{ file: 'main.ts', line: 3 }], 1]);
  const [inHeader, ...inUrl] = report.findings.map(({ analysis }) => attackString(analysis.attack, 3));
  expect(inHeader).toMatch(/^\S[ \t]+\S$/);
  for (const attack of inUrl) expect(attack).toMatch(/^[!-~]+$/);
});

const search = fc.constantFrom(
  ...[
    r`/\s+/g`,
    r`/[^a-z]+/gi`,
    '/-+/g',
    '/-{2,}/g',
    '/-/g',
    '/-+/',
    '/-*/g',
    '/-+?/g',
    '/(-)|a/g',
    '/^-+|-$/g',
    '/^-/gm',
    '/-/gy',
  ],
  ...[r`/\W/gu`, r`/[^a]{2,}/gu`, '/😀/gu', '/k/giu', '/a(?=-)/g', '/(a+)(-*)/', "'-'", "'--'", "''", r`'\n'`],
);
const replacement = fc.constantFrom(
  "''",
  "'-'",
  "'--'",
  "' '",
  "'a'",
  "'$&$&'",
  "'$`'",
  "'$$'",
  '(m) => m + m',
  '(m, g) => g',
  's',
);
const count = fc.integer({ min: -4, max: 6 });
const call = (name, ...args) => fc.tuple(...args).map((all) => `s = s.${name}(${all.join(', ')});`);
const statement = fc.oneof(
  { weight: 5, arbitrary: call('replace', search, replacement) },
  call('replaceAll', fc.constantFrom("'-'", "'a-'", "''", '/-+/g'), replacement),
  fc
    .tuple(search, fc.constantFrom('[0]', '.at(-1)', ".join('')", ".join('-')", '.map((p) => p.trim()).join()'))
    .map(([by, then]) => `s = s.split(${by})${then};`),
  fc.tuple(search, fc.constantFrom('0', '1', '2')).map(([by, group]) => `s = String(s.match(${by})?.[${group}]);`),
  fc
    .constantFrom('slice', 'substring', 'substr')
    .chain((name) => fc.oneof(call(name, count), call(name, count, count))),
  fc
    .constantFrom('trim', 'trimEnd', 'toLowerCase', 'toUpperCase', 'normalize', 'toLocaleUpperCase')
    .chain((name) => call(name)),
  fc.oneof(
    call('padEnd', count, fc.constant("'-'")),
    call('padStart', count),
    call('repeat', fc.constant(2)),
    call('charAt', count),
  ),
  fc.constantFrom(
    ...[
      's += s;',
      "s = '-' + s + 1;",
      's = `${s}--${s.length}`;',
      's = encodeURIComponent(s);',
      's = encodeURI(s);',
      's = s.concat(s, 1);',
    ],
    ...[
      's = decodeURIComponent(s);',
      's = s.length.toFixed(2);',
      's = String(Number(s));',
      's = new URL(s, "http://a").pathname;',
      's = JSON.stringify(s);',
    ],
    ...[
      'if (s.length > 3) return;',
      'if (s.length > 3) s = s.slice(0, 3);',
      'if (!/^[a-]+$/i.test(s)) return;',
      "if (s.includes('-')) return;",
    ],
    ...[
      r`if (/[\s-]/.test(s)) return;`,
      'if (!/^.{0,3}$/su.test(s)) return;',
      "if (s) s = 'a';",
      "for (let i = 0; i < 3; i++) s = s + '-';",
      "if (s !== 'a' && s.length > 2) return;",
    ],
  ),
);

it('claims a shape within which V8 stays, for any chain of steps', () => {
  const text = fc
    .array(fc.constantFrom(...'aA-- \n\u2028kKİß😀,', '%0A', '\u212a', '\ud83d'), { maxLength: 10 })
    .map((all) => all.join(''));
  let checked = 0;
  const property = fc.property(
    fc.array(statement, { minLength: 1, maxLength: 4 }),
    fc.array(text, { minLength: 25, maxLength: 25 }),
    (steps, inputs) => {
      const body = `if (typeof s !== 'string') return; ${steps.join(' ')}`;
      const site = withOxc(`export function f(s) { ${body} /here/.test(s); }`).sites.find(
        ({ source }) => source === 'here',
      );
      const ways = waysTo(site.code, {});
      const run = new Function('s', `try { ${body} return [s]; } catch {}`);
      for (const result of inputs.flatMap((input) => run(input) ?? []).filter((each) => typeof each === 'string')) {
        expect(
          ways.some(({ shape }) => admits(shape, result)),
          JSON.stringify(result),
        ).toBe(true);
        checked++;
      }
    },
  );
  fc.assert(property, { seed: 12, numRuns: Number(process.env.FUZZ_RUNS ?? 1500) });
  expect(checked).toBeGreaterThan(20_000);
});

it('calls a pattern harmless within a shape only if no input of that shape is slow', () => {
  const piece = fc.oneof(
    fc
      .tuple(
        fc.constantFrom('a', '-', '.', '[^a]', r`\s`, r`\w`, '(?:a|-)', '(?:-+a?)'),
        fc.constantFrom('', '*', '+', '+', '*?'),
      )
      .map((all) => all.join('')),
    fc.constantFrom('$', '$', '^', r`\b`, r`\B`, '|', '(?!-)'),
  );
  const shapes = fc.record({ chars: fc.subarray([...'a- \n!'], { minLength: 1 }), isCollapsed: fc.boolean() });
  let harmless = 0;
  const property = fc.property(
    fc.array(piece, { minLength: 2, maxLength: 4 }),
    fc.constantFrom('', 'm', 'u'),
    shapes,
    (pieces, flags, { chars, isCollapsed }) => {
      const regex = { source: pieces.join(''), flags };
      const whole = analyze(regex.source, flags);
      if (whole.verdict === 'safe') return;
      const shape = { ...within(charsOf(chars.join(''))), runs: isCollapsed ? [{ chars: charsOf('-'), max: 1 }] : [] };
      if (analysisWithin(regex, shape, whole, (other) => analyze(other.source, other.flags)) !== 'harmless') return;
      harmless++;
      const program = compileProgram(patternOf(regex), 'counting');
      for (const pump of chars.flatMap((a) => chars.map((b) => a + b))) {
        for (const input of ['', ...chars].map((end) => pump.repeat(150) + end).filter((each) => admits(shape, each))) {
          const matcher = new Matcher(program, input, new Budget(1e7));
          matcher.exec(0);
          expect(matcher.steps, JSON.stringify(pump)).toBeLessThan(40 * input.length);
        }
      }
    },
  );
  fc.assert(property, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 600) });
  expect(harmless).toBeGreaterThan(30);
});

it('says where the input cannot hold what a rewrite differs on', async () => {
  const { findings } = await expectOrigins(
    inHandler(`/^(.*):(.*);$/.exec(req.headers.x); // => remote\n/^(.*):(.*);$/.exec(req.query.x); // => remote`),
  );
  expect(findings.map(({ rewrites }) => rewrites[0].summary.includes('which it cannot have here'))).toEqual([
    true,
    false,
  ]);
});

it('knows a prefix, a collapsed run and the text of bytes, and keeps what is unknown beside them', async () => {
  await expectOrigins(`import { load } from 'a-package';
    export default (req, res) => {
      const s = String(req.body.s), bytes = Buffer.from(req.body.s);
      s.replace(/--+/g, '-').replace(/-+$/, ''); // => none
      s.replace(/-=+/g, '-').replace(/-+$/, ''); // => remote
      bytes.toString('base64').replace(/=+$/, ''); // => none
      s.toString('base64').replace(/=+$/, ''); // => remote
      R((s ? Buffer.from(load()) : Buffer.from('a')).toString().trim()); // => unknown
      RegExp(s.replace(/\\W/g, (c) => '\\\\u' + c.charCodeAt(0).toString(16).padStart(4, '0'))); // => none
      if (!s.startsWith('a(b)=')) return;
      s.match(/a\\((.*)\\)=/); // => none
      s.match(/a\\((.*)\\)=$/); // => remote
      s.match(/a\\((.*)\\)=/g); // => remote
      s.slice(1).match(/a\\((.*)\\)=/); // => remote
    };`);
});
