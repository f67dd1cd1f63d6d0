// `[a-z]+\w*` to `[a-z]\w*`. A loop need not repeat where its neighbour matches all that it does.
import { subtract } from '../../pattern/chars/char-set.js';
import { recount } from '../print/count.js';
import { excerpt } from '../print/excerpt.js';
import { hasCapture, isOneCharacter } from '../syntax/measures.js';
import type { Proposer } from './types.js';

export const dropRepeat: Proposer = {
  name: 'drop-repeat',
  *propose(spot) {
    for (const { first, between, second } of spot.trades) {
      for (const [loop, neighbour] of [
        [second, first],
        [first, second],
      ]) {
        if (!isOneCharacter(neighbour.element) || (loop.min === 0 && hasCapture(loop))) continue;
        if (subtract(spot.charsOf(loop, ...between), spot.charsOf(neighbour)).length > 0) continue;
        yield {
          edits: [recount(loop, { max: loop.min })],
          description: `drop ${loop.min === 0 ? '' : 'the repeat of '}${excerpt(loop)}, as ${excerpt(neighbour)} matches the same characters`,
          aim: 'same',
        };
      }
    }
  },
};
