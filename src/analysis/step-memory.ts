/** Where a choice stood: a number for as long as one is exact. */
export type Situation = number | string;

/** Appends a digit in the given base. */
export function extend(situation: Situation, digit: number, base: number): Situation {
  if (typeof situation === 'number' && (situation + 1) * base <= Number.MAX_SAFE_INTEGER)
    return situation * base + digit;
  return `${situation},${digit}`;
}

/** A plain array that V8 holds as doubles from the start. Typed arrays are dear to make and to collect. */
const FREE_SLOTS: readonly number[] = Array.from({ length: 128 }, () => 0.5).fill(0);

/** Step counts by situation. Numbers go into an open hash table, which is several times as fast as a `Map`. */
export class StepMemory {
  /** Pairs of a key and a count. A count of 0 marks a free slot. */
  private slots = FREE_SLOTS.slice();
  private size = 0;
  private others: Map<string, number> | undefined;

  /** 0 if it is not known. */
  get(situation: Situation): number {
    if (typeof situation === 'string') return this.others?.get(situation) ?? 0;
    return this.size === 0 ? 0 : this.slots[this.slotOf(situation) + 1];
  }

  set(situation: Situation, steps: number): void {
    if (typeof situation === 'string') {
      (this.others ??= new Map()).set(situation, steps);
      return;
    }
    if (4 * ++this.size > this.slots.length) this.grow();
    this.put(situation, steps);
  }

  private put(key: number, steps: number): void {
    const slot = this.slotOf(key);
    this.slots[slot] = key;
    this.slots[slot + 1] = steps;
  }

  private slotOf(key: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    const mixed = Math.imul((key | 0) + Math.imul((key / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
    let slot = (mixed ^ (mixed >>> 16)) & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = old.concat(old, old, old).fill(0);
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.put(old[slot], old[slot + 1]);
  }
}
