import { describe, expect, it } from 'vitest';
import type { Finding } from '../../src/audit/types.js';
import { formatReport } from '../../src/report/index.js';
import { PLAIN, findingOf, hostileReport, reportOf } from './reports.js';

const gitlab = (...findings: Finding[]) => JSON.parse(formatReport(reportOf(findings), 'gitlab', PLAIN));

describe('gitlab', () => {
  it('is an array of Code Quality issues', () => {
    expect(gitlab()).toEqual([]);
    expect(gitlab(findingOf({ file: './lib/title.js' }))).toEqual([
      {
        description: 'This regex takes quadratic time.',
        check_name: 'regex-audit/no-linear-backtracking',
        fingerprint: 'f00d',
        severity: 'major',
        location: { path: 'lib/title.js', lines: { begin: 14, end: 14 } },
      },
    ]);
  });

  it('ranks by severity and verdict, and holds no lone surrogate', () => {
    const [exponential] = hostileReport('\ud800').findings;
    expect(gitlab(exponential, findingOf({ severity: 'warning' }))).toMatchObject([
      { severity: 'critical', description: '\\ud800', location: { path: '\ufffd' } },
      { severity: 'minor' },
    ]);
  });
});
