import { createHash } from 'node:crypto';

/** At most `count` items, in their order. A hash chooses them, so every run takes the same and nobody picks. */
export function sample<Item>(items: readonly Item[], count: number, keyOf: (item: Item) => string): Item[] {
  if (items.length <= count) return [...items];
  return items
    .map((item, index) => ({ index, hash: createHash('sha256').update(keyOf(item)).digest().readUIntBE(0, 6) }))
    .sort((a, b) => a.hash - b.hash)
    .slice(0, count)
    .sort((a, b) => a.index - b.index)
    .map(({ index }) => items[index]);
}
