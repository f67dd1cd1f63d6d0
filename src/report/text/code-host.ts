// A report as a code host needs it. It counts lines as ESLint does, so U+2028 and U+2029 end one, but GitHub, GitLab and
// SARIF viewers count only CR and LF. And a host does not have the installed packages.
import { triage } from '../../audit/triage.js';
import type { Finding, Region, Report } from '../../audit/types.js';
import type { Position } from '../../sources/lines.js';
import { describePlace } from './findings.js';
import { describePackage } from './others.js';

/** Worst first, and with each place as a code host counts it. The excerpts, which such a host does not show, stay. */
export function forCodeHost({ lineSeparators = [], ...whole }: Report): Report {
  const report = { ...whole, findings: triage(whole.findings).order.map(inOwnCode) };
  const separators = new Map(lineSeparators.map(({ file, positions }) => [file, positions]));
  const moveRegion = (file: string, { line, column, endLine, endColumn }: Region): Region => {
    const end = moved({ line: endLine, column: endColumn }, separators.get(file));
    return { ...moved({ line, column }, separators.get(file)), endLine: end.line, endColumn: end.column };
  };
  const moveLine = <Place extends { file?: string; line?: number }>(place: Place): Place =>
    place.file === undefined || place.line === undefined
      ? place
      : { ...place, line: moved({ line: place.line, column: 1 }, separators.get(place.file)).line };

  if (separators.size === 0) return report;
  return {
    ...report,
    findings: report.findings.map((finding) => ({
      ...finding,
      ...moveRegion(finding.file, finding),
      input: finding.input && {
        ...finding.input,
        steps: finding.input.steps.map((step) => ({ ...step, ...moveRegion(step.file, step) })),
      },
      suggestion: finding.suggestion && {
        ...finding.suggestion,
        fix: finding.suggestion.fix.map((edit) => ({ ...edit, ...moveRegion(finding.file, edit) })),
      },
      rewrites: finding.rewrites.map((rewrite) => ({
        ...rewrite,
        fix: rewrite.fix?.map((edit) => ({ ...edit, ...moveRegion(finding.file, edit) })),
      })),
    })),
    unchecked: report.unchecked.map(moveLine),
    notices: report.notices.map(moveLine),
  };
}

function inOwnCode(finding: Finding): Finding {
  if (!finding.package || !finding.exit) return finding;
  const { file, line, column, endLine, endColumn } = finding.exit;
  const message = `${finding.message} The regex is at ${describePlace(finding)}, in ${describePackage(finding.package)}.`;
  return { ...finding, file, line, column, endLine, endColumn, message };
}

function moved({ line, column }: Position, separators: readonly Position[] = []): Position {
  const earlier = separators.findLastIndex((separator) => separator.line < line) + 1;
  // The lines just above that end in a separator are the start of the host's line.
  for (let up = 1; separators[earlier - up]?.line === line - up; up++) column += separators[earlier - up].column;
  return { line: line - earlier, column };
}
