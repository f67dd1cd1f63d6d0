import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { Matcher } from '../../src/matcher/matcher.js';
import { compileProgram } from '../../src/matcher/program.js';
import { isSlow } from '../../src/analysis/types.js';
import { Bounds } from '../../src/analysis/bounds.js';
import { tighten } from '../../src/analysis/stages.js';
import { Subject } from '../../src/analysis/subject.js';
import { treeBound } from '../../src/analysis/tree/tree-bound.js';
import { withoutBackreferences } from '../../src/automaton/transforms/backreferences.js';
import { someNode } from '../../src/pattern/walk.js';
import { Budget } from '../../src/automaton/budget.js';
import { patternOf } from '../../src/pattern/lower.js';
import { countedRegexes, regexes, runs, texts } from './generated.js';
import { bends, exponentAt, stalls, stepCounter } from './steps.js';

const show = ({ source, flags }, detail) => `/${source}/${flags} ${JSON.stringify(detail)}`;

/** Collects every fault, so that one long run shows all their kinds. */
function check(arbitrary, inCi, faultOf) {
  const faults = [];
  fc.assert(
    fc.property(arbitrary, (sample) => {
      const fault = faultOf(sample);
      if (fault) faults.push(fault);
    }),
    runs(inCi),
  );
  expect(faults.sort((a, b) => a.length - b.length).slice(0, 40)).toEqual([]);
}

function run(pattern, text, allMatches = true, purpose = 'matching') {
  const matcher = new Matcher(compileProgram(pattern, purpose), text, new Budget(Infinity));
  const matches = allMatches ? matcher.execAll() : [matcher.exec(0)];
  return { steps: matcher.steps, spans: JSON.stringify(matches.map((match) => match?.[0])) };
}

const pumpedTexts = (count, size) =>
  fc.array(
    fc
      .tuple(texts(2), texts(2, 1), texts(1), texts(2, 1), texts(1))
      .map(([a, b, c, d, e]) => a + b.repeat(size) + c + d.repeat(size) + e),
    { minLength: count, maxLength: count },
  );

describe('on generated patterns', { timeout: process.env.FUZZ_PATTERNS ? 0 : undefined }, () => {
  it('the matcher finds the matches and captures that V8 finds', () => {
    check(fc.tuple(regexes, fc.array(texts(7), { minLength: 8, maxLength: 8 })), 1500, ([regex, inputs]) => {
      const program = compileProgram(patternOf(regex));
      // Node 20 gets a repeated negated class wrong under the v flag. In these patterns, u means the same.
      const native = new RegExp(regex.source, `${regex.flags.replace('g', '').replace('v', 'u')}gd`);
      for (const text of inputs) {
        const matcher = new Matcher(program, text, new Budget(Infinity));
        const ours = matcher.execAll().map((match) => match.map((span) => span && [span.start, span.end]));
        // V8 has no memory, and would really take these steps.
        if (matcher.steps > 1e5) continue;
        if (JSON.stringify(ours) !== JSON.stringify([...text.matchAll(native)].map((match) => [...match.indices])))
          return show(regex, text);
      }
    });
  });

  it('the matcher counts a long run of one class as it does any other repeat', () => {
    check(fc.tuple(countedRegexes, pumpedTexts(3, 12)), 300, ([regex, inputs]) => {
      const pattern = patternOf(regex);
      // A pattern with a backreference gets no shortcut for runs.
      const stepwise = { ...pattern, hasBackreference: true };
      for (const text of inputs) {
        const [quick, slow] = [run(pattern, text), run(stepwise, text)];
        const isAlike = slow.steps > 1e14 ? quick.steps > 1e13 : quick.steps === slow.steps;
        if (quick.spans !== slow.spans || !isAlike) return show(regex, [text, quick, slow]);
      }
    });
  });

  it('the matcher counts the same where only the text of a capture is kept', () => {
    check(fc.tuple(regexes, pumpedTexts(3, 3)), 600, ([regex, inputs]) => {
      const pattern = patternOf(regex);
      for (const text of pattern.hasBackreference ? inputs : []) {
        const [quick, slow] = [run(pattern, text, true, 'counting'), run(pattern, text)];
        if (quick.spans !== slow.spans || quick.steps !== slow.steps) return show(regex, [text, quick, slow]);
      }
    });
  });

  it('a pattern whose backreferences are replaced exactly matches the same', () => {
    let exact = 0;
    check(fc.tuple(regexes, fc.array(texts(7), { minLength: 12, maxLength: 12 })), 1500, ([regex, inputs]) => {
      const pattern = patternOf(regex);
      const root = withoutBackreferences(pattern);
      if (!pattern.hasBackreference || someNode(root, ({ kind }) => kind === 'maybe')) return;
      exact++;
      const text = inputs.find((each) => run(pattern, each).spans !== run({ ...pattern, root }, each).spans);
      if (text !== undefined) return show(regex, text);
    });
    expect(exact).toBeGreaterThan(100);
  });

  it('no input takes more steps than the bound from the tree', () => {
    let bounded = 0;
    check(fc.tuple(fc.oneof(regexes, countedRegexes), pumpedTexts(8, 40)), 1000, ([regex, inputs]) => {
      const pattern = patternOf(regex);
      const allMatches = regex.flags.includes('g');
      const bound = pattern.hasBackreference ? Infinity : treeBound(pattern.root, { ...pattern, allMatches });
      if (bound === Infinity) return;
      bounded++;
      const text = inputs.find((each) => run(pattern, each, allMatches).steps > bound * (each.length + 1));
      if (text !== undefined) return show(regex, [bound, text]);
    });
    expect(bounded).toBeGreaterThan(100);
  });

  it('a constant that is proved within a small allowance stays within it', () => {
    let safe = 0;
    check(
      fc.tuple(countedRegexes, fc.constantFrom(15, 40, 150), pumpedTexts(12, 60)),
      200,
      ([regex, steps, inputs]) => {
        const pattern = patternOf(regex);
        const allMatches = regex.flags.includes('g');
        const subject = Subject.of(pattern, { perCharacter: steps, once: steps }, allMatches, new Budget(200_000));
        if (!tighten(new Bounds(subject, allMatches)).safe) return;
        safe++;
        // A move counts as one step, whatever anchors it passes.
        const most = steps * (1 + (regex.source.match(/\\b|(?<!\[)\^|\$/gi)?.length ?? 0));
        const text = inputs.find((each) => run(pattern, each, allMatches).steps > most * (each.length + 2));
        if (text !== undefined) return show(regex, [steps, text]);
      },
    );
    expect(safe).toBeGreaterThan(30);
  });

  it('no short pump is slow on a safe pattern, and every attack grows as claimed', () => {
    const attacks = fc.array(fc.tuple(texts(2), texts(3, 1), texts(2)), { minLength: 24, maxLength: 24 });
    let [safe, slow] = [0, 0];
    check(fc.tuple(regexes, attacks), 1200, ([regex, blind]) => {
      const analysis = analyze(regex.source, regex.flags);
      const count = stepCounter(regex);
      if (analysis.verdict === 'safe') {
        safe++;
        for (const [prefix, pump, suffix] of blind) {
          const attack = { pumps: [{ prefix, pump }], suffix, repeat: regex.flags.includes('g') || undefined };
          const steps = count(attack);
          if (steps(24) < 100 || steps(24) < 2.4 * steps(12)) continue;
          if (stalls(steps, 64) || (bends(steps, 96) && bends(steps, 384) && bends(steps, 1536)))
            return show(regex, attack);
        }
      } else if (isSlow(analysis)) {
        slow++;
        const steps = count(analysis.attack);
        const claimed = Math.min(analysis.verdict === 'exponential' ? Infinity : analysis.degree, 6);
        // Large sizes are dear, and needed only past a large count.
        const sizes = /\d\d\}/.test(regex.source) ? [192, 768] : [48, 96, 384];
        const grows = sizes.some((size) => stalls(steps, size) || exponentAt(steps, size) > claimed - 0.6);
        if (!grows) return show(regex, analysis);
      }
    });
    expect(Math.min(safe, slow)).toBeGreaterThan(100);
  });
});
