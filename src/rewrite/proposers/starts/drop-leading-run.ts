// `\s*=(\d+)` to `=(\d+)`. An optional run at the start decides only where a match begins, and not whether there is one.
import { excerpt } from '../../print/excerpt.js';
import { hasCapture, minLength } from '../../syntax/measures.js';
import { ancestorsOf, elementsAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const dropLeadingRun: Proposer = {
  name: 'drop-leading-run',
  aims: ['shorten'],
  *propose({ kind, loops }) {
    if (kind !== 'scan') return;
    for (const loop of loops) {
      const [top] = ancestorsOf(loop).at(-2)!.type === 'Alternative' ? [loop, ...ancestorsOf(loop)].slice(-3) : [];
      if (top?.type !== 'Quantifier' || top.min > 0 || top.start !== top.parent.start) continue;
      if (hasCapture(top) || minLength(elementsAfter(top)) === 0) continue;
      yield {
        edits: [{ start: top.start, end: top.end, text: '' }],
        description: `drop the optional ${excerpt(top)} at the start`,
        effect: `a match no longer includes the ${excerpt(top.element)} before it, so a replacement leaves that in place`,
        aim: 'shorten',
      };
    }
  },
};
