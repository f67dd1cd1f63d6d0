// How this process speaks and ends.
import { constants } from 'node:os';
import type { FailOn } from '../audit/config/types.js';
import { causeOf, codeOf } from '../disk/causes.js';
import { inert } from '../report/text/inert.js';

export const EXIT = { clean: 0, findings: 1, notDone: 2 } as const;

export function statusFor(
  { errors, warnings }: { errors: number; warnings: number },
  failOn: FailOn = 'error',
): number {
  const failing = { error: errors, warning: errors + warnings, never: 0 }[failOn];
  return failing > 0 ? EXIT.findings : EXIT.clean;
}

/** One line on standard error. It may quote audited code, so it is escaped. */
export function note(message: string): void {
  process.stderr.write(`${inert(message)}\n`);
}

export function complain(message: string): void {
  note(`regex-audit: ${message}`);
}

/** A reader that has seen enough, such as `head`, changes neither the exit status nor what else is printed. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error) => {
    if (codeOf(error) === 'EPIPE' || codeOf(error) === 'EOF') return;
    complain(`cannot write to standard output: ${causeOf(error)}`);
    process.exit(EXIT.notDone);
  });
  process.stderr.on('error', () => undefined);
}

/**
 * While `work` runs, Ctrl-C ends the process with the usual status, and its children with it. Files are written
 * without a pause in which a signal could be handled, so none is left half-done.
 */
export async function interruptibly<Result>(work: () => Promise<Result>, cleanUp: () => void): Promise<Result> {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const end = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of signals) process.on(signal, end);
  try {
    return await work();
  } finally {
    for (const signal of signals) process.off(signal, end);
    cleanUp();
  }
}
