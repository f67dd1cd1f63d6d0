// One pattern under analysis, with all that the bounds on one match and on all matches share.
import type { Budget } from '../automaton/budget.js';
import { withoutBackreferences } from '../automaton/transforms/backreferences.js';
import type { Unrolling } from '../automaton/transforms/counted-repeats.js';
import { withShortLookaheads } from '../automaton/transforms/short-lookaheads.js';
import { withTries } from '../automaton/transforms/tries.js';
import type { Node, Pattern } from '../pattern/ir.js';
import { Model } from './ambiguity/model.js';
import { LowerBound } from './attacks/lower-bound.js';

const BRIEFLY: Unrolling = { required: 100, optional: 8 };
const FULLY: Unrolling = { required: 3000, optional: 3000 };

/** What has kept the bounds apart so far. */
export type Obstacle = 'skipped by V8' | 'large constant' | 'lookahead in lookbehind' | 'too much work';

export class Subject {
  readonly lower: LowerBound;
  /** Large counted repeats are loops in it. */
  readonly brief: Model;
  readonly obstacles = new Set<Obstacle>();
  private fullModel: Model | undefined;

  constructor(
    readonly pattern: Pattern,
    readonly harmlessPerCharacter: number,
    readonly budget: Budget,
  ) {
    this.lower = new LowerBound(pattern, budget);
    this.brief = this.modelOf(withTries(withoutBackreferences(withShortLookaheads(pattern))));
  }

  /** Counted repeats are written out in it. */
  get full(): Model {
    return (this.fullModel ??= this.brief.isLoose ? new Model(this.brief.exact, FULLY, this.pattern) : this.brief);
  }

  modelOf(root: Node): Model {
    return new Model(root, BRIEFLY, this.pattern);
  }

  whyUndecided(): string {
    const { obstacles } = this;
    const noAttack = 'and no input was found that stalls it';
    if (obstacles.has('skipped by V8'))
      return 'a lookaround is slow as the standard runs it, but V8 skips it on every attack found';
    if (obstacles.has('large constant'))
      return `its time is linear, but may be over the limit of ${this.harmlessPerCharacter} steps for each character, ${noAttack}`;
    if (obstacles.has('lookahead in lookbehind')) return `it has a long lookahead inside a lookbehind, ${noAttack}`;
    if (this.pattern.hasBackreference) return `its cost depends on what a backreference matches, ${noAttack}`;
    if (this.full.isLoose) return `a counted repeat is over the limit of ${FULLY.optional} copies, ${noAttack}`;
    if (obstacles.has('too much work') || this.lower.ranOut) return 'the work needed to settle it is over the limit';
    return 'it looks slow, but counting steps did not confirm that';
  }
}
