import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyze } from '../../src/analysis/analyze.js';

const cases = readFileSync(new URL('../../corpus/cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(cases)('$source $flags is $expect: $why', ({ source, flags, expect: verdict }) => {
  expect(analyze(source, flags).verdict).toBe(verdict);
});
