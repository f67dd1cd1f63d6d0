// Is an attack real? It is doubled in size until V8 takes a noticeable time over it, and that time is compared with the
// time for a quarter of the size. No checker has a say. It costs about 0.15 s where the attack is real, and less where not.
import { attackString } from '../../../src/analysis/attack.js';
import type { Attack } from '../../../src/analysis/types.js';
import type { Regex } from '../../../src/pattern/types.js';
import { finishesWithin, runOn } from './engine.js';

const MAX_CHARS = 250_000;
const NOTICEABLE_MS = 20;
const CUT_OFF_MS = 200;
/** At four times the size, a character costs the same if the time is linear, and four times as much if quadratic. */
const MIN_GROWTH = 2;
/** Between this and `MIN_GROWTH`, a larger size decides. */
const PLAINLY_LINEAR = 1.25;
/** A bounded blow-up may have stopped growing, and is slow all the same. */
const STALL = { chars: 1_000, ms: 100 };

/** The last size that was tried. `growth` is the cost of a character there, over its cost at a quarter of the size. */
export type Replay = { chars: number; ms: number } & ({ slow: true; growth: number } | { slow: false });

export function replay({ source, flags }: Regex, attack: Attack): Replay {
  const regex = new RegExp(source, flags);
  let last = { chars: 0, ms: 0 };
  for (let size = 1; size <= MAX_CHARS; size *= 2) {
    const text = attackString(attack, size);
    if (text.length > MAX_CHARS) break;
    last = { chars: text.length, ms: noticeableTime(regex, text) };
    if (last.ms < NOTICEABLE_MS) continue;

    const quarter = attackString(attack, Math.floor(size / 4));
    const quarterMs = Math.max(Math.min(cpuTime(regex, quarter), cpuTime(regex, quarter)), 0.01);
    const growth = last.ms / Math.max(last.chars, 1) / (quarterMs / Math.max(quarter.length, 1));
    const stalls = last.chars <= STALL.chars && last.ms >= STALL.ms;
    if (growth >= MIN_GROWTH || stalls) return { slow: true, ...last, growth };
    if (last.ms >= STALL.ms || (growth < PLAINLY_LINEAR && last.chars > STALL.chars)) break;
  }
  return { slow: false, ...last };
}

/** One long time may be the compiler's or the garbage collector's, so it is taken again. */
function noticeableTime(regex: RegExp, text: string): number {
  const first = cpuTime(regex, text);
  return first < NOTICEABLE_MS ? first : Math.min(first, cpuTime(regex, text));
}

/** The lesser of two clocks: load stretches wall time, and V8's other threads add to CPU time. */
function cpuTime(regex: RegExp, text: string): number {
  const [start, before] = [performance.now(), process.cpuUsage()];
  finishesWithin(CUT_OFF_MS, () => runOn(regex, text));
  const { user, system } = process.cpuUsage(before);
  return Math.min((user + system) / 1000, performance.now() - start);
}
