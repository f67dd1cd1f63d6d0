// How soon a finding should be fixed, by who chooses its input and where it runs.
import type { Provenance } from '../inputs/types.js';
import type { RunsIn } from '../project/sides/types.js';

/** Worst first. */
export const PRIORITIES = ['high', 'medium', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

export function priorityOf({ origin, channel }: Provenance, runsIn?: RunsIn): Priority {
  if (runsIn === 'tooling' || runsIn === 'test' || origin === 'local' || channel === 'user') return 'low';
  if (origin === 'library') return 'high';
  const hasChannel = channel !== undefined || origin === 'remote';
  if (runsIn === 'client') return hasChannel ? 'medium' : 'low';
  return hasChannel && channel !== 'page' ? 'high' : 'medium';
}

/** A clean-up has no priority, and counts as low. */
export function isAtLeast(minimum: Priority, priority: Priority = 'low'): boolean {
  return PRIORITIES.indexOf(priority) <= PRIORITIES.indexOf(minimum);
}
