import { LimitExceeded } from '../pattern/limits.js';

/**
 * A limit on work. It is counted in units of roughly one inner-loop step and never in time, so that an answer is the
 * same on every machine and under any load.
 */
export class Budget {
  private left: number;

  constructor(readonly limit: number) {
    this.left = limit;
  }

  get spent(): number {
    return this.limit - this.left;
  }

  spend(work: number): void {
    if ((this.left -= work) < 0) throw this.exceeded();
  }

  /** Gives up now if this much more work, which is bound to come, would be too much. */
  require(work: number): void {
    if (work > this.left) throw this.exceeded();
  }

  private exceeded(): LimitExceeded {
    return new LimitExceeded(`the work needed is over the limit of ${this.limit} units`);
  }

  /** Runs a task on at most `share` of what is left. Undefined means that it needed more, or hit another limit. */
  attempt<T>(share: number, task: (budget: Budget) => T): T | undefined {
    const part = new Budget(Math.max(0, Math.min(share, this.left)));
    try {
      return task(part);
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    } finally {
      this.left -= Math.min(part.spent, part.limit);
    }
  }
}
