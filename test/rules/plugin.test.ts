import { createRequire } from 'node:module';
import { describe, expect, test, vi } from 'vitest';
import plugin from '../../rules/index.js';
import { analyzeWithin } from '../../src/analysis/analyze.js';
import { rewrite } from '../../src/rewrite/rewrite.js';
import { search } from '../../src/rewrite/search/search.js';
import { findRegexes } from '../../src/sources/js/find.js';
import { linterFor } from './lint.js';

vi.mock('../../src/analysis/analyze.js', { spy: true });
vi.mock('../../src/rewrite/rewrite.js', { spy: true });
vi.mock('../../src/rewrite/search/search.js', { spy: true });
vi.mock('../../src/sources/js/find.js', { spy: true });

const { recommended, strict } = plugin.configs;

describe('presets', () => {
  test('recommended holds the safety rules', () => {
    expect(recommended.rules).toEqual({
      'regex-audit/no-catastrophic-backtracking': 'error',
      'regex-audit/no-linear-backtracking': 'error',
      'regex-audit/no-quadratic-scan': 'warn',
      'regex-audit/no-undecided': 'warn',
      'regex-audit/no-regex-injection': 'warn',
      'regex-audit/no-slow-loop': 'warn',
      'regex-audit/no-stack-overflow': 'warn',
    });
  });

  test('strict makes every rule an error', () => {
    expect(Object.entries(strict.rules)).toEqual(Object.keys(plugin.rules).map((id) => [`regex-audit/${id}`, 'error']));
  });

  test.each(['recommended', 'strict'])('legacy-%s has the same levels', (name) => {
    expect(plugin.configs[`legacy-${name}`]).toEqual({ plugins: ['regex-audit'], rules: plugin.configs[name].rules });
  });
});

test('require gives the plugin itself, so that ESLint sees one plugin under one name', () => {
  const required = createRequire(import.meta.url)('eslint-plugin-regex-audit');
  expect(required.configs.recommended.plugins['regex-audit']).toBe(required);
  expect(required.meta).toEqual(plugin.meta);
});

test('a finding has the range of its hotspot, and text from the code is not read as a placeholder', () => {
  const [finding] = linterFor(recommended).lint('\n  /^{{ message }}a*a*$/.test(text);');
  expect(finding).toMatchObject({ line: 2, column: 18, endLine: 2, endColumn: 22, severity: 2 });
  expect(finding.message).toContain("'{{ message }}");
});

test('a file is read once for all rules, and a pattern is judged and repaired once for all files', () => {
  const { lint } = linterFor(recommended);
  vi.clearAllMocks();
  expect(lint('/^once(a+)+$/.test(a); /^fine$/.test(a);', 'a.js')).toHaveLength(1);
  const work = () => [analyzeWithin, search].map((spy) => vi.mocked(spy).mock.calls.length);
  const afterFirstFile = work();
  expect(afterFirstFile).not.toContain(0);
  expect(lint('/^once(a+)+$/.test(b); /^fine$/.test(b);', 'b.js')).toHaveLength(1);
  expect(findRegexes).toHaveBeenCalledTimes(2);
  expect(work()).toEqual(afterFirstFile);
});

test('a rule never runs the full repair search', () => {
  expect(linterFor(recommended).lint('/<%.*?%>/.exec(text)')).toHaveLength(1);
  expect(rewrite).not.toHaveBeenCalled();
});

test('invalid and unknowable patterns are passed over', () => {
  expect(linterFor(strict).lint("new RegExp('(a+)+('); RegExp('a', 'x'); new RegExp(pattern); RegExp();")).toEqual([]);
});

test("a parser's own kinds of node do no harm", () => {
  const place = { range: [0, 2], loc: { start: { line: 1, column: 0 }, end: { line: 1, column: 2 } } };
  const ast = { type: 'Program', body: [{ type: 'YAMLDocument', content: null, ...place }], ...place };
  const parser = { parse: () => ({ ...ast, tokens: [], comments: [] }) };
  expect(linterFor(strict, { languageOptions: { parser } }).lint('a:')).toEqual([]);
});

describe('options', () => {
  const lint = (settings, ...options) =>
    linterFor({
      settings: { 'regex-audit': settings },
      rules: { 'regex-audit/no-quadratic-scan': ['error', ...options] },
    }).lint('/a+$/.test(text)');

  test("maxInputLength comes from the settings, unless the rule's option gives it", () => {
    expect(lint({})).toHaveLength(1);
    expect(lint({ maxInputLength: 100 })).toEqual([]);
    expect(lint({}, { maxInputLength: 100 })).toEqual([]);
    expect(lint({ maxInputLength: 100 }, { maxInputLength: 100_000 })).toHaveLength(1);
  });

  test.each([
    [{ maxInputLenght: 1 }, '"maxInputLenght" is unknown'],
    [{ maxInputLength: '100' }, 'maxInputLength must be a whole number'],
    [{ maxInputLength: -1 }, 'maxInputLength must be a whole number'],
    [{ lookbehind: 'no' }, 'lookbehind must be true or false'],
    ['strict', 'must be an object'],
  ])('the settings %j are refused', (settings, message) => {
    expect(() => lint(settings)).toThrow(message);
  });

  test('options are checked against the schema', () => {
    expect(() => lint({}, { maxLength: 1 })).toThrow('additional properties');
    expect(() => lint({}, { maxInputLength: 1.5 })).toThrow('integer');
  });
});
