// `;.*$` to `;.*`. The loop runs to the end of the line anyway, and only a line break can make the `$` fail.
import type { AST } from '@eslint-community/regexpp';
import type { SlowSpot } from '../../slow-spot.js';
import { complement, isSubset, LINE_ENDS } from '../../../pattern/chars/char-set.js';
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { isGroup, isLoop, isOneCharacter, minLength } from '../../syntax/measures.js';
import { ancestorsOf, elementsAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const dropLineEnd: Proposer = {
  name: 'drop-line-end',
  aims: ['change'],
  *propose(spot) {
    for (const loop of spot.loops) {
      const end = endAfterLine(spot, loop);
      // A pattern that checks a whole text would then let any second line through unseen.
      if (!end || spot.isAnchored(loop) || !isOnlyFor(end, loop)) continue;
      // With nothing before the loop, the `$` is what picks the line.
      if (minLength(spot.leadUpTo(loop)) === 0) continue;
      yield {
        edits: [
          ...(loop.greedy ? [] : [recount(loop, { greedy: true })]),
          { start: end.start, end: end.end, text: '' },
        ],
        description: `drop the \`$\`, since ${excerpt(loop)} runs to the end of the line anyway`,
        effect: 'a text of several lines now matches on the first line that fits, and not only on its last',
        aim: 'change',
      };
    }
  },
};

/** The `$` that ends the pattern, right after a loop that takes the rest of a line. */
export function endAfterLine(spot: SlowSpot, loop: AST.Quantifier): AST.Element | undefined {
  const [end, ...more] = elementsAfter(loop);
  if (end?.raw !== '$' || more.length > 0 || spot.modeAt(end).multiline) return undefined;
  if (!isLoop(loop) || !isOneCharacter(loop.element)) return undefined;
  // In `a(b.*$)?` it decides how far a match goes, and not whether there is one.
  if (ancestorsOf(end).some((outer) => outer.type === 'Quantifier')) return undefined;
  const missing = complement(spot.charsOf(loop), spot.modeAt(loop).unicode);
  return missing.length > 0 && isSubset(missing, LINE_ENDS) ? end : undefined;
}

/** In `a(?:b|.*)$`, the `b` needs it too. */
function isOnlyFor(end: AST.Element, loop: AST.Quantifier): boolean {
  return ancestorsOf(loop)
    .filter((outer) => outer.end <= end.start)
    .every((outer) => outer.type !== 'Quantifier' && !(isGroup(outer) && outer.alternatives.length > 1));
}
