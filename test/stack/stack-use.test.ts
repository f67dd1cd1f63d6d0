// This needs a fresh process: V8 stops optimizing regexes once it has compiled a great many.
import { describe, expect, it } from 'vitest';
import { attackString } from '../../src/analysis/attack.js';
import { withoutStack } from '../../src/stack/flatten.js';
import { mayOverflow, stackUseOf, type Overflow } from '../../src/stack/stack-use.js';

const BASE64 = /^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/;
/** Past the length at which any loop that saves something has filled the stack. */
const LONG = 9_000_000;

function throwsOn({ source, flags }: { source: string; flags: string }, text: string): boolean {
  try {
    new RegExp(source, flags).test(text);
    return false;
  } catch (error) {
    expect(error).toBeInstanceOf(RangeError);
    return true;
  }
}

describe('stackUseOf', () => {
  it.each([
    BASE64,
    /^(.|\n)*$/,
    /^\d{5,}$/,
    /"(?:[^"\\]|\\.)*"/,
    /(["'])(?:(?!\1).)*\1/,
    /^\w+(?:,\w+)*$/,
    /(?<=x)(a)*?$/,
    /^.*$/u,
    /^\w{20}(?:a|\d)+/,
  ])('%s throws on V8 at the size given, and not at a third of it', (regex) => {
    const { growth, attack, size } = stackUseOf(regex) as Overflow;
    expect([growth, mayOverflow(regex)]).toEqual(['overflows', true]);
    expect(throwsOn(regex, attackString(attack, size))).toBe(true);
    expect(throwsOn(regex, attackString(attack, Math.floor(size / 3)))).toBe(false);
  });

  it.each([/^[a-z]*$/, /^(a+)$/, /^(?:a{3})+$/, /^a{3,}$/, /^(?:a|b|c)*$/, /^(?:(?!x).)*?$/, /^a*$/u, /(a|b){0,1000}/])(
    '%s needs no stack',
    (regex) => {
      expect([stackUseOf(regex), mayOverflow(regex)]).toEqual([{ growth: 'none' }, false]);
      expect(throwsOn(regex, 'a'.repeat(LONG))).toBe(false);
    },
  );

  it.each([/^(?=.{1,64}$)(?:a|\d)*$/, /^(?:[^]*|(a|\d)*)/, /^a*(a)*$/])('claims no overflow for %s', (regex) => {
    expect(stackUseOf(regex).growth).toBe('unknown');
    expect(throwsOn(regex, 'a'.repeat(LONG))).toBe(false);
  });

  it('gives up on a pattern past a limit', () => {
    expect(stackUseOf({ source: `${'('.repeat(300)}a${')*'.repeat(300)}`, flags: '' }).growth).toBe('unknown');
  });
});

describe('withoutStack', () => {
  it.each([
    [/^([a-z]{4})+$/, '/^(?:[a-z]{2}[a-z]{2})+$/'],
    [/^(?:\s|\S)*$/, String.raw`/^[\s\S]*$/`],
    [/^[a-z]{5,}$/, '/^[a-z]{5}[a-z]*$/'],
    [/^[a-z]+$/u, '/^[a-z]+$/'],
  ])('turns %s into %s', (regex, expected) => {
    const rewrite = withoutStack(regex, { use: 'test' })!;
    expect(`/${rewrite.source}/${rewrite.flags}`).toBe(expected);
    expect(throwsOn(rewrite, `${'a'.repeat(LONG)}ā`)).toBe(false);
  });

  it.each([/^([a-z]{4})+$/, /"(?:[^"\\]|\\.)*"/, /^\p{L}+$/u, /^(.)\1+/])(
    'has nothing for %s with its captures',
    (regex) => {
      expect(withoutStack(regex, { use: 'exec' })).toBeUndefined();
    },
  );
});
