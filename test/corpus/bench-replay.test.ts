import { expect, test } from 'vitest';
import { label } from '../../corpus/bench/replay/label.js';

const claim = (pump, suffix) => ({ by: 'a tool', attack: { pumps: [{ prefix: '', pump }], suffix } });
const ask = (source, flags, claims) => label({ regex: { source, flags }, claims, hints: [], replayAll: false });
const outcomes = ({ replays }) => replays.map(({ by, slow }) => [by, slow]);

test('a real attack makes a pattern slow', () => {
  expect(outcomes(ask('^(a+)+$', '', [claim('a', '!')]))).toEqual([['a tool', true]]);
});

test('a claim alone does not', () => {
  expect(ask('^a+$', '', [claim('a', '!')]).slow).toBe(false);
});

test('a blind attack finds what a wrong claim misses', () => {
  expect(outcomes(ask('^id=(?:\\d|\\w)+;', '', [claim('a', '!')]))).toEqual([
    ['a tool', false],
    ['blind', true],
  ]);
});

test('only the g flag makes every match count', () => {
  expect(ask('#[#x]*!|#', 'g', [claim('#', '')]).slow).toBe(true);
  expect(ask('#[#x]*!|#', '', [claim('#', '')]).slow).toBe(false);
});
