import { deserialize, serialize } from 'node:v8';
import type { Memo } from '../../checks/memo.js';
import { repairs } from '../../checks/safety/problems.js';
import { verdicts } from '../../checks/verdict.js';

type Result = [memo: number, inputs: unknown, value: unknown];

/** Passes verdicts and repairs among workers, so that a pattern which one has settled costs the others nothing. */
export class SharedWork {
  private readonly fresh: Result[] = [];

  constructor(private readonly memos: readonly Memo<unknown>[] = [verdicts, repairs] as Memo<unknown>[]) {
    for (const [index, memo] of memos.entries()) {
      memo.onCompute = (inputs, value) => this.fresh.push([index, inputs, value]);
    }
  }

  /** What was computed here since the last call, as bytes that the parent need not look into. */
  takeNew(): Uint8Array | undefined {
    return this.fresh.length > 0 ? serialize(this.fresh.splice(0)) : undefined;
  }

  adopt(parcel: Uint8Array): void {
    const own = this.fresh.length;
    for (const [index, inputs, value] of deserialize(parcel) as Result[]) this.memos[index].get(inputs, () => value);
    this.fresh.length = own;
  }
}
