// `\d+\.?\d*` to `\d+(?:\.\d*)?`. The second loop is needed only where the optional part before it is there.
import { isSubset } from '../../../pattern/chars/char-set.js';
import type { TextEdit } from '../../../pattern/types.js';
import { copyAtom } from '../../print/copy.js';
import { printCount, recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { hasCapture } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

export const groupOptional: Proposer = {
  name: 'group-optional',
  *propose(spot) {
    for (const { first, between, second } of spot.trades) {
      const [optional] = between;
      if (between.length !== 1 || optional.type !== 'Quantifier' || optional.min > 0) continue;
      const required = recount(optional, { min: 1 });
      const grouped = (start: number, end: number, closing: string): TextEdit[] => [
        { start, end: start, text: '(?:' },
        required,
        { start: end, end, text: closing },
      ];
      const description = `group ${excerpt(optional)} with the ${excerpt(second)} after it`;
      const isCovered = isSubset(spot.charsOf(second), spot.charsOf(first));

      if (isCovered && optional.parent === second.parent && second.min === 0) {
        yield { edits: grouped(optional.start, second.end, ')?'), description, aim: 'either' };
      }
      if (optional.parent === first.parent && first.min === 0) {
        const description = `group ${excerpt(optional)} with the ${excerpt(first)} before it`;
        yield { edits: grouped(first.start, optional.end, ')?'), description, aim: 'same' };
      }
      if (isCovered && optional.parent === second.parent && second.min > 0 && !hasCapture(second)) {
        const least = copyAtom(second.element) + printCount({ ...second, max: second.min });
        yield { edits: grouped(optional.start, second.end, `|${least})`), description, aim: 'either' };
      }
    }
  },
};
