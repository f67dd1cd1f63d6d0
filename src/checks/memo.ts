/** Results that other processes have worked out, or will want. */
export interface Shared {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

/** A result that is quicker than this costs more to pass on than to work out again. */
const WORTH_SHARING_MS = 0.5;

let shared: Shared | undefined;

/** From now on every memo looks there too. Since a result depends on its inputs alone, that cannot change one. */
export function shareResults(place: Shared | undefined): void {
  shared = place;
}

/**
 * Keeps the most recently used results. It is bounded in entries and in the total length of their keys, so that an
 * editor that runs for days does not grow.
 */
export class Memo<Value> {
  private readonly entries = new Map<string, Value>();
  private keyLength = 0;

  constructor(
    /** No other memo has it. */
    private readonly name: string,
    private readonly maxEntries: number,
    private readonly maxKeyLength = 1_000_000,
  ) {}

  /** `inputs` must be JSON, and `compute` must give plain data that depends on nothing else. */
  get(inputs: unknown, compute: () => Value): Value {
    const key = JSON.stringify(inputs);
    const value = this.entries.has(key) ? (this.entries.get(key) as Value) : this.find(this.name + key, compute);
    this.forget(key);
    this.entries.set(key, value);
    this.keyLength += key.length;
    while (this.entries.size > this.maxEntries || this.keyLength > this.maxKeyLength) {
      this.forget(this.entries.keys().next().value!);
    }
    return value;
  }

  private find(key: string, compute: () => Value): Value {
    const known = shared?.get(key) as [Value] | undefined;
    if (known) return known[0];
    const start = performance.now();
    // Cloned, because a slice of a pattern would keep the whole text of its file alive.
    const value = structuredClone(compute());
    if (performance.now() - start >= WORTH_SHARING_MS) shared?.set(key, [value]);
    return value;
  }

  private forget(key: string): void {
    if (this.entries.delete(key)) this.keyLength -= key.length;
  }
}
