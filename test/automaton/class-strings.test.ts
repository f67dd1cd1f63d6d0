import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Budget } from '../../src/automaton/budget.js';
import { attemptBound } from '../../src/automaton/step-bound.js';
import { withMergedStrings } from '../../src/automaton/transforms/class-strings.js';
import { Matcher } from '../../src/matcher/matcher.js';
import { compileProgram } from '../../src/matcher/program.js';
import { patternOf } from '../../src/pattern/lower.js';

const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'abcdB'), maxLength, size: 'max' });
const words = fc.uniqueArray(text(4), { minLength: 60, maxLength: 90, selector: (word) => word.toLowerCase() });
const frames = fc.constantFrom('(X)+', '(X)+?d', '^(X)*(X)$', '(?<=(X){2})', '(?=(X){2}a).');

it('a merged class of strings matches as the class does', () => {
  fc.assert(
    fc.property(words, frames, fc.constantFrom('v', 'iv'), text(12), (list, frame, flags, input) => {
      const pattern = patternOf({ source: frame.replaceAll('X', `[\\q{${list.join('|')}}]`), flags });
      const { root } = withMergedStrings(pattern.root);
      const matches = (each) => new Matcher(compileProgram(each), input, new Budget(1e8)).execAll();
      expect(root.size).not.toBe(pattern.root.size);
      expect(matches({ ...pattern, root })).toEqual(matches(pattern));
    }),
    { seed: 23, numRuns: 300 },
  );
});

it('a class of strings ends in as many places as its strings begin one another', () => {
  fc.assert(
    fc.property(words, (list) => {
      const { root } = patternOf({ source: `[\\q{${list.join('|')}}]`, flags: 'v' });
      const chains = list.map((word) => list.filter((other) => word.startsWith(other)).length);
      expect(attemptBound(root).exits).toBe(Math.max(...chains));
    }),
    { seed: 23, numRuns: 100 },
  );
});
