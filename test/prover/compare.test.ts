import { describe, expect, test } from 'vitest';
import { Budget } from '../../src/automaton/budget.js';
import { compare, compareWithin } from '../../src/prover/compare.js';
import { differOnV8 } from './pairs.js';

const regex = (source: string, flags = '') => ({ source, flags });
const ANY_START = { anyStart: true };
const [TEST, EXEC, REPEAT] = (['test', 'exec', 'repeat'] as const).map((use) => ({ use }));

/** A row holds two regexes, the options, and `true` or the length of a shortest input that differs. */
function table(rows) {
  test.each(rows)('%s against %s with %j', (a, b, options, expected) => {
    const answer = compare(a, b, options);
    if (expected === true) return expect(answer).toEqual({ equivalent: true });
    if (answer.equivalent !== false) return expect.fail(JSON.stringify(answer));
    expect(differOnV8(a, b, options)(answer.counterexample, answer.startIndex)).toBe(true);
    expect(answer.counterexample).toHaveLength(expected);
  });
}

describe('priority and use', () => {
  table([
    [/a|ab/, /ab|a/, TEST, true],
    [/a|ab/, /ab|a/, EXEC, 2],
    [/a+?/, /a/, REPEAT, true],
    [/a+/, /a/, EXEC, 2],
    [/\t*;\t*/, /(?<!\t)\t*;\t*/, EXEC, true],
    [/\t*;\t*/, /(?<!\t)\t*;\t*/, REPEAT, 3],
    [/\t*;\t*/g, /(?<!\t)\t*;\t*/g, {}, 3],
    [/\t*;\t*/, /(?:(?<!\t)\t+)?;\t*/, REPEAT, true],
    [/<%.*?%>/, /<%(?<!<%.*?<%).*?%>/, EXEC, true],
    [/<%.*?%>/, /<%(?<!<%.*?<%).*?%>/, REPEAT, 8],
    [/.*\.ts/, /^.*\.ts/m, EXEC, true],
    [/x*/, /x+|(?!x)/, REPEAT, true],
    [/x*/, /x+|(?<!x)/, REPEAT, 1],
  ]);
});

describe('captures', () => {
  table([
    [/^(a+)+$/, /^(a+)$/, EXEC, true],
    [/(a)+/, /a*(a)/, EXEC, true],
    [/([ab])+/, /([ab])[ab]*/, EXEC, 2],
    [/(?:(a)|b)+/, /[ab]*(?:(a)|b)/, EXEC, true],
    [/(a*)*/, /(a*)/, EXEC, 0],
    [/(a)/, /(?:a)/, TEST, true],
    [/(a)/, /(?:a)/, EXEC, 1],
    [/(?<x>a)/, /(?<y>a)/, EXEC, 1],
    [/a()/, /()a/, EXEC, true],
    [/a()/d, /()a/d, EXEC, 1],
    [/(?=(a+))aa?/, /(?=(a+))a{1,2}/, EXEC, true],
    [/(?=(a+a*))a/, /(?=(a+))a/, EXEC, true],
    [/(?<=(a*a+))b/, /(?<=(a+))b/, EXEC, true],
    [/(?=(a+))a/, /(?=(a+?))a/, EXEC, 2],
    [/([ab])[ab]/, /[ab]([ab])/, EXEC, 2],
  ]);

  test('equal text in different places is neither proved nor shown to differ', () => {
    expect(compare(/(a)a/, /a(a)/)).toMatchObject({ equivalent: 'unknown', reason: expect.stringContaining('places') });
  });
});

describe('start index and flags', () => {
  table([
    [/;+$/g, /(?<!;);+$/g, REPEAT, true],
    [/;+$/g, /(?<!;);+$/g, ANY_START, 2],
    [/a/y, /^a/, EXEC, true],
    [/aa?/y, /^aa?/, REPEAT, 3],
    [/a/y, /a/, TEST, 2],
    [/a/g, /a/, {}, 2],
    [/a/g, /a/, EXEC, true],
    [/^a/g, /^a/, {}, true],
    [/a/g, /a/, { ...EXEC, ...ANY_START }, 1],
    [/k./is, /[kK][^]/, EXEC, true],
    [/k/iu, /[kK]/u, TEST, 1],
    [/\d+x/u, /\d+x/, REPEAT, true],
    [/\u{1F600}+/u, /(?:\ud83d\ude00)+/, REPEAT, true],
    [/^[^a]+$/u, /^[^a]+$/, EXEC, true],
    [/./u, /./, EXEC, 2],
    [/x*/u, /x*/, REPEAT, 2],
    [/[\ud83d][\ude00]/u, /(?!)/u, TEST, true],
    [/[\ude00][\ud83d]/u, /(?!)/u, TEST, 2],
  ]);

  test('names the start index', () => {
    expect(compare(/;+$/g, /(?<!;);+$/g, ANY_START)).toEqual({
      equivalent: false,
      counterexample: ';;',
      startIndex: 1,
    });
  });

  test('takes syntax that this Node may not have', () => {
    expect(compare(regex('(?i:a)b'), regex('[aA]b'))).toEqual({ equivalent: true });
  });
});

describe('backreferences and large counts', () => {
  table([
    [/(['"])a\1/, /(')a'|(")a"/, TEST, true],
    [/(?=(a+))\1b/, /a+b/, TEST, true],
    [/(\w+)\s*,?\s*\1/, /(\w+)\s*(?:,\s*)?\1/, REPEAT, true],
    [/\s+(\w+)=\1/, /(?<!\s)\s+(\w+)=\1/, REPEAT, true],
    [/\s+(\w+)=\1\s?/, /(?<!\s)\s+(\w+)=\1\s?/, EXEC, true],
    [/(\w+)=\1/, /\b(\w+)=\1/, TEST, 4],
    [/\w{9000}-\d+\.?\d*/, /\w{9000}-\d+(?:\.\d*)?/, EXEC, true],
    [/ +x{1,90000}|y{70000}/, /(?<! ) +x{1,90000}|y{70000}/, REPEAT, true],
    [/^\w+$/, /^\w{1,256}$/, TEST, 257],
    [/\s+$/, /\s{1,256}$/, TEST, true],
    [/<(\w+)>.*?<\/\1>/, /<(\w+)>.{0,1000}?<\/\1>/, EXEC, 1008],
  ]);
});

describe('limits and mistakes', () => {
  const words = Array.from({ length: 20_000 }, (_, i) => `w${i.toString(36)}z`).join('|');

  test.each([
    ['20,000 words', `^(?:${words})\\s*,?\\s*`, `^(?:${words})\\s*(?:,\\s*)?`, true],
    ['a count far from the end', '[ab]*a[ab]{60}c+c*', '[ab]*a[ab]{60}c+', true],
    ['400 loops', '.*a'.repeat(400), `${'.*a'.repeat(400)}b*?`, true],
    ['nested counts', '(?:(?:a{999}){999}){999}', '(?:(?:a{999}){999}){998}', 'unknown'],
    ['5,000 groups', `${'('.repeat(5000)}a${')'.repeat(5000)}`, 'a', 'unknown'],
  ])(
    'answers for %s',
    (_, a, b, equivalent) => expect(compare(regex(a), regex(b))).toMatchObject({ equivalent }),
    30_000,
  );

  test('keeps to a budget, and does not throw when it is spent', () => {
    const budget = new Budget(200);
    expect(compareWithin(/\s+$/, /(?<!\s)\s+$/, {}, budget)).toMatchObject({ equivalent: 'unknown' });
    expect(budget.spent).toBeLessThanOrEqual(200);
  });

  test('names what is wrong with its arguments', () => {
    expect(() => compare(regex('a'), regex('('))).toThrow(SyntaxError);
    expect(() => compare(regex('a', 'x'), regex('a'))).toThrow(SyntaxError);
    expect(() => compare('a' as never, regex('a'))).toThrow(/source, flags/);
    expect(() => compare(/a/, /a/, { use: 'match' as never })).toThrow(/use must be/);
  });
});
