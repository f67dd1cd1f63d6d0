import { describe, expect, test } from 'vitest';
import { analyze } from '../../../src/analysis/analyze.js';
import { checks } from '../../../src/checks/index.js';
import { harmlessLength } from '../../../src/checks/safety/input-length.js';
import { attackExpression } from '../../../src/checks/wording.js';
import { safetyProblemsIn, sitesIn } from '../sites.js';

const r = String.raw;
const rulesIn = (code, options?) => safetyProblemsIn(code, options).map(({ rule }) => rule);
const TOO_DEEP = `/${'(?:'.repeat(300)}a+${')+'.repeat(300)}/`;

describe('a regex gets one finding, with its attack and its full degree', () => {
  test.each([
    [r`/^(x+)+$/`, 'no-catastrophic-backtracking', 'exponential'],
    [r`/(x+)+$/`, 'no-catastrophic-backtracking', 'exponential'],
    [r`/^\s+(.+?)\}/`, 'no-linear-backtracking', 'quadratic'],
    [r`/\s+(.+?)\}/`, 'no-linear-backtracking', 'cubic'],
    [r`/^a*a*a*a*$/`, 'no-linear-backtracking', 'degree-4 polynomial'],
    [r`/\s+$/`, 'no-quadratic-scan', 'quadratic'],
    [r`/a(?:.*;)?/g`, 'no-quadratic-scan', 'quadratic'],
  ])('%s', (literal, rule, growth) => {
    const [problem, ...others] = safetyProblemsIn(`text.replace(${literal}, '')`);
    expect(others).toEqual([]);
    expect(problem.rule).toBe(rule);
    expect(problem.message).toContain(
      `takes ${growth} time on input like ${attackExpression(problem.analysis.attack)}`,
    );
  });
});

test('the use decides', () => {
  expect(rulesIn('/a(?:.*;)?/g.test(text)')).toEqual([]);
});

test('the hotspots are ranges of the file, and the range spans them', () => {
  const code = r`new RegExp('^#\\s+(.+?)!').exec(text)`;
  const [{ hotspots, range }] = safetyProblemsIn(code);
  expect([...hotspots, range].map(({ start, end }) => code.slice(start, end))).toEqual([r`\\s+`, '.+?', r`\\s+(.+?`]);
});

test('a pattern past a limit is undecided, with the reason', () => {
  const problems = safetyProblemsIn(`${TOO_DEEP}.test(text)`);
  expect(problems).toMatchObject([{ rule: 'no-undecided', message: expect.stringContaining('nested deeper') }]);
  expect(problems[0].offers()).toEqual([]);
});

test('a part is judged only inside the whole', () => {
  expect(rulesIn('const run = /a+$/; new RegExp(`^${run.source}`).test(text)')).toEqual([]);
  expect(rulesIn('const run = /a+$/; new RegExp(`${run.source}|b`).test(text)')).toEqual(['no-quadratic-scan']);
});

test.each([
  ['(', ''],
  ['[\\s\\S]{', 'u'],
  ['a', 'gg'],
  ['a', 'uv'],
])('no check reports or throws on the invalid /%s/%s', (source, flags) => {
  const site = { ...sitesIn('/a/')[0], source, flags };
  expect(checks.flatMap((check) => check.run(site, {}))).toEqual([]);
});

test('no check throws on a pattern past a limit', () => {
  const [site] = sitesIn(TOO_DEEP);
  expect(checks.flatMap((check) => check.run(site, {})).map(({ rule }) => rule)).toEqual(['no-undecided']);
});

describe('a known input length', () => {
  test('is harmless up to the lengths that the docs give', () => {
    const lengths = [2, 3, 4, 5, 6].map((degree) => {
      const source = `^${'a*'.repeat(degree)}$`;
      return harmlessLength({ source, flags: '' }, analyze(source));
    });
    expect(lengths).toEqual([4470, 389, 121, 62, 40]);
  });

  test.each([
    [r`/\s+$/`, 4470, 0],
    [r`/\s+$/`, 4471, 1],
    [r`/^a*a*a*$/`, 389, 0],
    [r`/^a*a*a*$/`, 390, 1],
    [r`/^(x+)+$/`, 10, 0],
    [r`/^(x+)+$/`, 30, 1],
    [r`/^(?:x|x|x|x|x|x|x|x)+$/`, 10, 1],
    [r`/^(?:x?){30}y/`, 10, 1],
    [r`/^(?:x|x){10}x*x*$/`, 4000, 1],
  ])('%s at %i characters has %i findings', (literal, length, count) => {
    expect(rulesIn(`${literal}.test(text)`, { maxInputLength: length })).toHaveLength(count);
    expect(rulesIn(`${literal}.test(String(text).slice(0, ${length}))`)).toHaveLength(count);
  });

  test('is not known from the slice of what may be an array', () => {
    expect(rulesIn(r`/\s+$/.test(text.slice(0, 40))`)).toHaveLength(1);
  });

  test('is the smaller of what the option and the code say', () => {
    expect(rulesIn(r`/\s+$/.test(String(text).slice(0, 40))`, { maxInputLength: 1e6 })).toEqual([]);
    expect(rulesIn(r`/\s+$/.test(String(text).slice(0, 1000000))`, { maxInputLength: 40 })).toEqual([]);
  });
});

test('the wording of a finding', () => {
  expect(safetyProblemsIn(r`/^@ +(.*?)!/.exec(text)`)[0]).toMatchObject({
    headline: 'takes quadratic time on a long run of spaces',
    cause: 'both can match a space, so every split between them is tried',
    message: expect.stringContaining(
      ': ` +` and `.*?` can both match a space, so every split between them is tried. Make each part stop',
    ),
  });
});

test('control characters of a pattern stay out of its message', () => {
  const [{ message, headline, cause }] = safetyProblemsIn(r`new RegExp('^(\x1b+|\u202e\n)+$').test(text)`);
  expect(message).toContain(r`(\x1b+|\u202e\n)+`);
  expect(message + headline + cause).not.toMatch(/\p{C}/u);
});

describe('advice', () => {
  const CAP = 'If the input can be capped, 4,000 characters cost little.';

  test.each([
    [r`text.replace(/\s+$/, '')`, 'trimEnd()'],
    [r`text.replace(/(\s*)$/, '')`, 'trimEnd()'],
    [r`text.replace(/^\s+|\s+$/g, '')`, 'use trim()'],
    [r`text.replace(/\/+$/, '')`, 'step back from its end'],
    [r`text.split(/\s*,\s*/)`, "split(',')"],
    [r`text.match(/<%(.*?)%>/)`, "Find '<%' with indexOf(), then '%>' with indexOf()"],
    [r`text.match(/\(.*\)/)`, "then ')' with lastIndexOf()"],
    [r`const label = /\w+:/g; label.lastIndex = at; label.exec(text)`, 'the y flag'],
    [r`text.replace(/\w+:/g, '')`, CAP],
    [r`text.replace(/\s+$/gm, '')`, CAP],
    [r`text.match(/<b>.*?<\/b>/i)`, CAP],
    [r`/^a*a*a*$/.test(text)`, '300 characters'],
    [String.raw`/^\p{RGI_Emoji}+$/v.test(text)`, 'An emoji can also be read as its parts.'],
  ])('%s', (code, advice) => {
    const [problem] = safetyProblemsIn(code);
    expect(problem.advice).toContain(advice);
    expect(problem.message).toContain(problem.advice);
  });

  test.each(['/^(x+)+$/', '/^(?:x?){30}y/'])('does not offer a cap for %s, whose attack is short', (literal) => {
    expect(safetyProblemsIn(`${literal}.test(text)`)[0].advice).toBeUndefined();
  });
});
