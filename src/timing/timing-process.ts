// Attacks run in a process of their own, one at a time. Unlike a worker thread, a process has its own CPU clock and
// V8 flags, can be killed while V8 compiles a pattern, and takes nobody with it if V8 aborts.
import { fork, type ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Replay, ReplayRequest } from './replay.js';

/** The process stops its own matching long before this. It is for what cannot be interrupted from within. */
const KILL_AFTER_MS = 6000;
const IDLE_MS = 2000;

let child: ChildProcess | undefined;
let idleTimer: NodeJS.Timeout | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Never rejects. Concurrent calls wait their turn, so that they do not disturb each other's times. */
export function replayApart(request: ReplayRequest): Promise<Replay> {
  const result = queue
    .then(() => send(request))
    .catch((error: Error): Replay => ({ outcome: 'failed', reason: `the timing process failed: ${error.message}` }));
  queue = result;
  return result;
}

function send(request: ReplayRequest): Promise<Replay> {
  clearTimeout(idleTimer);
  const current = (child ??= start());
  return new Promise((resolve, reject) => {
    // This timer is also all that holds the caller's process open, and only while it waits for an answer.
    const killTimer = setTimeout(() => {
      // If the caller's own thread was busy, the answer may be waiting to be read.
      setImmediate(() => fail(new Error(`it gave no answer within ${KILL_AFTER_MS / 1000} s`)));
    }, KILL_AFTER_MS);
    let settled = false;

    function settle(): void {
      settled = true;
      clearTimeout(killTimer);
      current.off('message', answer).off('exit', exited).off('error', fail);
    }
    function answer(result: Replay): void {
      settle();
      idleTimer = setTimeout(() => stop(current), IDLE_MS).unref();
      resolve(result);
    }
    function fail(error: Error): void {
      if (settled) return;
      settle();
      stop(current);
      reject(error);
    }
    function exited(code: number | null, signal: string | null): void {
      fail(new Error(`it ended with ${signal ?? `status ${code}`}`));
    }

    current.on('message', answer).on('exit', exited).on('error', fail);
    if (current.connected) current.send(request);
  });
}

function start(): ChildProcess {
  const started = fork(createRequire(import.meta.url).resolve('#timing-child'), {
    // Native code from the first run on, so that the sizes compare.
    execArgv: ['--no-regexp-tier-up'],
    // The caller's preloads, debugger and coverage have no business there. Under Plug'n'Play, our own code can
    // only be read through the loader that Yarn puts into the options.
    env: { ...process.env, ...(!process.versions.pnp && { NODE_OPTIONS: '' }), NODE_V8_COVERAGE: '' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  started.on('error', () => stop(started)).on('exit', () => stop(started));
  started.unref();
  started.channel?.unref();
  return started;
}

function stop(target: ChildProcess): void {
  if (child !== target) return;
  child = undefined;
  if (target.pid !== undefined) target.kill('SIGKILL');
}
