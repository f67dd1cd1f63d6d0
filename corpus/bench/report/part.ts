import type { Block } from './blocks.js';

export interface Target {
  measure: string;
  wanted: string;
  measured: string;
  met: boolean;
}

/** What one section gives to the report. */
export interface Part {
  targets: Target[];
  /** A sentence for each way in which a peer does better, or we are wrong. */
  losses: string[];
  blocks: Block[];
}

export function atMost(measure: string, value: number, limit: number, format: (value: number) => string): Target {
  return { measure, wanted: `at most ${format(limit)}`, measured: format(value), met: value <= limit };
}

export function atLeast(measure: string, value: number, limit: number, format: (value: number) => string): Target {
  return { measure, wanted: `at least ${format(limit)}`, measured: format(value), met: value >= limit };
}

export function under(measure: string, value: number, limit: number, format: (value: number) => string): Target {
  return { measure, wanted: `under ${format(limit)}`, measured: format(value), met: value < limit };
}
