// From the regexes of one file to the problems that are to be reported: levels, comments and the baseline apply here.
import { checks, levelOf } from '../../checks/index.js';
import { slowProblem } from '../../checks/safety/from-verdict.js';
import { isHarmlessAtKnownLength } from '../../checks/safety/input-length.js';
import type { Problem, RuleId, Severity } from '../../checks/types.js';
import { LineIndex } from '../../sources/lines.js';
import type { FileRegexes, RegexSite, SourceComment } from '../../sources/types.js';
import { matchKnown, toKnownFinding } from '../baseline/match.js';
import type { KnownFinding } from '../baseline/types.js';
import type { FileSettings } from '../config/types.js';
import { digest } from '../digest.js';
import { Suppressions } from '../comments/suppressions.js';
import type { Notice } from '../types.js';
import { patternKey, type Assignment } from './types.js';

export interface ParsedFile extends FileRegexes {
  text: string;
  comments: SourceComment[];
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

export function findProblems(parsed: ParsedFile, assignment: Assignment): FileProblems {
  const { file, known } = assignment;
  const levels = severities(assignment.settings);
  let index: LineIndex | undefined;
  const lines = (): LineIndex => (index ??= new LineIndex(parsed.text));
  const suppressions = new Suppressions(parsed.comments, {
    file,
    text: parsed.text,
    ruleIds: checks.map(({ id }) => id),
    lineOf: (offset) => lines().position(offset).line,
  });
  for (const { range } of parsed.unknown) suppressions.keepFor(range.start);

  const all = runChecks(parsed.sites, assignment, levels);
  const open = all.filter(
    ({ site, problem }) => !suppressions.covers(problem.rule, problem.range.start, site.range.start),
  );
  const found =
    known.length > 0 ? open.map(({ site, problem }) => toKnownFinding(problem.rule, site, parsed.text)) : [];
  const { matched, unmatched } = matchKnown(found, known === 'all' ? found : known);
  return {
    reported: open.filter((_, position) => !matched.has(position)),
    suppressed: all.length - open.length,
    baselined: found.filter((_, position) => matched.has(position)),
    // An entry for a rule that is off may serve another preset.
    stale: unmatched.filter(({ rule }) => levels.has(rule)),
    notices: [...suppressions.invalid, ...suppressions.unused((rule) => levels.has(rule))],
    lines,
  };
}

/** Holds the rules that are on. */
function severities({ preset, rules }: FileSettings): Map<RuleId, Severity> {
  const levels = new Map<RuleId, Severity>();
  for (const check of checks) {
    const level = rules?.[check.id] ?? levelOf(check, preset);
    if (level !== 'off') levels.set(check.id, level === 'error' ? 'error' : 'warning');
  }
  return levels;
}

function runChecks(sites: RegexSite[], assignment: Assignment, levels: Map<RuleId, Severity>): SiteProblem[] {
  const copies = new Map<string, number>();
  return sites
    .toSorted((a, b) => a.range.start - b.range.start)
    .flatMap((site) =>
      problemsAt(site, assignment, levels).map((problem) => {
        const identity = JSON.stringify([assignment.file, problem.rule, site.source, site.flags]);
        const copy = copies.get(identity) ?? 0;
        copies.set(identity, copy + 1);
        return { site, problem, severity: levels.get(problem.rule)!, fingerprint: digest(identity + copy) };
      }),
    );
}

function problemsAt(site: RegexSite, { settings, confirmed }: Assignment, levels: Map<RuleId, Severity>): Problem[] {
  const analysis = site.usage.partOnly ? undefined : confirmed?.[patternKey({ ...site, use: site.usage.use })];
  const problems = checks
    .filter(({ id, kind }) => levels.has(id) && !(analysis && kind === 'safety'))
    .flatMap((check) => check.run(site, settings));
  if (!analysis || isHarmlessAtKnownLength(site, analysis, settings)) return problems;
  return [slowProblem(site, analysis, settings), ...problems].filter(({ rule }) => levels.has(rule));
}
