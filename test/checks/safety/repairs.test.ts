import { expect, test } from 'vitest';
import { rewrite } from '../../../src/rewrite/rewrite.js';
import { safetyProblemsIn } from '../sites.js';

const r = String.raw;
const automaticOf = (offers) => offers.filter(({ automatic }) => automatic).map(({ rewrite }) => rewrite.source);

test.each([r`^(x+)+$`, r`^\d+\.?\d*$`, r`^\s*,?\s*$`, r`\s+$`, r`\w+:`, r`<%.*?%>`, r`\([^)]*\)`])(
  'both efforts give /%s/ the automatic fix that the full search would',
  (source) => {
    const [problem] = safetyProblemsIn(`/${source}/.exec(text)`);
    const fit = rewrite(source).filter(
      ({ equivalent, readable, analysis }) => equivalent === true && readable && analysis.verdict === 'safe',
    );
    const expected = fit.slice(0, 1).map((found) => found.source);
    expect(automaticOf(problem.offers('quick'))).toEqual(expected);
    expect(automaticOf(problem.offers('full'))).toEqual(expected);
  },
);

test('only the full effort offers a proved rewrite that is hard to read', () => {
  const [problem] = safetyProblemsIn('/<%.*?%>/.exec(text)');
  const hasProved = (effort) => problem.offers(effort).some(({ rewrite }) => rewrite.equivalent === true);
  expect([hasProved('quick'), hasProved('full')]).toEqual([false, true]);
});

test('a plain, proved rewrite that only the full search finds is automatic too', () => {
  const source = `^${Array.from('abcdef', (unit) => r`\d*\.?\d+${unit.repeat(30)}`).join('')}$`;
  const [problem] = safetyProblemsIn(`/${source}/.exec(text)`);
  expect(automaticOf(problem.offers('quick'))).toEqual([]);
  expect(automaticOf(problem.offers('full'))).toEqual([source.replaceAll(r`\d*\.?`, r`(?:\d*\.)?`)]);
});
