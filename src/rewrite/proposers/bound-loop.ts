// `x+` to `x{1,256}`. The last resort: it works on nearly anything, and rejects whatever is longer. The costs of loops
// that trade text multiply, so smaller bounds follow for where the first leaves too large a constant.
import type { AST } from '@eslint-community/regexpp';
import { DIGITS, intersect, subtract, WORD_CHARS } from '../../pattern/chars/char-set.js';
import { recount } from '../print/count.js';
import { excerpt } from '../print/excerpt.js';
import type { SlowSpot } from '../slow-spot.js';
import { isLoop } from '../syntax/measures.js';
import type { Proposer } from './types.js';

const BOUND = 256;
/** Real text is longer than real runs of digits, spaces or punctuation. */
const TIGHT_BOUNDS = { text: [64, 32], other: [16, 8] };
const MOST_LOOPS_TRIED = 3;

export const boundLoop: Proposer = {
  name: 'bound-loop',
  *propose(spot) {
    // Bounds leave an exponential loop exponential up to the bound.
    if (spot.analysis.verdict === 'exponential') return;
    const loops = spot.loops.filter(isLoop).sort((a, b) => +holdsText(spot, a) - +holdsText(spot, b));
    const hasBackreference = spot.elements.some(({ type }) => type === 'Backreference');
    const needsTightBounds = spot.analysis.degree > 2 || hasBackreference;
    for (const round of needsTightBounds ? [1, 2] : [0, 1, 2]) {
      for (const loop of loops.slice(0, MOST_LOOPS_TRIED)) {
        const max = [BOUND, ...TIGHT_BOUNDS[holdsText(spot, loop) ? 'text' : 'other']][round];
        if (max <= loop.min) continue;
        const description = `let ${excerpt(loop.element)} repeat at most ${max} times`;
        yield { edits: [recount(loop, { max })], description, aim: 'limit' };
      }
    }
  },
};

function holdsText(spot: SlowSpot, loop: AST.Quantifier): boolean {
  return intersect(subtract(spot.charsOf(loop), DIGITS), WORD_CHARS).length > 0;
}
