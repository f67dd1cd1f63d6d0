// The work that a trace may do. In a search, a side question has an allowance of its own, so that one large function
// cannot take the work that the way to a source needs.

export class Allowance {
  private spent = 0;
  /** The part of `spent` that counts against no side question. */
  private exempt = 0;
  private sideLimit = Infinity;

  constructor(private readonly total: number) {}

  get left(): number {
    return this.total - this.spent;
  }

  get isSpent(): boolean {
    return this.spent > this.total || this.spent - this.exempt > this.sideLimit;
  }

  /** False once it is spent. */
  spend(work: number): boolean {
    this.spent += work;
    return !this.isSpent;
  }

  /** Work that would be due whichever question came upon it first, such as reading a file. */
  spendApart(work: number): void {
    this.spent += work;
    this.exempt += work;
  }

  within<T>(work: number, compute: () => T): T {
    const outer = this.sideLimit;
    this.sideLimit = Math.min(outer, this.spent - this.exempt + work);
    const result = compute();
    this.sideLimit = outer;
    return result;
  }

  apart<T>(compute: () => T): T {
    const [outer, before] = [this.sideLimit, this.spent - this.exempt];
    this.sideLimit = Infinity;
    const result = compute();
    [this.sideLimit, this.exempt] = [outer, this.spent - before];
    return result;
  }
}
