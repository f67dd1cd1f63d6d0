import { describe, expect, it } from 'vitest';
import { Matcher } from '../../../src/matcher/matcher.js';
import { compileProgram } from '../../../src/matcher/program.js';
import { Budget } from '../../../src/automaton/budget.js';
import { hasChar } from '../../../src/pattern/chars/char-set.js';
import { patternOf } from '../../../src/pattern/lower.js';

// Characters whose properties and cases have not changed in many Unicode versions.
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const SAMPLE = [
  ...range(0, 0x180),
  ...range(0x391, 0x3d7),
  0x1680,
  0x180e,
  0x1e9e,
  0x2028,
  0x2126,
  0x212a,
  0xd800,
  0xfeff,
];

describe('a class holds the characters that it holds on V8', () => {
  const anywhere =
    String.raw`. \d \D \s \S \w \W k s ß µ σ İ [a-z] [^a-z] [^\W] [^k] [\x00-\xff] [^\s\d] [\b] \cJ`.split(' ');
  const unicode = String.raw`\p{Lu} \P{Lu} [^\P{Lu}] \p{ASCII} \P{ASCII} \p{Script=Greek} \p{scx=Grek} \p{Any}`.split(
    ' ',
  );
  const sets = String.raw`[\w--\d] [\p{L}&&\p{ASCII}] [[a-z]--[aeiou]--x] [^\w--k] [\q{a|b}c]`.split(' ');
  const legacy = String.raw`\8 \07 [\d-x] ] \k`.split(' ');
  const cases = [
    ...['', 'i', 's'].flatMap((flags) => [...anywhere, ...legacy].map((source) => [source, flags])),
    ...['u', 'iu'].flatMap((flags) => [...anywhere, ...unicode].map((source) => [source, flags])),
    ...[...unicode, ...sets].map((source) => [source, 'v']),
  ];
  it.each(cases)('/%s/%s', (source, flags) => {
    const { set } = patternOf({ source, flags }).root;
    const native = new RegExp(source, flags);
    expect(SAMPLE.filter((char) => hasChar(set, char))).toEqual(
      SAMPLE.filter((char) => native.test(String.fromCodePoint(char))),
    );
  });
});

describe('syntax that Node 20 lacks or gets wrong', () => {
  it.each([
    ['(?i:a)b', '', 'Ab', 'Ab'],
    ['(?i:a)b', '', 'AB', undefined],
    ['(?-i:a)b', 'i', 'AB aB', 'aB'],
    ['(?:(?<x>a)|(?<x>b))\\k<x>', '', 'abb', 'bb'],
    ['\\P{Lu}', 'iv', 'aA1', '1'],
    ['[\\w--k]', 'iv', 'Kkz', 'z'],
    ['[\\q{a|abc|ab|}]', 'v', 'abc', 'abc'],
    ['[\\q{AB|cd}--\\q{ab}]', 'iv', 'abCD', 'CD'],
    ['\\p{RGI_Emoji_Flag_Sequence}', 'v', 'a🇳🇴', '🇳🇴'],
    ['(?<=\\1(.))x', 'iu', '😀😀x', 'x'],
  ])('/%s/%s on %j', (source, flags, text, expected) => {
    const span = new Matcher(compileProgram(patternOf({ source, flags })), text, new Budget(Infinity)).exec(0)?.[0];
    expect(span && text.slice(span.start, span.end)).toBe(expected);
  });
});
