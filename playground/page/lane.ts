// A worker for questions of which only the latest matters. One that is still busy with an older question is ended.
import type { EngineTasks } from '../workers/engine.js';
import type { Reply, Tasks } from '../workers/serve.js';
import type { StopwatchTasks } from '../workers/stopwatch.js';
import { workerFactory } from './dom.js';

/** The workers' bundles, which the build puts in. */
declare const ENGINE_WORKER: string;
declare const STOPWATCH_WORKER: string;

export class Lane<Served extends Tasks> {
  private worker: Worker | undefined;
  private settle: ((reply: Reply<never> | undefined) => void) | undefined;

  constructor(private readonly start: () => Worker) {}

  /** Undefined where the question was dropped, by `cancel` or for a later one. */
  ask<Task extends keyof Served>(
    task: Task,
    request: Parameters<Served[Task]>[0],
  ): Promise<Reply<ReturnType<Served[Task]>> | undefined> {
    this.cancel();
    return new Promise((resolve) => {
      this.settle = resolve;
      try {
        (this.worker ??= this.listenTo(this.start())).postMessage({ task, request });
      } catch {
        this.end({ ok: false, reason: 'this browser does not let the page start a worker' });
      }
    });
  }

  cancel(): void {
    if (this.settle) this.end(undefined);
  }

  private listenTo(worker: Worker): Worker {
    worker.onmessage = ({ data }: MessageEvent<Reply<never>>) => worker === this.worker && this.answer(data);
    worker.onerror = ({ message }) =>
      worker === this.worker && this.end({ ok: false, reason: message || 'the worker could not be started' });
    return worker;
  }

  private end(reply: Reply<never> | undefined): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.answer(reply);
  }

  private answer(reply: Reply<never> | undefined): void {
    this.settle?.(reply);
    this.settle = undefined;
  }
}

const startEngine = workerFactory(ENGINE_WORKER);
const startStopwatch = workerFactory(STOPWATCH_WORKER);

export const engineLane = (): Lane<EngineTasks> => new Lane(startEngine);
export const stopwatchLane = (): Lane<StopwatchTasks> => new Lane(startStopwatch);
