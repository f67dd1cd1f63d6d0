export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** By nearest rank, so it is always a value that was measured. NaN for no values. */
export function percentile(values: readonly number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(Math.ceil((sorted.length * percent) / 100), 1) - 1] ?? NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 50);
}

export function slowestOf<Item>(items: readonly Item[], msOf: (item: Item) => number): Item {
  return items.reduce((slowest, item) => (msOf(item) > msOf(slowest) ? item : slowest));
}

/** The median of the ratios within each round, which a change of load between rounds leaves alone. */
export function pairedRatio(times: readonly number[], baseline: readonly number[]): number {
  return median(times.map((ms, round) => ms / baseline[round]));
}
