// `\\[\da-f]{1,6}` to `\\(?:[\da-f]{6}|[\da-f]{1,5}(?![\da-f]))`. Inside a loop, what a counted repeat gives back can be
// taken by the next iteration, so each one multiplies the ways through.
import { printCount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { elementsIn, hasCapture, isOneCharacter } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

const MAX_REPEATS_TRIED = 8;

export const takeFullCount: Proposer = {
  name: 'take-full-count',
  *propose({ kind, loops }) {
    if (kind !== 'exponential') return;
    const counted = loops
      .flatMap((loop) => elementsIn(loop.element))
      .filter((node) => node.type === 'Quantifier')
      .filter(({ min, max, greedy }) => greedy && min < max && max < Infinity)
      .filter(({ element }) => isOneCharacter(element) && !hasCapture(element));
    for (const repeat of counted.slice(0, MAX_REPEATS_TRIED)) {
      const { start, end, min, max, element } = repeat;
      const times = (least: number, most: number): string =>
        most === 0 ? '' : element.raw + printCount({ min: least, max: most, greedy: true });
      yield {
        edits: [{ start, end, text: `(?:${times(max, max)}|${times(min, max - 1)}(?!${element.raw}))` }],
        description: `make ${excerpt(repeat)} take all that it can, and give nothing back`,
        aim: 'either',
      };
    }
  },
};
