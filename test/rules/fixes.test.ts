import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import plugin from '../../rules/index.js';
import { linterFor, suggestedOutputs } from './lint.js';

const r = String.raw;
const { recommended, strict } = plugin.configs;
const { lint, fix } = linterFor(recommended);

describe('--fix', () => {
  test.each([
    [r`/^(x+)+$/.exec(s)`, r`/^(x+)$/.exec(s)`],
    [r`new RegExp('^\\d+\\.?\\d*$').test(s)`, r`new RegExp('^\\d+(?:\\.\\d*)?$').test(s)`],
    [r`s.replace(/\/+$/, '')`, r`s.replace(/(?<!\/)\/+$/, '')`],
  ])('%s', (code, fixed) => {
    expect(fix(code)).toBe(fixed);
    expect(lint(fixed)).toEqual([]);
  });

  test.each([
    ['changes what matches', r`s.match(/\([^)]*\)/g)`],
    ['is read as text', r`const re = /^(x+)+$/; re.test(s); show(re.source);`],
    ['is held by a constant that has other users', `const p = '^(x+)+$'; new RegExp(p).test(s); show(p);`],
    ['is shared by the arms of a conditional', `new RegExp('(;+)' + (strict ? '$' : '')).exec(s)`],
    ['is shared by two sets of flags', `new RegExp('a+$', sticky ? 'y' : '').exec(s)`],
  ])('leaves a regex whose rewrite %s', (_, code) => {
    expect(lint(code)).not.toEqual([]);
    expect(fix(code)).toBe(code);
  });

  test('keeps a match that starts inside a run, where lastIndex is set', () => {
    const code = 'const re = /;+$/g; re.lastIndex = 1; return re.exec(";;")?.index;';
    const fixed = fix(`export function find(s) { ${code.replace('";;"', 's')} }`);
    expect(new Function(`return ${fixed.slice('export '.length)}`)()(';;')).toBe(1);
  });

  test('allows for a template that the host does not show', () => {
    const script = 'const run = /^(x+,?)+$/; run.test(s); export {};';
    const captureOf = (code) => new Function('s', code.replace('export {}', 'return run.exec(s)[1]'))('x,x');
    const linter = linterFor(recommended, { files: ['**/*.vue'] });
    expect(captureOf(linter.fix(script, 'a.js'))).not.toBe(captureOf(script));
    expect(captureOf(linter.fix(script, 'a.vue'))).toBe(captureOf(script));
  });

  test('claims the whole regex, so that no second fix lands on it in the same pass', () => {
    expect(lint('x = /^(x+)+$/m.exec(s)')[0].fix.range).toEqual([4, 14]);
  });
});

test('a suggestion shows the rewrite and names the input that differs', () => {
  const [{ suggestions }] = lint(r`/^@\s+(.+?)\}/.exec(s)`);
  expect(suggestions.map(({ desc }) => desc)).toContainEqual(
    expect.stringMatching(/^Change: No longer matches '@ +\}': the text that .*: linear time\. Use \/\^@.*\/\.$/),
  );
});

test('where no safe rewrite is found, one that lowers the degree is suggested', () => {
  const [{ message, suggestions }] = lint(r`/\s+(.+?)\}/.exec(s)`);
  expect(message).toContain('cubic time');
  expect(suggestions[0].desc).toMatch(/still slow.*quadratic time/);
});

describe('lookbehind', () => {
  const CODE = "s.replace(/;+$/, '')";
  const offersLookbehind = (config) => {
    const linter = linterFor(recommended, config);
    const messages = linter.lint(CODE);
    expect(messages).toHaveLength(1);
    return [linter.fix(CODE), ...suggestedOutputs(CODE, messages)].some((output) => output.includes('(?<'));
  };

  test.each([
    [{}, true],
    [{ languageOptions: { ecmaVersion: 2018 } }, true],
    [{ languageOptions: { ecmaVersion: 9 } }, true],
    [{ languageOptions: { ecmaVersion: 2017 } }, false],
    [{ languageOptions: { ecmaVersion: 5, sourceType: 'script' } }, false],
    [{ languageOptions: { parserOptions: { ecmaVersion: 8 } } }, false],
    [{ settings: { 'regex-audit': { lookbehind: false } } }, false],
    [{ rules: { 'regex-audit/no-quadratic-scan': ['warn', { lookbehind: false }] } }, false],
  ])('%j', (config, expected) => expect(offersLookbehind(config)).toBe(expected));
});

describe('with every rule on', () => {
  const atom = fc.constantFrom(
    ...r`a b ; . \s \d [0-9] [\s\S] [^] [\d\D] [a] [ab] (a) (?:b) (a|ab) (a+) \/`.split(' '),
    '[^ ]',
  );
  const term = fc.oneof(
    {
      weight: 5,
      arbitrary: fc.tuple(atom, fc.constantFrom('', '', '+', '*', '*?', '?', '{1,}')).map((parts) => parts.join('')),
    },
    fc.constantFrom('^', '$', '$', '{@', '}', '|'),
  );
  const call = fc.constantFrom(
    (regex) => `${regex}.test(s)`,
    (regex) => `s.split(${regex})`,
    (regex) => `s.match(${regex})`,
    (regex) => `s.replace(${regex}, '<$&,$1>')`,
  );
  const programs = fc
    .tuple(fc.string({ unit: term, minLength: 2, maxLength: 4 }), fc.subarray([...'gims']), call, fc.boolean())
    .map(([source, flags, use, asString]) =>
      use(asString ? `new RegExp(${JSON.stringify(source)}, '${flags.join('')}')` : `/${source}/${flags.join('')}`),
    );
  const inputs = fc.sample(fc.string({ unit: fc.constantFrom(...'aaAb;; \n1/}', '{@'), maxLength: 7 }), {
    seed: 3,
    numRuns: 300,
  });
  const resultsOf = (code) => JSON.stringify(inputs.map(new Function('s', `return ${code}`)));

  test.each(['[^]', '[\\s\\S]', 'dotAll'])('fixes settle and keep behaviour, with %s for any character', (anyChar) => {
    const linter = linterFor(strict, { rules: { 'regex-audit/prefer-any-char': ['error', { anyChar }] } });
    let changed = 0;
    fc.assert(
      fc.property(programs, (code) => {
        const fixed = linter.fix(code);
        if (fixed !== code) changed++;
        expect(
          linter.lint(fixed).filter((message) => message.fix),
          fixed,
        ).toEqual([]);
        expect(resultsOf(fixed), fixed).toBe(resultsOf(code));
      }),
      { seed: 4, numRuns: 60 },
    );
    expect(changed).toBeGreaterThan(10);
  });
});
