// At which sizes should an attack be timed, and do the times confirm it?
//
// Small sizes go up one at a time, because a bounded blow-up may be slow only in a narrow window of them. Larger
// sizes double. Where the last runs predict that the next step would cost too much, the step shrinks. The series ends
// at the first run that is plainly slow, so its whole cost is a small multiple of that run's.
import type { Sample } from './types.js';

export interface Run extends Sample {
  /** How often each pump is repeated. */
  size: number;
}

/** Time for all the matching of one series. */
export const BUDGET_MS = 200;
export const MAX_CHARS = 520_000;

const SLOW_MS = 20;
const SINGLE_STEPS_UP_TO = 40;
/** Shorter times say more about the clock than about the pattern. */
const NOISE_MS = 0.005;
/** Above this degree, doubling the size costs too much. */
const STEEP_DEGREE = 3.5;
/** Linear matching can cost this much, and rise to it abruptly, when V8's backtracking stack outgrows the cache. */
const LINEAR_MS_PER_CHAR = 0.0002;
const SHORT_CHARS = 1000;
const DOUBLINGS = 5;
const MAX_SAMPLES = 8;

/** Undefined once the series is complete. */
export function nextSize(runs: readonly Run[], remainingMs: number, slowMs = SLOW_MS): number | undefined {
  const last = runs.at(-1);
  if (!last) return 1;
  const affordableGrowth = (remainingMs * 0.6) / Math.max(last.ms, NOISE_MS);
  if (last.timedOut || (last.ms >= slowMs && !mayBeLinear(last)) || affordableGrowth < 1.5) return undefined;

  const degree = localDegree(runs, last);
  const rung = nextRung(last.size);
  if (degree < STEEP_DEGREE && (rung / last.size) ** degree <= affordableGrowth) return rung;
  const cautious = Math.floor(last.size * Math.min(3, affordableGrowth) ** (1 / degree));
  return Math.min(rung, Math.max(last.size + 1, cautious));
}

function mayBeLinear({ chars, ms }: Run): boolean {
  return ms < chars * LINEAR_MS_PER_CHAR;
}

/** 1, 2, 3 … 40, then 62, 125, 250, 500, 1000 and so on. */
function nextRung(size: number): number {
  if (size < SINGLE_STEPS_UP_TO) return size + 1;
  let rung = 62.5;
  while (Math.floor(rung) <= size) rung *= 2;
  return Math.floor(rung);
}

/** The slope of the last runs on a log-log plot. */
function localDegree(runs: readonly Run[], last: Run): number {
  const base = runs.findLast(({ size }) => size <= last.size * 0.8);
  if (!base || last.ms <= NOISE_MS) return 1;
  return Math.max(1, slopeBetween(base, last));
}

function slopeBetween(earlier: Run, later: Run): number {
  return Math.log(later.ms / Math.max(earlier.ms, NOISE_MS)) / Math.log(later.size / earlier.size);
}

/** Whether the runs reach a noticeable time, and get there plainly faster than the input grows. */
export function growsFasterThanLinearly(runs: readonly Run[]): boolean {
  const top = topOfCurve(runs);
  if (!top || mayBeLinear(top) || top.ms < (top.chars <= SHORT_CHARS ? 1 : 10)) return false;
  const base = runs.findLast(({ size }) => size <= top.size / 4) ?? runs[0];
  if (base === top) return top.timedOut === true && top.chars <= SHORT_CHARS;
  return top.ms / Math.max(base.ms, NOISE_MS) >= (2 * top.size) / base.size || typicalDegree(runs, top) >= 1.5;
}

/** The median slope of the last doublings. It withstands a core whose speed changes between one run and the next. */
function typicalDegree(runs: readonly Run[], top: Run): number {
  const slopes: number[] = [];
  for (let later = top; slopes.length < DOUBLINGS;) {
    const half = later.size / 2;
    const earlier = runs.findLast(({ size }) => size <= half);
    if (!earlier) break;
    slopes.push(slopeBetween(earlier, later));
    later = earlier;
  }
  return slopes.sort((a, b) => a - b)[(slopes.length - 1) >> 1] ?? 1;
}

/** The first run that is about as slow as any. It need not be the last: a bounded blow-up levels off, or ends. */
function topOfCurve(runs: readonly Run[]): Run | undefined {
  const slowest = Math.max(...runs.map(({ ms }) => ms));
  return runs.find(({ ms }) => ms >= slowest * 0.6);
}

/** The few runs that show the curve. */
export function telling(runs: readonly Run[]): Sample[] {
  const end = growsFasterThanLinearly(runs) ? runs.indexOf(topOfCurve(runs)!) : runs.length - 1;
  const kept: Run[] = [];
  for (const run of runs.slice(0, end + 1).reverse()) {
    const later = kept.at(-1);
    if (later && run.ms > later.ms / 1.7 && run.size > later.size / 1.7) continue;
    kept.push(run);
    if (kept.length === MAX_SAMPLES || (kept.length >= 3 && run.ms < NOISE_MS)) break;
  }
  return kept.reverse().map(({ chars, ms, timedOut }) => ({
    chars,
    ms: Math.max(0.001, Number(ms.toPrecision(3))),
    ...(timedOut && { timedOut }),
  }));
}
