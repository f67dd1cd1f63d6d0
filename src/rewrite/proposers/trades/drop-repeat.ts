// `[a-z]+\w*` to `[a-z]\w*`. A loop need not repeat where its neighbour matches all that it does.
import { isSubset, LINE_ENDS, subtract } from '../../../pattern/chars/char-set.js';
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import type { SlowSpot, Trade } from '../../slow-spot.js';
import { hasCapture, isLoop, isOneCharacter } from '../../syntax/measures.js';
import { elementsBefore } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const dropRepeat: Proposer = {
  name: 'drop-repeat',
  *propose(spot) {
    for (const { first, between, second } of [...withLoopBefore(spot), ...spot.trades]) {
      for (const [loop, neighbour] of [
        [second, first],
        [first, second],
      ]) {
        if (!isOneCharacter(neighbour.element) || (loop.min === 0 && hasCapture(loop))) continue;
        const uncovered = subtract(spot.charsOf(loop, ...between), spot.charsOf(neighbour));
        // In `(.*?\s*?)`, the second loop adds only line breaks.
        const addsLineEnds = loop.min === 0 && between.length === 0 && !first.greedy && !second.greedy;
        if (!isSubset(uncovered, addsLineEnds ? LINE_ENDS : [])) continue;
        const edits = [recount(loop, { max: loop.min })];
        const description = `drop ${loop.min === 0 ? '' : 'the repeat of '}${excerpt(loop)}, as the ${excerpt(neighbour)} ${loop === first ? 'after' : 'before'} it matches the same characters`;
        if (uncovered.length === 0) yield { edits, description, aim: 'same' };
        else {
          const effect = `a line break is no longer allowed where ${excerpt(loop)} stood`;
          yield { edits, description: `${description} except line breaks`, effect, aim: 'change' };
        }
      }
    }
  },
};

/** In `\S+(?:;\S+)*` the hotspot is the group alone, and all of it is needless. */
function withLoopBefore({ kind, loops }: SlowSpot): Trade[] {
  return loops.flatMap((second) => {
    const first = kind === 'exponential' && second.min === 0 ? elementsBefore(second).at(-1) : undefined;
    return first && isLoop(first) ? [{ first, between: [], second }] : [];
  });
}
