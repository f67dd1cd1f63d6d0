// Several runs of one command, as figures.
import { median, pairedRatio } from '../statistics.js';
import type { Cost } from '../system/timed-run.js';

export function medianMs(runs: readonly Cost[]): number {
  return median(runs.map(({ ms }) => ms));
}

/** Round by round where both ran in every round, else between the medians. */
export function ratioOf(runs: readonly Cost[], baseline: readonly Cost[]): number {
  if (runs.length !== baseline.length) return medianMs(runs) / medianMs(baseline);
  const msOf = (costs: readonly Cost[]): number[] => costs.map(({ ms }) => ms);
  return pairedRatio(msOf(runs), msOf(baseline));
}

export function peakOf(runs: readonly Cost[]): number | undefined {
  return Math.max(0, ...runs.map(({ peakBytes }) => peakBytes ?? 0)) || undefined;
}
