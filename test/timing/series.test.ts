import { describe, expect, it } from 'vitest';
import { BUDGET_MS, MAX_CHARS, growsFasterThanLinearly, nextSize, telling, type Run } from '../../src/timing/series.js';

/** Plays a series against a model of the cost, with no clock involved. */
function simulate(cost: (size: number) => number) {
  const runs: Run[] = [];
  let spent = 0;
  for (;;) {
    const size = nextSize(runs, BUDGET_MS - spent);
    if (size === undefined || size > MAX_CHARS) return { runs, spent };
    const ms = Math.min(cost(size) + 0.0002, BUDGET_MS - spent);
    runs.push({ size, chars: size, ms, ...(ms < cost(size) && { timedOut: true as const }) });
    spent += ms;
  }
}

const smooth: Record<string, (n: number) => number> = {
  quadratic: (n) => n ** 2 * 5e-7,
  'barely quadratic': (n) => n ** 2 * 5e-9,
  cubic: (n) => n ** 3 * 2e-7,
  'degree 6': (n) => n ** 6 * 1e-9,
  exponential: (n) => 2 ** n * 4e-6,
  'mildly exponential': (n) => 1.3 ** n * 4e-6,
};

describe('a series of runs', () => {
  it.each(Object.keys(smooth))('confirms %s cost without needing the hard stop', (name) => {
    const { runs, spent } = simulate(smooth[name]);
    expect(growsFasterThanLinearly(runs)).toBe(true);
    expect(runs.some((run) => run.timedOut)).toBe(false);
    expect(spent).toBeLessThan(BUDGET_MS);
  });

  it.each<[string, (n: number) => number]>([
    ['levels off', (n) => 2 ** Math.min(n, 20) * 5e-6],
    ['is slow at one size only', (n) => (n === 29 ? 1e6 : 0)],
    ['ends', (n) => (n <= 21 ? 2 ** n * 4e-6 : 0)],
    ['stalls at the first size', () => 1e6],
  ])('confirms a blow-up that %s', (_, cost) => {
    const { runs } = simulate(cost);
    expect(growsFasterThanLinearly(runs)).toBe(true);
    expect(telling(runs).at(-1)!.ms).toBeGreaterThan(4);
  });

  it.each<[string, (n: number) => number]>([
    ['constant', () => 0],
    ['high but constant', () => 3],
    ['linear', (n) => n * 3e-6],
    ['linear with a large constant', (n) => n * 0.01],
    ['quadratic up to a small bound', (n) => n * Math.min(n, 300) * 1e-6],
    ['linear, and dearer once it outgrows the cache', (n) => n * (n > 200_000 ? 8e-5 : 3e-6)],
  ])('does not confirm cost that is %s', (_, cost) => {
    expect(growsFasterThanLinearly(simulate(cost).runs)).toBe(false);
  });

  it.each([2000, 4000, 8000, 16_000])('judges alike where the core speeds up 2.5 times at size %i', (from) => {
    const speed = (n: number) => (n >= from ? 1 : 2.5);
    expect(growsFasterThanLinearly(simulate((n) => n ** 2 * 5e-7 * speed(n)).runs)).toBe(true);
    expect(growsFasterThanLinearly(simulate((n) => n * 0.002 * speed(n)).runs)).toBe(false);
  });

  it('keeps a few samples, by growing size', () => {
    const samples = telling(simulate(smooth.quadratic).runs);
    expect(samples.map(({ chars }) => chars)).toEqual([62, 125, 250, 500, 1000, 2000, 4000, 8000]);
    expect(samples.at(-1)).toEqual({ chars: 8000, ms: 32 });
  });
});
