// Runs an attack on V8 at growing sizes. It blocks its thread, so only the timing process calls it.
import vm from 'node:vm';
import { attackString } from '../analysis/attack.js';
import type { Attack } from '../analysis/types.js';
import { Budget } from '../automaton/budget.js';
import type { FedLoop } from '../loops/model.js';
import { runLoop, type LoopEngine } from '../loops/run-loop.js';
import type { Regex } from '../pattern/types.js';
import { BUDGET_MS, MAX_CHARS, nextSize, type Run } from './series.js';
import { startStopwatch, type Stopwatch } from './stopwatch.js';

export interface ReplayRequest {
  regex: Regex;
  attack: Attack;
  loop?: FedLoop;
}

export type Replay =
  | { outcome: 'timed'; runs: Run[] }
  | { outcome: 'uncompilable'; reason: string }
  | { outcome: 'failed'; reason: string };

const WARM_UP_MS = 10;
/** The hard stop counts wall time, so on a busy machine it comes early. The series then resumes with a later one. */
const MAX_ATTEMPTS = 3;
const MAX_ATTEMPT_MS = 1000;

const context = vm.createContext({ job: undefined });
const callJob = new vm.Script('job()');

export function replay({ regex, attack, loop }: ReplayRequest): Replay {
  if (lengthAt(attack, 1) > MAX_CHARS) {
    return { outcome: 'failed', reason: `the attack is longer than the limit of ${MAX_CHARS} characters` };
  }
  try {
    const match = loop ? loopMatcherFor(loop) : matcherFor(regex, attack);
    // V8 compiles on the first run, which is no part of the matching time.
    finishesWithin(WARM_UP_MS, () => match(attackString(attack, 1)));
    return { outcome: 'timed', runs: runSeries(match, attack) };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // V8's message quotes the whole pattern before the cause.
    return { outcome: 'uncompilable', reason: error.message.split(': ').at(-1)! };
  }
}

/** Gives the time of the matching alone, where other work goes with it. */
type Matcher = (text: string) => number | undefined;

function matcherFor({ source, flags }: Regex, { repeat }: Attack): Matcher {
  const compiled = new RegExp(source, repeat && !flags.includes('g') ? `${flags}g` : flags);
  return (text) => {
    compiled.lastIndex = 0;
    if (repeat) text.replace(compiled, '');
    else compiled.exec(text);
    return undefined;
  };
}

/** The model's own work is left out, since the real code does that far faster. */
function loopMatcherFor(loop: FedLoop): Matcher {
  const compiled = loop.model.regexes.map(({ source, flags }) => new RegExp(source, flags));
  return (text) => {
    let ms = 0;
    const engine: LoopEngine = {
      startRound() {},
      run(index, use) {
        const start = performance.now();
        const result = use(compiled[index]);
        ms += performance.now() - start;
        return result;
      },
    };
    runLoop(loop, text, engine, new Budget(Infinity));
    return ms;
  };
}

function runSeries(match: Matcher, attack: Attack): Run[] {
  const runs: Run[] = [];
  const total = startStopwatch();
  let running: { size: number; chars: number; watch: Stopwatch } | undefined;

  function continueSeries(): void {
    for (;;) {
      const size = nextSize(runs, BUDGET_MS - total.read());
      if (size === undefined) return;
      const chars = lengthAt(attack, size);
      if (chars > MAX_CHARS || chars === runs.at(-1)?.chars) return;
      const text = attackString(attack, size);
      let ms = Infinity;
      for (let round = 0; round < roundsFor(ms); round++) {
        running = { size, chars, watch: startStopwatch() };
        const matching = match(text) ?? Infinity;
        ms = Math.min(ms, matching, running.watch.read());
        running = undefined;
      }
      runs.push({ size, chars, ms });
    }
  }

  let limit = BUDGET_MS;
  for (let attempt = 1; ; attempt++) {
    const spentBefore = total.read();
    if (finishesWithin(limit, continueSeries)) return runs;
    const spent = total.read();
    if (spent >= BUDGET_MS * 0.7 || attempt === MAX_ATTEMPTS) break;
    const slowdown = limit / Math.max(spent - spentBefore, 1);
    limit = Math.min(MAX_ATTEMPT_MS, Math.ceil((BUDGET_MS - spent) * slowdown));
  }
  if (running) runs.push({ size: running.size, chars: running.chars, ms: running.watch.read(), timedOut: true });
  return runs;
}

/** The best of a few rounds leaves out a stray pause. A long run is steady enough, and too dear to repeat. */
function roundsFor(bestMs: number): number {
  return bestMs === Infinity || bestMs < 0.5 ? 3 : bestMs < 4 ? 2 : 1;
}

function lengthAt({ pumps, suffix }: Attack, size: number): number {
  return pumps.reduce((sum, { prefix, pump }) => sum + prefix.length + pump.length * size, suffix.length);
}

function finishesWithin(timeout: number, job: () => unknown): boolean {
  context.job = job;
  try {
    callJob.runInContext(context, { timeout });
    return true;
  } catch (error) {
    // A RangeError is V8's backtracking stack running out on a long input: there is no larger size to try.
    if (error instanceof RangeError) return true;
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  }
}
