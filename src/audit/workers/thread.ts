// Work in this very process runs on a second thread, since only an idle main thread can answer a signal.
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { causeOf } from '../../disk/causes.js';
import type { Answer, ChildMessage, Listener, ParentMessage } from './child.js';

/** Answers as a `Child` does, one request at a time, but with no limit of time. */
export class Thread<Request, Value> {
  private worker: Worker | undefined;
  private settle: ((answer: Answer<Value>) => void) | undefined;

  constructor(
    private readonly script: URL,
    private readonly listener: Listener,
  ) {}

  ask(request: Request): Promise<Answer<Value>> {
    const worker = (this.worker ??= this.start());
    if (!worker) return Promise.resolve({ kind: 'unavailable' });
    return new Promise((resolve) => {
      this.settle = resolve;
      worker.postMessage({ kind: 'request', request } satisfies ParentMessage<Request>);
    });
  }

  stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private start(): Worker | undefined {
    if (!existsSync(this.script)) return undefined;
    let worker: Worker;
    try {
      worker = new Worker(this.script, { execArgv: [] });
    } catch {
      return undefined;
    }
    worker.postMessage({ kind: 'news', news: this.listener.newsSoFar() } satisfies ParentMessage<Request>);
    let isReady = false;
    const fail = (reason: string): void => {
      if (worker !== this.worker) return;
      this.stop();
      this.settle?.(isReady ? { kind: 'failed', reason } : { kind: 'unavailable' });
    };
    return worker
      .on('error', (error) => fail(`failed: ${causeOf(error)}`))
      .on('exit', (code) => fail(`crashed (status ${code})`))
      .on('message', (message: ChildMessage<Value>) => {
        if (message.kind === 'ready') isReady = true;
        else if (message.kind === 'news') this.listener.hear(message.news);
        else this.settle?.(message);
      });
  }
}
