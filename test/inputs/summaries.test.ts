// A summary is read only when a program first calls its function, so a slip in a rare one would go unnoticed.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as methods from '../../src/flow/models/methods.js';
import { parseSummary } from '../../src/flow/models/summary.js';
import { CONVERSIONS } from '../../src/inputs/values/conversions.js';
import { GUARDS } from '../../src/inputs/values/guards.js';
import { STRINGS } from '../../src/inputs/values/strings.js';

function objectsIn(roots: object[]): Record<string, unknown>[] {
  const reached = new Set(roots);
  for (const each of reached)
    for (const inner of Object.values(each)) if (inner && typeof inner === 'object') reached.add(inner);
  return [...reached] as Record<string, unknown>[];
}

it('has only summaries that parse, and that name steps which exist and variables which are set', async () => {
  const folder = join(import.meta.dirname, '../../src/flow/models');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const modules = await Promise.all(files.map((name) => import(join(folder, name))));
  const tables = [
    ...Object.entries(methods).flatMap(([name, table]) => (name.endsWith('_METHODS') ? table : [])),
    ...['number', 'array', 'map', 'regex', 'data'].map(methods.methodsOf),
  ];
  const summaries = new Set([
    ...objectsIn(modules).flatMap(({ summary }) => (typeof summary === 'string' ? summary : [])),
    ...tables.flatMap((table) => Object.values<string>(table)),
  ]);
  expect(summaries.size).toBeGreaterThan(150);

  const steps = Object.keys({ ...CONVERSIONS, ...GUARDS, ...STRINGS });
  const faults = [...summaries].flatMap((summary) => {
    const parts = objectsIn([parseSummary(summary)]);
    const assigned = parts.flatMap(({ target }) => (target as { name?: string } | undefined)?.name ?? []);
    const isWrong = ({ kind, name }) =>
      (kind === 'step' && !steps.includes(name)) || (kind === 'name' && name[0] !== '~' && !assigned.includes(name));
    return parts.filter(isWrong).map(({ name }) => `${name} in ${summary}`);
  });
  expect(faults).toEqual([]);
});
