import { describe, expect, test } from 'vitest';
import { portabilityCaveat } from '../../src/checks/engines/portability.js';
import { addedSyntax, supportOf, syntaxOf } from '../../src/checks/engines/syntax.js';
import { project } from '../audit/project.js';

const { raw } = String;
const regex = (source: string, flags = '') => ({ source, flags });

test.each([
  [raw`^(a|[^b-d\]\-]){2,9}?(?:\t\n\r\f\x7f\0\.\/é)*[\s\S][\w\W]a{`, []],
  ['(?=a)(?<!b|c)', ['a lookahead', 'a lookbehind']],
  ['(?<=a+)', ['a lookbehind', 'a lookbehind of varying length']],
  ['(?<=a|bc)', ['a lookbehind', 'a lookbehind of varying length']],
  [raw`(?<n>a)\1|(?<n>b)`, ['a named group', 'a backreference', 'a repeated group name']],
  ['(?i:a)', ['a group with flags']],
  ['a{1000}b{0,1000}', []],
  ['(?:a{40}){1,40}', ['a count above 1000']],
  ['[^]', ['an empty class']],
  [raw`[\w-.]`, ['a dash beside a class escape', '`\\w`']],
  [raw`[\d-]`, ['`\\d`']],
  ['[[:alpha:]]', ['a POSIX class']],
  ['a{,3}', ['a count with no minimum']],
  [raw`\7\z`, ['an octal escape', 'a needless escape']],
  ['[\\u2028]\\cA\\v[\\b]', ['`\\uXXXX`', '`\\cX`', '`\\v`', '`[\\b]`']],
  [raw`.\S\B$`, ['a dot', '`\\s`', '`\\b`', '`$`']],
])('the syntax of %s', (source, expected) => {
  expect([...syntaxOf(regex(source)).keys()]).toEqual(expected);
});

test('added syntax says which edition it needs', () => {
  const added = addedSyntax(regex('(?=a)'), regex('(?=a)(?=b)\\p{L}\\u{1}[a--b]', 'sv'));
  expect(added.map((syntax) => [syntax, supportOf(syntax).since])).toEqual([
    ['the s flag', 2018],
    ['the v flag', 2024],
    ['`\\p{…}`', 2018],
    ['`\\u{…}`', 2015],
    ['a class set operation', 2024],
  ]);
});

test.each([
  ['a+$', '(?<!a)a+$', 'safety', 'it adds a lookbehind, which is not supported in RE2'],
  [raw`a[\s\S]`, 'a[^]', 'cleanup', 'it adds an empty class, which is not supported in RE2, PCRE and Python'],
  [raw`\d+`, raw`\d\d*`, 'safety', undefined],
  [raw`\d[0-9]`, raw`\d\d`, 'cleanup', 'it adds `\\d`, which matches differently in PCRE and Python'],
  ['[aA]', '(?i:a)', 'cleanup', 'it adds a group with flags, which needs ES2025'],
  ['('.repeat(400) + ')'.repeat(400), 'a', 'safety', 'it is too large to check for other regex engines'],
] as const)('portability, case %#', (before, after, kind, caveat) => {
  expect(portabilityCaveat(regex(before), regex(after), kind)).toBe(caveat);
});

describe('--fix in a schema', () => {
  async function fixed(pattern: string) {
    const schema = JSON.stringify({ $schema: 'https://json-schema.org/draft/2020-12/schema', pattern });
    const { audit, read } = project({ 'a.json': schema });
    const { findings } = await audit({ fix: true, preset: 'strict' });
    const summaries = findings.flatMap(({ rewrites }) => rewrites.map(({ summary }) => summary)).join();
    return { pattern: JSON.parse(read('a.json')).pattern, summaries };
  }

  test.each(['^.+/.+$', '^.+@.+$', raw`\s+$`, 'a.*b'])(
    'adds nothing that another engine lacks to %s',
    async (source) => {
      expect((await fixed(source)).pattern).not.toMatch(/\\[upcv]|\(\?<?[=!]|\[\^?\]/);
    },
  );

  test('still applies a portable repair', async () => {
    expect((await fixed(raw`^\d+\.?\d*$`)).pattern).toBe(raw`^\d+(?:\.\d*)?$`);
  });

  test('says why a proved repair is withheld', async () => {
    const { pattern, summaries } = await fixed('^.+/.+$');
    expect([pattern, summaries]).toEqual(['^.+/.+$', expect.stringContaining('which is not supported in RE2')]);
  });
});
