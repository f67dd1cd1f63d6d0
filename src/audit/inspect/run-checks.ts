// From the regexes of one file to the problems that are to be reported: levels, comments and the baseline apply here.
import { checks, levelOf } from '../../checks/index.js';
import { ruleFor, slowProblem } from '../../checks/safety/from-verdict.js';
import { isHarmlessAtKnownLength } from '../../checks/safety/input-length.js';
import type { CheckOptions, Problem, RuleId, Severity } from '../../checks/types.js';
import type { ProjectView } from '../../project/view.js';
import { LineIndex } from '../../sources/lines.js';
import type { FileRegexes, RegexSite, SourceComment } from '../../sources/types.js';
import { matchKnown, toKnownFinding } from '../baseline/match.js';
import type { KnownFinding } from '../baseline/types.js';
import { readInlineConfig, type InlineConfig } from '../comments/inline-config.js';
import { Suppressions } from '../comments/suppressions.js';
import type { CommentContext } from '../comments/types.js';
import type { FileSettings } from '../config/types.js';
import { digest } from '../digest.js';
import type { Notice } from '../types.js';
import { patternKey, type Assignment } from './types.js';

export interface ParsedFile extends FileRegexes {
  text: string;
  comments: SourceComment[];
  /** Absent for regexes that were not found by reading the file. */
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
  suppressed: number;
  baselined: KnownFinding[];
  stale: KnownFinding[];
  notices: Notice[];
  /** Built on the first call, since most files have nothing to report. */
  lines(): LineIndex;
}

type ActiveRules = Map<RuleId, { severity: Severity; options: CheckOptions }>;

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

  const all = runChecks(parsed.sites, assignment, rules);
  const open = all.filter(
    ({ site, problem: { rule, range } }) =>
      !suppressions.covers(rule, range.start, site.range.start) && inline.rules.get(rule)?.level !== 'off',
  );
  const found =
    known.length > 0 ? open.map(({ site, problem }) => toKnownFinding(problem.rule, site, parsed.text)) : [];
  const { matched, unmatched } = matchKnown(found, known === 'all' ? found : known);
  return {
    reported: open.filter((_, position) => !matched.has(position)),
    suppressed: all.length - open.length,
    baselined: found.filter((_, position) => matched.has(position)),
    // An entry for a rule that is off may serve another preset.
    stale: unmatched.filter(({ rule }) => rules.has(rule)),
    notices: [...inline.invalid, ...suppressions.invalid, ...suppressions.unused((rule) => rules.has(rule))],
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
    rules.set(check.id, {
      severity: level === 'error' ? 'error' : 'warning',
      options: { ...settings, ...own?.options },
    });
  }
  return rules;
}

function runChecks(sites: RegexSite[], assignment: Assignment, rules: ActiveRules): SiteProblem[] {
  const copies = new Map<string, number>();
  return sites
    .toSorted((a, b) => a.range.start - b.range.start)
    .flatMap((site) =>
      problemsAt(site, assignment, rules).map((problem) => {
        const identity = JSON.stringify([assignment.file, problem.rule, site.source, site.flags]);
        const copy = copies.get(identity) ?? 0;
        copies.set(identity, copy + 1);
        return { site, problem, severity: rules.get(problem.rule)!.severity, fingerprint: digest(identity + copy) };
      }),
    );
}

function problemsAt(site: RegexSite, { confirmed }: Assignment, rules: ActiveRules): Problem[] {
  const analysis = site.usage.partOnly ? undefined : confirmed?.[patternKey({ ...site, use: site.usage.use })];
  return checks.flatMap((check) => {
    const options = rules.get(check.id)?.options;
    if (!options) return [];
    if (!analysis || check.kind !== 'safety') return check.run(site, options);
    const applies = ruleFor(analysis) === check.id && !isHarmlessAtKnownLength(site, analysis, options);
    return applies ? [slowProblem(site, analysis, options)] : [];
  });
}
