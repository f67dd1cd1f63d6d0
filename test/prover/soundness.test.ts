import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Budget } from '../../src/automaton/budget.js';
import { patternOf } from '../../src/pattern/lower.js';
import { withoutBackreferences } from '../../src/automaton/transforms/backreferences.js';
import { someNode } from '../../src/pattern/walk.js';
import { compare, compareWithin } from '../../src/prover/compare.js';
import { differences, provesSame } from '../../src/prover/product/differences.js';
import { abridge } from '../../src/prover/parts/endings.js';
import { questionOf } from '../../src/prover/question.js';
import { NormalForms, withoutIdleCaptures } from '../../src/prover/trees/normal-form.js';
import { reconcile } from '../../src/prover/parts/windows.js';
import { differOnV8, pairs, textsOver, type Pair } from './pairs.js';

// For a long run: PROVER_RUNS=100000 PROVER_SEED=2 npx vitest run test/rewrite/prover
const numRuns = Number(process.env.PROVER_RUNS ?? 600);
const run = { seed: Number(process.env.PROVER_SEED ?? 1), numRuns };
const timeout = 60_000 + 100 * numRuns;

const byLength = (texts: string[]) => [...new Set(texts)].sort((a, b) => a.length - b.length);
const PLAIN = byLength([...textsOver(['a', 'b', ' '], 5), ...textsOver(['a', 'b', ' ', 'A', '\n'], 3)]);
const WIDE = byLength([...textsOver(['a', 'b', ' '], 4), ...textsOver(['a', ' ', '\ud83d', '\ude00'], 4)]);

/** The shortest of the short inputs on which V8 tells the two apart. */
function refutation({ a, b, options }: Pair, absent?: string) {
  const differ = differOnV8(a, b, options);
  const wide = /u|😀/.test(a.source + a.flags + b.source + b.flags);
  return (wide ? WIDE : PLAIN).find((text) => {
    if (absent && text.includes(absent)) return false;
    for (let start = 0; start <= (options.anyStart ? text.length : 0); start++) if (differ(text, start)) return true;
    return false;
  });
}

function prepared({ a, b, options }: Pair) {
  const patterns = [patternOf(a), patternOf(b)] as const;
  const question = questionOf([a, b], patterns, options);
  const forms = new NormalForms();
  const [rootA, rootB] = patterns.map(({ root }) => forms.of(question.answerOnly ? withoutIdleCaptures(root) : root));
  return { patterns, roots: [rootA, rootB] as const, setting: { forms, question, unicode: patterns[0].unicode } };
}

const withSameFlags = pairs
  .map((pair) => ({ ...pair, b: { ...pair.b, flags: pair.a.flags } }))
  .filter(({ b }) => {
    try {
      return Boolean(new RegExp(b.source, b.flags));
    } catch {
      return false;
    }
  });

const foresights = fc.constantFrom('known', 'guessed');

describe('on generated pairs, V8', () => {
  it('refutes no proof, and confirms every counterexample', { timeout }, () => {
    const answers = { true: 0, false: 0, unknown: 0 };
    const property = fc.property(pairs, (pair) => {
      const { a, b, options } = pair;
      const answer = compare(a, b, options);
      answers[`${answer.equivalent}`]++;
      if (answer.equivalent === true) expect(refutation(pair)).toBeUndefined();
      if (answer.equivalent !== false) return;
      expect(differOnV8(a, b, options)(answer.counterexample, answer.startIndex)).toBe(true);
      // Captures can differ in place before they differ in text, and a backreference leaves only a search.
      if (!/\((?!\?)|u|😀/.test(a.source + b.source + a.flags + b.flags) && a.flags === b.flags) {
        expect(answer.counterexample.length).toBeLessThanOrEqual(refutation(pair)?.length ?? Infinity);
      }
    });
    fc.assert(property, run);
    if (process.env.PROVER_RUNS) console.log(answers);
    expect(answers.true).toBeGreaterThan(numRuns / 5);
    expect(answers.false).toBeGreaterThan(numRuns / 5);
    expect(answers.unknown).toBeLessThan(numRuns / 15);
  });

  it('refutes no proof for the inputs without some character', { timeout }, () => {
    let onlyWithout = 0;
    const property = fc.property(withSameFlags, fc.constantFrom('a', 'b', ' ', '\n'), (pair, absent) => {
      const without = [absent.charCodeAt(0), absent.charCodeAt(0) + 1];
      const answer = compareWithin(pair.a, pair.b, { ...pair.options, without }, new Budget(2e6));
      if (answer.equivalent === false) expect(answer.counterexample).not.toContain(absent);
      if (answer.equivalent !== true) return;
      expect(refutation(pair, absent)).toBeUndefined();
      if (refutation(pair) !== undefined) onlyWithout++;
    });
    fc.assert(property, run);
    expect(onlyWithout).toBeGreaterThan(numRuns / 40);
  });

  // Small patterns are settled whole, so the shortcuts for large ones are called directly.
  it('refutes no proof by windows', { timeout }, () => {
    let proofs = 0;
    const property = fc.property(withSameFlags, (pair) => {
      const { roots, setting } = prepared(pair);
      if (roots[0] === roots[1] || !(setting.question.sameGroups || setting.question.answerOnly)) return;
      if (reconcile(roots, setting, new Budget(1e6)) !== roots[0]) return;
      proofs++;
      expect(refutation(pair)).toBeUndefined();
    });
    fc.assert(property, run);
    expect(proofs).toBeGreaterThan(numRuns / 20);
  });

  it('refutes no proof that leaves out a shared ending', { timeout }, () => {
    let proofs = 0;
    const property = fc.property(withSameFlags, fc.integer({ min: 0, max: 2 }), foresights, (pair, kept, oracle) => {
      const { patterns, roots, setting } = prepared(pair);
      const abridged = abridge(roots, kept, setting);
      const [a, b] = abridged.roots.map((root, side) =>
        setting.forms.of(withoutBackreferences({ ...patterns[side], root })),
      );
      if (abridged.outlines.length === 0 || [a, b].some((root) => someNode(root, (n) => n.kind === 'maybe'))) return;
      const subject = { ...abridged, roots: [a, b] as const, unicode: setting.unicode, oracle };
      if (!new Budget(1e6).attempt(1e6, (budget) => provesSame(subject, setting.question, budget))) return;
      proofs++;
      expect(refutation(pair)).toBeUndefined();
    });
    fc.assert(property, run);
    expect(proofs).toBeGreaterThan(numRuns / 20);
  });
});

it('both oracles give the same answer, and candidates of the same length', { timeout }, () => {
  let compared = 0;
  const property = fc.property(withSameFlags, (pair) => {
    const { patterns, roots, setting } = prepared(pair);
    if (patterns.some(({ hasBackreference }) => hasBackreference)) return;
    const lengths = new Budget(4e6).attempt(4e6, (budget) =>
      (['known', 'guessed'] as const).map((oracle) => {
        const [first] = differences({ roots, unicode: setting.unicode, oracle }, setting.question, budget);
        return first && (setting.unicode ? [...first.text] : first.text).length;
      }),
    );
    if (!lengths) return;
    compared++;
    expect(lengths[1]).toBe(lengths[0]);
  });
  fc.assert(property, run);
  expect(compared).toBeGreaterThan(numRuns / 2);
});
