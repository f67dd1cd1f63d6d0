// `^ .*?[^ ].* $` to `^ +[^ ].* $`. Any character of a wide class can stand between two loops, so the first one will do,
// and the loop before it needs only the few characters that the class lacks.
import { isSubset, overlaps, subtract, WORD_CHARS } from '../../../pattern/chars/char-set.js';
import { printCount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { hasCapture, isOneCharacter } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

export const firstOfClass: Proposer = {
  name: 'first-of-class',
  *propose(spot) {
    for (const { first, between } of spot.trades) {
      const [middle] = between;
      if (between.length !== 1 || !isOneCharacter(middle) || !isOneCharacter(first.element)) continue;
      const [chars, wide] = [spot.charsOf(first), spot.charsOf(middle)];
      const left = subtract(chars, wide);
      if (first.min > 0 || hasCapture(first) || overlaps(left, WORD_CHARS)) continue;
      const atom = overlaps(wide, WORD_CHARS) && !isSubset(chars, wide) && spot.print(left, first);
      if (!atom) continue;
      const previous = first.parent.elements[first.parent.elements.indexOf(first) - 1];
      const joins = previous?.raw === atom;
      const text = atom + printCount({ min: Number(joins), max: first.max + Number(joins), greedy: true });
      yield {
        edits: [{ start: (joins ? previous : first).start, end: first.end, text }],
        description: `stop ${excerpt(first)} at the first ${excerpt(middle)}`,
        effect: `${excerpt(middle)} now matches only the first character that fits it`,
        aim: 'either',
      };
    }
  },
};
