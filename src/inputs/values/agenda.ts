// A queue that gives first what has the lowest rank, and within that the shortest distance. Both are small numbers.
export class Agenda<Item> {
  private readonly ranks: { buckets: (Item[] | undefined)[]; lowest: number }[] = [];

  put(item: Item, rank: number, distance: number): void {
    const queue = (this.ranks[rank] ??= { buckets: [], lowest: distance });
    (queue.buckets[distance] ??= []).push(item);
    queue.lowest = Math.min(queue.lowest, distance);
  }

  take(): Item | undefined {
    for (const queue of this.ranks) {
      for (; queue && queue.lowest < queue.buckets.length; queue.lowest++) {
        const item = queue.buckets[queue.lowest]?.pop();
        if (item) return item;
      }
    }
    return undefined;
  }
}
