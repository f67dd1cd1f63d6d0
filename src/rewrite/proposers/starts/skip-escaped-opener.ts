// `"(?:\\.|[^"\\])*"` to `(?<!\\)"(?:\\.|[^"\\])*"`. Only an escaped quote can start an attempt inside another.
import { excerpt } from '../../print/excerpt.js';
import { elementsIn, hasLoop, isBackslash, minLength } from '../../syntax/measures.js';
import { offsetBefore } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const skipEscapedOpener: Proposer = {
  name: 'skip-escaped-opener',
  aims: ['change'],
  *propose(spot) {
    if (spot.kind !== 'scan') return;
    for (const loop of spot.loops) {
      const opener = spot.leadUpTo(loop).findLast((node) => minLength([node]) > 0);
      const readsEscapes = elementsIn(loop).some(isBackslash);
      if (!opener || hasLoop(opener) || !readsEscapes) continue;
      const at = offsetBefore(opener);
      yield {
        edits: [{ start: at, end: at, text: '(?<!\\\\)' }],
        description: `do not start at ${excerpt(opener)} after a backslash`,
        effect: `${excerpt(opener)} right after a backslash no longer starts a match`,
        aim: 'change',
      };
    }
  },
};
