/** Where a choice stood: a number for as long as one is exact. */
export type Situation = number | string;

/** Appends a digit in the given base. */
export function extend(situation: Situation, digit: number, base: number): Situation {
  if (typeof situation === 'number' && (situation + 1) * base <= Number.MAX_SAFE_INTEGER)
    return situation * base + digit;
  return `${situation},${digit}`;
}

/** A slot is an owner, a key and a count. */
const SLOT = 3;
const FIRST_BITS = 8;
const GROWTH_BITS = 2;
const MAX_SHARED_BITS = 18;

/** Making and clearing tables cost more than using them, so all memories share one table of each size. */
const sharedTables: Float64Array[] = [];
let owners = 0;

function tableOf(bits: number): Float64Array {
  if (bits > MAX_SHARED_BITS) return new Float64Array(SLOT << bits);
  return (sharedTables[bits] ??= new Float64Array(SLOT << bits));
}

/**
 * Step counts by situation. Numbers go into an open hash table, which is several times as fast as a `Map`. A slot of
 * another owner counts as free, so two memories that are used in turn may forget, but never mislead.
 */
export class StepMemory {
  private readonly owner = ++owners;
  private bits = FIRST_BITS;
  private slots = tableOf(FIRST_BITS);
  private size = 0;
  private others: Map<string, number> | undefined;

  /** 0 if it is not known. */
  get(situation: Situation): number {
    if (typeof situation === 'string') return this.others?.get(situation) ?? 0;
    const slot = this.slotOf(situation);
    return this.slots[slot] === this.owner ? this.slots[slot + 2] : 0;
  }

  set(situation: Situation, steps: number): void {
    if (typeof situation === 'string') {
      (this.others ??= new Map()).set(situation, steps);
      return;
    }
    if (2 * ++this.size > 1 << this.bits) this.grow();
    this.put(situation, steps);
  }

  private put(key: number, steps: number): void {
    const slot = this.slotOf(key);
    this.slots[slot] = this.owner;
    this.slots[slot + 1] = key;
    this.slots[slot + 2] = steps;
  }

  private slotOf(key: number): number {
    const { slots, owner } = this;
    const mixed = Math.imul((key | 0) + Math.imul((key / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
    let slot = SLOT * (mixed >>> (32 - this.bits));
    while (slots[slot] === owner && slots[slot + 1] !== key) slot = slot + SLOT < slots.length ? slot + SLOT : 0;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = tableOf((this.bits += GROWTH_BITS));
    for (let slot = 0; slot < old.length; slot += SLOT) {
      if (old[slot] === this.owner) this.put(old[slot + 1], old[slot + 2]);
    }
  }
}
