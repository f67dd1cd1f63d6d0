import { expect, it, vi } from 'vitest';
import { SharedWork } from '../../src/audit/workers/shared-work.js';
import { Memo } from '../../src/checks/memo.js';

it('spares one worker what another has computed, and passes nothing on twice', () => {
  const [first, second] = [new Memo<unknown>(10), new Memo<unknown>(10)];
  const [giver, taker] = [new SharedWork([first]), new SharedWork([second])];
  const compute = vi.fn(() => ({ verdict: 'safe' }));
  first.get(['a+'], compute);
  taker.adopt(giver.takeNew()!);
  expect(second.get(['a+'], compute)).toEqual(first.get(['a+'], compute));
  expect(compute).toHaveBeenCalledTimes(1);
  expect([giver.takeNew(), taker.takeNew()]).toEqual([undefined, undefined]);
});
