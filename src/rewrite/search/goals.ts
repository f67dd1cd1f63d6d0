// What each of the searches is after.
import type { Draft } from '../draft.js';
import type { Evaluator } from './evaluator.js';
import type { Readability } from './readability.js';
import type { Goal, Slow } from './search.js';
import type { Trial } from './trial.js';

export interface Goals {
  /** Easy to read, and the same on the simplest matches. */
  plain: Goal;
  /** The same, but with any number of easy pieces. */
  lengthy: Goal;
  /** Easy to read, and proved the same. */
  plainAndSame: Goal;
  /** Proved the same, however it reads. */
  same: Goal;
  /** Finds each match without the optional run that it begins with. */
  shorter: Goal;
  /** May change what groups capture, and puts a bound on each loop that nothing plain repairs. */
  lastResort: Goal;
}

const WORK_FOR_LAST_PROOF = 4_000_000;

export function goalsFor(evaluator: Evaluator): Goals {
  const isHelpful = (draft: Draft, { addsLookbehind }: Readability, parent: Slow): boolean =>
    (evaluator.options.lookbehind || !addsLookbehind) && evaluator.weakens(parent.analysis.attack, parent.draft, draft);

  const isSensible = (draft: Draft, parent: Slow, withCaptures: boolean): boolean =>
    aimOf(draft) === 'same'
      ? evaluator.mayAgree(parent.draft, draft) && evaluator.compareStep(parent.draft, draft) !== false
      : evaluator.keepsPurpose(draft, withCaptures);

  const lengthy: Goal = {
    aims: ['same', 'either', 'change'],
    exact: false,
    allowsIntricate: false,
    admits: (draft, readability, parent) => isHelpful(draft, readability, parent) && isSensible(draft, parent, true),
    accepts: () => true,
    stillAdmits: () => true,
  };

  // Steps on the way are only tried out: the proof is of the result.
  const mayBeSame = (draft: Draft): boolean => evaluator.mayAgree(evaluator.original, draft);
  const same: Goal = {
    aims: ['same', 'either'],
    exact: true,
    allowsIntricate: true,
    admits: (draft, readability, parent) => isHelpful(draft, readability, parent) && mayBeSame(draft),
    accepts: (draft) => evaluator.comparison(draft).equivalent === true,
    stillAdmits: mayBeSame,
  };

  let hadLastProof = false;
  return {
    plain: readableOnly(lengthy),
    lengthy,
    same: {
      ...same,
      accepts(draft) {
        // The analysis of a safe draft may have used up the work, and would be wasted without its proof.
        if (!hadLastProof && evaluator.left < WORK_FOR_LAST_PROOF) {
          hadLastProof = true;
          evaluator.allow(WORK_FOR_LAST_PROOF);
        }
        return same.accepts(draft);
      },
    },
    plainAndSame: readableOnly(same),
    shorter: { ...lengthy, aims: ['shorten'], admits: () => true },
    lastResort: {
      ...lengthy,
      aims: [...lengthy.aims, 'fallback', 'limit'],
      allowsIntricate: true,
      admits: (draft, readability, parent) =>
        aimOf(draft) === 'limit' || (isHelpful(draft, readability, parent) && isSensible(draft, parent, false)),
    },
  };
}

/** A later step seldom gives back what an earlier one has lost, so each must keep ordinary text. */
export function harmlessOnly(goal: Goal, trial: Trial): Goal {
  return {
    ...goal,
    admits: (draft, readability, parent) =>
      goal.admits(draft, readability, parent) && (aimOf(draft) === 'same' || !trial.breakOf(draft)),
    accepts: (draft) => !trial.breakOf(draft) && goal.accepts(draft),
  };
}

function readableOnly(goal: Goal): Goal {
  return {
    ...goal,
    allowsIntricate: false,
    admits: (draft, readability, parent) => readability.readable && goal.admits(draft, readability, parent),
  };
}

function aimOf(draft: Draft): string {
  return draft.steps.at(-1)!.aim;
}
