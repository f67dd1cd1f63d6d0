// GitHub-flavoured Markdown, for a job summary, an issue or a pull request.
import { triage } from '../audit/triage.js';
import type { Finding, InputStep, Report, ReportedRewrite } from '../audit/types.js';
import { kindOf } from '../checks/behaviour.js';
import { attackExpression, capitalized } from '../checks/wording.js';
import { drawFrame, gutterFor } from './terminal/frame.js';
import { paletteFor } from './terminal/palette.js';
import { builtPattern } from './text/built-pattern.js';
import { abridge, stretchesOf, textAfter, textBefore } from './text/change.js';
import { describeRewriteDifference } from './text/difference.js';
import { showExcerpt } from './text/excerpt.js';
import { countOf, formatNumber } from './text/figures.js';
import { attackOf, describeCounts, describePlace, describeScope, summaryNotes } from './text/findings.js';
import { inert } from './text/inert.js';
import { codeBlock, codeSpan, prose } from './text/markdown-syntax.js';
import { adviceFor } from './text/offers.js';
import { describeInput, describeStanding, stepsToShow } from './text/origins.js';
import { accountOf, describeForeignFile, describePackage, foreignFiles } from './text/others.js';
import { describeRequestCost, describeTiming, describeTimingAfter } from './text/timing.js';
import type { FormatOptions } from './types.js';

/** GitHub drops a job summary of over 1 MiB whole. This leaves room for what follows the findings. */
const MAX_FINDINGS_BYTES = 900_000;
const MAX_LISTED = 50;
const MAX_PACKAGES = 500;
const MAX_REWRITES = 2;
const PATTERN_WIDTH = 400;

export function formatMarkdown(report: Report, { verbose }: FormatOptions): string {
  const { order, foreign } = triage(report.findings);
  const aside = new Set(verbose ? [] : foreign);
  const files = foreignFiles(foreign, report.unchecked).map(
    (each) => `${codeSpan(each.file)}, ${describeForeignFile(each)}`,
  );
  const packages = verbose ? accountOf(report).map(([name, account]) => `${codeSpan(name)}: ${prose(account)}`) : [];
  const unchecked = report.unchecked
    .filter((entry) => verbose || !entry.foreign)
    .map((entry) => `${codeSpan(describePlace(entry))}: ${prose(entry.reason)}`);
  const notices = report.notices.map(
    (notice) =>
      `**${notice.kind}**${notice.file ? ` ${codeSpan(describePlace(notice))}` : ''}: ${prose(notice.message)}`,
  );
  const blocks = [
    '# Regex audit',
    [`**${describeCounts(report)}** among ${describeScope(report)}.`, ...summaryNotes(report).map(prose)].join(' '),
    ...countsByRule(order),
    ...findingSections(order.filter((finding) => !aside.has(finding))),
    ...listSection('Unchecked', unchecked),
    ...listSection('Notices', notices),
    ...listSection("Other people's code", files),
    ...listSection('Installed packages', packages, MAX_PACKAGES),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function countsByRule(findings: readonly Finding[]): string[] {
  const counts = new Map<string, number>();
  for (const { rule } of findings) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  const rows = [...counts].map(([rule, count]) => `| \`${rule}\` | ${formatNumber(count)} |`);
  return rows.length > 0 ? [['| Rule | Findings |', '| --- | ---: |', ...rows].join('\n')] : [];
}

function findingSections(findings: readonly Finding[]): string[] {
  const sections: string[] = [];
  let bytes = 0;
  for (const finding of findings) {
    const section = findingSection(finding);
    bytes += Buffer.byteLength(section) + 2;
    if (bytes > MAX_FINDINGS_BYTES) {
      const rest = countOf(findings.length - sections.length, 'more finding');
      return [...sections, `**${rest} did not fit.** \`--format html\` and \`--format json\` list them all.`];
    }
    sections.push(section);
  }
  return sections;
}

function findingSection(finding: Finding): string {
  const { severity, rule, headline, cause, timing, secondOpinion, rewrites, suggestion } = finding;
  const { lead, advice } = adviceFor(finding);
  const cost = describeRequestCost(finding);
  const lines = showExcerpt(finding.excerpt);
  const frame = drawFrame(lines, inert(cause), {
    palette: paletteFor(false),
    paintHotspot: (text) => text,
    gutter: gutterFor(lines),
  });
  const attack = attackOf(finding);
  const built = builtPattern(finding, PATTERN_WIDTH);
  const standing = describeStanding(finding);
  const facts = [
    finding.package && `- **Package:** ${prose(describePackage(finding.package))}`,
    finding.caller && `- **Caller:** ${codeSpan(describePlace(finding.caller))}`,
    built && `- **Pattern:** ${codeSpan(built.map(({ text }) => text).join(''))}`,
    finding.assumption && `- **Assumes:** ${prose(finding.assumption)}`,
    finding.input &&
      [`- **Input:** ${prose(describeInput(finding.input))}`, ...stepsToShow(finding).map(stepItem)].join('\n'),
    attack && `- **Attack:** ${codeSpan(attackExpression(attack))}${attack.repeat ? ', over all matches' : ''}`,
    timing && `- **Timed:** ${prose(describeTiming(timing, finding))}`,
    cost && `- **One request:** ${prose(cost)}`,
    suggestion &&
      `- **Change:** ${prose(suggestion.summary)} ${suggestion.fix.map(({ text }) => codeSpan(text)).join(', ')}`,
    secondOpinion && `- **Second opinion:** ${prose(secondOpinion)}`,
    lead && `- **Cap:** ${lead}`,
    advice && `- **Advice:** ${prose(advice)}`,
  ];
  return [
    `## ${codeSpan(describePlace(finding))}`,
    `**${severity === 'error' ? 'Error' : 'Warning'}** (\`${rule}\`${standing ? `, ${standing}` : ''}): ${prose(headline)}`,
    codeBlock('text', frame.slice(1, -1)),
    facts.filter(Boolean).join('\n'),
    ...rewrites.slice(0, MAX_REWRITES).map((rewrite) => rewriteSection(finding, rewrite)),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function stepItem({ file, line, note, excerpt }: InputStep): string {
  const code = showExcerpt([excerpt])[0].segments.map(({ text }) => text);
  return `  1. ${codeSpan(describePlace({ file, line }))}: ${prose(note)}<br>${codeSpan(code.join(''))}`;
}

function rewriteSection(finding: Finding, rewrite: ReportedRewrite): string {
  const { spelled, summary, automatic, timing } = rewrite;
  const difference = describeRewriteDifference(finding, rewrite);
  const stretches = abridge(stretchesOf(finding.spelled, spelled));
  const sentences = [
    `**${capitalized(kindOf(rewrite))}:** ${prose(summary)}`,
    difference && `On that input ${prose(difference)}.`,
    timing && `The same attack: ${prose(describeTimingAfter(timing))}.`,
    automatic && '`--fix` applies this.',
  ];
  const diff = codeBlock('diff', [`- ${textBefore(stretches)}`, `+ ${textAfter(stretches)}`]);
  return `${sentences.filter(Boolean).join(' ')}\n\n${diff}`;
}

function listSection(title: string, items: readonly string[], most = MAX_LISTED): string[] {
  if (items.length === 0) return [];
  const rest = items.length > most ? [`and ${formatNumber(items.length - most)} more`] : [];
  const list = [...items.slice(0, most), ...rest].map((item) => `- ${item}`);
  return [`## ${title} (${formatNumber(items.length)})`, list.join('\n')];
}
