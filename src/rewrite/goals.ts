// What each of the searches is after.
import type { Draft } from './draft.js';
import type { Reading } from './readability.js';
import type { Goal, Slow } from './search.js';
import type { Trials } from './trials.js';

/** Proved the same, however it reads. Steps on the way are only tried out: the proof is of the result. */
export function sameBehaviour(trials: Trials, lookbehind: boolean): Goal {
  const stillAdmits = (draft: Draft): boolean => trials.mayAgree(trials.original, draft);
  return {
    aims: ['same', 'either'],
    allowsPuzzles: true,
    admits: (draft, reading, parent) => isHelpful(draft, reading, parent, trials, lookbehind) && stillAdmits(draft),
    accepts: (draft) => trials.comparison(draft).equivalent === true,
    stillAdmits,
  };
}

/** Easy to read, and the same on everyday input. */
export function plainText(trials: Trials, lookbehind: boolean): Goal {
  const isSensible = (draft: Draft, parent: Slow): boolean =>
    draft.steps.at(-1)!.aim === 'same' ? trials.mayAgree(parent.draft, draft) : trials.keepsOrdinaryMatches(draft);
  return {
    aims: ['same', 'either', 'change'],
    allowsPuzzles: false,
    admits: (draft, reading, parent) =>
      isHelpful(draft, reading, parent, trials, lookbehind) && isSensible(draft, parent),
    accepts: () => true,
    stillAdmits: () => true,
  };
}

/** As plain as it can be, with a bound on each loop that nothing plain repairs. */
export function withBounds(trials: Trials, lookbehind: boolean, readableOnly: boolean): Goal {
  const plain = plainText(trials, lookbehind);
  return {
    ...plain,
    aims: [...plain.aims, 'limit'],
    admits: (draft, reading, parent) =>
      (reading.readable || !readableOnly) &&
      (draft.steps.at(-1)!.aim === 'limit' || plain.admits(draft, reading, parent)),
  };
}

function isHelpful(draft: Draft, reading: Reading, parent: Slow, trials: Trials, lookbehind: boolean): boolean {
  return (lookbehind || !reading.addsLookbehind) && trials.blunts(parent.analysis.attack, parent.draft, draft);
}
