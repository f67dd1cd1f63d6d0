// `^(.*);(.*)$` to `^([^;]*);(.*)$`. A loop that cannot cross its delimiter leaves one place to split the text.
import type { AST } from '@eslint-community/regexpp';
import { intersect, sizeOf, WORD_CHARS } from '../../../pattern/chars/char-set.js';
import { canCopy, essentials } from '../../print/copy.js';
import { excerpt, named } from '../../print/excerpt.js';
import { excluding, marksIn } from '../../print/exclusion.js';
import type { SlowSpot } from '../../slow-spot.js';
import { hasLoop, minLength } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

export const stopAtDelimiter: Proposer = {
  name: 'stop-at-delimiter',
  *propose(spot) {
    for (const { first, between, second } of spot.trades) {
      const fixed = between.some(hasLoop) ? between.slice(0, between.findIndex(hasLoop)) : between;
      const delimiter = isDelimiter(spot, fixed) ? fixed : between;
      if (!isDelimiter(spot, delimiter) || !canCopy(delimiter)) continue;
      // A greedy loop splits at the last delimiter, so it is the loop after it that holds none.
      const loops = first.greedy ? [second, first] : [first, second];
      for (const stop of [delimiter, ...marksIn(spot, delimiter).map((mark) => [mark])]) {
        for (const loop of loops) {
          const edits = excluding(spot, loop, stop);
          const name = named(essentials(stop, 'end'));
          const description = `stop ${excerpt(loop)} at the next ${name}`;
          const effect = `the text that ${excerpt(loop)} matches can no longer hold ${name}`;
          const maySuffice = stop === delimiter && loop === loops[0] && loop.min === 0;
          if (edits)
            yield { edits, description, effect, barred: spot.charsOf(...stop), aim: maySuffice ? 'either' : 'change' };
        }
      }
    }
  },
};

function isDelimiter(spot: SlowSpot, nodes: AST.Element[]): boolean {
  const length = minLength(nodes);
  return length > 1 || (length === 1 && sizeOf(intersect(spot.firstCharsOf(...nodes), WORD_CHARS)) <= 1);
}
