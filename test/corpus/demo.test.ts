import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { audit } from '../../dist/src/api.js';

it('reports the slow regexes of the demo, and none of those that only look slow', async () => {
  const cwd = fileURLToPath(new URL('../../corpus/demo', import.meta.url));
  const { findings, unchecked, summary } = await audit(['.'], { cwd, cache: false, timingBudget: 60 });
  expect(findings.map(({ file, rule, source, priority }) => [file, rule, source, priority])).toEqual([
    ['public/compose.js', 'no-quadratic-scan', '!+$', 'low'],
    ['public/vendor/autolink.js', 'no-quadratic-scan', String.raw`\w+:\/\/\S+`, 'low'],
    ['schemas/ticket.schema.json', 'no-catastrophic-backtracking', String.raw`^(\w+/?)*$`, 'medium'],
    ['scripts/release-notes.js', 'no-quadratic-scan', String.raw` *\(#\d+\)`, 'low'],
    ['src/billing.ts', 'no-linear-backtracking', String.raw`^(\d+\.?\d*) (EUR|GBP|USD)$`, 'medium'],
    ['src/customers.js', 'no-catastrophic-backtracking', String.raw`^([A-Za-z]+[ '-]?)+$`, 'high'],
    ['src/links.js', 'no-quadratic-scan', '<title[^>]*>([^<]*)<', 'high'],
    ['src/mail.js', 'no-quadratic-scan', String.raw`\s+$`, 'medium'],
    ['src/replies.js', 'no-linear-backtracking', String.raw`^\{insert\s+([^}]+)\}`, 'high'],
    ['src/tags.js', 'no-quadratic-scan', ' *, *', 'high'],
  ]);
  expect(findings.filter(({ timing }) => !timing?.confirmed)).toEqual([]);
  expect(unchecked).toEqual([]);
  expect(summary).toMatchObject({ regexes: 17, origins: { remote: 3, unknown: 7 }, harmless: 2 });
});
