import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { audit } from '../../dist/src/api.js';

it('reports the slow regexes of the demo, and none of those that only look slow', async () => {
  const cwd = fileURLToPath(new URL('../../corpus/demo', import.meta.url));
  const { findings, unchecked, summary } = await audit(['.'], { cwd, cache: false });
  expect(findings.map(({ file, rule, source }) => [file, rule, source])).toEqual([
    ['schemas/ticket.schema.json', 'no-catastrophic-backtracking', String.raw`^(\w+/?)*$`],
    ['src/billing.ts', 'no-linear-backtracking', String.raw`^(\d+\.?\d*) (EUR|GBP|USD)$`],
    ['src/customers.js', 'no-catastrophic-backtracking', String.raw`^([A-Za-z]+[ '-]?)+$`],
    ['src/mail.js', 'no-quadratic-scan', String.raw`\s+$`],
    ['src/replies.js', 'no-linear-backtracking', String.raw`^\{insert\s+([^}]+)\}`],
    ['src/tags.js', 'no-quadratic-scan', ' *, *'],
  ]);
  expect(findings.filter(({ timing }) => !timing?.confirmed)).toEqual([]);
  expect(unchecked).toEqual([]);
  expect(summary).toMatchObject({ regexes: 13, origins: { remote: 2, unknown: 4 }, harmless: 2 });
});
