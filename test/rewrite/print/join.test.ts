import { expect, it } from 'vitest';
import { join } from '../../../src/rewrite/print/join.js';

it.each([
  ['(a)\\1', '0'],
  ['\\0', '1'],
  ['\\x4', '1'],
  ['\\u00', 'e9'],
  ['\\c', 'J'],
  ['a{', '1}'],
  ['a{1', '}'],
  ['a{1', ',2}'],
  ['a{1,', '}'],
  ['\\\\\\1', '0'],
  ['\\ud83d', '\\ude00'],
  ['\ud83d', '\ude00'],
])('keeps %s apart from %s', (left, right) => {
  expect(join(left, right)).toBe(`${left}(?:)${right}`);
});

it.each([
  ['(a)\\1', 'b'],
  ['\\\\1', '0'],
  ['\\x41', '1'],
  ['a\\{1', '}'],
  ['a{1}', '2'],
  ['\\d', '1'],
  ['', '1'],
])('puts nothing between %s and %s', (left, right) => {
  expect(join(left, right)).toBe(left + right);
});
