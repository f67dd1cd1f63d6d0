import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseOptions } from '../../corpus/bench/options.js';
import { parseList } from '../../corpus/bench/patterns/list.js';
import { literalsOf } from '../../corpus/bench/patterns/literals.js';
import { sample } from '../../corpus/bench/sample.js';

describe('a list of patterns', () => {
  test('takes literals, JSON lines and bare patterns', () => {
    const text = '\uFEFF/a\\/+/gi\r\n\n{"source":"b+","flags":"m","more":1}\n{"source":"/"}\n{a} +\n';
    expect(parseList(text, 'list')).toEqual([
      { source: 'a\\/+', flags: 'gi', from: 'list:1' },
      { source: 'b+', flags: 'm', from: 'list:3' },
      { source: '/', flags: '', from: 'list:4' },
      { source: '{a} +', flags: '', from: 'list:5' },
    ]);
  });

  test.each(['/a+', '{"source": "a"', '{"pattern": "a"}', '[{"source": "a"}]'])('names the line of %s', (line) => {
    expect(() => parseList(`a\n${line}`, 'list')).toThrow(/^list:2: /);
  });
});

test('reads the literals of a script, and nothing that looks like one', () => {
  expect(literalsOf('a.js', 'f(/a+/g, 1 / b / c, "/d/"); // /e/')).toEqual([{ source: 'a+', flags: 'g' }]);
});

test('a sample does not depend on the order of the items', () => {
  const items = [...'abcdefghij'];
  const chosen = sample(items, 4, String);
  expect(chosen).toHaveLength(4);
  expect(sample(items.toReversed(), 4, String)).toEqual(chosen.toReversed());
});

test.each([
  [[], ['checkers', 'repair', 'eslint', 'audit']],
  [
    ['--only', 'audit,checkers'],
    ['checkers', 'audit'],
  ],
  [
    ['--patterns', 'list'],
    ['checkers', 'repair'],
  ],
  [['--reports-only'], []],
])('%j measures %j', (args, sections) => {
  expect(parseOptions(args, resolve('.')).sections).toEqual(sections);
});
