import { expect, it } from 'vitest';
import { describeDifference } from '../../src/report/text/difference.js';

it.each([
  ['a*', 'a+', 'b', ["matches '' at 0", 'finds no match']],
  ['a|ab', 'ab|a', 'xab', ["matches 'a' at 1", "matches 'ab' at 1"]],
  ['(a*)a*', '(?:(b)|a*)', 'a', ["captures 'a' at 0 in group 1", 'leaves group 1 unset']],
  ['a(b)?', 'ab?', 'a', ['leaves group 1 unset', 'has no group 1']],
  [' *,', '^ *,', ',,', ["finds ',' at 1 as match 2", 'stops after match 1']],
  ['a', 'a', 'a', undefined],
])('says what /%s/ and /%s/ each do on %j', (a, b, counterexample, expected) => {
  const comparison = { equivalent: false as const, counterexample };
  expect(describeDifference({ source: a, flags: '' }, { source: b, flags: '' }, comparison)).toEqual(expected);
});

it('starts where the counterexample does', () => {
  const comparison = { equivalent: false as const, counterexample: 'aa', startIndex: 1 };
  expect(describeDifference({ source: 'a+', flags: 'g' }, { source: '(?<!a)a+', flags: 'g' }, comparison)).toEqual([
    "matches 'a' at 1",
    'finds no match',
  ]);
});
