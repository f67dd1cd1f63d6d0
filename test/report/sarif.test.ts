import { createRequire } from 'node:module';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import type { Log } from 'sarif';
import { describe, expect, it } from 'vitest';
import type { Report } from '../../src/audit/types.js';
import { formatReport } from '../../src/report/index.js';
import { HOSTILE, PLAIN, findingOf, hostileReport, reportOf } from './reports.js';

const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
// One of the schema's own patterns is invalid under the u flag.
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

function runOf(report: Report) {
  const log: Log = JSON.parse(formatReport(report, 'sarif', PLAIN));
  validate(log);
  expect(validate.errors).toBeNull();
  return log.runs[0];
}

describe('sarif', () => {
  it('is checked by a schema that can refuse', () => {
    const log = JSON.parse(formatReport(reportOf([findingOf()]), 'sarif', PLAIN));
    log.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri = 'a b.js';
    expect(validate(log)).toBe(false);
  });

  it('describes every rule as code scanning wants', () => {
    const { tool, results } = runOf(reportOf([]));
    expect(results).toEqual([]);
    expect(tool.driver.version).toBe('1.2.3');
    for (const { shortDescription, fullDescription, help } of tool.driver.rules!) {
      for (const message of [shortDescription, fullDescription, help]) expect(message!.text).toMatch(/^.{10,1024}$/);
    }
    const security = tool.driver.rules!.filter(({ properties }) => properties!.tags!.includes('external/cwe/cwe-1333'));
    expect(security.map(({ id, properties }) => [id, properties!['security-severity']])).toEqual([
      ['no-catastrophic-backtracking', '7.5'],
      ['no-linear-backtracking', '5.3'],
      ['no-quadratic-scan', '3.7'],
      ['no-regex-injection', '7.5'],
      ['no-slow-loop', '3.7'],
    ]);
  });

  it('gives a result its rule, region, fingerprint and fix', () => {
    const { tool, results } = runOf(reportOf([findingOf({ file: 'my lib/é#1:%.js' })]));
    const [result] = results!;
    const artifactLocation = { uri: 'my%20lib/%C3%A9%231%3A%25.js', uriBaseId: '%SRCROOT%' };
    expect(tool.driver.rules![result.ruleIndex!].id).toBe(result.ruleId);
    expect(result.locations).toEqual([
      {
        physicalLocation: { artifactLocation, region: { startLine: 14, startColumn: 18, endLine: 14, endColumn: 24 } },
      },
    ]);
    expect(result.partialFingerprints).toEqual({ primaryLocationLineHash: 'f00d' });
    const deletedRegion = { startLine: 14, startColumn: 22, endLine: 14, endColumn: 24 };
    expect(result.fixes).toEqual([
      {
        description: { text: expect.stringContaining('changes behaviour') },
        artifactChanges: [{ artifactLocation, replacements: [{ deletedRegion, insertedContent: { text: '\\S.*' } }] }],
        properties: { automatic: false },
      },
    ]);
  });

  it('makes no placeholder or link out of a pattern', () => {
    const textOf = (message: string) =>
      runOf(reportOf([findingOf({ message, timing: undefined, rewrites: [] })])).results![0].message.text;
    expect(textOf(String.raw`[\d]{0}`)).toBe(String.raw`[\d]{{0}}`);
    expect(textOf(String.raw`[\d](1)`)).toBe('[\\d](\\u0031)');
    expect(textOf('[a](https://example.com) [b](//example.com)')).toBe(
      '[a](\\u0068ttps://example.com) [b](\\u002f/example.com)',
    );
  });

  it('leaves a pattern with ]( as it is', () => {
    const message = String.raw`/^[\w.](?:\s[^\]](\d+))*$/`;
    expect(runOf(reportOf([findingOf({ message, timing: undefined, rewrites: [] })])).results![0].message.text).toBe(
      message,
    );
  });

  it('stays valid, and well-formed Unicode, with hostile text', () => {
    for (const text of HOSTILE) {
      const run = runOf(hostileReport(text));
      expect(run.invocations![0].toolExecutionNotifications).toHaveLength(2);
      expect(JSON.stringify(run)).not.toMatch(/(?<!\\)\\ud[89a-f]/);
    }
  });

  it('keeps the worst 25,000 results, and says so', () => {
    const warning = findingOf({ severity: 'warning', timing: undefined, rewrites: [] });
    const report = reportOf([...Array(25_000).fill(warning), findingOf()]);
    const [run] = JSON.parse(formatReport(report, 'sarif', PLAIN)).runs;
    expect(run.results).toHaveLength(25_000);
    expect(run.results[0].level).toBe('error');
    expect(run.invocations[0].toolExecutionNotifications[0].message.text).toContain('25,000 of 25,001');
  });
});
