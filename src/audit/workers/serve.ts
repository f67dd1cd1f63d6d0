import { causeOf } from '../errors.js';
import type { ChildMessage } from './child.js';

/** The other end of `Child`: makes this process answer requests for as long as its parent lives. */
export function serve<Request, Value>(handle: (request: Request) => Promise<Value>): void {
  const send = (message: ChildMessage<Value>): unknown => process.send?.(message);
  process.on('disconnect', () => process.exit());
  // Ctrl-C reaches every process on the terminal. The parent decides what it means.
  process.on('SIGINT', () => undefined);
  process.on('message', (request: Request) => {
    handle(request).then(
      (value) => send({ kind: 'done', value }),
      (error: unknown) => send({ kind: 'failed', reason: `failed: ${causeOf(error)}` }),
    );
  });
  send({ kind: 'ready' });
}
