// SARIF 2.1.0, as GitHub code scanning reads it.
import type { Finding, InputStep, Region, Report, ReportedRewrite } from '../audit/types.js';
import { kindOf } from '../checks/behaviour.js';
import { capitalized } from '../checks/wording.js';
import { checks } from '../checks/index.js';
import type { Check, RuleId } from '../checks/types.js';
import { forCodeHost } from './text/code-host.js';
import { countOf, formatNumber } from './text/figures.js';
import { annotationLines } from './text/findings.js';
import { inert, inertJson, wellFormed } from './text/inert.js';
import type { FormatOptions } from './types.js';

/** GitHub refuses a run with more, and keeps only 5,000 of them, so the worst go first. */
const MAX_RESULTS = 25_000;
const MAX_NOTIFICATIONS = 1000;

/** GitHub shows 7 and above as high, 4 and above as medium, and the rest as low. */
const SECURITY_SEVERITY: Partial<Record<RuleId, string>> = {
  'no-catastrophic-backtracking': '7.5',
  'no-linear-backtracking': '5.3',
  'no-quadratic-scan': '3.7',
  'no-regex-injection': '7.5',
  'no-slow-loop': '3.7',
};

export function formatSarif(original: Report, { version }: FormatOptions): string {
  const report = forCodeHost(original);
  const run = {
    tool: { driver: { name: 'regex-audit', version, semanticVersion: version, rules: checks.map(ruleFor) } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notificationsFor(report) }],
    results: report.findings.slice(0, MAX_RESULTS).map(resultFor),
  };
  return `${inertJson({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
}

function ruleFor({ id, kind, summary, help, recommended }: Check): object {
  const securitySeverity = SECURITY_SEVERITY[id];
  return {
    id,
    name: id.replace(/(?:^|-)([a-z])/g, (_, initial: string) => initial.toUpperCase()),
    shortDescription: messageOf(summary),
    fullDescription: messageOf(help),
    help: messageOf(help),
    defaultConfiguration: recommended === 'off' ? { enabled: false } : { level: recommended },
    properties: securitySeverity
      ? {
          tags: ['security', 'external/cwe/cwe-1333'],
          precision: kind === 'injection' ? 'high' : 'very-high',
          'security-severity': securitySeverity,
        }
      : { tags: [kind === 'cleanup' ? 'maintainability' : kind === 'context' ? 'reliability' : 'performance'] },
  };
}

function resultFor(finding: Finding): object {
  const { input, suggestion, priority, runsIn } = finding;
  const changes = [
    ...finding.rewrites,
    ...(suggestion ? [{ ...suggestion, automatic: false, equivalent: false }] : []),
  ];
  const fixes = changes.flatMap((change) => fixesFor(finding.file, change));
  return {
    ruleId: finding.rule,
    ruleIndex: checks.findIndex(({ id }) => id === finding.rule),
    level: finding.severity,
    message: messageOf(annotationLines(finding).join('\n')),
    locations: [{ physicalLocation: { artifactLocation: artifactAt(finding.file), region: regionOf(finding) } }],
    // The one key that GitHub reads.
    partialFingerprints: { primaryLocationLineHash: finding.fingerprint },
    ...(input && { properties: { origin: input.origin, channel: input.channel, priority, runsIn } }),
    ...(input &&
      input.steps.length > 1 && { codeFlows: [{ threadFlows: [{ locations: input.steps.map(flowLocationOf) }] }] }),
    ...(fixes.length > 0 && { fixes }),
  };
}

function flowLocationOf(step: InputStep): object {
  const physicalLocation = { artifactLocation: artifactAt(step.file), region: regionOf(step) };
  return { location: { physicalLocation, message: messageOf(inert(step.note)) } };
}

function fixesFor(
  file: string,
  offer: Pick<ReportedRewrite, 'fix' | 'summary' | 'automatic' | 'equivalent'>,
): object[] {
  const { fix = [], summary, automatic } = offer;
  if (fix.length === 0 || fix.some(({ text }) => text !== wellFormed(text))) return [];
  const replacements = fix.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } }));
  return [
    {
      description: messageOf(`${capitalized(kindOf(offer))}: ${inert(summary)}`),
      artifactChanges: [{ artifactLocation: artifactAt(file), replacements }],
      properties: { automatic },
    },
  ];
}

function notificationsFor({ findings, notices, unchecked }: Report): object[] {
  const all = [
    ...notices.map(({ message, ...place }) => notificationOf(message, place)),
    ...unchecked.map(({ reason, ...place }) => notificationOf(`Not checked: ${reason}`, place)),
  ];
  const cuts = [
    findings.length > MAX_RESULTS &&
      `Only the worst ${formatNumber(MAX_RESULTS)} of ${countOf(findings.length, 'finding')} are listed.`,
    all.length > MAX_NOTIFICATIONS &&
      `Only ${formatNumber(MAX_NOTIFICATIONS)} of ${countOf(all.length, 'notification')} are listed.`,
  ];
  return [...cuts.flatMap((cut) => (cut ? [notificationOf(cut, {})] : [])), ...all.slice(0, MAX_NOTIFICATIONS)];
}

function notificationOf(text: string, { file, line }: { file?: string; line?: number }): object {
  const region = line === undefined ? undefined : { startLine: line };
  return {
    level: 'warning',
    message: messageOf(inert(text)),
    ...(file !== undefined && { locations: [{ physicalLocation: { artifactLocation: artifactAt(file), region } }] }),
  };
}

function artifactAt(file: string): object {
  return { uri: wellFormed(file).split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function regionOf({ line, column, endLine, endColumn }: Region): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** The first character of a link's target: of a location's number, a URI, or what a lenient viewer takes for one. */
const START_OF_LINK_TARGET = /(?<=\]\()(?=\d+\)|[\s<]{0,9}(?:[a-z][a-z\d+.-]{0,40}:|\/|www\.))./gi;

/**
 * Even in plain text, SARIF reads `{0}` as a placeholder and `[text](target)` as a link. It has no escape for text
 * outside a link, so a target is broken up by one that means the same character in a pattern and in a string.
 */
function messageOf(text: string): { text: string } {
  const unlinked = text.replace(
    START_OF_LINK_TARGET,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}
