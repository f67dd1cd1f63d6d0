import { mayHaveBetter } from '../../checks/safety/repairs.js';
import type { Effort, Offer } from '../../checks/types.js';
import { verdictOf } from '../../checks/verdict.js';
import type { Span } from '../../pattern/types.js';
import type { LineIndex } from '../../sources/lines.js';
import type { RegexSite } from '../../sources/types.js';
import { foreignByName, foreignByText } from '../files/foreign.js';
import type { Finding, ReportedRewrite, Unchecked } from '../types.js';
import { excerptOf, regionOf } from './excerpt.js';
import { inputOf } from './input.js';
import { findProblems, type FileProblems, type ParsedFile, type SiteProblem } from './run-checks.js';
import { standingOf } from './standing.js';
import type { Assignment, FileReport, JudgedPattern } from './types.js';

/** Plain data, which can go to another process or into the cache. */
export function reportOn(
  parsed: ParsedFile,
  assignment: Assignment,
  problems: FileProblems = findProblems(parsed, assignment),
): FileReport {
  const { file } = assignment;
  const { reported, harmless, lines, ...accounts } = problems;
  const lineOf = ({ start }: Span): number => lines().position(start).line;
  const unchecked: Unchecked[] = parsed.unknown.map(({ range, reason }) => ({ file, line: lineOf(range), reason }));
  const judge = ({ source, flags, usage: { use, partOnly }, range }: RegexSite): JudgedPattern[] => {
    const { verdict } = verdictOf({ source, flags }, use);
    return partOnly || verdict === 'invalid' ? [] : [{ source, flags, use, line: lineOf(range), verdict }];
  };
  const patterns = assignment.listPatterns ? parsed.sites.flatMap(judge) : undefined;
  const hasPlaces = [reported, unchecked, accounts.notices, patterns ?? []].some(({ length }) => length > 0);
  const lineSeparators = hasPlaces ? lines().separators() : [];
  // A file that takes a request in is the project's own, whatever it is called.
  const isEntry = reported.some(
    ({ problem: { input } }) => input?.channel === 'request' && input.steps[0]?.text === parsed.text,
  );
  const foreign =
    hasPlaces && !isEntry && !assignment.installed && (foreignByName(file) ?? foreignByText(file, parsed.text));
  const marked = <Place>(place: Place): Place => (foreign ? { ...place, foreign } : place);
  return {
    ok: true,
    regexes: parsed.sites.length,
    findings: reported.map((problem) => marked(toFinding(problem, assignment, parsed, lines()))),
    harmless: harmless.map(({ site, reason }) => ({ file, line: lineOf(site.range), reason })),
    unchecked: unchecked.map(marked),
    ...accounts,
    ...(patterns && { patterns }),
    ...(lineSeparators.length > 0 && { lineSeparators }),
  };
}

export function effortFor({ longSearch }: Assignment): Effort {
  return longSearch?.length === 0 ? 'quick' : 'full';
}

function toFinding(found: SiteProblem, assignment: Assignment, parsed: ParsedFile, lines: LineIndex): Finding {
  const [{ file }, { text }] = [assignment, parsed];
  const { site, problem, severity, fingerprint } = found;
  const { rule, message, headline, cause, advice, lengthCap, assumption, analysis, input, loop, overflow, suggestion } =
    problem;
  const effort = effortFor(assignment);
  const offers = problem.offers(effort);
  return {
    rule,
    severity,
    message,
    headline,
    cause,
    ...(advice && { advice }),
    ...(lengthCap && { lengthCap }),
    ...(assumption && { assumption, holes: site.assumes?.holes }),
    file,
    ...regionOf(problem.range, lines),
    source: site.source,
    flags: site.flags,
    use: site.usage.use,
    spelled: site.spell(site),
    excerpt: excerptOf(text, lines, site.range, problem.hotspots.length > 0 ? problem.hotspots : [problem.range]),
    fingerprint,
    ...(analysis && { analysis }),
    ...(loop && { loop }),
    ...(overflow && { overflow }),
    rewrites: offers.map((offer) => toReportedRewrite(offer, site, lines)),
    ...(effort === 'quick' && mayHaveBetter(problem, offers) && { shortSearch: true }),
    ...(input && { input: inputOf(input, problem, { assignment, parsed, lines }) }),
    ...standingOf(problem, parsed),
    ...(suggestion && {
      suggestion: {
        summary: suggestion.summary,
        fix: suggestion.edits.map((edit) => ({ ...regionOf(edit, lines), text: edit.text })),
      },
    }),
  };
}

function toReportedRewrite(offer: Offer, site: RegexSite, lines: LineIndex): ReportedRewrite {
  const { rewrite, summary, automatic, edits } = offer;
  return {
    ...rewrite,
    summary,
    spelled: rewrite.code ?? site.spell(rewrite),
    automatic,
    ...(edits && { fix: edits.map((edit) => ({ ...regionOf(edit, lines), text: edit.text })) }),
  };
}
