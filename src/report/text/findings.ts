// What several formats say of findings.
import { isSlow, type Attack } from '../../analysis/types.js';
import type { Finding, Report } from '../../audit/types.js';
import { kindOf } from '../../checks/behaviour.js';
import { capitalized } from '../../checks/wording.js';
import { abridge, stretchesOf, textAfter } from './change.js';
import { countOf, formatNumber } from './figures.js';
import { inert } from './inert.js';
import { adviceFor } from './offers.js';
import { describeStanding, originNotes } from './origins.js';
import { dependencyNotes, describeSeverities } from './others.js';
import { describeRequestCost, describeTiming } from './timing.js';

/** `file:line:column`, with as much as is known. */
export function describePlace({ file, line, column }: { file?: string; line?: number; column?: number }): string {
  return inert([file, line, column].filter((part) => part !== undefined).join(':'));
}

export function attackOf({ analysis }: Pick<Finding, 'analysis'>): Attack | undefined {
  return analysis && isSlow(analysis) ? analysis.attack : undefined;
}

/** The finding as lines of plain text, for the formats that show it beside the code. */
export function annotationLines(finding: Finding): string[] {
  const { message, timing, secondOpinion, rewrites, spelled } = finding;
  const lines = [inert(message), ...callerLines(finding)];
  const standing = describeStanding(finding);
  if (standing) lines.push(`${capitalized(standing)}.`);
  if (timing) lines.push(`Timed: ${describeTiming(timing, finding)}`);
  const cost = describeRequestCost(finding);
  if (cost) lines.push(`One request: ${cost}`);
  if (secondOpinion) lines.push(`Second opinion: ${inert(secondOpinion)}`);
  const { lead } = adviceFor(finding);
  if (lead) lines.push(`Cap: ${lead}`);
  for (const best of rewrites.slice(0, 1)) {
    lines.push(
      `${capitalized(kindOf(best))}: ${textAfter(abridge(stretchesOf(spelled, best.spelled)))}`,
      inert(best.summary),
    );
  }
  if (finding.shortSearch) lines.push('With --verbose, regex-audit searches longer for a repair.');
  return lines;
}

export function callerLines({ caller }: Finding): string[] {
  return caller ? [`Built for the call at ${describePlace(caller)}.`] : [];
}

/** `2 errors and 1 warning` */
export function describeCounts({ since, summary: { errors, warnings } }: Report): string {
  return describeSeverities(errors, warnings) || (since ? 'No new findings' : 'No findings');
}

/** `40 regexes in 3 files` */
export function describeScope({ summary: { regexes, files } }: Report): string {
  return `${countOf(regexes, 'regex', 'regexes')} in ${countOf(files, 'file')}`;
}

/** `3 old findings left out: the merge base with main (1a2b3c4) has them too.` */
export function sinceNotes({ since, staged, summary: { old = 0 } }: Report): string[] {
  if (!since?.commit || old === 0) return [];
  const base = `${staged ? '' : 'the merge base with '}${inert(since.ref)} (${since.commit.slice(0, 7)})`;
  return [`${countOf(old, 'old finding')} left out: ${base} has ${old === 1 ? 'it' : 'them'} too.`];
}

/** Sentences on what was fixed, can be fixed, or is left out. */
export function summaryNotes(report: Report): string[] {
  const { summary, findings, diff } = report;
  const { suppressed, baselined = 0, fixed = 0 } = summary;
  const automatic = findings.filter(({ rewrites }) => rewrites.some((rewrite) => rewrite.automatic)).length;
  const own = findings.filter(({ foreign }) => !foreign);
  const withheld =
    summary.withheld ??
    own.filter(({ rewrites }) => rewrites.length > 0 && !rewrites.some((rewrite) => rewrite.automatic)).length;
  const short = own.filter(({ shortSearch }) => shortSearch).length;
  const causes = [
    suppressed > baselined && `${formatNumber(suppressed - baselined)} by comment`,
    baselined > 0 && `${formatNumber(baselined)} by the baseline`,
  ];
  const notes = [
    ...sinceNotes(report),
    ...originNotes(report),
    ...dependencyNotes(report),
    fixed > 0 && `${diff === undefined ? 'Fixed' : 'Would fix'} ${countOf(fixed, 'finding')}.`,
    automatic > 0 &&
      summary.fixed === undefined &&
      `\`regex-audit --fix\` repairs ${countOf(automatic, 'finding')}, with ${automatic === 1 ? 'a rewrite' : 'rewrites'} proved to behave the same.`,
    withheld > 0 &&
      `${countOf(withheld, 'rewrite is', 'rewrites are')} withheld: review ${withheld === 1 ? 'it' : 'each'}, and apply it by hand.`,
    short > 0 && `--verbose searches longer for the repairs of ${countOf(short, 'finding')}.`,
    suppressed > 0 && `${countOf(suppressed, 'finding')} suppressed: ${causes.filter(Boolean).join(', ')}.`,
  ];
  return notes.filter((note) => note !== false);
}
