// The order in which findings deserve attention, and which of them a report shows in full. Neither depends on a timing
// or a rewrite, so both can be known before that work is done.
import { isSlow } from '../analysis/types.js';
import { ORIGINS } from '../inputs/types.js';
import type { FailOn } from './config/types.js';
import type { AuditOptions } from './options.js';
import { PRIORITIES, priorityOf } from './priority.js';
import type { Finding } from './types.js';
import { addTo } from '../sources/add-to.js';

export const MAX_IN_FULL = 10;
/** Where the size of a request is not known. It only sorts, and is never shown. */
const USUAL_CHARS = 100_000;
/** Ten to this many steps take days, and more makes no difference to a server. */
const ENDLESS = 15;
/** Ten to this many take about a second. */
const STALL = 9;

export interface Triage {
  /** All, worst first, but those of one package are together. */
  order: Finding[];
  /** Those that a short report names, in that order. Each group is one package, or one pattern or expression at one priority. */
  groups: Finding[][];
  /** Low, and they do not fail the run. */
  counted: Finding[];
  /** In other people's code. */
  foreign: Finding[];
}

export function triage(findings: readonly Finding[], failOn: FailOn = 'error'): Triage {
  const order = groupsOf(worstFirst(findings), (finding) => packageOf(finding) ?? finding).flat();
  const isCounted = ({ priority, severity }: Finding): boolean =>
    priority === 'low' && failOn !== 'warning' && severity !== failOn;
  const hasOwn = order.some((finding) => !finding.foreign && !isCounted(finding));
  const isAside = ({ foreign, priority }: Finding): boolean => !!foreign && (hasOwn || priority !== 'high');
  const own = order.filter((finding) => !isAside(finding));
  // The patterns that one expression can build go with the first of them.
  const firstAt = new Map<string, Finding>();
  const groups = groupsOf(
    own.filter((finding) => !isCounted(finding)),
    (finding) => {
      const place = JSON.stringify([finding.file, finding.line, finding.column, finding.caller, ...kindOf(finding)]);
      if (!firstAt.has(place)) firstAt.set(place, finding);
      return packageOf(finding) ?? patternOf(firstAt.get(place)!);
    },
  );
  return { order, groups, counted: own.filter(isCounted), foreign: order.filter(isAside) };
}

function groupsOf(findings: readonly Finding[], keyOf: (finding: Finding) => unknown): Finding[][] {
  const groups = new Map<unknown, Finding[]>();
  for (const finding of findings) addTo(groups, keyOf(finding), finding);
  return [...groups.values()];
}

function packageOf({ package: installed }: Finding): string | undefined {
  return installed && `${installed.name}@${installed.version}`;
}

/** The pattern of an injection is mostly a placeholder, so the source of its text counts too. */
function patternOf(finding: Finding): string {
  const { rule, source, flags, input } = finding;
  const start = rule === 'no-regex-injection' ? input?.steps[0] : undefined;
  return JSON.stringify([source, flags, start?.file, start?.line, ...kindOf(finding)]);
}

function kindOf({ rule, priority, severity }: Finding): unknown[] {
  return [rule, priority, severity];
}

/** What a report may show in full, whatever fails the run. The long search for repairs and the timing are most of an audit. */
export function likelyRead(findings: readonly Finding[]): Finding[] {
  const worst = (failOn: FailOn): Finding[] =>
    triage(findings, failOn)
      .groups.slice(0, MAX_IN_FULL)
      .flatMap((group) => group.filter(({ source }) => source === group[0].source));
  return [...new Set([...worst('error'), ...worst('warning')])];
}

export function worthLongSearch(findings: readonly Finding[], { verbose, reader }: AuditOptions): Set<Finding> {
  const isShort = new Set(findings.map(({ source }) => source)).size <= MAX_IN_FULL;
  if (verbose || isShort) return new Set(findings);
  const urgent = findings.filter(({ priority, input }) => priority === 'high' || input?.origin === 'remote');
  return new Set([...urgent, ...(reader === 'program' ? [] : likelyRead(findings))]);
}

/** Equals keep their order. */
export function worstFirst<Item extends Finding>(findings: readonly Item[]): Item[] {
  return findings
    .map((finding) => ({ finding, ranks: ranksOf(finding) }))
    .sort((a, b) => a.ranks.reduce((difference, rank, index) => difference || rank - b.ranks[index], 0))
    .map(({ finding }) => finding);
}

function ranksOf(finding: Finding): number[] {
  const { input, foreign, severity, priority = input && priorityOf(input) } = finding;
  const isNamed = input?.channel !== undefined || input?.origin === 'remote';
  const cost = costOf(finding);
  return [
    Number(!!foreign),
    priority ? PRIORITIES.indexOf(priority) : PRIORITIES.length,
    Number(!input?.through),
    isNamed || !input ? 0 : ORIGINS.indexOf(input.origin),
    // To stall a server by one request is surer than by a text that it must first store or fetch.
    Number(input?.channel !== 'request' || cost < STALL),
    -cost,
    ['request', 'response', 'page', 'stored', 'user', undefined].indexOf(input?.channel),
    Number(severity !== 'error'),
  ];
}

/** The decimal logarithm of the steps that one request can cost. */
function costOf({ rule, analysis, input }: Finding): number {
  if (rule === 'no-regex-injection') return ENDLESS;
  if (!analysis || !isSlow(analysis)) return Number(input !== undefined || analysis !== undefined);
  const pumped = analysis.attack.pumps.reduce((sum, { pump }) => sum + pump.length, 0) || 1;
  const repeats = Math.max((input?.request?.chars ?? USUAL_CHARS) / pumped, 1);
  if (analysis.verdict === 'exponential') return Math.min(repeats * Math.log10(2), ENDLESS);
  return Math.min(analysis.degree * Math.log10(repeats) + Math.log10(pumped), ENDLESS - 1 / analysis.degree);
}
