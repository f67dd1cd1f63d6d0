// `x+` to `x{1,256}`. The last resort: it works on nearly anything, and rejects whatever is longer. The costs of loops
// that trade text multiply, so smaller bounds follow for where the first leaves too large a constant. None is so small
// that ordinary text would reach it.
import type { AST } from '@eslint-community/regexpp';
import { DIGITS, hasChar, overlaps, subtract, WORD_CHARS } from '../../../pattern/chars/char-set.js';
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import type { SlowSpot } from '../../slow-spot.js';
import { isLoop } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

/** By what a loop holds, from the loosest bound to the tightest. */
const BOUNDS = { marks: [256, 16, 8], word: [256, 64], prose: [1000, 256] };
const HOLDINGS = Object.keys(BOUNDS);
const MOST_LOOPS_TRIED = 3;
const SPACE = 0x20;

export const boundLoop: Proposer = {
  name: 'bound-loop',
  aims: ['limit'],
  *propose(spot) {
    // Bounds leave an exponential loop exponential up to the bound.
    if (spot.analysis.verdict === 'exponential') return;
    const order = (loop: AST.Quantifier): number => HOLDINGS.indexOf(holdingOf(spot, loop));
    const loops = spot.loops.filter(isLoop).sort((a, b) => order(a) - order(b));
    const hasBackreference = spot.elements.some(({ type }) => type === 'Backreference');
    const needsTightBounds = spot.analysis.degree > 2 || hasBackreference;
    for (const round of needsTightBounds ? [1, 2] : [0, 1, 2]) {
      for (const loop of loops.slice(0, MOST_LOOPS_TRIED)) {
        const max = BOUNDS[holdingOf(spot, loop)].at(round);
        if (max === undefined || max <= loop.min) continue;
        const name = excerpt(loop.element);
        yield {
          edits: [recount(loop, { max })],
          description: `let ${name} repeat at most ${max} times`,
          effect: `text with more than ${max} of ${name} in a row is missed or matched only in part, so a check or a redaction can let it through`,
          aim: 'limit',
        };
      }
    }
  },
};

function holdingOf(spot: SlowSpot, loop: AST.Quantifier): keyof typeof BOUNDS {
  const chars = spot.charsOf(loop);
  if (!overlaps(subtract(chars, DIGITS), WORD_CHARS)) return 'marks';
  return hasChar(chars, SPACE) || hasChar(chars, '/'.charCodeAt(0)) ? 'prose' : 'word';
}
