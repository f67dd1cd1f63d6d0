// Progress on standard error: one line that is redrawn on a terminal, and a line now and then in a log.
import { inert } from '../../../src/report/text/inert.js';

const LOG_INTERVAL_MS = 10_000;

let lastLogged = { task: '', at: 0 };

export function note(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${stamped(message)}\n`);
}

export function progress(task: string, done: number, total: number): void {
  const message = `${task}: ${done}/${total}`;
  const now = performance.now();
  if (process.stderr.isTTY && done < total) {
    process.stderr.write(`\r\x1b[K${stamped(message)}`);
  } else if (done === total || task !== lastLogged.task || now - lastLogged.at > LOG_INTERVAL_MS) {
    lastLogged = { task, at: now };
    note(message);
  }
}

function stamped(message: string): string {
  const seconds = Math.floor(process.uptime());
  return `[${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}] ${inert(message)}`;
}
