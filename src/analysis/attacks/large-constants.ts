// A linear pattern with a large constant is slow on long input, yet its time on any one pump soon grows only linearly.
// Up to the counts it does grow faster, though too briefly to stall. These attacks make each of those sizes dearer:
// by a long run after the counted repeats, which all their paths go through, or else by meeting the repeats many times.
import type { Budget } from '../../automaton/budget.js';
import type { Program } from '../../matcher/program.js';
import { STALL_STEPS } from '../thresholds.js';
import type { Attack } from '../types.js';
import { Curve, STALL_RATIO } from './growth.js';

/** The growth ends soon after this size, so a fast engine must not get there in too short a time to measure. */
const TARGET_STEPS = 2.5 * STALL_STEPS;
const SIZES = [8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384];
const MAX_PUMPS = 512;
const HEAD_START = 4;
const SEPARATOR = '!\n';
const MAX_LENGTH = 250_000;

export interface Stall {
  attack: Attack;
  /** The steepest growth on the way, not rounded. */
  degree: number;
  stepsPerCharacter: number;
}

/** A way to multiply the steps of an attack by about `factor`. */
export type Scaling = (factor: number) => Attack | undefined;

export function byLastPump(attack: Attack): Scaling {
  const last = attack.pumps.at(-1)!;
  return (factor) => ({ ...attack, pumps: attack.pumps.with(-1, { ...last, pump: last.pump.repeat(factor) }) });
}

/** Sizes double, and an exponential that must stop within its count would otherwise stop far short of it. */
export function withHeadStart(attack: Attack): Attack {
  const [first] = attack.pumps;
  return { ...attack, pumps: attack.pumps.with(0, { ...first, prefix: first.prefix + first.pump.repeat(HEAD_START) }) };
}

export function byCopies(attack: Attack): Scaling {
  const [first, ...others] = attack.pumps;
  const again = [{ ...first, prefix: (attack.suffix || SEPARATOR) + first.prefix }, ...others];
  return (factor) =>
    factor * attack.pumps.length > MAX_PUMPS
      ? undefined
      : { ...attack, pumps: [...attack.pumps, ...Array.from({ length: factor - 1 }, () => again).flat()] };
}

/** The scaled attack, if it is counted to stall while it still grows faster than linearly. */
export function scaledToStall(scaling: Scaling, program: Program, budget: Budget): Stall | undefined {
  const curveOf = (attack: Attack): Curve =>
    new Curve(program, { attack, bounded: true, unmatched: new Map() }, budget);
  const once = curveOf(scaling(1)!);
  let size = 0;
  let degree = 2;
  for (const next of SIZES) {
    const grows = once.stepsAt(next) >= STALL_RATIO * once.stepsAt(next / 4);
    if (grows && once.stepsAt(next) > once.stepsAt(size)) size = next;
    else if (size > 0) break;
    if (grows) degree = Math.max(degree, once.doublingTo(next));
  }
  if (size === 0) return undefined;
  const gain = curveOf(scaling(2)!).stepsAt(size) - once.stepsAt(size);
  if (gain < size * size || (TARGET_STEPS / gain) * size > MAX_LENGTH) return undefined;
  const attack = scaling(Math.ceil(TARGET_STEPS / gain));
  if (!attack) return undefined;
  const length = attackLength(attack, size);
  const curve = curveOf(attack);
  if (length > MAX_LENGTH || !curve.stallsAt(size)) return undefined;
  return { attack, degree, stepsPerCharacter: curve.stepsAt(size) / length };
}

function attackLength({ pumps, suffix }: Attack, size: number): number {
  return pumps.reduce((length, { prefix, pump }) => length + prefix.length + size * pump.length, suffix.length);
}
