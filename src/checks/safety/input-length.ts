// Can a slow pattern cost much on an input of a known greatest length?
// The estimate looks at the verdict and not at the attack, since another input may be worse at a small size.
import type { Analysis } from '../../analysis/types.js';
import type { RegexSite } from '../../sources/types.js';
import type { CheckOptions } from '../types.js';

/** Some tens of milliseconds on V8. */
export const HARMLESS_STEPS = 10_000_000;

export function isHarmlessAtKnownLength(site: RegexSite, analysis: Analysis, options: CheckOptions): boolean {
  const length = Math.min(site.usage.maxInputLength ?? Infinity, options.maxInputLength ?? Infinity);
  if (length === Infinity) return false;
  if (analysis.verdict === 'polynomial') return length <= harmlessLength(analysis.degree);
  return choicesIn(site.source) ** (length + 1) <= HARMLESS_STEPS;
}

/** The greatest n with at most `HARMLESS_STEPS` ways to share up to n characters among `degree` loops. */
export function harmlessLength(degree: number): number {
  let ways = 1;
  for (let length = 0; ; length++) {
    ways = (ways * (length + 1 + degree)) / (length + 1);
    if (ways > HARMLESS_STEPS) return length;
  }
}

/** A generous count of the ways to match one more character: each alternative, loop and counted turn adds one. */
function choicesIn(source: string): number {
  let choices = 1;
  for (const [, min, max] of source.matchAll(/[|*+?]|\{(\d+)(?:,(\d*))?\}/g)) choices += Number(max || min || 1);
  return Math.max(choices, 2);
}
