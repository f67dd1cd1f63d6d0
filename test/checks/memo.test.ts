import { expect, test } from 'vitest';
import { Memo } from '../../src/checks/memo.js';

/** The keys that had to be computed. */
function missesOf(memo, keys) {
  const misses = [];
  for (const key of keys) {
    const value = memo.get(key, () => (misses.push(key), { key }));
    expect(value).toEqual({ key });
  }
  return misses;
}

test('forgets the entry that was used longest ago', () => {
  expect(missesOf(new Memo('test', 2), ['a', 'b', 'a', 'c', 'a', 'b'])).toEqual(['a', 'b', 'c', 'b']);
});

test('is bounded by the length of its keys too', () => {
  const [a, b, huge] = ['a'.repeat(60), 'b'.repeat(60), 'c'.repeat(200)];
  expect(missesOf(new Memo('test', 10, 100), [a, a, b, a, huge, huge, b, b])).toEqual([a, b, a, huge, huge, b]);
});

test('keeps apart inputs that would run together as text', () => {
  const keys = [
    ['a', 'g'],
    ['ag', ''],
  ];
  expect(missesOf(new Memo('test', 10), keys)).toEqual(keys);
});
