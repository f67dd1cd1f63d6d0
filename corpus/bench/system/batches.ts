// Puts items to a fresh process, a few at a time, so that messages cost little and a hang or a crash costs one item.
import { Child } from '../../../src/audit/workers/child.js';
import { BenchError } from '../errors.js';
import { progress } from './progress.js';

const BATCH_SIZE = 20;
const SECONDS_PER_BATCH = 120;

export interface Batches<Item, Result> {
  task: string;
  /** A module that serves an array of results for an array of items. */
  worker: URL;
  items: readonly Item[];
  /** The result for an item on which the worker fails even when it gets nothing else. */
  onFailure(item: Item, reason: string, ms: number): Result;
}

export async function inBatches<Item, Result>(job: Batches<Item, Result>): Promise<Result[]> {
  const { task, worker, items, onFailure } = job;
  const child = new Child<Item[], Result[]>(worker);

  async function ask(batch: Item[]): Promise<Result[]> {
    const start = performance.now();
    const answer = await child.ask(batch, SECONDS_PER_BATCH);
    if (answer.kind === 'done') return answer.value;
    if (answer.kind === 'unavailable') throw new BenchError(`${task}: its process does not start`);
    if (batch.length === 1) return [onFailure(batch[0], answer.reason, performance.now() - start)];
    const results: Result[] = [];
    for (const item of batch) results.push(...(await ask([item])));
    return results;
  }

  try {
    const results: Result[] = [];
    while (results.length < items.length) {
      progress(task, results.length, items.length);
      results.push(...(await ask(items.slice(results.length, results.length + BATCH_SIZE))));
    }
    progress(task, items.length, items.length);
    return results;
  } finally {
    child.stop();
  }
}
