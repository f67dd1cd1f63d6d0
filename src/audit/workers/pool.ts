import { availableParallelism } from 'node:os';
import type { Project } from '../../project/project.js';
import { causeOf } from '../errors.js';
import type { Job, Outcome } from '../inspect/types.js';
import { Child, type Answer } from './child.js';

/** A further worker must start, load the parser and warm up, which about this much source repays. */
const BYTES_PER_WORKER = 2_000_000;
/** Each worker holds a parser, a checker and a syntax tree, so this bounds memory. */
const MAX_DEFAULT_WORKERS = 3;
/** A syntax tree takes up to a hundred times the size of its file, so only one worker takes files above this. */
const LARGE_FILE = 1_000_000;
const SECONDS_PER_FILE = 600;

const WORKER = new URL('./file-worker.js', import.meta.url);

/** Runs jobs in child processes, where a crash costs only the file at hand. Where none can start, runs them here. */
export class Pool {
  private readonly children = new Map<number, Child<Job, Outcome>>();
  private inProcess: boolean;
  private project?: Project;

  constructor(private readonly workers: number | undefined) {
    this.inProcess = workers === 0;
  }

  /** The outcomes are in the order of the jobs. */
  async run(jobs: readonly Job[], onDone: (count: number) => void): Promise<Outcome[]> {
    const outcomes = new Array<Outcome>(jobs.length);
    const bySize = [...jobs.keys()].sort((a, b) => jobs[a].size - jobs[b].size);
    let [smallest, largest, done] = [0, jobs.length - 1, 0];

    // The first worker goes down from the largest file, and the others come up to meet it.
    const take = (worker: number): number | undefined => {
      if (smallest > largest) return undefined;
      if (worker === 0) return bySize[largest--];
      return jobs[bySize[smallest]].size > LARGE_FILE ? undefined : bySize[smallest++];
    };
    const work = async (worker: number): Promise<void> => {
      for (let index = take(worker); index !== undefined; index = take(worker)) {
        outcomes[index] = await this.runOne(jobs[index], worker);
        onDone(++done);
      }
    };
    await Promise.all(Array.from({ length: this.sizeFor(jobs) }, (_, worker) => work(worker)));
    return outcomes;
  }

  stop(): void {
    this.children.forEach((child) => child.stop());
  }

  private sizeFor(jobs: readonly Job[]): number {
    const bytes = jobs.reduce((sum, { size }) => sum + size, 0);
    const wanted = this.workers ?? Math.min(availableParallelism(), MAX_DEFAULT_WORKERS, bytes / BYTES_PER_WORKER);
    return Math.max(1, Math.min(Math.floor(wanted), jobs.length));
  }

  private newChild(worker: number): Child<Job, Outcome> {
    const child: Child<Job, Outcome> = new Child(WORKER, (news) => {
      for (const other of this.children.values()) if (other !== child) other.tell(news);
    });
    this.children.set(worker, child);
    return child;
  }

  private async runOne(job: Job, worker: number): Promise<Outcome> {
    const answer = this.inProcess
      ? await this.runHere(job)
      : await (this.children.get(worker) ?? this.newChild(worker)).ask(job, SECONDS_PER_FILE);
    if (answer.kind === 'done') return answer.value;
    if (answer.kind === 'failed') return { result: { ok: false, reason: `the audit of this file ${answer.reason}` } };
    this.inProcess = true;
    return this.runOne(job, worker);
  }

  private async runHere(job: Job): Promise<Answer<Outcome>> {
    const [{ runJob }, { Project }] = await Promise.all([
      import('../inspect/run-job.js'),
      import('../../project/project.js'),
    ]);
    // Lets signals through, and lets the parser's native memory be freed.
    await new Promise(setImmediate);
    try {
      return { kind: 'done', value: await runJob(job, (this.project ??= new Project())) };
    } catch (error) {
      return { kind: 'failed', reason: `failed: ${causeOf(error)}` };
    }
  }
}
