import { expect, it } from 'vitest';
import { safetyProblemsIn } from '../sites.js';

const r = String.raw;

it.each([
  [r`/^(\w+)(\d*)$/.exec(s)`, r`(\d*)`],
  [r`/^(\w+)(?<number>\d*)$/.test(s)`, r`(?<number>\d*)`],
  [r`/^(\w+)(\d+)?$/.exec(s)`, r`(\d+)`],
  [r`/^(\s*?)(.*)$/s.exec(s) || /^(\d*?)(\w*)$/.exec(s)`, r`(\d*?)`],
  [r`s.match(/^(?:(\w+)|(\d+))*$/)`, r`(\d+)`],
])('%s is reported as a likely bug, and not fixed', (code, group) => {
  const problem = safetyProblemsIn(code).at(-1)!;
  expect(problem.message).toContain(`The group \`${group}\` never captures any text`);
  expect(problem.offers().filter(({ automatic }) => automatic)).toEqual([]);
});

it.each([r`/^(\d+)\.?(\d*)$/.exec(s)`, r`/^(\w+\s?)*$/.exec(s)`])('%s has no such group', (code) => {
  expect(safetyProblemsIn(code)[0].message).not.toContain('never captures');
});

it('empties no group, even where only a test is made', () => {
  const offers = safetyProblemsIn(r`/^(\d*)(\w*)$/.test(s)`)[0].offers();
  expect(offers.filter(({ automatic, rewrite }) => automatic && rewrite.source.includes('()'))).toEqual([]);
  expect(offers).not.toEqual([]);
});
