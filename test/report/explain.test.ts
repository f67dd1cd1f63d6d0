import { describe, expect, it } from 'vitest';
import { formatComparison, formatExplanation } from '../../src/report/explain.js';
import { HOSTILE, PLAIN, findingOf, rewriteOf } from './reports.js';

const { source, flags, analysis, timing } = findingOf();
const slow = {
  regex: { source, flags },
  use: 'exec' as const,
  analysis: analysis!,
  timing,
  stack: { growth: 'none' as const },
  rewrites: [rewriteOf()],
};
const pair = { a: { source: 'a/+', flags: '' }, b: { source: 'a/*', flags: '' }, use: 'test' as const };

describe('explain', () => {
  it('shows the verdict, the hotspots, and the times before and after a rewrite', () => {
    const output = formatExplanation(slow, PLAIN);
    expect(output).toMatch(/^slow\[no-linear-backtracking\]: takes quadratic time/);
    expect(output).toContain(' | /^#\\s+(.+)$/\n |    ^^^ ^^ both');
    expect(output).toContain('8,000 chars 40 ms');
    expect(output).toContain('= change  /^#\\s+(\\S.*)$/\n');
    expect(output).toContain("'#  '");
    expect(output).toContain('the same attack: 512,000 chars 1.4 ms');
  });

  it('tells safe from unknown', () => {
    expect(formatExplanation({ ...slow, analysis: { verdict: 'safe' } }, PLAIN)).toMatch(/^safe: proved/);
    const unknown = formatExplanation({ ...slow, analysis: { verdict: 'unknown', reason: 'too deep' } }, PLAIN);
    expect(unknown).toMatch(/^unknown: [^]*= reason {2}too deep\n = stack {3}does not grow with the input\n$/);
  });

  it('breaks a long pattern into rows, and leaves out those far from a hotspot', () => {
    const regex = { source: `${'x'.repeat(5000)}a+$`, flags: '' };
    const far = { ...analysis!, hotspots: [{ start: 5000, end: 5002 }] };
    const output = formatExplanation({ ...slow, regex, analysis: far, rewrites: [] }, PLAIN);
    expect(output).toContain(` | /${'x'.repeat(99)}\n...\n | xa+$/\n |  ^^ `);
  });
});

describe('compare', () => {
  it.each([
    [{ equivalent: true as const }, 'same: proved to behave the same on every input'],
    [{ equivalent: false as const, counterexample: 'a\n' }, "different: they differ on 'a\\n'"],
    [{ equivalent: 'unknown' as const }, 'unknown: found neither a proof nor an input on which they differ'],
  ])('opens with the answer', (comparison, heading) => {
    const lines = formatComparison({ ...pair, comparison }, PLAIN).split('\n');
    expect(lines[0]).toBe(heading);
    expect(lines).toContain(' = A       /a\\/+/');
  });
});

it('keeps hostile text inert in both', () => {
  for (const text of HOSTILE) {
    const regex = { source: text, flags: '' };
    const output =
      formatExplanation({ ...slow, regex, analysis: { verdict: 'unknown', reason: text } }, PLAIN) +
      formatComparison({ ...pair, a: regex, comparison: { equivalent: 'unknown', reason: text } }, PLAIN);
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}]/u);
    expect(output).not.toMatch(/^ *::/m);
  }
});
