// Does an attack work, and how well? The matcher counts its steps at several sizes. A finding stands only on this.
//
// Small sizes give the degree. A counted repeat looks like a loop at those sizes, so the growth must then either go on
// past every count in the pattern, or reach a stall before it levels off.
import type { Budget } from '../../automaton/budget.js';
import { attackString } from '../attack.js';
import { Matcher } from '../../matcher/matcher.js';
import type { Program } from '../../matcher/program.js';
import { copiesWithinCounts } from './pump-fit.js';
import { STALL_STEPS } from '../thresholds.js';
import type { Attack } from '../types.js';

export const LINEAR = 1;
/** A measured degree from here on cannot be told from exponential growth at the sizes that matter. */
export const STEEP = 8;

const SMALL_SIZES = [32, 64, 128];
/** With a backreference the matcher can remember little, so a high degree is read off before it gets dear. */
const TINY_SIZE = 16;
const DEAR_WHEN_TINY = 1000;
const MAX_ATTACK_LENGTH = 500_000;
const MAX_FAR_SIZE = 4000;
const MAX_FAR_DEGREE = 4;
/** A multiple of the short periods that a step count may have. */
const FAR_STRIDE = 60;
/** Four times the size costs 4 times the steps if linear, and 16 times if quadratic. */
export const STALL_RATIO = 9;

export interface Trial {
  attack: Attack;
  /** Count only the attempt at this index. */
  attemptAt?: number;
  /** The suspects are counted repeats, so look for a stall first. */
  bounded: boolean;
  /** The steps on texts that hold no match, where one search and all are the same. Trials of one pattern share it. */
  unmatched: Map<string, number>;
}

/** The measured degree, not rounded. */
export function measureDegree(program: Program, trial: Trial, budget: Budget): number {
  const curve = new Curve(program, trial, budget);
  let degree = LINEAR;
  let size = 0;
  const isSteepEarly =
    program.pattern.hasBackreference &&
    [3, 4, 5].some((whole) => Math.abs(curve.degreeAt(TINY_SIZE) - whole) < 0.2) &&
    curve.stepsAt(TINY_SIZE) > DEAR_WHEN_TINY &&
    curve.isDominantAt(TINY_SIZE);
  for (size of isSteepEarly ? [TINY_SIZE] : SMALL_SIZES) {
    if (curve.stallsAt(size)) return curve.steepDegreeAt(size);
    degree = curve.degreeAt(size);
    // A long literal can delay the growth, or fake it for a while. Either way the degree is not a whole number yet.
    const isWhole = degree > 1.5 && Math.abs(degree - Math.round(degree)) < 0.25;
    const mayReadLow = degree > 3.5 && size === SMALL_SIZES[0] && !program.pattern.hasBackreference;
    if (curve.bendAt(size) === 0 || (isWhole && !mayReadLow && curve.isTrustedAt(size))) break;
  }
  if (degree >= 1.75 && !curve.isTrustedAt(size)) degree = curve.cautiousDegreeAt(size);
  if (degree < 1.75) return LINEAR;
  // A backreference makes the count jump where lengths happen to fit, and no model bounds its degree from above.
  if (program.pattern.hasBackreference) degree = Math.min(degree, Math.max(2, curve.plainDegreeAt(size) + 0.9));

  const pastCounts = Math.max(...trial.attack.pumps.map(({ pump }) => copiesWithinCounts(program.pattern, pump)));
  if (pastCounts <= size / 8) return degree;
  const stall = (): number | undefined => curve.degreeAtStall(size, 4 * pastCounts, degree);
  const stalling = trial.bounded ? stall() : undefined;
  if (stalling) return stalling;
  const checked = Math.min(Math.round(degree), MAX_FAR_DEGREE);
  const lasting = pastCounts <= MAX_FAR_SIZE ? curve.degreeFrom(pastCounts + 1, checked) : LINEAR;
  if (lasting === Math.round(degree)) return degree;
  return (lasting === LINEAR || lasting === checked ? stall() : undefined) ?? lasting;
}

/** Steps against size, for one attack. */
export class Curve {
  private readonly counts = new Map<number, number>();

  constructor(
    private readonly program: Program,
    private readonly trial: Trial,
    private readonly budget: Budget,
  ) {}

  stepsAt(size: number): number {
    let steps = this.counts.get(size);
    if (steps === undefined) this.counts.set(size, (steps = Math.min(this.count(size), Number.MAX_VALUE)));
    return steps;
  }

  private count(size: number): number {
    const { attack, attemptAt, unmatched } = this.trial;
    const text = attackString(attack, size);
    if (attemptAt === undefined && unmatched.has(text)) return unmatched.get(text)!;
    const matcher = new Matcher(this.program, text, this.budget);
    if (attemptAt !== undefined) matcher.attempt(attemptAt);
    else if (attack.repeat ? matcher.execAll().length === 0 : !matcher.exec(0)) unmatched.set(text, matcher.steps);
    return matcher.steps;
  }

  fits(size: number): boolean {
    return size * this.trial.attack.pumps.reduce((length, { pump }) => length + pump.length, 0) <= MAX_ATTACK_LENGTH;
  }

  stallsAt(size: number): boolean {
    return this.stepsAt(size) >= STALL_STEPS && this.stepsAt(size) >= STALL_RATIO * this.stepsAt(size / 4);
  }

  /** Zero for any linear count, however large its constants. */
  bendAt(size: number): number {
    return this.stepsAt(size) - 3 * this.stepsAt(size / 2) + 2 * this.stepsAt(size / 4);
  }

  degreeAt(size: number): number {
    const [earlier, later] = [this.bendAt(size / 2), this.bendAt(size)];
    return earlier > 0 && later > 0 ? Math.log2(later / earlier) : LINEAR;
  }

  /** The steps as a whole grow nearly as fast as their bend does. */
  isDominantAt(size: number): boolean {
    const rises = this.stepsAt(size / 8) < this.stepsAt(size / 4) && this.stepsAt(size / 4) < this.stepsAt(size / 2);
    return rises && this.doublingTo(size) >= 0.75 * Math.min(Math.round(this.degreeAt(size)), STEEP) - 0.1;
  }

  /** A count that wobbles with some period can show any degree at one size, but hardly the same at two. */
  isTrustedAt(size: number): boolean {
    return this.isDominantAt(size) || Math.abs(this.degreeAt(size) - this.degreeAt(size / 2)) < 0.02;
  }

  /** From sizes that are a multiple of the short periods, and large enough for the growth to outweigh the rest. */
  cautiousDegreeAt(size: number): number {
    const far = 8 * FAR_STRIDE;
    const isDear = this.doublingTo(size) > 2.5 && this.stepsAt(size) > size * size;
    if (isDear || !this.fits(far)) return Math.min(this.degreeAt(size), this.doublingTo(size) + 0.5);
    const degree = Math.min(this.degreeAt(far), this.doublingTo(far) + 1);
    return this.isTrustedAt(far) || Math.abs(degree - this.degreeAt(size)) < 0.25 ? degree : LINEAR;
  }

  /** Over two doublings, and of the steps as a whole, so it reads low. */
  plainDegreeAt(size: number): number {
    return (this.doublingTo(size) + this.doublingTo(size / 2)) / 2;
  }

  doublingTo(size: number): number {
    return Math.log2(this.stepsAt(size) / this.stepsAt(size / 2));
  }

  /** The curve may have levelled off within the last doubling. */
  steepDegreeAt(size: number): number {
    return Math.max(this.doublingTo(size), this.doublingTo(size / 2), 2);
  }

  /** Doubles the size towards `last` for as long as growth of this degree could still reach a stall. */
  degreeAtStall(first: number, last: number, degree: number): number | undefined {
    for (let size = first; size < last && this.fits(2 * size); size *= 2) {
      const growth = Math.min(degree, this.doublingTo(size) + 1);
      if (this.stepsAt(size) * (last / size) ** growth < STALL_STEPS) return undefined;
      if (this.stallsAt(2 * size)) return Math.max(this.steepDegreeAt(2 * size), degree);
    }
    return undefined;
  }

  /**
   * The highest order, up to `most`, whose finite differences are plainly positive and alike from this size on.
   * A count that only wobbles with some long period can bend once, but not twice in the same way.
   */
  degreeFrom(size: number, most: number): number {
    let degree = LINEAR;
    for (let order = 2; order <= most; order++) {
      let row = Array.from({ length: order + 2 }, (_, i) => this.stepsAt(size + i * FAR_STRIDE));
      const least = (FAR_STRIDE / 5) ** order + row[order] * 1e-12;
      while (row.length > 2) row = row.slice(1).map((value, i) => value - row[i]);
      if (row[0] < least || row[1] < 0.9 * row[0]) break;
      degree = order;
    }
    return degree;
  }
}
