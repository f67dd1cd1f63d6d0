import { availableParallelism } from 'node:os';
import { deserialize, serialize } from 'node:v8';
import { causeOf } from '../../disk/causes.js';
import { PATTERNS, Store } from '../../disk/store.js';
import type { AnyJob, Outcome } from '../inspect/types.js';
import { Child, type Listener } from './child.js';
import type { News } from './shared-work.js';
import { Thread } from './thread.js';

/** A further worker must start, load the parser and warm up, which about this much source repays. */
const BYTES_PER_WORKER = 250_000;
/** Each worker holds a parser, a checker and a syntax tree, so this bounds memory. */
const MAX_DEFAULT_WORKERS = 3;
/** A syntax tree takes up to a hundred times the size of its file, so only one worker takes files above this. */
const LARGE_FILE = 1_000_000;
/** A message costs as much as a small file does, so they go in batches. */
const BATCH = { files: 32, bytes: 100_000 };
const SECONDS_PER_FILE = 600;

const WORKER = new URL('./file-worker.js', import.meta.url);
const THREAD = new URL('./file-thread.js', import.meta.url);

/** Runs jobs in child processes, where a crash costs only the file at hand. Where none can start, runs them here. */
export class Pool {
  /** What the workers know by pattern. */
  patterns = new Store(undefined, PATTERNS);
  private readonly children = new Map<number, Child<AnyJob[], Outcome[]>>();
  private thread: Thread<AnyJob[], Outcome[]> | undefined = new Thread(THREAD, this.listenerTo());
  private turn: Promise<unknown> = Promise.resolve();
  private inProcess: boolean;
  private runner?: Promise<(job: AnyJob) => Promise<Outcome>>;

  constructor(private readonly workers: number | undefined) {
    this.inProcess = workers === 0;
  }

  /** The outcomes are in the order of the jobs. */
  async run(jobs: readonly AnyJob[], onDone: (count: number) => void): Promise<Outcome[]> {
    const outcomes = new Array<Outcome>(jobs.length);
    // The largest come first, so that what is left at the end is quick.
    const waiting = [...jobs.keys()].sort((a, b) => weightOf(jobs[b]) - weightOf(jobs[a]));
    let done = 0;

    const take = (worker: number): number[] => {
      const first = worker === 0 ? 0 : waiting.findIndex((index) => jobs[index].size <= LARGE_FILE);
      if (first < 0 || first === waiting.length) return [];
      const fitting = Math.floor(BATCH.bytes / weightOf(jobs[waiting[first]]));
      return waiting.splice(first, this.inProcess ? 1 : Math.max(1, Math.min(fitting, BATCH.files)));
    };
    const work = async (worker: number): Promise<void> => {
      for (let batch = take(worker); batch.length > 0; batch = take(worker)) {
        const finished = await this.runSome(
          batch.map((index) => jobs[index]),
          worker,
        );
        for (const outcome of finished) {
          outcomes[batch.shift()!] = outcome;
          onDone(++done);
        }
        const place = waiting.findIndex((index) => jobs[index].size <= LARGE_FILE);
        waiting.splice(place < 0 ? waiting.length : place, 0, ...batch);
      }
    };
    await Promise.all(Array.from({ length: this.sizeFor(jobs) }, (_, worker) => work(worker)));
    return outcomes;
  }

  stop(): void {
    this.children.forEach((child) => child.stop());
    this.thread?.stop();
    this.patterns.save();
  }

  private sizeFor(jobs: readonly AnyJob[]): number {
    const bytes = jobs.reduce((sum, job) => sum + weightOf(job), 0);
    const wanted = this.workers ?? Math.min(availableParallelism(), MAX_DEFAULT_WORKERS, bytes / BYTES_PER_WORKER);
    return Math.max(1, Math.min(Math.max(Math.floor(wanted), this.children.size), jobs.length));
  }

  private newChild(worker: number): Child<AnyJob[], Outcome[]> {
    return this.children.set(worker, new Child(WORKER, this.listenerTo(worker))).get(worker)!;
  }

  private listenerTo(worker?: number): Listener {
    return {
      hear: (news) => {
        for (const [other, child] of this.children) if (other !== worker) child.tell(news);
        for (const [key, value] of deserialize(news) as News) this.patterns.set(key, value);
      },
      newsSoFar: () => serialize([...this.patterns.entries]),
    };
  }

  /** The outcomes of the first few jobs, and of one at least. */
  private async runSome(jobs: AnyJob[], worker: number): Promise<Outcome[]> {
    if (this.inProcess) {
      // Several workers may have fallen back on the one thread.
      const outcome = this.turn.then(() => this.runHere(jobs[0]));
      this.turn = outcome;
      return [await outcome];
    }
    const answer = await (this.children.get(worker) ?? this.newChild(worker)).ask(jobs, SECONDS_PER_FILE);
    if (answer.kind === 'done') return answer.value;
    if (answer.kind === 'unavailable') this.inProcess = true;
    else if (jobs.length === 1) return [lost(answer.reason)];
    // One at a time, to find the file that is to blame.
    const outcomes: Outcome[] = [];
    for (const job of jobs) outcomes.push(...(await this.runSome([job], worker)));
    return outcomes;
  }

  private async runHere(job: AnyJob): Promise<Outcome> {
    const answer = await this.thread?.ask([job]);
    if (answer?.kind === 'done') return answer.value[0];
    if (answer?.kind === 'failed') return lost(answer.reason);
    this.thread = undefined;
    const run = await (this.runner ??= loadRunner());
    // Lets signals through, and lets the parser's native memory be freed.
    await new Promise(setImmediate);
    try {
      return await run(job);
    } catch (error) {
      return lost(`failed: ${causeOf(error)}`);
    }
  }
}

/** A long search takes about as long as a batch. */
function weightOf(job: AnyJob): number {
  return job.size + BATCH.bytes * (('assignment' in job && job.assignment.longSearch?.length) || 0);
}

async function loadRunner(): Promise<(job: AnyJob) => Promise<Outcome>> {
  const [{ runJob }, { Project }] = await Promise.all([
    import('../inspect/run-job.js'),
    import('../../project/project.js'),
  ]);
  const project = new Project();
  return (job) => runJob(job, project);
}

function lost(reason: string): Outcome {
  return { result: { ok: false, reason: `the audit of this file ${reason}` } };
}
