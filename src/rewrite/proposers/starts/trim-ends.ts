// `\s+$` to `\s$`, `.*foo` to `foo`. Where only a yes or no is asked for, it does not matter how far a match reaches.
import type { AST } from '@eslint-community/regexpp';
import { essentials } from '../../print/copy.js';
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { hasCapture } from '../../syntax/measures.js';
import { ancestorsOf, elementsAfter, elementsBefore } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const trimEnds: Proposer = {
  name: 'trim-ends',
  *propose({ loops, use }) {
    if (use !== 'test') return;
    for (const loop of loops.flatMap((hot) => [...optionalsRound(hot), hot]).filter(isAtAnEnd)) {
      // Groups keep their numbers, and an empty one would only puzzle.
      if (loop.min === 0 && (hasCapture(loop) || loop.parent.parent.raw === `(${loop.raw})`)) continue;
      yield {
        edits: [recount(loop, { max: loop.min })],
        description: `${loop.min === 0 ? 'drop' : 'match no more than is needed of'} ${excerpt(loop)}, since only a yes or no is asked for`,
        aim: 'same',
      };
    }
  },
};

/** The outermost first. */
function optionalsRound(loop: AST.Quantifier): AST.Quantifier[] {
  const outer = ancestorsOf(loop).filter((node) => node.type === 'Quantifier');
  return outer.filter(({ min }) => min === 0).reverse();
}

function isAtAnEnd(loop: AST.Quantifier): boolean {
  return essentials(elementsBefore(loop), 'start').length === 0 || essentials(elementsAfter(loop), 'end').length === 0;
}
