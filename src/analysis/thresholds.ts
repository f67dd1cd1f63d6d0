// Where a constant stops being harmless. One step is one test of a character or an assertion: about a nanosecond on V8.

/**
 * A linear pattern is safe up to this many steps for each character, and this many more for each leaf of the pattern.
 */
export const HARMLESS_STEPS_PER_CHARACTER = 10_000;
export const HARMLESS_STEPS_PER_LEAF = 2;

/** It may also spend this many once, whatever the length of the input. */
export const HARMLESS_STEPS_ONCE = 10_000_000;

/** The steps that a pattern, or one branch of it, may take and still be safe. */
export interface Allowance {
  perCharacter: number;
  once: number;
}

/** A bounded blow-up is a finding if it reaches this many steps while it still grows faster than linearly. */
export const STALL_STEPS = 40_000_000;

/** The work that one `analyze` may do. */
export const ANALYSIS_WORK = 25_000_000;

/** The shares of it that one work graph may take. */
export const WORK = {
  quick: 200_000,
  /** For a graph that can only add a witness. */
  forDegree: 600_000,
  thorough: 8_000_000,
  /** For all graphs together, once there is a finding and only a worse one is looked for. */
  afterFinding: 1_200_000,
} as const;
