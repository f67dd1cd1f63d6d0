// Up to what length of input does a slow pattern cost little?
// A first answer counts the ways to match from the verdict alone, since another input may be worse than the attack at a
// small size. It is then halved until the attack's own step count agrees, which catches a large constant factor.
import { attackString } from '../../analysis/attack.js';
import { Matcher } from '../../matcher/matcher.js';
import { compileProgram, type Program } from '../../matcher/program.js';
import { HARMLESS_STEPS_ONCE, STALL_STEPS } from '../../analysis/thresholds.js';
import { isSlow, type Analysis, type Attack } from '../../analysis/types.js';
import { Budget } from '../../automaton/budget.js';
import { patternOf } from '../../pattern/lower.js';
import type { Regex } from '../../pattern/types.js';
import { Memo } from '../memo.js';

/** Steps are counted on at most this many pumped characters, and scaled up by the degree. */
const MAX_COUNTED_LENGTH = 48;
const WORK_PER_COUNT = 200_000;

const lengths = new Memo<number>('length', 1_000, 200_000);

/** Below 0 where not even the empty input is known to be harmless. */
export function harmlessLength({ source, flags }: Regex, analysis: Analysis): number {
  return lengths.get([source, flags, analysis], () => findLength({ source, flags }, analysis));
}

function findLength(regex: Regex, analysis: Analysis): number {
  const degree = analysis.verdict === 'polynomial' ? analysis.degree : undefined;
  let length = degree ? polynomialLength(degree) : exponentialLength(regex.source);
  if (!isSlow(analysis)) return length;

  const program = compileProgram(patternOf(regex), 'counting');
  const fixed = attackString(analysis.attack, 0).length;
  for (; length >= 0; length = length > 0 ? length >> 1 : -1) {
    const counted = Math.min(length, fixed + MAX_COUNTED_LENGTH);
    const scale = degree && counted < length ? ((length - fixed) / MAX_COUNTED_LENGTH) ** degree : 1;
    if (stepsAt(program, analysis.attack, counted) * scale <= STALL_STEPS) break;
  }
  return length;
}

/** The greatest n with few enough ways to share up to n characters among `degree` loops. */
function polynomialLength(degree: number): number {
  let ways = 1;
  for (let length = 0; ; length++) {
    ways = (ways * (length + 1 + degree)) / (length + 1);
    if (ways > HARMLESS_STEPS_ONCE) return length;
  }
}

/** From a generous count of the ways to match one more character: each alternative, loop and counted turn adds one. */
function exponentialLength(source: string): number {
  let ways = 1;
  for (const [, min, max] of source.matchAll(/[|*+?]|\{(\d+)(?:,(\d*))?\}/g)) ways += Number(max || min || 1);
  return Math.floor(Math.log(HARMLESS_STEPS_ONCE) / Math.log(Math.max(ways, 2))) - 1;
}

/** The steps on the largest attack of at most this length. */
function stepsAt(program: Program, attack: Attack, length: number): number {
  const fixed = attackString(attack, 0).length;
  const size = Math.floor((length - fixed) / Math.max(attackString(attack, 1).length - fixed, 1));
  const text = attackString(attack, Math.max(size, 0)).slice(0, length);
  const steps = new Budget(WORK_PER_COUNT).attempt(WORK_PER_COUNT, (budget) => {
    const matcher = new Matcher(program, text, budget);
    if (attack.repeat) matcher.execAll();
    else matcher.exec(0);
    return matcher.steps;
  });
  return steps ?? Infinity;
}
