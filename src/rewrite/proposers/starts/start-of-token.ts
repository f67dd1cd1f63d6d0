// `\b\w+(?:\.\w+)*\(` to `(?<!\.)\b\w+(?:\.\w+)*\(`. A loop over the parts of one token, such as a dotted name, is tried
// again from each part. One lookbehind for the characters of the token leaves only its beginning.
import { overlaps, SPACES, subtract, WORD_CHARS } from '../../../pattern/chars/char-set.js';
import { excerpt } from '../../print/excerpt.js';
import { isOneCharacter } from '../../syntax/measures.js';
import { isInLookbehind, startOfAttempt } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const startOfToken: Proposer = {
  name: 'start-of-token',
  *propose(spot) {
    if (spot.kind !== 'scan') return;
    for (const loop of spot.loops) {
      const chars = spot.charsOf(loop);
      if (isOneCharacter(loop.element) || isInLookbehind(loop) || overlaps(chars, SPACES)) continue;
      if (!overlaps(spot.firstCharsOf(...spot.leadUpTo(loop), loop), chars)) continue;
      const at = startOfAttempt(loop);
      const inside = spot.print(spot.draft.source.startsWith('\\b', at) ? subtract(chars, WORD_CHARS) : chars, loop);
      if (!inside) continue;
      yield {
        edits: [{ start: at, end: at, text: `(?<!${inside})` }],
        description: `do not start in the middle of what ${excerpt(loop)} matches`,
        effect: `a match that uses ${excerpt(loop)} can no longer start right after ${excerpt(inside)}`,
        aim: 'either',
      };
    }
  },
};
