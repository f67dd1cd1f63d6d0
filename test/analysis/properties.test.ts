import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';
import { Matcher } from '../../src/matcher/matcher.js';
import { compileProgram } from '../../src/matcher/program.js';
import { isSlow } from '../../src/analysis/types.js';
import { Budget } from '../../src/automaton/budget.js';
import { patternOf } from '../../src/pattern/lower.js';
import { regexes, runs, texts } from './generated.js';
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
