// The two things that a worker does with an installed file. It surveys each that is loaded, and reports on the few that
// a stranger's text reaches.
import { isSlow } from '../../analysis/types.js';
import { settleFamilies } from '../../checks/families/settle.js';
import { checks } from '../../checks/index.js';
import { describeReach } from '../../checks/inputs/wording.js';
import type { Problem } from '../../checks/types.js';
import { verdictAt } from '../../checks/verdict.js';
import { Op } from '../../flow/facts.js';
import { Unit } from '../../flow/link/unit.js';
import { lowerProgram } from '../../flow/lower/lower.js';
import { exchanges, waysTo, type Exchange } from '../../inputs/ways.js';
import { treeOf } from '../../project/scripts.js';
import { readSourceText } from '../../project/source-text.js';
import type { ProjectView } from '../../project/view.js';
import { findRegexes } from '../../sources/js/find.js';
import { Script } from '../../sources/js/script.js';
import { mayHoldRegex } from '../../sources/js/syntax/may-hold-regex.js';
import { LineIndex } from '../../sources/lines.js';
import type { RegexSite } from '../../sources/types.js';
import { reportOn } from '../inspect/file-report.js';
import { inputOf } from '../inspect/input.js';
import { findProblems, type ParsedFile } from '../inspect/run-checks.js';
import type { Assignment, FileReport, Job, Outcome } from '../inspect/types.js';
import type { Finding } from '../types.js';

export function survey(path: string, view: ProjectView): Outcome {
  const source = readSourceText(path);
  const tree = source.ok ? treeOf(path, source.text) : source;
  if (!tree.ok) return { result: tree };
  const facts = lowerProgram(tree.program, tree.placement);
  if (!facts) return { result: { ok: false, reason: 'is nested too deeply' } };

  const exchange: Exchange = { questions: new Map() };
  exchanges.set(view, exchange);
  const { sites, unknown } = mayHoldRegex(tree.code)
    ? settleFamilies(findRegexes(new Script(tree.program, tree.code, tree.placement), view))
    : { sites: [], unknown: [] };
  const suspects = sites.filter(mayBeSlow);
  for (const { code } of suspects) waysTo(code!, {});

  const imports = new Unit(0, path, facts)
    .find((code, at) => code[at] === Op.Import && !!facts.imports[code[at + 2]].isComputed)
    .map((at) => ({ range: { start: facts.code[at + 6] }, reason: 'it chooses at run time which file to load' }));
  let lines: LineIndex | undefined;
  const unchecked = [...unknown, ...imports].map(({ range, reason }) => ({
    line: (lines ??= new LineIndex(tree.code)).position(range.start).line,
    reason,
  }));
  const slowRegexes = suspects.map(verdictAt).filter((each) => each.verdict !== 'invalid' && isSlow(each)).length;
  return {
    result: { ok: false, reason: 'it was only surveyed' },
    facts,
    answers: view.answers,
    survey: { slowRegexes, questions: [...exchange.questions.values()], unchecked },
  };
}

function mayBeSlow(site: RegexSite): boolean {
  return !!site.code && !site.usage.partOnly && !['safe', 'invalid'].includes(verdictAt(site).verdict);
}

/** Only the rules on a regex's own time apply. The package's comments suppress nothing, and no repair is looked for. */
export function reportOnInstalled(whole: ParsedFile, assignment: Assignment, only: Job['only']): FileReport {
  const wanted = whole.sites.filter((site) => only?.some(({ source }) => source === site.source) ?? true);
  const sites = wanted.filter((site) => site.code && waysTo(site.code, {}).length > 0 && mayBeSlow(site));
  const parsed = { ...whole, sites, unknown: [], compiled: [], comments: [] };
  const others = checks.flatMap(({ id, kind }) => (kind === 'safety' ? [] : [[id, 'off'] as const]));
  const rules = { ...assignment.settings.rules, ...Object.fromEntries(others) };
  const problems = findProblems(parsed, { ...assignment, settings: { ...assignment.settings, rules } });
  const reported = (only ? [] : problems.reported).map((each) => ({
    ...each,
    problem: { ...each.problem, offers: () => [] },
  }));
  const report = reportOn(parsed, assignment, { ...problems, reported });
  const home = { assignment, parsed, lines: problems.lines() };

  function advised(finding: Finding, problem: Problem): Finding {
    const way = problem.input!;
    const own = way.exit && { ...way.exit, text: parsed.project!.textOf(way.exit.path!) ?? '' };
    const exit = own && inputOf({ ...way, steps: [own] }, problem, home).steps[0];
    const { name, version } = assignment.installed!.package;
    const place = exit ? ` at ${exit.file}:${exit.line}` : '';
    const isRead = own && !way.steps.some(({ path }) => path === own.path);
    const text = isRead ? `the text before the package reads it${place}` : `the text${place}`;
    const advice = finding.lengthCap
      ? `Cap ${text} to ${finding.lengthCap.toLocaleString('en-US')} characters, or look for a newer ${name}.`
      : `No length is known to be harmless: check ${text} against a strict format, or look for a newer ${name}.`;
    const message = `A regex in ${name}@${version} ${finding.headline}.${describeReach(way, undefined)} ${advice}`;
    return {
      ...finding,
      shortSearch: undefined,
      message,
      advice,
      package: assignment.installed!.package,
      ...(exit && { exit }),
    };
  }
  return { ...report, findings: report.findings.map((each, index) => advised(each, reported[index].problem)) };
}
