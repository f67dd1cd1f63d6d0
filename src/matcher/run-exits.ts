// A greedy counted repeat of one class, such as `\d{1,5000}`, tries what follows at thousands of places from each
// start. Those ranges of places overlap, so the steps that failed in one are summed without a visit to each: the failed
// places form a union-find forest in which each points further left, with the steps in between as its weight.
import { hasChar, type CharSet } from '../pattern/chars/char-set.js';

export class RunExits {
  /** By position: where the run of the class ends, plus one. 0 until it is known. */
  private readonly runEnds: Int32Array;
  /** By position plus one: how many places from here leftward are known to fail, and the steps that they take. */
  private readonly failing: Int32Array;
  private readonly steps: Float64Array;

  /** The set must hold only characters of one UTF-16 unit. */
  constructor(
    private readonly set: CharSet,
    private readonly text: string,
  ) {
    this.runEnds = new Int32Array(text.length + 1);
    this.failing = new Int32Array(text.length + 2);
    this.steps = new Float64Array(text.length + 2);
  }

  runLengthAt(position: number): number {
    const { runEnds, text } = this;
    let end = position;
    while (runEnds[end] === 0 && end < text.length && hasChar(this.set, text.charCodeAt(end))) end++;
    if (runEnds[position] === 0) runEnds.fill(runEnds[end] || end + 1, position, end + 1);
    return runEnds[position] - 1 - position;
  }

  addFailure(position: number, steps: number): void {
    // An inner try of the same place may have been linked further already.
    if (this.failing[position + 1] > 0) return;
    this.failing[position + 1] = 1;
    this.steps[position + 1] = steps;
  }

  /** The nearest place, at or before this one, that is not known to fail. -1 if there is none. */
  untriedFrom(position: number): number {
    const { failing, steps } = this;
    let root = position + 1;
    let sum = 0;
    for (; failing[root] > 0; root -= failing[root]) sum += steps[root];
    for (let node = position + 1; node !== root;) {
      const [length, own] = [failing[node], steps[node]];
      failing[node] = node - root;
      steps[node] = sum;
      sum -= own;
      node -= length;
    }
    return root - 1;
  }

  /** The steps of the places above `low` and up to `high`, which must all be known to fail. */
  stepsBetween(low: number, high: number): number {
    this.untriedFrom(low);
    this.untriedFrom(high);
    // Past the largest number the difference is not a number.
    return Math.max(this.steps[high + 1] - this.steps[low + 1], 0) || 0;
  }
}
