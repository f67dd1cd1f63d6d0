// `"(?:\\.|[^"\\])*"` to `(?<!\\)"(?:\\.|[^"\\])*"`. Only an escaped quote can start an attempt inside another.
import { excerpt } from '../print/excerpt.js';
import { elementsIn } from '../syntax/measures.js';
import { offsetBefore } from '../syntax/paths.js';
import type { Proposer } from './types.js';

const BACKSLASH = 0x5c;

export const skipEscapedOpener: Proposer = {
  name: 'skip-escaped-opener',
  *propose(problem) {
    if (problem.kind !== 'scan') return;
    for (const loop of problem.loops) {
      const [opener] = problem.leadUpTo(loop);
      const readsEscapes = elementsIn(loop).some((node) => node.type === 'Character' && node.value === BACKSLASH);
      if (opener?.type !== 'Character' || !readsEscapes) continue;
      const at = offsetBefore(opener);
      yield {
        edits: [{ start: at, end: at, text: '(?<!\\\\)' }],
        description: `do not start at ${excerpt(opener)} after a backslash`,
        aim: 'change',
      };
    }
  },
};
