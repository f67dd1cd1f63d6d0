// The worst behaviour that step counts have shown so far for one pattern.
import type { Budget } from '../../automaton/budget.js';
import { charsOf, takesAllOf } from './pump-fit.js';
import { forEachNode, someNode } from '../../pattern/walk.js';
import type { Node, Pattern } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import type { Growth } from '../ambiguity/ambiguity.js';
import type { Candidates } from './candidates.js';
import { withWideChar } from './engine-shortcuts.js';
import { scaledToStall, type Scaling, type Stall } from './large-constants.js';
import { LINEAR, measureDegree, STEEP } from './growth.js';
import { compileProgram, type Program } from '../../matcher/program.js';
import type { Attack, SlowAnalysis } from '../types.js';

/** What an attack is expected to show. */
export interface Claim extends Growth {
  hotspots: readonly Span[];
}

/** For an attack that comes with no witness. */
export const ANY_BLOW_UP: Claim = { degree: Infinity, scan: false, hotspots: [] };

const WORK_PER_ATTACK = 9_000_000;
/** For an attack that could only raise the degree of a finding. */
const WORK_PER_HIGHER_DEGREE = 300_000;
const WORK_FOR_ALL_ATTACKS = 12_000_000;
const WORK_FOR_SCALED_ATTACKS = 10_000_000;
/** Exponential growth that a small count ends has had no room to get steeper. */
const LEAST_STEEP_DOUBLING = 4.5;

/** One scale for claims and findings: the degree, with a scan just below backtracking of the same degree. */
export function severityOf({ degree, scan }: Claim): number {
  return scan ? degree - 0.5 : degree;
}

/** Whether a hotspot is a repeat with a maximum. */
export function isCounted(root: Node, { start, end }: Span): boolean {
  return someNode(
    root,
    (node) => node.kind === 'repeat' && node.start === start && node.end === end && node.max < Infinity,
  );
}

export class LowerBound {
  worst: SlowAnalysis | undefined;
  severity = LINEAR;
  /** The caller needs a finding, but not the worst one. */
  anyWillDo = false;
  /** Some attack needed more work than it was given. */
  ranOut = false;
  /** The work that had been spent when the first attack was confirmed. */
  foundAt: number | undefined;
  private workLeft = WORK_FOR_ALL_ATTACKS;
  private scalingWorkLeft = WORK_FOR_SCALED_ATTACKS;
  private readonly stalls = new Map<string, Stall | undefined>();
  private program: Program | undefined;
  private readonly measured = new Map<string, number>();
  private readonly unmatched = new Map<string, number>();

  constructor(
    private readonly pattern: Pattern,
    private readonly budget: Budget,
  ) {}

  /** Counts the attacks until one is slow, and keeps it if it is the worst so far or, with `winsTies`, as bad. */
  test(claim: Claim, { attacks, attemptAt }: Candidates, winsTies = false): void {
    for (const attack of attacks) {
      const degree = this.degreeOf(attack, claim);
      if (degree === LINEAR && this.ranOut && this.worst) return;
      if (degree === LINEAR) continue;
      const scan =
        degree === 2 &&
        (claim.scan || (this.severity >= 2 && !winsTies) || this.degreeOf(attack, claim, attemptAt) < 2);
      const shown = { ...claim, degree, scan };
      if (severityOf(shown) > this.severity || (winsTies && severityOf(shown) === this.severity)) {
        const variants = withWideChar(attack, this.pattern.root);

        this.worst = findingOf(
          shown,
          variants.find((variant) => this.degreeOf(variant, claim) >= degree) ?? attack,
          this.pattern,
        );
        this.severity = severityOf(shown);
        this.foundAt ??= this.budget.spent;
      }
      // Another suffix may add the one degree that is missing. With a backreference, that degree is seldom real.
      if (this.severity >= severityOf(claim) || this.pattern.hasBackreference) return;
    }
  }

  /**
   * Where nothing is found yet, keeps a scaled attack that stalls, if it takes more than the given steps for each
   * character.
   */
  testScaled(claim: Claim, scaling: Scaling, perCharacter: number): void {
    if (this.worst) return;
    const key = JSON.stringify(scaling(2));
    if (!this.stalls.has(key)) {
      const program = (this.program ??= compileProgram(this.pattern, 'counting'));
      const spentBefore = this.budget.spent;
      this.stalls.set(
        key,
        this.budget.attempt(this.scalingWorkLeft, (share) => scaledToStall(scaling, program, share)),
      );
      this.scalingWorkLeft -= this.budget.spent - spentBefore;
    }
    const stall = this.stalls.get(key);
    if (!stall || stall.stepsPerCharacter <= perCharacter) return;
    const isSteep = claim.degree === Infinity && stall.degree > LEAST_STEEP_DOUBLING;
    const shown = {
      ...claim,
      degree: isSteep ? Infinity : Math.min(claim.degree, Math.round(stall.degree)),
      scan: false,
    };
    this.worst = findingOf(shown, stall.attack, this.pattern);
    this.severity = severityOf(shown);
    this.foundAt = this.budget.spent;
  }

  /** For a finding that V8 would not bear out, though its steps were counted rightly. */
  dismiss(): void {
    this.worst = this.foundAt = undefined;
    this.severity = LINEAR;
  }

  /** The worst finding, which must exist. A degree that measured above a proved upper bound gives way to it. */
  finding(upper: number): SlowAnalysis {
    const worst = this.worst!;
    return worst.verdict === 'polynomial' && upper >= 2 && worst.degree > upper ? { ...worst, degree: upper } : worst;
  }

  private degreeOf(attack: Attack, claim: Claim, attemptAt?: number): number {
    const key = JSON.stringify([attack, attemptAt]);
    let measured = this.measured.get(key);
    if (measured === undefined) {
      const program = (this.program ??= compileProgram(this.pattern, 'counting'));
      const work = Math.min(
        this.severity > LINEAR && claim.degree < Infinity ? WORK_PER_HIGHER_DEGREE : WORK_PER_ATTACK,
        this.workLeft,
      );
      const spentBefore = this.budget.spent;
      const bounded = claim.hotspots.every((span) => isCounted(this.pattern.root, span));
      const trial = { attack, attemptAt, bounded, unmatched: this.unmatched };
      measured = this.budget.attempt(work, (share) => measureDegree(program, trial, share));
      this.workLeft -= this.budget.spent - spentBefore;
      this.ranOut ||= measured === undefined;
      measured ??= LINEAR;
      this.measured.set(key, measured);
    }
    // At small sizes a high degree measures low, and a very high one like an exponential.
    const needed = claim.degree <= 4 ? claim.degree - 0.5 : Math.min(0.85 * claim.degree, STEEP);
    return measured >= needed ? claim.degree : Math.round(measured);
  }
}

function findingOf({ degree, scan, hotspots: spans }: Claim, attack: Attack, pattern: Pattern): SlowAnalysis {
  const sorted = (spans.length > 0 ? spans : pumpedRepeats(attack, pattern)).toSorted(
    (a, b) => a.start - b.start || b.end - a.end,
  );
  const hotspots: Span[] = [];
  for (const { start, end } of sorted) if (start >= (hotspots.at(-1)?.end ?? 0)) hotspots.push({ start, end });
  if (degree === Infinity) return { verdict: 'exponential', attack, hotspots };
  return { verdict: 'polynomial', degree, cause: scan ? 'scan' : 'backtracking', attack, hotspots };
}

/** For an attack that comes with no witness: the repeats that can take a pump, or else the whole pattern. */
function pumpedRepeats({ pumps }: Attack, { root, unicode }: Pattern): Span[] {
  const repeats: Span[] = [];
  forEachNode(root, (node) => {
    if (
      node.kind === 'repeat' &&
      node.max > 1 &&
      pumps.some(({ pump }) => takesAllOf(node.body, charsOf(pump, unicode)))
    )
      repeats.push(node);
  });
  return repeats.length > 0 ? repeats : [root];
}
