import { expect, it, onTestFinished } from 'vitest';
import { SharedWork } from '../../src/audit/workers/shared-work.js';
import { Memo, shareResults } from '../../src/checks/memo.js';

it('spares one worker what another has computed, and passes nothing on twice', async () => {
  const computed: string[] = [];
  const told: Uint8Array[] = [];
  function costly(source: string) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    computed.push(source);
    return { verdict: source };
  }
  function worker() {
    const memo = new Memo<unknown>('test', 10);
    const judge = (source: string) => memo.get([source], () => costly(source));
    return { judge, shared: new SharedWork((news) => told.push(news)) };
  }
  const [first, second] = [worker(), worker()];
  onTestFinished(() => shareResults(undefined));

  shareResults(first.shared);
  await first.shared.divide(['a', 'b', 'a'], first.judge);
  for (const news of told.splice(0)) second.shared.adopt(news);
  shareResults(second.shared);
  await second.shared.divide(['a', 'b', 'c'], second.judge);

  expect(computed.sort()).toEqual(['a', 'b', 'c']);
  expect(second.judge('b')).toEqual({ verdict: 'b' });
  expect(told).toHaveLength(1);
});
