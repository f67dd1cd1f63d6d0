// `(\w+,?)+` to `(\w+(?:,\w+)*,?)`. With an optional separator, one item can also be read as several.
import { canCopy, copy, copyAtom } from '../../print/copy.js';
import { printCount, recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { join } from '../../print/join.js';
import { isGroup, isLoop } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

export const requireSeparator: Proposer = {
  name: 'require-separator',
  *propose({ kind, loops }) {
    if (kind !== 'exponential') return;
    for (const outer of loops) {
      const group = outer.element;
      if (!isGroup(group) || group.alternatives.length > 1 || outer.min > 1) continue;
      const { elements } = group.alternatives[0];
      if (elements.length !== 2 || !canCopy(elements)) continue;
      for (const [item, separator] of [elements, elements.toReversed()]) {
        if (!isLoop(item) || separator.type !== 'Quantifier' || separator.min > 0) continue;
        const required = copyAtom(separator.element) + printCount({ ...separator, min: 1 });
        const text = `(?:${join(required, copy([item]))})*`;
        yield {
          edits: [{ start: item.end, end: item.end, text }, recount(outer, { max: 1 })],
          description: `require ${excerpt(separator.element)} between one ${excerpt(item)} and the next`,
          aim: 'either',
        };
      }
    }
  },
};
