// Work runs in child processes and not in threads, because a crash in native code takes a whole process with it.
import { fork, type ChildProcess } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export type Answer<Value> =
  | { kind: 'done'; value: Value }
  | { kind: 'failed'; reason: string }
  /** No process could be started, so the request is not to blame. */
  | { kind: 'unavailable' };

/** Either side may send these at any time. */
interface News {
  kind: 'news';
  news: Uint8Array;
}

export interface Listener {
  hear(news: Uint8Array): void;
  /** All that a new worker has missed. */
  newsSoFar(): Uint8Array;
}

export type ParentMessage<Request> = { kind: 'request'; request: Request } | News;

/** What a child sends: first that it is ready, then one answer to each request. */
export type ChildMessage<Value> = Answer<Value> | { kind: 'ready' } | News;

const running = new Set<ChildProcess>();

function killAll(): void {
  for (const child of running) child.kill('SIGKILL');
}

/** A process that answers one request at a time. It starts at the first request, and again after a crash. */
export class Child<Request, Value> {
  private process: ChildProcess | undefined;
  private ready = false;
  private settle: ((answer: Answer<Value>) => void) | undefined;

  constructor(
    private readonly script: URL,
    private readonly listener?: Listener,
  ) {}

  ask(request: Request, limitSeconds: number): Promise<Answer<Value>> {
    if (!this.process && !this.start()) return Promise.resolve({ kind: 'unavailable' });
    return new Promise((resolve) => {
      const timer = setTimeout(() => this.fail(`did not finish within ${limitSeconds} s`), limitSeconds * 1000);
      this.settle = (answer) => {
        clearTimeout(timer);
        this.settle = undefined;
        resolve(answer);
      };
      this.send({ kind: 'request', request });
    });
  }

  tell(news: Uint8Array): void {
    this.send({ kind: 'news', news });
  }

  stop(): void {
    if (!this.process) return;
    this.process.kill('SIGKILL');
    running.delete(this.process);
    if (running.size === 0) process.off('exit', killAll);
    this.process = undefined;
  }

  private start(): ChildProcess | undefined {
    if (!existsSync(this.script)) return undefined;
    let child: ChildProcess;
    try {
      child = fork(fileURLToPath(this.script), {
        execArgv: [],
        serialization: 'advanced',
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      });
    } catch {
      return undefined;
    }
    child.on('error', (error) => child === this.process && this.fail(`failed: ${error.message}`));
    if (child.pid === undefined) return undefined;
    child.on('close', (code, signal) => child === this.process && this.fail(`crashed (${signal ?? `status ${code}`})`));
    child.on('message', (message: ChildMessage<Value>) => {
      if (child !== this.process) return;
      if (message.kind === 'ready') this.ready = true;
      else if (message.kind === 'news') this.listener?.hear(message.news);
      else this.settle?.(message);
    });
    if (running.size === 0) process.on('exit', killAll);
    running.add(child);
    this.ready = false;
    this.process = child;
    if (this.listener) this.tell(this.listener.newsSoFar());
    return child;
  }

  private send(message: ParentMessage<Request>): void {
    // A send fails only if the child has died, which its events tell.
    this.process?.send(message, () => undefined);
  }

  private fail(reason: string): void {
    this.stop();
    this.settle?.(this.ready ? { kind: 'failed', reason } : { kind: 'unavailable' });
  }
}
