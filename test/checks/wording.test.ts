import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { attackString } from '../../src/analysis/attack.js';
import { attackExpression, quote, textExpression } from '../../src/checks/wording.js';

const evaluate = (expression, n = 0) => new Function('n', `'use strict'; return ${expression};`)(n);

const unit = fc.oneof(
  fc.constantFrom(...'ab \'"`\\\n\0\u2028😀', '\ud83d', '\ude00'),
  fc.integer({ min: 0, max: 0x10ffff }).map((code) => String.fromCodePoint(code)),
);
const run = fc
  .tuple(fc.string({ unit, maxLength: 3 }), fc.constantFrom(1, 1, 2, 30))
  .map(([text, count]) => text.repeat(count));
const text = fc.string({ unit: run, maxLength: 4 });

describe('quote', () => {
  test.each([
    ['a b', "'a b'"],
    ["it's", `"it's"`],
    [`'"`, `'\\'"'`],
    ['\\', "'\\\\'"],
    ['\n\t', "'\\n\\t'"],
    ['\x001', "'\\x001'"],
    ['\x1b[31m\x9b', "'\\x1b[31m\\x9b'"],
    ['\xa0\u2028\u200b\u202e\ufeff\u3164', "'\\xa0\\u2028\\u200b\\u202e\\ufeff\\u3164'"],
    ['\u212a\u017f', "'\\u212a\\u017f'"],
    ['\ud800\u{e0001}', "'\\ud800\\u{e0001}'"],
    ['é😀字…', "'é😀字…'"],
  ])('%j', (input, expected) => expect(quote(input)).toBe(expected));

  test('any text reads back as itself, and shows no control character', () => {
    fc.assert(
      fc.property(text, (input) => {
        expect(evaluate(quote(input))).toBe(input);
        expect(evaluate(textExpression(input))).toBe(input);
        expect(quote(input)).not.toMatch(/[\p{C}\p{Zl}\p{Zp}]/u);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('attackExpression', () => {
  test.each([
    ['', ' ', '', "' '.repeat(n)"],
    ['{@macro', ' ', '!', "'{@macro' + ' '.repeat(n) + '!'"],
    [`<${'0'.repeat(500)}>`, 'ab', '', "'<' + '0'.repeat(500) + '>' + 'ab'.repeat(n)"],
    ['', 'ab'.repeat(50), '', "'ab'.repeat(50 * n)"],
    ['', `${'a'.repeat(63)}.`, '', "('a'.repeat(63) + '.').repeat(n)"],
  ])('%#: %s', (prefix, pump, suffix, expected) => {
    expect(attackExpression({ pumps: [{ prefix, pump }], suffix })).toBe(expected);
  });

  test('its value is the attack', () => {
    const attacks = fc.record({
      pumps: fc.array(fc.record({ prefix: text, pump: text }), { maxLength: 3 }),
      suffix: text,
    });
    fc.assert(
      fc.property(attacks, fc.nat(4), (attack, n) => {
        expect(evaluate(attackExpression(attack), n)).toBe(attackString(attack, n));
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});
