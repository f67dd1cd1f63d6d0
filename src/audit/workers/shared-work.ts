// Analysis is much of a cold audit, and bundles repeat the patterns of their sources. So workers tell each other every
// costly result, and each goes through a file's patterns in an order of its own: two that are at copies of one file then
// split its work. The order cannot show in a report, since each result depends on its pattern alone.
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import type { Shared } from '../../checks/memo.js';

const MS_BETWEEN_EXCHANGES = 5;

export type News = [key: string, value: unknown][];

export class SharedWork implements Shared {
  private readonly known = new Map<string, unknown>();
  private readonly fresh: News = [];

  constructor(private readonly tell: (news: Uint8Array) => void) {}

  get(key: string): unknown {
    return this.known.get(key);
  }

  set(key: string, value: unknown): void {
    this.fresh.push([key, value]);
  }

  /** Does the work for every item, which is free for those that another worker has reached first. */
  async divide<Item>(items: readonly Item[], work: (item: Item) => unknown): Promise<void> {
    const left = [...items];
    let lastExchange = performance.now();
    while (left.length > 0) {
      work(left.splice(Math.floor(Math.random() * left.length), 1)[0]);
      if (performance.now() - lastExchange < MS_BETWEEN_EXCHANGES) continue;
      this.tellFresh();
      await setImmediate();
      lastExchange = performance.now();
    }
    this.tellFresh();
  }

  adopt(news: Uint8Array): void {
    for (const [key, value] of deserialize(news) as News) this.known.set(key, value);
  }

  tellFresh(): void {
    if (this.fresh.length > 0) this.tell(serialize(this.fresh.splice(0)));
  }
}
