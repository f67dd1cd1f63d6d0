// A GitLab Code Quality report.
import type { Finding, Report } from '../audit/types.js';
import { forCodeHost } from './text/code-host.js';
import { callerLines } from './text/findings.js';
import { inert, inertJson, wellFormed } from './text/inert.js';

export function formatGitlab(report: Report): string {
  const issues = forCodeHost(report).findings.map((finding) => ({
    description: [inert(finding.message), ...callerLines(finding)].join(' '),
    check_name: `regex-audit/${finding.rule}`,
    fingerprint: finding.fingerprint,
    severity: severityOf(finding),
    location: {
      path: wellFormed(finding.file).replace(/^(?:\.\/)+/, ''),
      lines: { begin: finding.line, end: finding.endLine },
    },
  }));
  return `${inertJson(issues)}\n`;
}

function severityOf({ severity, analysis }: Finding): 'critical' | 'major' | 'minor' {
  if (severity === 'warning') return 'minor';
  return analysis?.verdict === 'exponential' ? 'critical' : 'major';
}
