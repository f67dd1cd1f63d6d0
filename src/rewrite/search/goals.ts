// What each of the searches is after.
import type { Draft } from '../draft.js';
import type { Readability } from './readability.js';
import type { Goal, Slow } from './search.js';
import type { Evaluator } from './evaluator.js';

/** Proved the same, however it reads. Steps on the way are only tried out: the proof is of the result. */
export function sameBehaviour(evaluator: Evaluator, lookbehind: boolean): Goal {
  const stillAdmits = (draft: Draft): boolean => evaluator.mayAgree(evaluator.original, draft);
  return {
    aims: ['same', 'either'],
    allowsIntricate: true,
    admits: (draft, readability, parent) =>
      isHelpful(draft, readability, parent, evaluator, lookbehind) && stillAdmits(draft),
    accepts: (draft) => evaluator.comparison(draft).equivalent === true,
    stillAdmits,
  };
}

/** Easy to read, and the same on everyday input. */
export function plainText(evaluator: Evaluator, lookbehind: boolean): Goal {
  const isSensible = (draft: Draft, parent: Slow): boolean =>
    draft.steps.at(-1)!.aim === 'same'
      ? evaluator.mayAgree(parent.draft, draft)
      : evaluator.keepsOrdinaryMatches(draft);
  return {
    aims: ['same', 'either', 'change'],
    allowsIntricate: false,
    admits: (draft, readability, parent) =>
      isHelpful(draft, readability, parent, evaluator, lookbehind) && isSensible(draft, parent),
    accepts: () => true,
    stillAdmits: () => true,
  };
}

/** As plain as it can be, with a bound on each loop that nothing plain repairs. */
export function withBounds(evaluator: Evaluator, lookbehind: boolean, readableOnly: boolean): Goal {
  const plain = plainText(evaluator, lookbehind);
  return {
    ...plain,
    aims: [...plain.aims, 'limit'],
    admits: (draft, readability, parent) =>
      (readability.readable || !readableOnly) &&
      (draft.steps.at(-1)!.aim === 'limit' || plain.admits(draft, readability, parent)),
  };
}

function isHelpful(
  draft: Draft,
  readability: Readability,
  parent: Slow,
  evaluator: Evaluator,
  lookbehind: boolean,
): boolean {
  return (lookbehind || !readability.addsLookbehind) && evaluator.weakens(parent.analysis.attack, parent.draft, draft);
}
