import { spawnSync } from 'node:child_process';
import { arch, availableParallelism, cpus, loadavg, platform, totalmem } from 'node:os';
import { ROOT } from './paths.js';

export interface Machine {
  cpu: string;
  cores: number;
  memoryBytes: number;
  system: string;
  node: string;
  v8: string;
}

export function describeMachine(): Machine {
  return {
    cpu: cpus().at(0)?.model.trim() ?? 'unknown CPU',
    cores: availableParallelism(),
    memoryBytes: totalmem(),
    system: `${platform()} ${arch()}`,
    node: process.versions.node,
    v8: process.versions.v8,
  };
}

/** Over the last minute. Windows has none. */
export function loadAverage(): number | undefined {
  return platform() === 'win32' ? undefined : loadavg()[0];
}

export function currentCommit(): string | undefined {
  const git = spawnSync('git', ['describe', '--always', '--dirty'], { cwd: ROOT, encoding: 'utf8' });
  return git.status === 0 ? git.stdout.trim() : undefined;
}
