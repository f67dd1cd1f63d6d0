// Runs jobs in two passes. The first gives the questions that a file has about its inputs, which only the whole project
// can answer. A file that has any is then audited again, with the answers.
import { resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { CacheFiles } from '../../disk/cache-folder.js';
import { digest } from '../../disk/digest.js';
import { rankOf, type Question, type Trace } from '../../inputs/types.js';
import type { Project } from '../../project/project.js';
import type { Job, Outcome } from '../inspect/types.js';
import type { Pool } from '../workers/pool.js';
import type { Findings, Inquiry } from './types.js';

const CACHE_FILE = 'traces';

export class Tracer {
  /** The roots of the projects that were past the limit on size. */
  readonly tooLarge = new Set<string>();
  /** With `--dependencies`: answers from the graph that holds the installed packages too. */
  follow?: (inquiry: Inquiry, cache?: CacheFiles) => Promise<Findings>;
  private loaded?: Project;

  constructor(
    private readonly pool: Pool,
    private readonly cache?: CacheFiles,
  ) {}

  async project(): Promise<Project> {
    return (this.loaded ??= new (await import('../../project/project.js')).Project());
  }

  /** `known` holds what earlier runs gave. Each job is given its traces, so that it needs one pass from now on. */
  async run(jobs: Job[], onDone: (count: number) => void, known: (Outcome | undefined)[] = []): Promise<Outcome[]> {
    const outcomes = jobs.map((_, index) => known[index]);
    const runSome = async (
      isDue: (outcome: Outcome | undefined, job: Job) => boolean,
      report: boolean,
    ): Promise<void> => {
      const due = [...jobs.keys()].filter((index) => isDue(outcomes[index], jobs[index]));
      const results = await this.pool.run(
        due.map((index) => jobs[index]),
        (done) => report && done < due.length && onDone(jobs.length - due.length + done),
      );
      for (const [position, index] of due.entries()) {
        // The traces of a file that has changed meanwhile are no ground for a fix, nor for the cache.
        const { content } = outcomes[index] ?? results[position];
        outcomes[index] = {
          ...results[position],
          ...(content !== results[position].content && { content: undefined }),
        };
      }
    };
    const hasWork = outcomes.includes(undefined);
    await runSome((outcome) => !outcome, true);
    const asking = jobs.flatMap((job, index) =>
      outcomes[index]!.questions && !job.traces ? { job, ...outcomes[index]! } : [],
    );
    if (asking.length > 0) {
      await this.answer(asking, known.length > 0 ? this.cache : undefined);
      await runSome((outcome, job) => !!outcome!.questions && outcome!.traced !== job.traces?.digest, false);
    }
    // The last file is done only once its inputs are traced.
    if (hasWork) onDone(jobs.length);
    return outcomes as Outcome[];
  }

  private async answer(asking: readonly (Outcome & { job: Job })[], cache: CacheFiles | undefined): Promise<void> {
    const project = await this.project();
    const inquiries = new Map<string, Inquiry & { jobs: Job[] }>();
    const traces = new Map(asking.map(({ job }) => [job, [] as [Question, Trace][]]));
    for (const { job, questions } of asking) {
      const path = project.questions.realPath(job.path);
      const { installed, cwd } = job.assignment;
      const root = installed
        ? resolve(project.questions.realPath(cwd), installed.root)
        : project.questions.root(path, project.questions.realPath(job.assignment.root));
      for (const question of questions!) {
        const key = JSON.stringify([root, question.sources]);
        if (!inquiries.has(key)) inquiries.set(key, { root, sources: question.sources, questions: [], jobs: [] });
        inquiries.get(key)!.questions.push([path, question]);
        inquiries.get(key)!.jobs.push(job);
      }
    }

    const stored = cache?.readBytes(CACHE_FILE);
    const before = stored ? (deserialize(stored) as Map<string, Findings>) : undefined;
    const now = new Map<string, Findings>();
    for (const { jobs, ...inquiry } of inquiries.values()) {
      const key = digest(JSON.stringify(inquiry));
      let findings = before?.get(key);
      if (!findings?.answers.every((answer) => project.stillGives(answer)))
        findings = await (await import('./inquire.js')).inquire(inquiry, project, this.pool, cache);
      now.set(key, findings);
      if (findings.isTooLarge) this.tooLarge.add(inquiry.root);
      const wider = (await this.follow?.(inquiry, cache))?.traces;
      for (const [index, own] of findings.traces.entries()) {
        const trace = jobs[index].assignment.installed ? wider?.[index] : own && widened(own, wider?.[index]);
        if (trace) traces.get(jobs[index])!.push([inquiry.questions[index][1], trace]);
      }
    }
    if ([...now].some(([key, findings]) => before?.get(key) !== findings)) cache?.write(CACHE_FILE, serialize(now));
    const ways = [...traces.values()].flat().flatMap(([, { ways }]) => ways);
    const served = new Set(
      ways.flatMap(({ channel, steps }) => (channel === 'request' ? steps.map(({ path }) => path) : [])),
    );
    for (const [job, list] of traces) {
      const getsRequests = served.has(project.questions.realPath(job.path));
      job.traces = { list, getsRequests, digest: digest(JSON.stringify([list, getsRequests])) };
    }
  }
}

/** Installed code only ever adds a way, so it can neither hide a finding nor make a fix automatic. */
function widened(own: Trace, wider: Trace | undefined): Trace {
  const worse = wider?.ways.filter((way) => own.ways.every((other) => rankOf(way) < rankOf(other))) ?? [];
  return worse.length > 0 ? { ...wider, ways: [...worse, ...own.ways] } : own;
}
