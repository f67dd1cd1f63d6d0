// One run of the engine, drawn at any of its steps: the place in the pattern, the place in the input, how often each
// character has been tested so far, and the engine's path back and forth.
import { quote, visible } from '../../src/checks/wording.js';
import type { TracedStep } from '../../src/matcher/trace.js';
import { markup, type Content } from '../../src/report/html/markup.js';
import { countOf, formatNumber } from '../../src/report/text/figures.js';
import type { Stepped } from '../workers/engine.js';
import { byId, show } from './dom.js';

/** Of a long pattern, this much is shown on each side of the test. */
const CONTEXT = 80;
/** A few tests of a character are normal, and should not fill its bar. */
const MIN_FULL_BAR = 12;

export class TraceView {
  /** The offset of each cell in the input. The last cell is its end. */
  private readonly offsets = [0];
  private readonly cells: HTMLElement[];
  /** The cell that each step looks at. */
  private readonly cellOfStep: number[];
  private readonly mostTests: number;

  constructor(
    private readonly source: string,
    readonly run: Stepped,
  ) {
    const { text, steps } = run;
    const chars = [...text];
    for (const char of chars) this.offsets.push(this.offsets.at(-1)! + char.length);
    this.cellOfStep = steps.map(({ position, backward, kind }) =>
      this.cellAt(backward && kind === 'chars' ? Math.max(position - 1, 0) : position),
    );
    this.mostTests = Math.max(...this.testsUpTo(steps.length), MIN_FULL_BAR);

    const labels = chars.map((char) => (char === ' ' ? '␣' : visible(char)));
    const cell = (label: Content): Content => markup`<li><span class="bar"><b></b></span><code>${label}</code></li>`;
    show(byId('cells'), [...labels.map(cell), cell(markup`<small>end</small>`)]);
    this.cells = [...byId('cells').querySelectorAll('li')];

    const points = this.cellOfStep.map((at, index) => `${index},${chars.length - at}`).join(' ');
    for (const path of byId('path').querySelectorAll('svg')) {
      path.setAttribute('viewBox', `0 -0.3 ${Math.max(steps.length - 1, 1)} ${chars.length + 0.6}`);
      path.firstElementChild!.setAttribute('points', points);
    }
  }

  /** `number` counts from 1. */
  draw(number: number): void {
    const { steps } = this.run;
    const step = steps.at(number - 1);
    const tests = this.testsUpTo(number);
    const here = this.cellOfStep[number - 1];
    const outcome = step?.end === undefined ? 'failed' : 'passed';
    for (const [index, cell] of this.cells.entries()) {
      const isHeld = step && index >= this.cellAt(step.attempt) && index < here;
      cell.className = index === here ? outcome : isHeld ? 'held' : '';
      cell.style.setProperty('--heat', String(tests[index] / this.mostTests));
      cell.querySelector('b')!.textContent = tests[index] > 0 ? String(tests[index]) : '';
    }
    byId('path').style.setProperty('--played', `${(100 * (number - 1)) / Math.max(steps.length - 1, 1)}%`);
    show(byId('traced-pattern'), step ? this.patternAt(step, outcome) : this.source.slice(0, CONTEXT));
    const conclusion = number >= steps.length && markup`<span class="conclusion">${this.conclusion()}</span>`;
    show(byId('narration'), [step && this.narrate(step, number), conclusion]);
    byId('counter').textContent = `Step ${formatNumber(number)} of ${formatNumber(steps.length)}`;
  }

  /** The first step after `number` that takes the engine back, or else the last step. */
  nextBacktrack(number: number): number {
    const { steps } = this.run;
    return steps.findIndex((_, index) => index >= number && this.goesBack(index)) + 1 || steps.length;
  }

  private goesBack(index: number): boolean {
    const [before, step] = [this.run.steps[index - 1], this.run.steps[index]];
    return index > 0 && !step.backward && step.position < (before.end ?? before.position);
  }

  private cellAt(offset: number): number {
    return this.offsets.findLastIndex((start) => start <= offset);
  }

  private testsUpTo(number: number): number[] {
    const tests = this.offsets.map(() => 0);
    for (const cell of this.cellOfStep.slice(0, number)) tests[cell]++;
    return tests;
  }

  private patternAt({ span: { start, end } }: TracedStep, outcome: string): Content {
    const { source } = this;
    const before = (start > CONTEXT ? '…' : '') + source.slice(Math.max(start - CONTEXT, 0), start);
    const after = source.slice(end, end + CONTEXT) + (end + CONTEXT < source.length ? '…' : '');
    return markup`${before}<mark class="${outcome}">${source.slice(start, end)}</mark>${after}`;
  }

  private narrate(step: TracedStep, number: number): Content {
    const { text, steps } = this.run;
    const { kind, span, position, attempt, end } = step;
    const cell = this.cellOfStep[number - 1];
    const char = step.backward && position === 0 ? '' : text.slice(this.offsets[cell], this.offsets[cell + 1]);
    const target = char
      ? markup`<code class="quoted">${quote(char)}</code> at ${this.offsets[cell]}`
      : `the ${step.backward ? 'start' : 'end'} of the input`;
    const result =
      kind === 'chars'
        ? [end === undefined ? 'does not match ' : 'matches ', target]
        : `${end === undefined ? 'fails' : 'holds'} at ${position}`;
    const isNewAttempt = number > 1 && steps[number - 2].attempt !== attempt;
    const move = isNewAttempt
      ? `A new attempt starts at ${attempt}. `
      : this.goesBack(number - 1) && `Back to ${position}. `;
    const repeats = steps
      .slice(0, number - 1)
      .filter((other) => other.span.start === span.start && other.position === position).length;
    return markup`${move}<code class="quoted">${this.source.slice(span.start, Math.min(span.end, span.start + CONTEXT))}</code> ${result}.
      ${repeats > 0 && markup`<strong class="again">Tried here ${['once', 'twice'][repeats - 1] ?? `${formatNumber(repeats)} times`} before.</strong> `}`;
  }

  private conclusion(): string {
    const { steps, matches, text } = this.run;
    if (!matches) return `The engine goes on, but only ${countOf(steps.length, 'step')} are shown.`;
    const found = matches.length === 0 ? 'No match' : countOf(matches.length, 'match', 'matches');
    return `${found}, after ${countOf(steps.length, 'step')} on ${countOf(text.length, 'character')}.`;
  }
}
