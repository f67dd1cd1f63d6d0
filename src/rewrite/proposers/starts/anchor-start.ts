// `.*\.js$` to `^.*\.js$`. A pattern that begins with a loop over nearly anything is meant to read from the start.
import { charsIn, complement, LINE_ENDS, sizeOf, subtract } from '../../../pattern/chars/char-set.js';
import { excerpt } from '../../print/excerpt.js';
import { minLength } from '../../syntax/measures.js';
import { isInLookbehind, isNegated, startOfAttempt } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

const BACKSLASH = 0x5c;

export const anchorStart: Proposer = {
  name: 'anchor-start',
  *propose(spot) {
    const [loop] = spot.loops;
    if (!loop || spot.kind === 'exponential' || spot.use === 'repeat' || isInLookbehind(loop) || isNegated(loop))
      return;
    const { multiline, unicode } = spot.modeAt(loop);
    const missing = subtract(complement(spot.charsOf(loop), unicode), LINE_ENDS);
    const takesAll = sizeOf(missing) <= 1 && charsIn(missing).every((char) => char === BACKSLASH);
    if (multiline || !takesAll || spot.isAnchored(loop) || minLength(spot.leadUpTo(loop)) > 0) return;
    const at = startOfAttempt(loop);
    yield {
      edits: [{ start: at, end: at, text: '^' }],
      description: `add \`^\`, so that ${excerpt(loop)} starts only at the beginning of the text`,
      effect: `a match is no longer looked for beyond the place where ${excerpt(loop)} first has to stop`,
      aim: 'either',
    };
  },
};
