// `^\s*#` to `^[ \t]*#`, under the m flag. An attempt from a blank line then no longer reads all the blank lines below.
import { charOf, intersect, isSubset, LINE_ENDS, overlaps, SPACES, union } from '../../../pattern/chars/char-set.js';
import { excerpt } from '../../print/excerpt.js';
import { isOneCharacter, minLength } from '../../syntax/measures.js';
import { elementsAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

const INDENTS = union(charOf(0x20), charOf(0x09));

export const stayOnLine: Proposer = {
  name: 'stay-on-line',
  aims: ['change'],
  *propose(spot) {
    for (const loop of spot.loops) {
      const [chars, lead] = [spot.charsOf(loop), spot.leadUpTo(loop)];
      if (!isOneCharacter(loop.element) || !isSubset(chars, SPACES) || !overlaps(chars, LINE_ENDS)) continue;
      if (!spot.modeAt(loop).multiline || lead.at(-1)?.raw !== '^' || minLength(lead) > 0) continue;
      // `^\s*$` and `^\s*\n` are there to find the blank lines.
      const rest = elementsAfter(loop);
      if (minLength(rest) === 0 || isSubset(spot.charsOf(...rest), SPACES)) continue;
      const text = isSubset(INDENTS, chars) ? '[ \\t]' : spot.print(intersect(chars, INDENTS), loop);
      if (!text || loop.element.type === 'CapturingGroup') continue;
      yield {
        edits: [{ start: loop.element.start, end: loop.element.end, text }],
        description: `keep ${excerpt(loop)} on its own line`,
        effect: `${excerpt(loop)} now takes only spaces and tabs, so blank lines above a match are no longer part of it`,
        aim: 'change',
      };
    }
  },
};
