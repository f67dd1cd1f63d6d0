import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stretchesOf, textAfter, textBefore } from '../../src/report/text/change.js';

describe('the change between two regexes', () => {
  it('holds both, whole', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab\\s+()😀'), maxLength: 30 });
    const holdsBoth = (before: string, after: string) => {
      const stretches = stretchesOf(before, after);
      expect([textBefore(stretches), textAfter(stretches)]).toEqual([before, after]);
    };
    fc.assert(fc.property(text, text, holdsBoth), { seed: 7, examples: [['a'.repeat(900), 'b'.repeat(900)]] });
  });

  it('never cuts an escape in two', () => {
    expect(stretchesOf('/a\\s/', '/a\\S/').map(({ text }) => text)).toEqual(['/a', '\\s', '\\S', '/']);
  });
});
