// Every build must keep what each release offered, and may add to it. In a release's folder of `fixtures`, `capture.js`
// made `stored` from its build, and it wrote the baseline in `project`. Neither is ever made again from a later build.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Finding, Report } from '../../src/api.js';
import { originsOf } from './observe-origins.js';
import { fieldsOf, reportOf, surfaceOf, updatedBaselineOf } from './observe.js';
import { typeFacts } from './type-facts.js';

const BUILD = join(import.meta.dirname, '..', '..');
const RELEASES = ['first', 'second'];
const stored = (release: string, name: string) =>
  JSON.parse(readFileSync(join(import.meta.dirname, 'fixtures', release, 'stored', `${name}.json`), 'utf8'));

function expectKept(released: string[], current: string[]) {
  expect(released).not.toEqual([]);
  const kept = new Set(current);
  expect(released.filter((fact) => !kept.has(fact))).toEqual([]);
}

let surface: Record<string, string[]> | undefined;
let typed: { facts: string[]; errors: string[] } | undefined;

describe.each(RELEASES)('the public surface of the %s release', (release) => {
  const { types, ...released } = stored(release, 'surface');
  let current: Record<string, string[]>;
  beforeAll(() => void (current = surface ??= surfaceOf(BUILD)));

  it.each(Object.keys(released))('keeps its %s', (topic) => expectKept(released[topic], current[topic]));

  it('demands no new key of a config or of options', () => {
    const demands = ({ config, rules }: typeof current) => [...config, ...rules].filter((f) => /\.required\[/.test(f));
    expect(demands(current)).toEqual(demands(released));
  });

  it('keeps its types, and compiles a program that was written for them', () => {
    const { facts, errors } = (typed ??= typeFacts(BUILD, RELEASES));
    expectKept(types, facts);
    expect(errors).toEqual([]);
  });
});

describe('a project with a stored config, baseline and comments', () => {
  const released: Report = stored('first', 'report');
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
    expect(updatedBaselineOf(BUILD)).toMatchObject(stored('first', 'updated-baseline'));
  });
});

describe('a project with inputs of every origin', () => {
  const released = stored('second', 'origins');
  let current: typeof released;
  beforeAll(() => void (current = JSON.parse(JSON.stringify(originsOf(BUILD)))));

  it.each(Object.keys(released.reports))('gets the same origins, severities, counts and fields from %s', (run) => {
    const [{ fields: before, ...was }, { fields: now, ...is }] = [released.reports[run], current.reports[run]];
    expect(is).toEqual(was);
    expectKept(before, now);
  });

  it('stores every origin in its baseline', () => expect(current.baseline).toMatchObject(released.baseline));
  it('gets the same from `origins` and `sources` in ESLint', () => expect(current.eslint).toEqual(released.eslint));
  it('is refused the same requests', () => expect(current.exits).toEqual(released.exits));
});
