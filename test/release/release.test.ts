// Every build must keep what release 0.1.0 offered, and may add to it. `capture.js` made `fixtures/stored` from that
// release, and the release wrote the baseline in `fixtures/project`. Neither is ever made again from a later build.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Finding, Report } from '../../src/api.js';
import { fieldsOf, reportOf, surfaceOf, updatedBaselineOf } from './observe.js';
import { typeFacts } from './type-facts.js';

const BUILD = join(import.meta.dirname, '..', '..');
const stored = (name: string) =>
  JSON.parse(readFileSync(join(import.meta.dirname, 'fixtures', 'stored', `${name}.json`), 'utf8'));

function expectKept(released: string[], current: string[]) {
  expect(released).not.toEqual([]);
  const kept = new Set(current);
  expect(released.filter((fact) => !kept.has(fact))).toEqual([]);
}

describe('the public surface', () => {
  const { types, ...released } = stored('surface');
  let current: Record<string, string[]>;
  beforeAll(() => void (current = surfaceOf(BUILD)));

  it.each(Object.keys(released))('keeps its %s', (topic) => expectKept(released[topic], current[topic]));

  it('demands no new key of a config or of options', () => {
    const demands = ({ config, rules }: typeof current) => [...config, ...rules].filter((f) => /\.required\[/.test(f));
    expect(demands(current)).toEqual(demands(released));
  });

  it('keeps its types, and compiles a program that was written for them', () => {
    const { facts, errors } = typeFacts(BUILD);
    expectKept(types, facts);
    expect(errors).toEqual([]);
  });
});

describe('a project with a stored config, baseline and comments', () => {
  const released: Report = stored('report');
  let current: Report;
  beforeAll(() => void (current = reportOf(BUILD)));

  it('gets the same findings, with the same fingerprints', () => {
    const lasting = (finding: Finding) => {
      const { fingerprint, rule, severity, file, line, column, endLine, endColumn, source, flags, spelled, use } =
        finding;
      return { fingerprint, rule, severity, file, line, column, endLine, endColumn, source, flags, spelled, use };
    };
    expect(current.findings.map(lasting)).toEqual(released.findings.map(lasting));
  });

  it('gets the same counts, notices and unchecked places', () => {
    const accounts = ({ version, summary, notices, unchecked }: Report) => ({
      version,
      summary,
      notices: notices.map(({ kind, file, line }) => ({ kind, file, line })),
      unchecked: unchecked.filter(({ file }) => file.startsWith('src/')).map(({ file, line }) => ({ file, line })),
    });
    expect(accounts(current)).toMatchObject(accounts(released));
  });

  it('gets every field of the report', () => {
    // A repair may give way to a better one. The rewrites of the clean-ups have all the fields.
    const fields = ({ findings, ...rest }: Report) =>
      fieldsOf({ ...rest, findings: findings.map((one) => (one.analysis ? { ...one, rewrites: [] } : one)) }, 'report');
    expectKept(fields(released), fields(current));
  });

  it('keeps every entry and field when its baseline is updated', () => {
    expect(updatedBaselineOf(BUILD)).toMatchObject(stored('updated-baseline'));
  });
});
