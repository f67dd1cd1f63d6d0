import fc from 'fast-check';
import { expect, it } from 'vitest';
import { TextSearch } from '../../src/project/text-search.js';

// `š` and `a` have the same low byte.
const text = (maxLength: number): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom('a', 'b', 'š', '\0'), maxLength, size: 'max' });

it('finds the files that a plain scan finds, however often it is asked', () => {
  fc.assert(
    fc.property(fc.array(text(300)), fc.array(text(7), { minLength: 30 }), (contents, questions) => {
      const texts = new Map(contents.map((content, index) => [`${index}.js`, content]));
      const search = new TextSearch(texts);
      for (const wanted of [...questions, ...contents]) {
        expect(search.holding(wanted)).toEqual([...texts.keys()].filter((path) => texts.get(path)!.includes(wanted)));
      }
    }),
  );
});
