// GitHub Actions workflow commands, which become annotations on a pull request.
import type { Finding, Report } from '../audit/types.js';
import { forCodeHost } from './text/code-host.js';
import { annotationLines } from './text/findings.js';
import { inert } from './text/inert.js';

/** GitHub keeps the first ten errors and ten warnings of a step. */
export function formatGithub(report: Report): string {
  return forCodeHost(report).findings.map(commandFor).join('');
}

function commandFor(finding: Finding): string {
  const { severity, rule, file, line, endLine, column, endColumn } = finding;
  const properties = {
    // A line break has an escape of its own here, which keeps the name exact.
    file: file.replace(/[^\r\n]+/g, inert),
    line,
    endLine,
    // GitHub takes columns only within one line.
    ...(line === endLine && { col: column, endColumn }),
    title: `regex-audit/${rule}`,
  };
  const list = Object.entries(properties).map(([name, value]) => `${name}=${escapeProperty(String(value))}`);
  return `::${severity} ${list.join(',')}::${escapeMessage(annotationLines(finding).join('\n'))}\n`;
}

function escapeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
