/**
 * Keeps the most recently used results. It is bounded in entries and in the total length of their keys, so that an
 * editor that runs for days does not grow.
 */
export class Memo<Value> {
  private readonly entries = new Map<string, Value>();
  private keyLength = 0;
  onCompute?: (inputs: unknown, value: Value) => void;

  constructor(
    private readonly maxEntries: number,
    private readonly maxKeyLength = 1_000_000,
  ) {}

  /** `inputs` must be JSON, and `compute` must give plain data that depends on nothing else. */
  get(inputs: unknown, compute: () => Value): Value {
    const key = JSON.stringify(inputs);
    // Cloned, because a slice of a pattern would keep the whole text of its file alive.
    const value = this.entries.has(key) ? (this.entries.get(key) as Value) : structuredClone(compute());
    if (!this.entries.has(key)) this.onCompute?.(inputs, value);
    this.forget(key);
    this.entries.set(key, value);
    this.keyLength += key.length;
    while (this.entries.size > this.maxEntries || this.keyLength > this.maxKeyLength) {
      this.forget(this.entries.keys().next().value!);
    }
    return value;
  }

  private forget(key: string): void {
    if (this.entries.delete(key)) this.keyLength -= key.length;
  }
}
