import { nonSpaceChanges } from '../../rewrite/cleanups/non-space.js';
import { compare } from '../../prover/compare.js';
import type { Comparison } from '../../prover/types.js';
import { changed, cleanupProblem, ownChanges, shown } from './from-changes.js';
import { Memo } from '../memo.js';
import { rewriteOptionsFor } from '../offers.js';
import type { Check } from '../types.js';
import { textExpression } from '../wording.js';

const comparisons = new Memo<Comparison>('comparison', 1_000);

export const preferNonSpace: Check = {
  id: 'prefer-non-space',
  kind: 'cleanup',
  summary: 'Prefer `\\S+` to `[^ ]+`, which runs on over tabs and line breaks',
  help:
    '[^ ]+ is mostly meant as one word, but it stops only at a space, and takes in tabs and line breaks. ' +
    '\\S+ stops at all white space. That changes behaviour, so it is only ever a suggestion.',
  recommended: 'off',
  offers: 'suggestions',
  run(site, options) {
    const changes = ownChanges(site, nonSpaceChanges(site));
    if (changes.length === 0) return [];
    const [original, target] = [changed(site, []), changed(site, changes)];
    const { use, anyStart } = rewriteOptionsFor(site, options);
    const comparison = comparisons.get([original, target, use, anyStart], () =>
      compare(original, target, { use, anyStart }),
    );
    const example = comparison.equivalent === false ? textExpression(comparison.counterexample) : undefined;
    const { before } = shown(site, changes[0]);
    return [
      cleanupProblem(site, {
        rule: 'prefer-non-space',
        changes,
        comparison,
        needsReview: true,
        headline: 'stops at a space, but not at other white space',
        cause: 'also matches tabs and line breaks',
        message:
          `${before} also matches tabs and line breaks. Write \\S if it should stop at all white space` +
          (example ? `; that changes the result on ${example}.` : '.'),
        description: 'Stop at all white space',
      }),
    ];
  },
};
