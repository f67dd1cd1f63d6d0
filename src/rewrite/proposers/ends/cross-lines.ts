// `^([^/]+)(.*)$` to the same with the s flag. A rest that takes line breaks too cannot fail, so nothing is tried again.
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { endAfterLine } from './drop-line-end.js';
import type { Proposer } from '../types.js';

export const crossLines: Proposer = {
  name: 'cross-lines',
  aims: ['change'],
  *propose(spot) {
    const dots = spot.elements.filter(({ raw }) => raw === '.');
    for (const loop of spot.loops) {
      if (!endAfterLine(spot, loop) || loop.element.type === 'CapturingGroup') continue;
      const { start, end } = loop.element;
      const withFlag = spot.terms.dotAll && dots.length === 1 && dots[0] === loop.element;
      const greedy = loop.greedy ? [] : [recount(loop, { greedy: true })];
      yield {
        edits: withFlag ? greedy : [{ start, end, text: '[\\s\\S]' }, ...greedy],
        ...(withFlag && { flags: [...new Set(spot.draft.flags).add('s')].sort().join('') }),
        description: `let ${excerpt(loop)} match line breaks too${withFlag ? ', with the s flag' : ''}`,
        effect: 'a match can now run on over several lines',
        aim: 'change',
      };
    }
  },
};
