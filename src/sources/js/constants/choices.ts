// Runs a computation once for each way through its branches, so that the computation itself deals in single values.

export const MAX_VARIANTS = 64;

export class Choices {
  private made: { index: number; count: number }[] = [];
  private position = 0;

  /** Which of `count` branches to take in this run. */
  choose(count: number): number {
    return (this.made[this.position++] ??= { index: 0, count }).index;
  }

  /** The result of each run, and whether those are all. */
  explore<T>(run: () => T): { results: T[]; complete: boolean } {
    const results: T[] = [];
    this.made = [];
    while (results.length < MAX_VARIANTS) {
      this.position = 0;
      results.push(run());
      const open = this.made.findLastIndex(({ index, count }) => index + 1 < count);
      if (open < 0) return { results, complete: true };
      this.made.length = open + 1;
      this.made[open].index++;
    }
    return { results, complete: false };
  }
}
