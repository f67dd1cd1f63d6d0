// A pattern under analysis, or one branch of it, with all that the bounds on one match and on all matches share.
import type { Budget } from '../automaton/budget.js';
import { withoutBackreferences } from '../automaton/transforms/backreferences.js';
import { withMergedStrings } from '../automaton/transforms/class-strings.js';
import type { Unrolling } from '../automaton/transforms/counted-repeats.js';
import { withShortLookaheads } from '../automaton/transforms/short-lookaheads.js';
import { withTries } from '../automaton/transforms/tries.js';
import type { Node, Pattern } from '../pattern/ir.js';
import { Model } from './ambiguity/model.js';
import { LowerBound } from './attacks/lower-bound.js';
import type { Allowance } from './thresholds.js';
import { branchesOf } from './tree/branches.js';

const BRIEFLY: Unrolling = { required: 100, optional: 8 };
const FULLY: Unrolling = { required: 3000, optional: 3000 };

/** What has kept the bounds apart so far. */
export type Obstacle = 'skipped by V8' | 'large constant' | 'lookahead in lookbehind' | 'too much work';

export class Subject {
  readonly obstacles = new Set<Obstacle>();
  private briefModel: Model | undefined;
  private fullModel: Model | undefined;
  private knownBranches: Subject[] | undefined;

  private constructor(
    readonly pattern: Pattern,
    /** Free of backreferences. */
    readonly root: Node,
    readonly allowance: Allowance,
    /** The verdict is to hold for all matches, so the bounds on one match are only a first step. */
    readonly isForAllMatches: boolean,
    readonly lower: LowerBound,
    readonly budget: Budget,
    readonly isBranch: boolean,
  ) {}

  static of(pattern: Pattern, allowance: Allowance, allMatches: boolean, budget: Budget): Subject {
    const merged = withMergedStrings(pattern.root);
    const root = withoutBackreferences(withShortLookaheads({ ...pattern, root: merged.root }));
    const weighed = { perCharacter: allowance.perCharacter / merged.weight, once: allowance.once / merged.weight };
    return new Subject(pattern, root, weighed, allMatches, new LowerBound(pattern, budget), budget, false);
  }

  /** Large counted repeats are loops in it. */
  get brief(): Model {
    return (this.briefModel ??= this.modelOf(withTries(this.root)));
  }

  /** Counted repeats are written out in it. */
  get full(): Model {
    const { brief, pattern, isBranch } = this;
    return (this.fullModel ??= brief.isLoose ? new Model(brief.exact, FULLY, pattern, isBranch) : brief);
  }

  /** They share the allowance, half of it by size. An attack from any of them is counted on the whole pattern. */
  get branches(): readonly Subject[] {
    if (this.knownBranches) return this.knownBranches;
    const { pattern, allowance, lower, budget } = this;
    const roots = this.isBranch ? [] : branchesOf(this.root);
    const size = roots.reduce((sum, root) => sum + root.size, 0);
    return (this.knownBranches = (roots.length > 1 ? roots : []).map((root) => {
      const share = (1 / roots.length + root.size / size) / 2;
      const part = { perCharacter: share * allowance.perCharacter, once: share * allowance.once };
      return new Subject(pattern, root, part, this.isForAllMatches, lower, budget, true);
    }));
  }

  modelOf(root: Node): Model {
    return new Model(root, BRIEFLY, this.pattern, this.isBranch);
  }

  whyUndecided(): string {
    const { obstacles } = this;
    const noAttack = 'and no input was found that stalls it';
    if (obstacles.has('skipped by V8'))
      return 'a lookaround is slow as the standard runs it, but V8 skips it on every attack found';
    if (obstacles.has('large constant'))
      return `its time is linear, but may be over the limit of ${Math.round(this.allowance.perCharacter)} steps for each character, ${noAttack}`;
    if (obstacles.has('lookahead in lookbehind')) return `it has a long lookahead inside a lookbehind, ${noAttack}`;
    if (this.pattern.hasBackreference) return `its cost depends on what a backreference matches, ${noAttack}`;
    if (this.full.isLoose) return `a counted repeat is over the limit of ${FULLY.optional} copies, ${noAttack}`;
    if (obstacles.has('too much work') || this.lower.ranOut) return 'the work needed to settle it is over the limit';
    return 'it looks slow, but counting steps did not confirm that';
  }
}
