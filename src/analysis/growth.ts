// Does an attack work, and how well? The matcher counts its steps at sizes that double. A finding stands only on this.
import type { Budget } from '../automaton/budget.js';
import type { Node } from '../pattern/ir.js';
import { childrenOf } from '../pattern/walk.js';
import { attackString } from './attack.js';
import { Matcher } from './matcher.js';
import type { Program } from './program.js';
import { STALL_STEPS } from './thresholds.js';
import type { Attack } from './types.js';

/** A measured degree from here on cannot be told from exponential growth at the sizes that matter. */
export const STEEP = 8;

const FIRST_SIZE = 4;
const LEAST_LAST_SIZE = 32;
const MAX_ATTACK_LENGTH = 500_000;
/** Four times the size costs 4 times the steps if linear, and 16 times if quadratic. */
const STALL_RATIO = 9;

export class Growth {
  private readonly horizon: number;

  constructor(private readonly program: Program) {
    this.horizon = countedStretch(program.pattern.root);
  }

  /**
   * The measured degree, not rounded, or 1 where the growth is linear. The sizes go past the pattern's counted repeats,
   * unless the steps reach a stall before that. With `attemptAt`, only the attempt at that index is counted.
   */
  degreeOf(attack: Attack, budget: Budget, attemptAt?: number): number {
    const shortestPump = Math.min(...attack.pumps.map(({ pump }) => pump.length || Infinity));
    const counts: number[] = [];
    for (let size = FIRST_SIZE; ; size *= 2) {
      const text = attackString(attack, size);
      if (text.length > MAX_ATTACK_LENGTH) return 1;
      const steps = this.stepsOn(text, attack.repeat === true, budget, attemptAt);
      if (steps > 1e100) return Infinity;
      counts.push(steps);
      if (size < LEAST_LAST_SIZE) continue;
      const [eighth, quarter, half] = counts.slice(-4);
      // These differences are 0 for any linear count, however large its constants.
      const [earlier, later] = [half - 3 * quarter + 2 * eighth, steps - 3 * half + 2 * quarter];
      const degree = earlier > 0 && later > 0 ? Math.log2(later / earlier) : 1;
      if (steps >= STALL_STEPS && steps >= STALL_RATIO * quarter)
        return Math.max(degree, Math.log2(steps / quarter) / 2, 2);
      if (size * shortestPump < 8 * this.horizon) continue;
      // A long literal can delay the growth, or fake it for a while. Either way the degree is not a whole number yet.
      const settled = later === 0 || (degree > 1.5 && Math.abs(degree - Math.round(degree)) < 0.25);
      if (settled || size >= 4 * LEAST_LAST_SIZE) return degree > 1.75 ? degree : 1;
    }
  }

  private stepsOn(text: string, repeat: boolean, budget: Budget, attemptAt: number | undefined): number {
    const matcher = new Matcher(this.program, text, budget);
    if (attemptAt !== undefined) matcher.attempt(attemptAt);
    else if (repeat) matcher.execAll();
    else matcher.exec(0);
    return matcher.steps;
  }
}

/** How many characters the counted repeats along one path can take in all. */
function countedStretch(node: Node): number {
  if (node.kind === 'repeat') {
    const count = node.max < Infinity ? node.max : node.min;
    const inner = countedStretch(node.body);
    return count > 1 ? count * Math.max(inner, node.body.minLength, 1) : inner;
  }
  let stretch = 0;
  for (const child of childrenOf(node)) {
    stretch = node.kind === 'choice' ? Math.max(stretch, countedStretch(child)) : stretch + countedStretch(child);
  }
  return stretch;
}
