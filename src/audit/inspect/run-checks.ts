// From the regexes of one file to the problems that are to be reported: levels, comments and the baseline apply here.
import { checks, hasChosenOrigin, levelOf } from '../../checks/index.js';
import { assessmentFor, safetyProblems } from '../../checks/safety/from-verdict.js';
import type { CheckOptions, Problem, RuleId, Severity } from '../../checks/types.js';
import { verdictAt, type Verdict } from '../../checks/verdict.js';
import { digest } from '../../disk/digest.js';
import type { Origin } from '../../inputs/types.js';
import type { ProjectView } from '../../project/view.js';
import { LineIndex } from '../../sources/lines.js';
import type { FileRegexes, RegexSite, SourceComment } from '../../sources/types.js';
import { matchKnown, toKnownFinding } from '../baseline/match.js';
import type { KnownFinding } from '../baseline/types.js';
import { hiddenFindings } from '../comments/hidden-findings.js';
import { readInlineConfig, type InlineConfig } from '../comments/inline-config.js';
import { Suppressions } from '../comments/suppressions.js';
import type { CommentContext } from '../comments/types.js';
import type { FileSettings } from '../config/types.js';
import { isAtLeast } from '../priority.js';
import { oldAmong, sightingOf, type Sighting } from '../since/sightings.js';
import type { Notice } from '../types.js';
import { standingOf } from './standing.js';
import { patternKey, type Assignment } from './types.js';

export interface ParsedFile extends FileRegexes {
  text: string;
  comments: SourceComment[];
  /** Both are absent for regexes that were not found by reading the file. */
  path?: string;
  project?: ProjectView;
}

export interface SiteProblem {
  site: RegexSite;
  problem: Problem;
  severity: Severity;
  fingerprint: string;
}

export interface FileProblems {
  reported: SiteProblem[];
  /** The origins of those that `origins` or the preset leave out. */
  unlisted: Origin[];
  belowPriority: number;
  /** Slow patterns that no input of theirs can slow down. */
  harmless: { site: RegexSite; reason: string }[];
  suppressed: number;
  baselined: KnownFinding[];
  stale: KnownFinding[];
  sightings: Sighting[];
  old: number;
  notices: Notice[];
  /** Built on the first call, since most files have nothing to report. */
  lines(): LineIndex;
}

type ActiveRules = Map<RuleId, { severity: Severity | 'by origin'; options: CheckOptions }>;

const SEVERITY_BY_ORIGIN: Record<Origin, Severity> = {
  remote: 'error',
  library: 'error',
  unknown: 'warning',
  local: 'warning',
};
const LISTED_FOR_SECURITY: Origin[] = ['remote', 'library', 'unknown'];

export function findProblems(parsed: ParsedFile, assignment: Assignment): FileProblems {
  const { file, known } = assignment;
  let index: LineIndex | undefined;
  const lines = (): LineIndex => (index ??= new LineIndex(parsed.text));
  const context: CommentContext = {
    file,
    text: parsed.text,
    ruleIds: checks.map(({ id }) => id),
    lineOf: (offset) => lines().position(offset).line,
  };
  const inline = readInlineConfig(parsed.comments, context);
  const rules = activeRules(assignment.settings, inline);
  const suppressions = new Suppressions(parsed.comments, context);
  for (const { range } of parsed.unknown) suppressions.keepFor(range.start);

  const all = runChecks(parsed, assignment, rules);
  const open = all.filter(
    ({ site, problem: { rule, range } }) =>
      !suppressions.covers(rule, range.start, site.range.start) && inline.rules.get(rule)?.level !== 'off',
  );
  const dropped = parsed.sites.flatMap((site) =>
    [...rules].flatMap(([rule, { options }]) => {
      const assessment = assessmentFor(rule, site, options, verdictFor(site, assignment));
      return assessment?.isHarmless ? { site, rule, reason: assessment.reason } : [];
    }),
  );
  // ESLint sees one file, and may still need the comment.
  const harmless = dropped.filter(({ site: { range }, rule }) => !suppressions.covers(rule, range.start, range.start));
  const found = known.length > 0 ? open.map(({ site, problem }) => toKnownFinding(problem, site, parsed.text)) : [];
  const { matched, unmatched } = matchKnown(found, known === 'all' ? found : known);
  // Origins and priorities are chosen last, so that a baseline holds all findings, whichever a run shows.
  const fresh = open.filter((_, position) => !matched.has(position));
  const isListed = ({ problem }: SiteProblem): boolean => hasChosenOrigin(problem, rules.get(problem.rule)!.options);
  const { minPriority } = assignment.settings;
  const isWanted = ({ problem }: SiteProblem): boolean =>
    !minPriority || isAtLeast(minPriority, standingOf(problem, parsed).priority);
  // So a finding that rises to the priority is new.
  const isOpen = new Set(open.filter(isWanted));
  const sightings = [
    ...all.map((each) =>
      sightingOf(each.problem, each.site, parsed.text, isOpen.has(each) ? each.fingerprint : undefined),
    ),
    ...dropped.map(({ site, rule }) => sightingOf({ rule }, site, parsed.text)),
  ];
  const old = new Set(assignment.old && oldAmong(sightings, assignment.old).map(({ fingerprint }) => fingerprint));
  const listed = fresh.filter(isListed);
  const brought = listed.filter(({ fingerprint }) => !old.has(fingerprint));
  const reported = brought.filter(isWanted);
  const wanted = all.filter((each) => isListed(each) && inline.rules.get(each.problem.rule)?.level !== 'off');
  return {
    reported,
    sightings,
    old: listed.length - brought.length,
    belowPriority: brought.length - reported.length,
    unlisted: fresh.flatMap((each) => (isListed(each) ? [] : each.problem.input!.origin)),
    harmless,
    suppressed: all.length - open.length + dropped.length - harmless.length,
    baselined: found.filter((_, position) => matched.has(position)),
    // An entry for a rule that is off may serve another preset.
    stale: unmatched.filter(({ rule }) => rules.has(rule)),
    notices: [
      ...inline.invalid,
      ...suppressions.invalid,
      ...hiddenFindings(wanted, suppressions, context),
      ...suppressions.unused((rule) => rules.has(rule)),
    ],
    lines,
  };
}

/** The rules that run. One that a comment switches off still does, so that its findings count as suppressed. */
function activeRules(settings: FileSettings, inline: InlineConfig): ActiveRules {
  const rules: ActiveRules = new Map();
  for (const check of checks) {
    const own = inline.rules.get(check.id);
    const configured = settings.rules?.[check.id] ?? levelOf(check, settings.preset);
    const level = own && own.level !== 'off' ? own.level : configured;
    if (level === 'off') continue;
    const isSecurity = settings.preset === 'security';
    const isByOrigin = isSecurity && check.kind !== 'cleanup' && !own && !settings.rules?.[check.id];
    const origins = settings.origins ?? (isSecurity ? LISTED_FOR_SECURITY : undefined);
    rules.set(check.id, {
      severity: isByOrigin ? 'by origin' : level === 'error' ? 'error' : 'warning',
      options: { ...settings, origins, ...own?.options },
    });
  }
  return rules;
}

function runChecks(parsed: ParsedFile, assignment: Assignment, rules: ActiveRules): SiteProblem[] {
  const active = checks.flatMap((check) => (rules.has(check.id) ? { check, ...rules.get(check.id)! } : []));
  const atSite = (site: RegexSite): Problem[] =>
    active.flatMap(({ check, options }) =>
      check.kind === 'safety'
        ? safetyProblems(check.id, site, options, verdictFor(site, assignment))
        : check.run(site, options),
    );
  const problems = [
    ...parsed.sites.flatMap((site) => atSite(site).map((problem) => ({ site, problem }))),
    ...active.flatMap(({ check, options }) => check.runOnFile?.(parsed, options) ?? []),
  ];

  const copies = new Map<string, number>();
  return problems
    .sort((a, b) => a.site.range.start - b.site.range.start)
    .map(({ site, problem }) => {
      const identity = JSON.stringify([assignment.file, problem.rule, site.source, site.flags]);
      const copy = copies.get(identity) ?? 0;
      copies.set(identity, copy + 1);
      const { severity } = rules.get(problem.rule)!;
      return {
        site,
        problem,
        severity: severity === 'by origin' ? SEVERITY_BY_ORIGIN[problem.input!.origin] : severity,
        fingerprint: digest(identity + copy),
      };
    });
}

function verdictFor(site: RegexSite, { confirmed }: Assignment): Verdict {
  return confirmed?.[patternKey({ ...site, use: site.usage.use })] ?? verdictAt(site);
}
