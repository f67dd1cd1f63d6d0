// Times one attack in this browser, on the regex and then on its repairs, and plots the runs as they come.
import { attackString } from '../../src/analysis/attack.js';
import type { Attack } from '../../src/analysis/types.js';
import type { Regex } from '../../src/pattern/types.js';
import { markup } from '../../src/report/html/markup.js';
import { curvesPlot, type Curve } from '../../src/report/html/timing-plot.js';
import { countOf, formatDuration } from '../../src/report/text/figures.js';
import { growsFasterThanLinearly, MAX_CHARS, nextSize, telling, type Run } from '../../src/timing/series.js';
import { byId, show } from './dom.js';
import { stopwatchLane } from './lane.js';
import { note } from './repairs.js';

/** A series ends at a run that anyone would notice. A run that takes much longer is stopped. */
const SLOW_MS = 250;
const MAX_RUN_MS = 3000;
const SERIES_MS = 5000;

export interface Contender extends Pick<Curve, 'label' | 'tone'> {
  regex: Regex;
}

interface Series extends Contender {
  runs: Run[];
  /** Why it ended early. */
  failure?: string;
}

export class Timer {
  private readonly lane = stopwatchLane();
  private readonly button = byId<HTMLButtonElement>('time');
  private attack: Attack | undefined;
  /** The series of the timing that is under way. */
  private current: Series[] | undefined;

  /** `contenders` starts with the regex itself. It is asked again after each series, as rewrites may still be arriving. */
  constructor(private readonly contenders: () => Contender[]) {
    this.button.addEventListener('click', () => (this.current ? this.stop('Stopped.') : void this.start(this.attack!)));
  }

  reset(attack: Attack | undefined): void {
    this.stop('');
    this.attack = attack;
    show(byId('timings'), undefined);
  }

  private stop(status: string): void {
    this.current = undefined;
    this.lane.cancel();
    this.button.textContent = 'Time the attack';
    byId('timing-status').textContent = status;
  }

  private async start(attack: Attack): Promise<void> {
    const all: Series[] = (this.current = []);
    this.button.textContent = 'Stop';
    byId('timing-status').textContent = 'Timing…';
    for (;;) {
      const next = this.contenders().find(({ label }) => all.every((series) => series.label !== label));
      if (!next) break;
      all.push({ ...next, runs: [] });
      await this.runLastOf(all, attack);
      if (this.current !== all) return;
    }
    const [{ runs, failure }] = all;
    const isSlow = growsFasterThanLinearly(runs);
    this.stop(isSlow ? 'Confirmed in this browser.' : failure ? 'Not timed.' : 'No slowdown was seen in this browser.');
  }

  private async runLastOf(all: Series[], attack: Attack): Promise<void> {
    const series = all.at(-1)!;
    const { regex, runs } = series;
    // The worker's start is no part of a run.
    if (!(await this.lane.ask('ready', undefined))) return;
    const end = performance.now() + SERIES_MS;
    // The first run also compiles the pattern, so it is made twice.
    for (let size: number | undefined = 1, isWarm = false; size !== undefined; isWarm = true) {
      const chars = attackString(attack, size).length;
      if (chars > MAX_CHARS) return;
      const watchdog = setTimeout(() => this.lane.cancel(), MAX_RUN_MS);
      const reply = await this.lane.ask('time', { regex, attack, size });
      clearTimeout(watchdog);
      if (this.current !== all) return;
      if (!reply) runs.push({ size, chars, ms: MAX_RUN_MS, timedOut: true });
      else if (!reply.ok) series.failure = reply.reason.split(': ').at(-1);
      else if (isWarm) runs.push({ size, chars, ms: reply.value });
      draw(all);
      size = series.failure === undefined ? nextSize(runs, end - performance.now(), SLOW_MS) : undefined;
    }
  }
}

function draw(all: readonly Series[]): void {
  const curves = all.map(({ label, tone, runs }) => ({
    label,
    tone,
    timing: { samples: telling(runs), confirmed: growsFasterThanLinearly(runs), engine: 'this browser' },
  }));
  const results = curves.map(({ label, tone, timing }) => {
    const last = timing.samples.at(-1);
    return (
      last &&
      markup`<li class="${tone}"><b>${last.timedOut && 'over '}${formatDuration(last.ms)}</b>
        ${label}, on ${countOf(last.chars, 'character')}</li>`
    );
  });
  const failures = all.map(
    ({ label, failure }) => failure !== undefined && note(`This browser gave up on ${label}: ${failure}.`),
  );
  show(byId('timings'), [markup`<ul class="results">${results}</ul>`, curvesPlot(curves), failures]);
}
