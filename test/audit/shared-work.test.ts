import { expect, it } from 'vitest';
import { SharedWork } from '../../src/audit/workers/shared-work.js';
import { Memo } from '../../src/checks/memo.js';

it('spares one worker what another has computed, and passes nothing on twice', async () => {
  const computed: string[] = [];
  const told: Uint8Array[] = [];
  function worker() {
    const memo = new Memo<unknown>(10);
    const judge = (source: string) => memo.get([source], () => (computed.push(source), { verdict: source }));
    return { judge, shared: new SharedWork((news) => told.push(news), [memo]) };
  }
  const [first, second] = [worker(), worker()];

  await first.shared.divide(['a', 'b', 'a'], first.judge);
  for (const news of told.splice(0)) second.shared.adopt(news);
  await second.shared.divide(['a', 'b', 'c'], second.judge);

  expect(computed.sort()).toEqual(['a', 'b', 'c']);
  expect(second.judge('b')).toEqual({ verdict: 'b' });
  expect(told).toHaveLength(1);
});
