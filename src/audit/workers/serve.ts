import { parentPort } from 'node:worker_threads';
import { causeOf } from '../../disk/causes.js';
import type { ChildMessage, ParentMessage } from './child.js';

function send(message: ChildMessage<unknown>): void {
  if (parentPort) parentPort.postMessage(message);
  else process.send?.(message);
}

export function tellParent(news: Uint8Array): void {
  send({ kind: 'news', news });
}

/** The other end of `Child` and `Thread`: answers requests for as long as its parent lives. */
export function serve<Request>(
  handle: (request: Request) => Promise<unknown>,
  hear?: (news: Uint8Array) => void,
): void {
  process.on('disconnect', () => process.exit());
  // Ctrl-C reaches every process on the terminal. The parent decides what it means.
  process.on('SIGINT', () => undefined);
  (parentPort ?? process).on('message', (message: ParentMessage<Request>) => {
    if (message.kind === 'news') return hear?.(message.news);
    handle(message.request).then(
      (value) => send({ kind: 'done', value }),
      (error: unknown) => send({ kind: 'failed', reason: `failed: ${causeOf(error)}` }),
    );
  });
  send({ kind: 'ready' });
}
