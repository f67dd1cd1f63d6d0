// Remembers answers to questions that may depend on themselves, as a variable in a loop does. A question that is asked
// while it is being answered gets the answer so far, and the outermost one of a cycle is asked again until nothing
// changes. Cycles are found as in Tarjan's algorithm for strongly connected components.

const MAX_PASSES = 5;

export interface Lattice<T> {
  bottom: T;
  /** An answer that covers both, or `before` itself if that does already. It must grow only finitely often. */
  widen(before: T, after: T): T;
  /** What to answer where the passes run out. */
  giveUp(sofar: T): T;
}

interface Entry {
  value: unknown;
  state: 'running' | 'provisional' | 'done';
  index: number;
  /** The least index of a running question that its answer rests on. */
  low: number;
  pass: number;
  isAskedAgain: boolean;
}

export class Fixpoint {
  /** By what a question is about, and then by the question. */
  private readonly entries = new Map<object | string, Map<string, Entry>>();
  private readonly provisional: Entry[] = [];
  private count = 0;
  private low = Infinity;
  private pass = 0;
  private hasChanged = false;
  private readonly hurried: [Map<string, Entry>, string][] = [];

  /** `isHurried` says that an answer which is given now may be cut short. */
  constructor(private readonly isHurried: () => boolean) {}

  /** So that those questions are asked afresh, where there is more work to spend. */
  forgetHurried(): void {
    if (this.hurried.length === 0) return;
    for (const [entries, key] of this.hurried.splice(0)) if (entries.get(key)?.state !== 'running') entries.delete(key);
  }

  solve<T>(subject: object | string, key: string, lattice: Lattice<T>, compute: () => T): T {
    let entries = this.entries.get(subject);
    if (!entries) this.entries.set(subject, (entries = new Map<string, Entry>()));
    let entry = entries.get(key);
    if (entry?.state === 'done') return entry.value as T;
    if (entry && (entry.state === 'running' || entry.pass === this.pass)) {
      entry.isAskedAgain ||= entry.state === 'running';
      this.low = Math.min(this.low, entry.state === 'running' ? entry.index : entry.low);
      return entry.value as T;
    }
    entry ??= { value: lattice.bottom, state: 'running', index: 0, low: 0, pass: 0, isAskedAgain: false };
    entry.state = 'running';
    entry.index = this.count++;
    entries.set(key, entry);

    const { low: outerLow, hasChanged: outerChanged } = this;
    const start = this.provisional.length;
    for (let passes = 1; ; passes++) {
      this.low = Infinity;
      this.hasChanged = false;
      const value = compute();
      if (this.isHurried()) this.hurried.push([entries, key]);
      const widened = entry.isAskedAgain ? lattice.widen(entry.value as T, value) : value;
      this.hasChanged ||= entry.isAskedAgain && widened !== entry.value;
      entry.value = widened;
      if (this.low < entry.index) {
        this.provisional.push(Object.assign(entry, { state: 'provisional', low: this.low, pass: this.pass }));
        [this.low, this.hasChanged] = [Math.min(outerLow, this.low), outerChanged || this.hasChanged];
        return widened;
      }
      if (!this.hasChanged || passes === MAX_PASSES) break;
      this.pass++;
    }
    if (this.hasChanged) {
      entry.value = lattice.giveUp(entry.value as T);
      this.pass++;
    }
    for (const inner of this.provisional.splice(start)) if (inner.pass === this.pass) inner.state = 'done';
    entry.state = 'done';
    this.low = outerLow;
    this.hasChanged = outerChanged;
    return entry.value as T;
  }
}
