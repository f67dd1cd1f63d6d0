// One page that works offline, for the people who will mend the code.
import { triage } from '../audit/triage.js';
import type { Finding, Notice, Report, Unchecked } from '../audit/types.js';
import { sentence } from '../checks/wording.js';
import { findingCard, repairOf, type Repair } from './html/finding.js';
import { markup, type Content, type Markup } from './html/markup.js';
import { renderPage } from './html/page.js';
import { PARTS_STYLE } from './html/parts-style.js';
import { PLOT_STYLE } from './html/plot.js';
import { prose } from './html/prose.js';
import { REPORT_SCRIPT } from './html/report-script.js';
import { REPORT_STYLE } from './html/report-style.js';
import { countOf, formatNumber } from './text/figures.js';
import { attackOf, describeCounts, describePlace, describeScope, summaryNotes } from './text/findings.js';
import { sourceOf } from './text/origins.js';
import { accountOf, describeForeignFile, foreignFiles, type ForeignFile } from './text/others.js';
import { groupUnchecked } from './text/unchecked.js';
import type { FormatOptions } from './types.js';

const OPEN_AT_FIRST = 3;
const REPAIR_NAMES: Record<Repair, string> = {
  automatic: 'proved fix',
  'by-hand': 'rewrite to review',
  none: 'no rewrite',
};

export function formatHtml(report: Report, { version }: FormatOptions): string {
  const { findings, harmless, notices } = report;
  const { order, foreign } = triage(findings);
  const files = foreignFiles(foreign, report.unchecked);
  const unchecked = report.unchecked.filter((entry) => !entry.foreign);
  const packages = accountOf(report).map(([name, account]) => markup`<code>${name}</code> ${account}`);
  const { untimed } = report.summary;
  const engine = findings.find(({ timing }) => timing)?.timing?.engine;
  const body = markup`<header><h1>Regex audit</h1>
    <p>${describeCounts(report)} among ${describeScope(report)}.
    ${findings.some(attackOf) && 'A slow regex matters where someone else chooses its input: one crafted string can then stall the program.'}</p>
    </header>
    <main>
    ${totals(report)}
    <p>${prose(summaryNotes(report).join(' '))}
    ${!!untimed && `The timing budget did not last for ${countOf(untimed, 'finding')}.`}</p>
    ${findings.length > 0 && findingsSection(order, new Set(foreign))}
    ${packages.length > 0 && markup`<h2>Installed packages</h2>${group('What is known of each.', packages)}`}
    ${unchecked.length > 0 && uncheckedSection(unchecked)}
    ${harmless && harmlessSection(harmless)}
    ${notices.length > 0 && noticesSection(notices)}
    ${files.length > 0 && markup`<h2>Other people's code</h2>${files.map(foreignFile)}`}
    </main>
    <footer>Made by regex-audit ${version}.
    ${engine && `Attacks were timed on ${engine}. Times vary from one machine to the next; the findings do not depend on them.`}</footer>`;
  return renderPage({
    title: `Regex audit: ${describeCounts(report).toLowerCase()}`,
    body,
    style: PLOT_STYLE + PARTS_STYLE + REPORT_STYLE,
    ...(findings.length > 0 && { script: REPORT_SCRIPT }),
  });
}

function totals({ summary, findings, unchecked }: Report): Markup {
  const automatic = findings.filter((finding) => repairOf(finding) === 'automatic').length;
  const tile = (count: number, label: string, tone = ''): Markup =>
    markup`<li class="${count > 0 && tone}"><b>${formatNumber(count)}</b> ${label}</li>`;
  return markup`<ul class="totals">
    ${tile(findings.filter(({ priority }) => priority === 'high').length, 'of high priority', 'error')}
    ${tile(summary.errors, summary.errors === 1 ? 'error' : 'errors', 'error')}
    ${tile(summary.warnings, summary.warnings === 1 ? 'warning' : 'warnings', 'warning')}
    ${tile(automatic, 'with a proved fix', 'good')}
    ${tile(unchecked.length, 'unchecked')}
    </ul>`;
}

function findingsSection(findings: readonly Finding[], aside: ReadonlySet<Finding>): Markup {
  return markup`<h2>Findings</h2>
    <div class="filters needs-script" role="search">
    <input id="search" type="search" placeholder="Filter by file or pattern (press /)" aria-label="Filter by file or pattern">
    ${filter(
      'priority',
      findings.flatMap(({ priority }) => priority ?? []),
    )}
    ${filter(
      'input',
      findings.flatMap(({ input }) => (input ? sourceOf(input) : [])),
    )}
    ${filter(
      'severity',
      findings.map(({ severity }) => severity),
    )}
    ${filter(
      'rule',
      findings.map(({ rule }) => rule),
    )}
    ${filter('repair', findings.map(repairOf), (repair) => REPAIR_NAMES[repair])}
    <button id="toggle" type="button">Expand all</button>
    </div>
    <p id="status" class="needs-script" role="status"></p>
    ${findings.map((finding, index) => !aside.has(finding) && findingCard(finding, index < OPEN_AT_FIRST))}`;
}

function foreignFile(each: ForeignFile): Markup {
  const items = each.unchecked.map(
    (entry) => markup`<li><code>${describePlace(entry)}</code> ${prose(entry.reason)}</li>`,
  );
  return markup`<details class="group"><summary><span class="title"><code>${each.file}</code>
    <span class="place">${describeForeignFile(each)}</span></span></summary>
    ${each.findings.map((finding) => findingCard(finding, false))}${items.length > 0 && markup`<ul>${items}</ul>`}</details>`;
}

/** `name` is also the card's data attribute that the script compares with. */
function filter<Value extends string>(name: string, values: Value[], label = (value: Value): string => value): Markup {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const options = [...counts].map(
    ([value, count]) => markup`<option value="${value}">${label(value)} (${formatNumber(count)})</option>`,
  );
  return markup`<select name="${name}" aria-label="Filter by ${name}"><option value="">Any ${name}</option>${options}</select>`;
}

function uncheckedSection(unchecked: readonly Unchecked[]): Markup {
  const groups = groupUnchecked(unchecked).map(({ kind, entries }) =>
    group(
      sentence(kind),
      entries.map((entry) => markup`<code>${describePlace(entry)}</code> ${prose(entry.detail)}`),
    ),
  );
  return markup`<h2>Unchecked</h2><p>These places could not be audited, so they may hold slow regexes too.</p>${groups}`;
}

function harmlessSection(harmless: readonly Unchecked[]): Markup {
  const items = harmless.map((entry) => markup`<code>${describePlace(entry)}</code> ${entry.reason}`);
  return markup`<h2>Dropped</h2>${group('Slow patterns that get no harmful input.', items)}`;
}

function noticesSection(notices: readonly Notice[]): Markup {
  const groups = [...new Set(notices.map(({ kind }) => kind))].map((kind) =>
    group(
      sentence(kind.replaceAll('-', ' ')),
      notices
        .filter((notice) => notice.kind === kind)
        .map((notice) => [notice.file && markup`<code>${describePlace(notice)}</code> `, prose(notice.message)]),
    ),
  );
  return markup`<h2>Notices</h2>${groups}`;
}

function group(title: string, items: readonly Content[]): Markup {
  return markup`<details class="group"><summary><span class="badge">${formatNumber(items.length)}</span>
    <span class="title">${title}</span></summary><ul>${items.map((item) => markup`<li>${item}</li>`)}</ul></details>`;
}
