import { Budget } from '../../automaton/budget.js';
import { applyEdits } from '../../pattern/edits.js';
import type { Regex, TextEdit } from '../../pattern/types.js';
import { compareWithin } from '../../prover/compare.js';
import type { Change } from './change.js';

const WORK = 3_000_000;
/** Parsing both patterns, for each character of one. */
const WORK_PER_CHARACTER = 30;

export function editsOf(changes: readonly Change[]): TextEdit[] {
  return changes.flatMap(({ edits }) => edits).sort((a, b) => a.start - b.start);
}

/**
 * As many of the changes as are proved the same together, or undefined if not even the new flags are. A clean-up has
 * no reason to depend on the use, so the proof is for the most demanding one. Of two changes that edit the same text,
 * the first is kept.
 */
export function provedChanges(regex: Regex, changes: readonly Change[], flags = regex.flags): Change[] | undefined {
  const budget = new Budget(WORK);
  const areProved = (tried: readonly Change[]): boolean =>
    budget.attempt(WORK / 2, (part) => {
      part.spend(WORK_PER_CHARACTER * Math.min(regex.source.length, WORK / 100));
      const target = { source: applyEdits(regex.source, editsOf(tried)), flags };
      try {
        return compareWithin(regex, target, { use: 'repeat', anyStart: true }, part).equivalent === true;
      } catch (error) {
        if (error instanceof SyntaxError) return false;
        throw error;
      }
    }) === true;

  const candidates = withoutOverlaps(changes, regex.source.length);
  if (areProved(candidates)) return candidates;
  if (flags !== regex.flags) return undefined;
  const kept: Change[] = [];
  for (const change of candidates) if (budget.spent < WORK && areProved([...kept, change])) kept.push(change);
  return kept;
}

function withoutOverlaps(changes: readonly Change[], length: number): Change[] {
  const edited = new Uint8Array(length);
  return changes.filter(({ edits }) => {
    if (edits.some(({ start, end }) => edited.subarray(start, end).includes(1))) return false;
    for (const { start, end } of edits) edited.fill(1, start, end);
    return true;
  });
}
