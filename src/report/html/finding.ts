// One finding, as a card that opens.
import type { Finding, ReportedRewrite } from '../../audit/types.js';
import { overflowExpression } from '../../checks/context/stack-wording.js';
import { kindOf } from '../../checks/behaviour.js';
import { capitalized } from '../../checks/wording.js';
import { builtPattern } from '../text/built-pattern.js';
import { describeRewriteDifference } from '../text/difference.js';
import { showExcerpt, type Segment } from '../text/excerpt.js';
import { attackOf, describePlace } from '../text/findings.js';
import { inert, inertJson } from '../text/inert.js';
import { adviceFor } from '../text/offers.js';
import { describeInput, describeStanding, sourceOf, stepsToShow } from '../text/origins.js';
import { describePackage, nameOf } from '../text/others.js';
import { describeRequestCost, describeTiming, describeTimingAfter } from '../text/timing.js';
import { markup, type Content, type Markup } from './markup.js';
import { attackCode, badgesFor, diffBlock, factTable, PATTERN_WIDTH } from './parts.js';
import { prose } from './prose.js';
import { timingPlot } from './timing-plot.js';

export type Repair = 'automatic' | 'by-hand' | 'none';

export function repairOf({ rewrites }: Finding): Repair {
  return rewrites.some(({ automatic }) => automatic) ? 'automatic' : rewrites.length > 0 ? 'by-hand' : 'none';
}

export function findingCard(finding: Finding, open: boolean): Markup {
  const { severity, rule, headline, spelled, fingerprint, input, priority } = finding;
  const source = input && sourceOf(input);
  const repair = repairOf(finding);
  const searchable = [describePlace(finding), rule, headline, spelled, input?.entry].join(' ').toLowerCase();
  return markup`<details class="finding ${severity}" id="finding-${fingerprint}" data-severity="${severity}" data-rule="${rule}"
    data-repair="${repair}" data-priority="${priority}" data-input="${source}" data-search="${searchable}"${open && markup` open`}>
    <summary><span class="badge">${severity}</span>
    <span class="title"><strong>${prose(capitalized(headline))}</strong> <code class="place">${describePlace(finding)}</code></span>
    ${finding.package && markup`<span class="badge plain">${nameOf(finding.package)}</span>`}
    ${priority && markup`<span class="badge plain ${priority}">${priority}</span>`}
    ${source && markup`<span class="badge plain">${source}</span>`}
    ${repair === 'automatic' && markup`<span class="badge good">proved fix</span>`}</summary>
    <div class="body">
    ${sourceBlock(finding)}
    <div class="columns"><div>${factList(finding)}${rewriteList(finding)}</div>${timingPlot(finding)}</div>
    </div></details>
  `;
}

function sourceBlock(finding: Finding): Markup {
  const built = builtPattern(finding, PATTERN_WIDTH);
  const rows = showExcerpt(finding.excerpt).map(({ line, segments }) => sourceRow(line, segments));
  return markup`<div class="source">${rows}</div>${built && markup`<div class="source built">${sourceRow('pattern', built)}</div>`}`;
}

function sourceRow(label: string | number, segments: readonly Segment[]): Markup {
  const code = segments.map(({ text, hot }) => (hot ? markup`<mark>${text}</mark>` : text));
  return markup`<div class="row"><span class="margin">${label}</span><code>${code}</code></div>`;
}

function factList(finding: Finding): Markup {
  const { cause, timing, secondOpinion, rule, assumption, input, overflow, suggestion } = finding;
  const { lead, advice } = adviceFor(finding);
  const attack = attackOf(finding);
  const facts: [string, Content][] = [
    ['Cause', prose(capitalized(cause))],
    ['Package', finding.package && describePackage(finding.package)],
    ['Caller', finding.caller && markup`<code>${describePlace(finding.caller)}</code>`],
    ['Assumes', assumption && prose(assumption)],
    ['Input', input && [prose(describeInput(input)), pathList(finding)]],
    ['Priority', describeStanding(finding)?.replace(' priority', '')],
    ['Attack', attack && [attackCode(attack), attack.repeat && ' over all matches']],
    ['Attack', overflow && markup`<code>${inert(overflowExpression(overflow))}</code>`],
    ['Timed', timing && describeTiming(timing, finding)],
    ['Request', describeRequestCost(finding)],
    [
      'Change',
      suggestion && [suggestion.summary, suggestion.fix.map(({ text }) => markup`<code class="place">${text}</code>`)],
    ],
    ['Note', secondOpinion],
    ['Cap', lead],
    ['Advice', advice && prose(advice)],
    ['Rule', markup`<code>${rule}</code>`],
  ];
  return factTable(facts);
}

function pathList(finding: Finding): Content {
  const items = stepsToShow(finding).map(({ file, line, note, excerpt }) => [
    markup`<li><span><code>${describePlace({ file, line })}</code> ${prose(note)}</span>`,
    markup`<div class="source">${sourceRow(line, showExcerpt([excerpt])[0].segments)}</div></li>`,
  ]);
  return items.length > 0 && markup`<ol class="path">${items}</ol>`;
}

function rewriteList(finding: Finding): Markup[] {
  const { rewrites } = finding;
  return rewrites.map((rewrite, index) =>
    rewriteBlock(finding, rewrite, capitalized(kindOf(rewrite)) + (rewrites.length > 1 ? ` ${index + 1}` : '')),
  );
}

function rewriteBlock(original: Finding, rewrite: ReportedRewrite, name: string): Markup {
  const { spelled, summary, timing, automatic } = rewrite;
  const difference = describeRewriteDifference(original, rewrite);
  // As JSON, the copy is exact even where what is shown is shortened or escaped.
  return markup`<div class="rewrite">
    <div class="heading"><h3>${name}</h3><span>${badgesFor(rewrite)}</span>
    <button type="button" class="needs-script" data-copy="${inertJson(spelled)}" aria-label="Copy ${name.toLowerCase()}">Copy</button></div>
    ${diffBlock(original.spelled, spelled)}
    <p>${prose(summary)}${automatic && markup` <code>regex-audit&nbsp;--fix</code> applies it.`}</p>
    ${difference && markup`<p>On that input ${prose(difference)}.</p>`}
    ${timing && markup`<p>The same attack: ${describeTimingAfter(timing)}.</p>`}</div>`;
}
