import { attackString } from '../../src/analysis/attack.js';
import { Matcher } from '../../src/matcher/matcher.js';
import { compileProgram } from '../../src/matcher/program.js';
import { STALL_STEPS } from '../../src/analysis/thresholds.js';
import type { Attack } from '../../src/analysis/types.js';
import { Budget } from '../../src/automaton/budget.js';
import { patternOf } from '../../src/pattern/lower.js';
import type { Regex } from '../../src/pattern/types.js';

/** Counts an attack's steps at a size, without the checker's own way of reading the counts. */
export function stepCounter(regex: Regex) {
  const program = compileProgram(patternOf(regex), 'counting');
  return (attack: Attack) => {
    const known = new Map<number, number>();
    return (size: number) => {
      if (!known.has(size)) {
        const matcher = new Matcher(program, attackString(attack, size), new Budget(Infinity));
        if (attack.repeat) matcher.execAll();
        else matcher.exec(0);
        known.set(size, matcher.steps);
      }
      return known.get(size)!;
    };
  };
}

/** Whether the steps up to this size curve upward as a square does. */
export function bends(steps: (size: number) => number, size: number) {
  return steps(size) - 3 * steps(size / 2) + 2 * steps(size / 4) > (size * size) / 100;
}

/** By how much the steps that are beyond linear grow when the size doubles, as a power of two. */
export function exponentAt(steps: (size: number) => number, size: number) {
  const [a, b, c, d] = [8, 4, 2, 1].map((part) => steps(size / part));
  const [earlier, later] = [c - 3 * b + 2 * a, d - 3 * c + 2 * b];
  return earlier > 0 && later > (size * size) / 200 ? Math.log2(later / earlier) : 1;
}

/** Whether, at some size, the steps are a stall and still grow faster than linearly. */
export function stalls(steps: (size: number) => number, upTo: number) {
  for (let size = 8; size <= upTo; size *= 2)
    if (steps(size) >= STALL_STEPS && steps(size) >= 8 * steps(size / 4)) return true;
  return false;
}
