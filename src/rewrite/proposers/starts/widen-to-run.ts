// `\n[ \n]*$` to `(?<![ \n]) *\n[ \n]*$`. The pattern starts somewhere inside a run, so a guard alone would lose matches.
// It starts at the run's beginning instead, and steps over what it could not have started with.
import { overlaps, subtract } from '../../../pattern/chars/char-set.js';
import { canCopy, copy, lookaround } from '../../print/copy.js';
import { excerpt } from '../../print/excerpt.js';
import { isOneCharacter } from '../../syntax/measures.js';
import { offsetBefore } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const widenToRun: Proposer = {
  name: 'widen-to-run',
  *propose(spot) {
    if (spot.kind !== 'scan') return;
    for (const loop of spot.loops) {
      const [first, ...more] = spot.leadUpTo(loop);
      if (!first || more.length > 0 || !isOneCharacter(first) || !isOneCharacter(loop.element)) continue;
      const [run, starts] = [spot.charsOf(loop), spot.charsOf(first)];
      const skipped = overlaps(run, starts) && canCopy([loop]) && spot.print(subtract(run, starts), loop);
      if (!skipped) continue;
      const at = offsetBefore(first);
      yield {
        edits: [{ start: at, end: at, text: `${lookaround('(?<!', copy([loop.element]))}${skipped}*` }],
        description: `start at the beginning of a run of ${excerpt(loop.element)}, and step over ${excerpt(skipped)} there`,
        effect: `a match now includes any ${excerpt(skipped)} right before it`,
        aim: 'either',
      };
    }
  },
};
