import { describe, expect, it } from 'vitest';
import type { Finding } from '../../src/audit/types.js';
import { formatReport } from '../../src/report/index.js';
import { PLAIN, findingOf, reportOf } from './reports.js';

const github = (...findings: Finding[]) => formatReport(reportOf(findings), 'github', PLAIN);

describe('github', () => {
  it('writes one command for each finding, and nothing else', () => {
    expect(github()).toBe('');
    const lines = github(findingOf(), findingOf({ severity: 'warning', endLine: 15 })).split('\n');
    expect(lines.map((line) => line.split('::')[1])).toEqual([
      'error file=lib/title.js,line=14,endLine=14,col=18,endColumn=24,title=regex-audit/no-linear-backtracking',
      'warning file=lib/title.js,line=14,endLine=15,title=regex-audit/no-linear-backtracking',
      undefined,
    ]);
    expect(lines[0]).toContain('quadratic time.%0ATimed: 4,000 chars');
    expect(lines[0]).toContain('%0AChange: /^#\\s+(\\S.*)$/%0A');
  });

  it('escapes what would end a property or a command', () => {
    const output = github(
      findingOf({ file: 'a,line=1::%0A\n.js', message: '%0A::x\n', timing: undefined, rewrites: [] }),
    );
    expect(output).toMatch(/^::error file=a%2Cline=1%3A%3A%250A%0A\.js,line=14,[^:]+::%250A::x\\n\n$/);
  });
});
