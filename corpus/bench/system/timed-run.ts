import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { BenchError } from '../errors.js';
import { watchMemory } from './memory.js';

export interface Cost {
  /** Wall time, from the start of the process to its end. */
  ms: number;
  peakBytes?: number;
}

/** Runs a Node script. Any exit status above `highestStatus` is an error, so that a crash is never timed as a run. */
export async function timedRun(
  args: string[],
  cwd: string,
  highestStatus = 0,
): Promise<{ cost: Cost; output: Buffer }> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const output: Buffer[] = [];
  const complaints: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => complaints.push(chunk));
  const stop = (): boolean => child.kill();
  process.on('exit', stop);
  await once(child, 'spawn');
  const peak = watchMemory(child.pid!);
  const [status, signal] = (await once(child, 'close')) as [number | null, string | null];
  const cost = { ms: performance.now() - start, peakBytes: peak() };
  process.off('exit', stop);
  if (status === null || status > highestStatus) {
    const said = Buffer.concat(complaints).toString().trim().slice(-1000);
    throw new BenchError(`\`node ${args.join(' ')}\` ended with ${signal ?? `status ${status}`}: ${said}`);
  }
  return { cost, output: Buffer.concat(output) };
}
