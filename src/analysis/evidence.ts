// The worst behaviour that step counts have shown so far for one pattern.
import type { Budget } from '../automaton/budget.js';
import type { Pattern } from '../pattern/ir.js';
import type { Span } from '../pattern/types.js';
import type { Candidates } from './attack-building.js';
import { pastShortcuts } from './engine-shortcuts.js';
import { Growth, STEEP } from './growth.js';
import { compileProgram } from './program.js';
import type { Attack, SlowAnalysis } from './types.js';

/** What an attack is expected to show. */
export interface Claim {
  degree: number;
  scan: boolean;
  hotspots: readonly Span[];
}

export const LINEAR = 1;
const WORK_PER_ATTACK = 4_000_000;

/** One scale for claims and findings: the degree, with a scan just below backtracking of the same degree. */
export function severityOf({ degree, scan }: Claim): number {
  return scan ? degree - 0.5 : degree;
}

export class Evidence {
  worst: SlowAnalysis | undefined;
  severity = LINEAR;
  private growth: Growth | undefined;
  private readonly measured = new Map<string, number>();

  constructor(
    private readonly pattern: Pattern,
    private readonly budget: Budget,
  ) {}

  /** Counts the attacks until one bears the claim out, and keeps the worst that they show. */
  test(claim: Claim, { attacks, attemptAt }: Candidates): void {
    for (const attack of attacks) {
      if (this.severity >= severityOf(claim)) return;
      const degree = this.degreeOf(attack, claim);
      if (degree <= Math.floor(this.severity) && !(degree === 2 && this.severity < 2)) continue;
      const scan = degree === 2 && (claim.scan || this.degreeOf(attack, claim, attemptAt) < 2);
      const shown = { ...claim, degree, scan };
      if (severityOf(shown) <= this.severity) continue;
      const variants = pastShortcuts(attack, this.pattern.root, claim.hotspots);
      this.severity = severityOf(shown);
      this.worst = findingOf(
        shown,
        variants.find((variant) => this.degreeOf(variant, claim) >= degree) ?? attack,
        this.pattern,
      );
    }
  }

  /** A measured degree above the true one has to give way to it. */
  capAt(severity: number): void {
    if (!this.worst || this.severity <= severity || severity < 2 || this.worst.verdict === 'exponential') return;
    this.worst = { ...this.worst, degree: severity };
    this.severity = severity;
  }

  private degreeOf(attack: Attack, claim: Claim, attemptAt?: number): number {
    const key = JSON.stringify([attack, attemptAt]);
    let measured = this.measured.get(key);
    if (measured === undefined) {
      const growth = (this.growth ??= new Growth(compileProgram(this.pattern, 'counting')));
      measured = this.budget.attempt(WORK_PER_ATTACK, (share) => growth.degreeOf(attack, share, attemptAt)) ?? LINEAR;
      this.measured.set(key, measured);
    }
    // At small sizes a high degree measures low, and a very high one like an exponential.
    const needed = claim.degree <= 4 ? claim.degree - 0.5 : Math.min(0.85 * claim.degree, STEEP);
    return measured >= needed ? claim.degree : Math.round(measured);
  }
}

function findingOf({ degree, scan, hotspots: spans }: Claim, attack: Attack, { root }: Pattern): SlowAnalysis {
  const sorted = (spans.length > 0 ? spans : [root]).toSorted((a, b) => a.start - b.start || b.end - a.end);
  const hotspots: Span[] = [];
  for (const { start, end } of sorted) if (start >= (hotspots.at(-1)?.end ?? 0)) hotspots.push({ start, end });
  if (degree === Infinity) return { verdict: 'exponential', attack, hotspots };
  return { verdict: 'polynomial', degree, cause: scan ? 'scan' : 'backtracking', attack, hotspots };
}
