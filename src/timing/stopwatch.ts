// Wall time is precise but counts waiting for a core. CPU time leaves that out, but on some systems it moves in
// ticks of 10 ms or more. Both overstate the work at worst, so the smaller of the two is the better reading.

export interface Stopwatch {
  /** Milliseconds of work since the start. */
  read(): number;
}

let cpuTickMs: number | undefined;

export function startStopwatch(): Stopwatch {
  const tick = (cpuTickMs ??= Math.min(measureCpuTick(), measureCpuTick()));
  const cpuStart = cpuMs();
  const wallStart = performance.now();
  return { read: () => Math.min(performance.now() - wallStart, cpuMs() - cpuStart + tick) };
}

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function measureCpuTick(): number {
  const start = cpuMs();
  let now = start;
  while (now === start) now = cpuMs();
  return now - start;
}
