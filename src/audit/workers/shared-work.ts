// Analysis is most of a cold audit, and bundles repeat the patterns of their sources. So workers tell each other every
// verdict and repair, and each goes through a file's patterns in an order of its own: two that are at copies of one
// file then split its work. The order cannot show in a report, since each result depends on its pattern alone.
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import type { Memo } from '../../checks/memo.js';
import { repairs } from '../../checks/safety/repairs.js';
import { verdicts } from '../../checks/verdict.js';

const MS_BETWEEN_EXCHANGES = 5;

type Result = [memo: number, inputs: unknown, value: unknown];

export class SharedWork {
  private readonly fresh: Result[] = [];

  constructor(
    /** News are bytes, so that the parent can pass them on without looking inside. */
    private readonly tell: (news: Uint8Array) => void,
    private readonly memos: readonly Memo<unknown>[] = [verdicts, repairs] as Memo<unknown>[],
  ) {
    for (const [index, memo] of memos.entries()) {
      memo.onCompute = (inputs, value) => this.fresh.push([index, inputs, value]);
    }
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
    const own = this.fresh.length;
    for (const [index, inputs, value] of deserialize(news) as Result[]) this.memos[index].get(inputs, () => value);
    this.fresh.length = own;
  }

  private tellFresh(): void {
    if (this.fresh.length > 0) this.tell(serialize(this.fresh.splice(0)));
  }
}
