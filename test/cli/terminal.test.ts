import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { wantsColor } from '../../src/cli/color.js';
import { ProgressLine } from '../../src/cli/progress.js';

beforeEach(() => void vi.stubEnv('TERM', 'xterm').stubEnv('NO_COLOR', ''));
afterEach(() => void vi.unstubAllEnvs());

it('uses colour only on a terminal without NO_COLOR, unless a flag says otherwise', () => {
  expect([wantsColor({}, true), wantsColor({}, false), wantsColor({ color: false }, true)]).toEqual([
    true,
    false,
    false,
  ]);
  vi.stubEnv('NO_COLOR', '1');
  expect([wantsColor({}, true), wantsColor({ color: true }, false)]).toEqual([false, true]);
});

it.each([
  [true, ['\r\x1b[Kauditing: 1 of 9 files', '\r\x1b[Kauditing: 3 of 9 files', '\r\x1b[K']],
  [false, []],
])('draws progress now and then, and wipes it, where isTTY is %s', (isTTY, expected) => {
  const written: unknown[] = [];
  let clock = 0;
  const line = new ProgressLine({ isTTY, write: (text: unknown) => written.push(text) > 0 }, () => clock);
  for (const [done, time] of [10, 400, 410, 600].entries()) {
    clock = time;
    line.update({ stage: 'auditing', done, total: 9 });
  }
  line.clear();
  expect(written).toEqual(expected);
});
