import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../src/automaton/budget.js';
import { Matcher } from '../../src/matcher/matcher.js';
import { compileProgram } from '../../src/matcher/program.js';
import { traceMatch } from '../../src/matcher/trace.js';
import { patternOf } from '../../src/pattern/lower.js';

const trace = (source: string, text: string, maxSteps = 100_000) =>
  traceMatch(patternOf({ source, flags: '' }), text, false, maxSteps);
const told = (source: string, text: string) =>
  trace(source, text).steps.map(
    ({ span, attempt, position, end }) => `${attempt}: ${source.slice(span.start, span.end)} ${position}>${end ?? 'x'}`,
  );

test('lists each test with its places, also those that are made again', () => {
  expect(told('a+b', 'aa')).toEqual([
    ...['0: a 0>1', '0: a 1>2', '0: a 2>x', '0: b 2>x', '0: b 1>x'],
    ...['1: a 1>2', '1: a 2>x', '1: b 2>x'],
    '2: a 2>x',
  ]);
});

test('a lookaround comes before its body, which may read backwards', () => {
  expect(told('a(?<=a)(?!b)', 'ab').slice(0, 5)).toEqual([
    '0: a 0>1',
    '0: (?<=a) 1>1',
    '0: a 1>0',
    '0: (?!b) 1>x',
    '0: b 1>2',
  ]);
  expect(trace('a(?<=a)', 'a').steps.map(({ backward }) => backward)).toEqual([false, false, true]);
});

test('a long run is cut off, and claims no result', () => {
  const { steps, matches } = trace('^(a+)+$', `${'a'.repeat(60)}!`, 50);
  expect([steps.length, matches]).toEqual([50, undefined]);
});

test('has as many steps as the matcher counts, and finds what V8 does', () => {
  const atom = fc.constantFrom('a', 'b', '[ab]', '(a|ab)', '(?:a+b?)', '(?:a|a|b)');
  const term = fc.oneof(
    fc.tuple(atom, fc.constantFrom('', '*', '+', '+?', '?', '{2}', '{1,12}')).map((parts) => parts.join('')),
    fc.constantFrom('^', '$', '\\b', '(?=a+b)', '(?<!ab*)'),
  );
  const source = fc.array(term, { minLength: 1, maxLength: 4 }).map((terms) => terms.join(''));
  const text = fc.string({ unit: fc.constantFrom('a', 'a', 'b', '!'), maxLength: 7 });
  fc.assert(
    fc.property(source, text, (source, text) => {
      const pattern = patternOf({ source, flags: 'g' });
      const matcher = new Matcher(compileProgram(pattern), text, new Budget(1e7));
      matcher.execAll();
      const { steps, matches } = traceMatch(pattern, text, true, 1e6);
      expect(steps.length).toBe(matcher.steps);
      expect(matches).toEqual(
        [...text.matchAll(new RegExp(source, 'g'))].map(({ index, 0: found }) => ({
          start: index,
          end: index + found.length,
        })),
      );
    }),
    { seed: 15, numRuns: 500 },
  );
});
