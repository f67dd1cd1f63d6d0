import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../src/pattern/edits.js';
import { editsOf, firstDraft, nextDraft, type Draft } from '../../src/rewrite/draft.js';

function edited(draft: Draft, start: number, end: number, text: string): Draft {
  return nextDraft(draft, { edits: [{ start, end, text }], description: 'edit', aim: 'same', proposer: 'test' });
}

it('gives any chain of steps as one list of edits to the original', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '1', '\\', '{', '}'), maxLength: 6 });
  fc.assert(
    fc.property(text, fc.array(fc.tuple(fc.nat(), fc.nat(3), text), { maxLength: 5 }), (source, steps) => {
      const original = { source, flags: '' };
      let draft = firstDraft(original);
      for (const [at, length, added] of steps) {
        const start = at % (draft.source.length + 1);
        draft = edited(draft, start, Math.min(start + length, draft.source.length), added);
      }
      expect(applyEdits(source, editsOf(draft, original))).toBe(draft.source);
    }),
    { seed: 3, numRuns: 500 },
  );
});

it('does not let a deletion make a quantifier, or an empty literal', () => {
  expect(edited(firstDraft({ source: 'a{b*1}', flags: '' }), 2, 4, '').source).toBe('a{(?:)1}');
  expect(edited(firstDraft({ source: 'b*', flags: '' }), 0, 2, '').source).toBe('(?:)');
});
