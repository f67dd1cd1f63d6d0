// Sets of small integers, as arrays of 32-bit words.

export function wordsFor(bits: number): number {
  return (bits + 31) >> 5;
}

export function hasBit(words: readonly number[], bit: number): boolean {
  return ((words[bit >> 5] >> (bit & 31)) & 1) === 1;
}

export function setBit(words: number[], bit: number): void {
  words[bit >> 5] |= 1 << (bit & 31);
}

/** Numbers each distinct pair of a tag and a bit set, in order of arrival. */
export class BitSetTable {
  private readonly sets: number[][] = [];
  private readonly tags: number[] = [];
  private readonly latestByHash = new Map<number, number>();
  private readonly earlierWithHash: number[] = [];

  constructor(private readonly words: number) {}

  /** The set is copied if it is new. */
  intern(tag: number, source: readonly number[]): number {
    let hash = tag;
    for (let i = 0; i < this.words; i++) {
      hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + source[i];
    }
    hash = Math.imul(hash ^ (hash >>> 15), 0x297a2d39) >> 2;
    const latest = this.latestByHash.get(hash) ?? -1;
    for (let id = latest; id >= 0; id = this.earlierWithHash[id]) {
      const set = this.sets[id];
      let same = this.tags[id] === tag;
      for (let i = 0; same && i < this.words; i++) same = set[i] === source[i];
      if (same) return id;
    }
    this.latestByHash.set(hash, this.sets.length);
    this.earlierWithHash.push(latest);
    this.tags.push(tag);
    return this.sets.push(source.slice()) - 1;
  }

  get(id: number): number[] {
    return this.sets[id];
  }
}
