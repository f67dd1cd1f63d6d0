import { describe, expect, test } from 'vitest';
import { rewriteOptionsFor, toOffers } from '../../src/checks/offers.js';
import { repairOffers } from '../../src/checks/safety/repairs.js';
import { applyEdits } from '../../src/pattern/edits.js';
import { sitesIn } from './sites.js';

const CODE = '/^(a+)+$/.exec(text);';
const quadratic = { verdict: 'polynomial', degree: 2, cause: 'scan', attack: { pumps: [], suffix: '' }, hotspots: [] };

/** A rewrite of `^(a+)+$` that the policy has nothing against, but for `changes`. */
const rewriteWith = (changes = {}) => ({
  source: '^(a+)$',
  flags: '',
  equivalent: true,
  analysis: { verdict: 'safe' },
  description: 'drop the outer loop',
  edits: [{ start: 5, end: 6, text: '' }],
  readable: true,
  steps: [],
  ...changes,
});

function offerFor(code, changes = {}, usage = {}, kind = 'safety') {
  const site = sitesIn(code).at(-1);
  return toOffers({ ...site, usage: { ...site.usage, ...usage } }, [rewriteWith(changes)], kind)[0];
}

test('a proved, safe, readable and exact rewrite is automatic', () => {
  const { automatic, edits, summary } = offerFor(CODE);
  expect(automatic).toBe(true);
  expect(applyEdits(CODE, edits)).toBe('/^(a+)$/.exec(text);');
  expect(summary).toBe('Drop the outer loop: linear time; proved to behave the same.');
});

describe('is not automatic, and says why', () => {
  test.each([
    [{ equivalent: false, counterexample: 'a\n' }, {}, "Changes behaviour on 'a\\n'"],
    [{ equivalent: false, counterexample: 'aa', startIndex: 1 }, {}, "on 'aa' from lastIndex 1"],
    [{ equivalent: 'unknown' }, {}, 'not proved to behave the same'],
    [{ analysis: quadratic }, {}, 'quadratic time'],
    [{ analysis: { verdict: 'unknown', reason: '' } }, {}, 'its cost is undecided'],
    [{ readable: false }, {}, 'hard to read'],
    [{ flags: 's' }, { flagsObserved: true }, 'changes the flags'],
    [{}, { sourceObserved: true }, "reads this pattern's text"],
    [{}, { partOnly: true }, "reads this pattern's text"],
  ])('%j where the use is %j', (changes, usage, reason) => {
    expect(offerFor(CODE, changes, usage)).toMatchObject({
      automatic: false,
      summary: expect.stringContaining(reason),
    });
  });

  test.each([
    ['^(?:[^b]a)+$', false],
    ['^[^]+$', false],
    ['^[^b]+$', true],
  ])('unless Node 20 runs it rightly with the v flag: %s', (source, automatic) => {
    const changes = { source, flags: 'v', edits: [{ start: 0, end: 7, text: source }] };
    expect(offerFor('/^(a+)+$/v.exec(text);', changes).automatic).toBe(automatic);
  });

  test('where the edit falls in a constant', () => {
    const code = "const name = '^(a+)+'; new RegExp(name + 'b?'); new RegExp(name + '$').exec(text);";
    expect(offerFor(code).automatic).toBe(false);
  });

  test('where the pattern has no exact place in the file', () => {
    const site = { ...sitesIn(CODE)[0], fix: () => undefined };
    expect(toOffers(site, [rewriteWith()], 'safety')).toEqual([expect.objectContaining({ automatic: false })]);
  });
});

test('the flags may change where no code reads them', () => {
  expect(applyEdits(CODE, offerFor(CODE, { flags: 's' }).edits)).toBe('/^(a+)$/s.exec(text);');
});

test('only the first rewrite that qualifies is automatic, and it comes first', () => {
  const rewrites = [{ readable: false }, {}, {}].map((changes, index) => rewriteWith({ ...changes, steps: [index] }));
  const offers = toOffers(sitesIn(CODE)[0], rewrites, 'safety');
  expect(offers.map(({ rewrite, automatic }) => [rewrite.steps[0], automatic])).toEqual([
    [1, true],
    [0, false],
    [2, false],
  ]);
});

test('a clean-up need not be safe, but must be no slower', () => {
  const cleanUp = (code, degree) => {
    const changes = { source: 'a+$', edits: [{ start: 0, end: 3, text: 'a' }], analysis: { ...quadratic, degree } };
    return offerFor(code, changes, {}, 'cleanup').automatic;
  };
  expect(cleanUp('/[a]+$/.exec(text)', 2)).toBe(true);
  expect(cleanUp('/[a]+$/.exec(text)', 3)).toBe(false);
  expect(cleanUp('/[a]+$/y.exec(text)', 2)).toBe(false);
});

test('a rewrite is proved for all that the code can observe', () => {
  const optionsFor = (code, options = {}) => rewriteOptionsFor(sitesIn(code)[0], options);
  expect(optionsFor('/a/.test(text)')).toEqual({ use: 'test', anyStart: false, lookbehind: true, dotAll: true });
  expect(optionsFor('export default /a/', { lookbehind: false })).toEqual({
    use: 'repeat',
    anyStart: true,
    lookbehind: false,
    dotAll: false,
  });
});

test('a summary says which characters a difference needs, and where the input cannot have them', () => {
  const [site] = sitesIn('text.replace(/,.*$/, "")');
  const offerFor = (alphabet?) => repairOffers(site, {}, 'quick', alphabet)[0];
  expect(offerFor().summary).toMatch(
    /^Gains a match in ',text\\nlast line': .* the same, unless the input has a line break\.$/,
  );
  expect(offerFor([0x0a, 0x7f]).summary).toBe(offerFor().summary);
  expect(offerFor([0x20, 0x7f])).toMatchObject({
    summary: expect.stringMatching(/unless the input has a line break, which it cannot have here\.$/),
    automatic: false,
  });
});

test('a rewrite is not ranked down for ordinary text that the input cannot hold', () => {
  const [site] = sitesIn(String.raw`/([a-z][\w-]*)=/.exec(text)`);
  const kindsFor = (alphabet?) =>
    repairOffers(site, {}, 'full', alphabet).map(({ rewrite }) => [rewrite.readable, rewrite.breaks]);
  expect(kindsFor()).toEqual([
    [false, undefined],
    [true, true],
  ]);
  expect(kindsFor([0x3d, 0x3e, 0x61, 0x7b])).toEqual([
    [true, undefined],
    [false, undefined],
  ]);
});

test('a regex that is handed to code out of sight is not fixed', () => {
  const isFixed = (code) => repairOffers(sitesIn(code)[0], {}, 'quick').some(({ automatic }) => automatic);
  const builder = 'const edit = (part) => new RegExp(text.replace("x", part.source));';
  expect(isFixed('edit(/^(x+)+$/);')).toBe(false);
  expect(isFixed(`edit(/^(x+)+$/); ${builder}`)).toBe(false);
  expect(isFixed(`/^(x+)+$/.test(a); ${builder}`)).toBe(true);
});
