import { verdictAt } from '../../checks/verdict.js';
import { digest } from '../../disk/digest.js';
import { keyOfQuestion } from '../../inputs/types.js';
import { exchanges, type Exchange } from '../../inputs/ways.js';
import type { Project } from '../../project/project.js';
import { ProjectView } from '../../project/view.js';
import { decodeFile } from '../../sources/encoding.js';
import { reportOnInstalled, survey } from '../dependencies/in-worker.js';
import { readSource } from '../files/read.js';
import { fixFile } from '../fix/fix-file.js';
import { lowerFile } from '../trace/lower-file.js';
import { effortFor, reportOn } from './file-report.js';
import { parseFile } from './parse-file.js';
import { findProblems, type ParsedFile } from './run-checks.js';
import type { AnyJob, Assignment, FileReport, Job, Outcome } from './types.js';

/** Does costly work ahead of need, together with other workers. Its results are remembered. */
export type Divide = <Item>(items: readonly Item[], work: (item: Item) => unknown) => Promise<void>;

/** Reads one file and audits or fixes it. It writes nothing. */
export async function runJob(job: AnyJob, project: Project, divide?: Divide): Promise<Outcome> {
  if ('sourceNames' in job)
    return job.isInstalled ? survey(job.path, new ProjectView(project, job.path, 'file')) : lowerFile(job);
  const isInstalled = !!job.assignment.installed;
  const read = readSource(job.path);
  if (!read.ok) return { result: read };
  const content = digest(read.bytes);
  const decoded = decodeFile(read.bytes);
  if (!decoded.ok) return { content, result: decoded };
  const view = new ProjectView(project, job.assignment.root, isInstalled ? 'file' : 'project');
  const parsed = await parseFile({ path: job.path, ...decoded }, view);
  if (!parsed.ok) return { content, result: parsed };
  const traces = job.traces ?? (job.fix && { list: [] });
  const exchange: Exchange = {
    questions: new Map(),
    isInstalled,
    traces: traces && new Map(traces.list.map(([question, trace]) => [keyOfQuestion(question), trace])),
    getsRequests: job.traces?.getsRequests,
  };
  exchanges.set(view, exchange);
  const asked = (): Pick<Outcome, 'questions' | 'traced'> =>
    exchange.questions.size > 0 ? { questions: [...exchange.questions.values()], traced: job.traces?.digest } : {};
  if (isInstalled)
    return { content, result: reportOnInstalled(parsed, job.assignment, job.only), answers: view.answers, ...asked() };
  if (job.only) return { result: sightingsOnly(parsed, job.assignment, job.only), ...asked() };
  if (job.fix) return { content, ...(await fixFile(job, parsed, decoded.encoding)) };

  const { longSearch = [] } = job.assignment;
  if (longSearch.length > 0)
    Object.assign(parsed, { sites: parsed.sites.filter(({ source }) => longSearch.includes(source)), compiled: [] });
  await divide?.(parsed.sites, (site) => site.usage.partOnly || verdictAt(site));
  const problems = findProblems(parsed, job.assignment);
  // Until it is known what reaches a regex, no repair is looked for.
  if (!traces && exchange.questions.size > 0) problems.reported = [];
  await divide?.(problems.reported, ({ problem }) => problem.offers(effortFor(job.assignment)));
  return { content, result: reportOn(parsed, job.assignment, problems), answers: view.answers, ...asked() };
}

/** No other pattern is analyzed or traced, and no rewrite is looked for. */
function sightingsOnly(parsed: ParsedFile, assignment: Assignment, only: NonNullable<Job['only']>): FileReport {
  const sources = new Set(only.map(({ source }) => source));
  const hasInjection = only.some(({ rule }) => rule === 'no-regex-injection');
  // An injection is named after the site that fills its holes.
  const sites = parsed.sites.filter(({ source, assumes }) => sources.has(source) || (hasInjection && assumes));
  const narrowed = { ...parsed, sites, compiled: hasInjection ? parsed.compiled : [] };
  return reportOn(narrowed, assignment, { ...findProblems(narrowed, assignment), reported: [] });
}
