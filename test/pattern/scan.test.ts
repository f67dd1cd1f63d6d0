import fc from 'fast-check';
import { expect, it } from 'vitest';
import { modeOf } from '../../src/pattern/chars/class-contents.js';
import { lowerRegex, patternOf } from '../../src/pattern/lower.js';
import { scanPattern } from '../../src/pattern/scan.js';
import { regexes, runs } from '../analysis/generated.js';

const PIECES =
  String.raw`a b k S z é ſ 😀 - - , 0 1 / . ^ $ | * + ? ( ) ) (?: (?= (?! (?<= (?<! (?<n> (?i: (? [ [ [^ ] ] { } {2} {1,} {2,3}
  {3,2} {,2} {12345678901} \ \\ \] \- \. \/ \, \_ \é \d \D \w \W \s \S \b \B \n \t \v \0 \1 \k \c \cA \p{L} \x41 \x4 \u00e9 \u12
  \ud83d \ude00 \u{41} a-z A-z z-a À-ÿ`.split(/\s+/);

const junk = fc.record({
  source: fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map((pieces) => pieces.join('')),
  flags: fc.constantFrom('', '', 'i', 'u', 'iu', 'msy'),
});
const classes = fc
  .tuple(junk, fc.constantFrom('[', '[^'))
  .map(([{ source, flags }, open]) => ({ source: `${open}${source}]`, flags }));

it('gives what the full parser gives, or gives up', { timeout: 0 }, () => {
  let scanned = 0;
  fc.assert(
    fc.property(fc.oneof(junk, junk, classes, regexes), (regex) => {
      const pattern = scanPattern(regex.source, modeOf(regex.flags), regex.flags.includes('y'));
      if (!pattern) return;
      scanned++;
      expect(pattern).toEqual(lowerRegex(regex));
    }),
    runs(8000),
  );
  expect(scanned).toBeGreaterThan(1500);
});

it('leaves the limit on nesting to the full parser', () => {
  const nested = (depth: number) => ({ source: `${'('.repeat(depth)}[a]${')'.repeat(depth)}`, flags: '' });
  expect(patternOf(nested(249)).groupNames).toHaveLength(249);
  expect(() => patternOf(nested(250))).toThrow(/nested deeper/);
});
