// The memory of a process together with all that it started, from Linux's /proc.
import { readdirSync, readFileSync } from 'node:fs';
import { sum } from '../statistics.js';

const INTERVAL_MS = 100;

/**
 * Returns a function that ends the watch and gives the peak in bytes, or undefined where there is no /proc. Each sample
 * adds up the high-water marks of the live processes, so a spike between two samples still counts.
 */
export function watchMemory(root: number): () => number | undefined {
  if (process.platform !== 'linux') return () => undefined;
  const family = new Set([root]);
  const strangers = new Set<number>();
  let peak = 0;
  const timer = setInterval(() => {
    for (const pid of readdirSync('/proc').map(Number).filter(Number.isInteger)) {
      if (family.has(pid) || strangers.has(pid)) continue;
      (family.has(statusField(pid, 'PPid')) ? family : strangers).add(pid);
    }
    peak = Math.max(peak, 1024 * sum([...family].map((pid) => statusField(pid, 'VmHWM'))));
  }, INTERVAL_MS);
  return () => {
    clearInterval(timer);
    return peak || undefined;
  };
}

/** 0 for a process that has ended. */
function statusField(pid: number, name: string): number {
  try {
    const lines = readFileSync(`/proc/${pid}/status`, 'latin1').split('\n');
    return parseInt(lines.find((line) => line.startsWith(`${name}:`))?.slice(name.length + 1) ?? '0');
  } catch {
    return 0;
  }
}
