// The controls for stepping through a run.
import type { Attack } from '../../src/analysis/types.js';
import { sentence } from '../../src/checks/wording.js';
import type { Subject } from '../workers/engine.js';
import { MAX_SIZE, type State } from './address.js';
import { byId, fill } from './dom.js';
import { escapeInput, unescapeInput } from './escapes.js';
import { engineLane } from './lane.js';
import { TraceView } from './trace-view.js';

/** A short run plays at a pace that can be read, and a long one in about this time. */
const PLAY = { msPerStep: 180, minMsPerFrame: 40, totalMs: 20_000 };

export class Stepper {
  private readonly lane = engineLane();
  private readonly input = byId<HTMLInputElement>('input');
  private readonly size = byId<HTMLInputElement>('size');
  private readonly slider = byId<HTMLInputElement>('step');
  private view: TraceView | undefined;
  private player: ReturnType<typeof setInterval> | undefined;

  constructor(private readonly change: (changes: Partial<State>) => void) {
    const { input, size, slider } = this;
    size.max = String(MAX_SIZE);
    input.addEventListener('input', () => change({ input: input.value, step: undefined }));
    size.addEventListener('input', () => change({ size: size.valueAsNumber, step: undefined }));
    byId('use-attack').addEventListener('click', () => {
      change({ input: undefined, step: undefined });
      input.focus();
    });
    byId('play').addEventListener('click', () => (this.player === undefined ? this.play() : this.pause()));
    slider.addEventListener('input', () => this.goTo(slider.valueAsNumber));
    const moves: Record<string, (at: number) => number> = {
      first: () => 1,
      back: (at) => at - 1,
      forward: (at) => (at === this.last ? 1 : at + 1),
      backtrack: (at) => this.view!.nextBacktrack(at === this.last ? 0 : at),
    };
    for (const [id, move] of Object.entries(moves)) {
      byId(id).addEventListener('click', () => this.goTo(move(slider.valueAsNumber)));
    }
  }

  /** The input of the run that is shown, as it would be typed. */
  get shownInput(): string | undefined {
    return this.view && escapeInput(this.view.run.text);
  }

  cancel(): void {
    this.pause();
    this.lane.cancel();
  }

  /** `step` is asked once the run is there, since it may have changed by then. */
  async load(
    subject: Subject,
    attack: Attack | undefined,
    state: State,
    step: () => number | undefined,
  ): Promise<void> {
    this.cancel();
    const input = state.input === undefined ? attack : unescapeInput(state.input);
    byId('size-field').hidden = typeof input !== 'object';
    byId('use-attack').hidden = !attack || input === attack;
    if (input !== attack || !attack) fill(this.input, state.input ?? '');
    if (input === undefined)
      return this.showNone('There is no attack to show. Type an input to watch the engine on it.');
    if (state.size !== undefined) fill(this.size, String(state.size));

    const reply = await this.lane.ask('step', { ...subject, input, size: state.size });
    if (!reply) return;
    if (!reply.ok) {
      if (input === attack) fill(this.input, '');
      return this.showNone(sentence(`this run cannot be shown: ${reply.reason}`));
    }
    this.view = new TraceView(subject.regex.source, reply.value);
    if (input === attack) {
      fill(this.input, this.shownInput!);
      fill(this.size, String(reply.value.size));
      byId('size-value').textContent = this.size.value;
    }
    byId('run').hidden = false;
    byId('no-run').hidden = true;
    this.slider.max = String(this.last);
    this.draw(step());
  }

  draw(step = Infinity): void {
    const number = Math.min(step, this.last);
    this.slider.value = String(number);
    this.view?.draw(number);
  }

  private get last(): number {
    return this.view?.run.steps.length ?? 0;
  }

  private showNone(reason: string): void {
    this.view = undefined;
    byId('run').hidden = true;
    Object.assign(byId('no-run'), { hidden: false, textContent: reason });
  }

  private goTo(step: number): void {
    this.pause();
    this.change({ step: Math.max(Math.min(step, this.last), 1) });
  }

  private play(): void {
    const msPerStep = Math.min(PLAY.msPerStep, PLAY.totalMs / this.last);
    const stride = Math.ceil(PLAY.minMsPerFrame / msPerStep);
    if (this.slider.valueAsNumber >= this.last) this.change({ step: 1 });
    this.setPlayer(
      setInterval(() => {
        const step = Math.min(this.slider.valueAsNumber + stride, this.last);
        if (step === this.last) this.pause();
        this.change({ step });
      }, msPerStep * stride),
    );
  }

  private pause(): void {
    clearInterval(this.player);
    this.setPlayer(undefined);
  }

  private setPlayer(player: typeof this.player): void {
    this.player = player;
    byId('play').textContent = player === undefined ? 'Play' : 'Pause';
    // A screen reader could not keep up.
    byId('narration').ariaLive = player === undefined ? 'polite' : 'off';
  }
}
