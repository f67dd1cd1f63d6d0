import { once } from 'node:events';
import spawn from 'cross-spawn';
import environment from './hook/environment.cjs';

export type Outcome =
  | { kind: 'exited'; status: number }
  | { kind: 'killed'; signal: NodeJS.Signals }
  | { kind: 'not-started'; reason: string };

export interface RunOptions {
  cwd: string;
  /** Where the command's standard output goes. Its input and its standard error are ours. */
  output: 'stdout' | 'stderr';
}

const STOP_SIGNALS: NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];

const START_FAILURES: Record<string, string> = { ENOENT: 'there is no such command', EACCES: 'it is not executable' };

/** Runs a command, without a shell, so that every Node process under it logs its regexes into `logFolder`. */
export async function runRecorded([name, ...args]: string[], logFolder: string, options: RunOptions): Promise<Outcome> {
  const child = spawn(name, args, {
    cwd: options.cwd,
    env: environment.recording({ ...process.env, [environment.LOG_FOLDER]: logFolder }, logFolder),
    stdio: ['inherit', options.output === 'stdout' ? 1 : 2, 'inherit'],
  });

  // A server is recorded until it is stopped, so these signals end the command and not us.
  const stop = (signal: NodeJS.Signals): void => {
    // A terminal has sent Ctrl-C to the command already, and a second one often means "skip the clean-up".
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  const restoreSignals = STOP_SIGNALS.map((signal) => takeOver(signal, stop));
  try {
    const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
    return status === null ? { kind: 'killed', signal } : { kind: 'exited', status };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    return { kind: 'not-started', reason: START_FAILURES[code] ?? message };
  } finally {
    for (const restore of restoreSignals) restore();
  }
}

/** Makes `listener` the only one for a signal. Returns what puts the others back. */
function takeOver(signal: NodeJS.Signals, listener: NodeJS.SignalsListener): () => void {
  const others = process.rawListeners(signal) as NodeJS.SignalsListener[];
  process.on(signal, listener);
  for (const other of others) process.off(signal, other);
  return () => {
    for (const other of others) process.on(signal, other);
    process.off(signal, listener);
  };
}
