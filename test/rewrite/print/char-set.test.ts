import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withAllCases } from '../../../src/pattern/chars/case-folding.js';
import { charOf, complement, hasChar, subtract, unionOf } from '../../../src/pattern/chars/char-set.js';
import { classContents, modeOf, type ClassNode } from '../../../src/pattern/chars/class-contents.js';
import { parseRegex } from '../../../src/pattern/parse.js';
import { printCharSet } from '../../../src/rewrite/print/char-set.js';

function difference(left: string, right: string, flags: string): string | undefined {
  const [a, b] = [left, right].map((source) => parseRegex({ source, flags }).alternatives[0].elements[0] as ClassNode);
  const mode = modeOf(flags);
  return printCharSet(subtract(classContents(a, mode).chars, classContents(b, mode).chars), mode, [a]);
}

describe('printCharSet', () => {
  it.each([
    ['[^)]', '\\(', '', '[^()]'],
    ['.', '\\s', '', '\\S'],
    ['\\w', '\\d', 'i', '[a-z_]'],
    ['[^\\x3e]', 'a', '', '[^a>]'],
    ['\\p{L}', 'a', 'u', '[^\\P{L}a]'],
    ['\\w', '\\w', '', undefined],
    // A slash that leaves its class would end the literal.
    ['[/a]', 'a', '', '\\/'],
    // A hyphen, a caret or a bracket means something else in another place.
    ['[-+a0]', '0', '', '[a+-]'],
    ['[0^a]', '0', '', '[a\\^]'],
    ['[^-a]', '\\+', '', '[^-a+]'],
    ['[^a-]', 'z', '', '[^za-]'],
    ['[^a]', '\\]', '', '[^\\]a]'],
    ['[{a]', 'a', '', '\\{'],
    ['[^\\)]', '\\(', 'v', '[^\\(\\)]'],
    // Two surrogates side by side would be one character.
    ['[\\u{dbff}a\\u{dc00}]', 'a', 'u', '[\\u{dbff}\\u{dc00}]'],
    // The Kelvin sign and the long s fold to k and s only with the u flag.
    ['[k\\u212aa]', 'a', 'iu', 'k'],
    ['[k\\u212aa]', 'a', 'i', '[k\\u212a]'],
    ['[s\\u017fa]', '\\u017f', 'iu', 'a'],
  ])('%s without %s under "%s" is %s', (left, right, flags, expected) => {
    expect(difference(left, right, flags)).toBe(expected);
  });

  it('prints what V8 reads as the same set, also inside a literal', () => {
    const chars = [...'/-^][\\{}()|&!.$*kKsSa09_ \n\t\0\u017f\u212a\u2028\ud800\ue000'].map((char) =>
      char.charCodeAt(0),
    );
    const flagSets = fc.constantFrom('', 'i', 'u', 'iu', 'v', 'iv', 's');
    fc.assert(
      fc.property(fc.subarray(chars, { minLength: 1 }), fc.boolean(), flagSets, (members, negate, flags) => {
        const mode = modeOf(flags);
        const listed = unionOf(members.map(charOf));
        const folded = mode.ignoreCase ? withAllCases(listed, mode.unicode) : listed;
        const set = negate ? complement(folded, mode.unicode) : folded;
        const text = printCharSet(set, mode)!;
        const regex = new RegExp(`^${text}$`, flags);
        expect(regex.source).toBe(`^${text}$`);
        expect(chars.filter((char) => regex.test(String.fromCharCode(char)) !== hasChar(set, char))).toEqual([]);
      }),
      { seed: 7, numRuns: 400 },
    );
  });
});
