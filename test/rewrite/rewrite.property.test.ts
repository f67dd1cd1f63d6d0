// V8 is the judge here: whatever rewrite() claims about a generated pattern must hold on every short input.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyEdits } from '../../src/pattern/edits.js';
import { patternOf } from '../../src/pattern/lower.js';
import type { Use } from '../../src/pattern/types.js';
import { rewrite } from '../../src/rewrite/rewrite.js';
import { observer } from '../prover/on-v8.js';

const LETTERS = ['a', 'B', ' ', '<', '\n'];

const atom = fc.constantFrom('a', 'b', ' ', '<', '\\s', '\\w', '\\S', '.', '[^<]', '[a ]', '[^]');
const count = fc.constantFrom('+', '+', '*', '*', '+?', '*?', '?', '{2,}', '', '', '');
const simple = fc.tuple(atom, count).map((parts) => parts.join(''));
const run = fc.array(simple, { minLength: 1, maxLength: 2 }).map((items) => items.join(''));
const group = fc
  .tuple(fc.constantFrom('(', '(?:'), fc.array(run, { minLength: 1, maxLength: 2 }), count)
  .map(([opening, options, times]) => `${opening}${options.join('|')})${times}`);
const assertion = fc.constantFrom('\\b', '$', '(?!a)', '(?= )', '(?<!<)');
const quoted = fc
  .tuple(fc.constantFrom('(?:<.|(?!\\k<q>)[^<])', '(?:(?!\\k<q>).)', '.', '(?:\\w{1,2}|<)'), count)
  .map(([body, times]) => `(?<q>[a ])${body}${times}\\k<q>`);
const item = fc.oneof({ arbitrary: simple, weight: 6 }, { arbitrary: group, weight: 2 }, assertion);
const items = fc.array(item, { minLength: 1, maxLength: 4 }).map((each) => each.join(''));

const question = fc.record({
  source: fc
    .tuple(
      fc.constantFrom('', '', '^'),
      fc.oneof({ arbitrary: items, weight: 6 }, quoted),
      fc.constantFrom('$', '<', 'a'),
    )
    .map((parts) => parts.join('')),
  flags: fc.constantFrom('g', 'g', 'gi', 'gm', 'gsu'),
  use: fc.constantFrom<Use>('test', 'exec', 'exec', 'repeat', 'repeat'),
  anyStart: fc.constantFrom(false, false, false, true),
  lookbehind: fc.constantFrom(true, true, true, false),
});

function textsUpTo(length: number): string[] {
  return length === 0 ? [''] : ['', ...textsUpTo(length - 1).flatMap((text) => LETTERS.map((char) => char + text))];
}

const longer = fc.string({ unit: fc.constantFrom(...LETTERS), minLength: 5, maxLength: 9 });
const TEXTS = [...textsUpTo(4), ...fc.sample(longer, { seed: 1, numRuns: 500 })];

it('makes no claim that V8 refutes', () => {
  const claims = { proved: 0, differs: 0, sameWithout: 0 };
  fc.assert(
    fc.property(question, ({ source, flags, ...options }) => {
      const before = observer({ source, flags }, options.use);
      for (const offer of rewrite(source, flags, options)) {
        const after = observer(offer, options.use);
        expect(applyEdits(source, offer.edits)).toBe(offer.source);
        expect(patternOf(offer).groupNames).toEqual(patternOf({ source, flags }).groupNames);
        if (!options.lookbehind && !source.includes('(?<!')) expect(offer.source).not.toMatch(/\(\?<[=!]/);
        if (offer.equivalent === false) {
          claims.differs++;
          const { counterexample, startIndex } = offer;
          expect(after(counterexample, startIndex)).not.toBe(before(counterexample, startIndex));
        }
        if (offer.equivalent === true || offer.sameWithout) {
          claims[offer.sameWithout ? 'sameWithout' : 'proved']++;
          const texts = TEXTS.filter((text) => ![...text].some((char) => offer.sameWithout?.includes(char)));
          for (const start of options.anyStart ? [0, 1, 2] : [0]) {
            const refutation = texts.find((text) => after(text, start) !== before(text, start));
            expect(refutation, offer.source).toBeUndefined();
          }
        }
      }
    }),
    { seed: Number(process.env.PROVER_SEED ?? 20_261), numRuns: Number(process.env.PROVER_RUNS ?? 140) },
  );
  expect(claims.proved).toBeGreaterThan(40);
  expect(claims.differs).toBeGreaterThan(12);
  expect(claims.sameWithout).toBeGreaterThan(3);
});

const around = fc.constantFrom('', '', '^');
const mark = fc.constantFrom(';', '"', '<', '\\.', '\\\\');
const body = fc.constantFrom('.*', '.+', '.*?', '(.*)', '[^;]+', '\\S+', '[A-Z]\\w*', '(?:\\\\.|[^"\\\\])*');
const shape = fc.record({
  source: fc
    .oneof(
      fc.tuple(mark, body, mark),
      fc.tuple(mark, body, fc.constant('$')),
      fc.tuple(around, body, mark, body, fc.constant('$')),
    )
    .map((parts) => parts.join('')),
  flags: fc.constantFrom('g', 'g', 'gm', 'gi'),
  use: fc.constantFrom<Use>('test', 'exec', 'repeat'),
});
const UNITS = [';', '"', '<', '.', '\\', 'a', 'B', '1', ' ', '\n', '\r', '\u2028', '\u2029', '\x85'];

it('names in sameWithout every character that it takes for V8 to tell two patterns apart', () => {
  const named = new Set<string>();
  const property = fc.property(shape, ({ source, flags, use }) => {
    const before = observer({ source, flags }, use);
    for (const offer of rewrite(source, flags, { use })) {
      const { sameWithout } = offer;
      if (!sameWithout) continue;
      named.add(sameWithout);
      const after = observer(offer, use);
      const units = [...UNITS, ...UNITS.filter((unit) => source.includes(unit)).flatMap((unit) => [unit, unit])];
      const unit = fc.constantFrom(...units.filter((each) => !sameWithout.includes(each)));
      const texts = fc.sample(fc.string({ unit, maxLength: 8, size: 'max' }), { seed: 1, numRuns: 1500 });
      const refutation = texts.find((text) => after(text) !== before(text));
      expect(refutation, offer.source).toBeUndefined();
    }
  });
  fc.assert(property, { seed: Number(process.env.PROVER_SEED ?? 13), numRuns: Number(process.env.PROVER_RUNS ?? 120) });
  expect([...named]).toEqual(expect.arrayContaining(['\n\r\u2028\u2029', '\\']));
});
