// The only place where a pattern runs on the browser's own engine. The page ends this worker when a run takes too long.
import { attackString } from '../../src/analysis/attack.js';
import type { Attack } from '../../src/analysis/types.js';
import type { Regex } from '../../src/pattern/types.js';
import { serve } from './serve.js';

/** Browsers blur their clocks to as much as a millisecond, so a quick match is repeated for this long. */
const MIN_MS = 5;
/** The best of three rounds leaves out a stray pause. A shorter run hardly shows in the plot, and a longer one is steady. */
const ROUNDS_BETWEEN_MS = [0.002, 50];

const tasks = {
  ready: (): boolean => true,

  /** Milliseconds for one run. */
  time({ regex: { source, flags }, attack, size }: { regex: Regex; attack: Attack; size: number }): number {
    const compiled = new RegExp(source, attack.repeat ? `${flags.replace('g', '')}g` : flags);
    const text = attackString(attack, size);
    const match = (): unknown => {
      compiled.lastIndex = 0;
      return attack.repeat ? text.replace(compiled, '') : compiled.exec(text);
    };
    const ms = timeOf(match);
    return ms > ROUNDS_BETWEEN_MS[0] && ms < ROUNDS_BETWEEN_MS[1] ? Math.min(ms, timeOf(match), timeOf(match)) : ms;
  },
};

function timeOf(match: () => unknown): number {
  const start = performance.now();
  for (let runs = 1; ; runs++) {
    match();
    const elapsed = performance.now() - start;
    if (elapsed >= MIN_MS) return elapsed / runs;
  }
}

export type StopwatchTasks = typeof tasks;
serve(tasks);
