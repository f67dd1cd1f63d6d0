// `(x+)+` to `(x+)`, `(?:a+|b)*` to `(?:a|b)*`. Of two nested loops, one often does all the work.
import type { AST } from '@eslint-community/regexpp';
import type { TextEdit } from '../../../pattern/types.js';
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import { elementsIn, isLoop } from '../../syntax/measures.js';
import { elementsBefore, elementsAfter, flatten } from '../../syntax/paths.js';
import type { Proposal } from '../../proposal.js';
import type { Proposer } from '../types.js';

export const flattenLoops: Proposer = {
  name: 'flatten-loops',
  *propose({ kind, loops }) {
    if (kind === 'scan') return;
    for (const outer of loops) {
      const inner = elementsIn(outer.element).filter(isLoop);
      if (inner.length === 0) continue;
      const description = `remove the outer repeat of ${excerpt(outer)}`;
      // A body of several parts is a list, which one item does not stand for.
      const aim = flatten([outer.element]).length > 1 ? 'same' : 'either';
      for (const edits of withoutOuter(outer)) yield { edits, description, aim };
      for (const loop of inner) yield* withoutInner(loop, outer);
    }
  },
};

function* withoutOuter(outer: AST.Quantifier): Iterable<TextEdit[]> {
  const { element } = outer;
  const [only, ...others] = flatten([element]);
  if (others.length === 0 && isLoop(only) && element.type === 'Group' && (outer.min > 0 || only.min <= 1)) {
    const ungrouped = [
      { start: outer.start, end: only.start, text: '' },
      { start: only.end, end: outer.end, text: '' },
    ];
    if (element.alternatives[0].elements[0] === only)
      yield [...ungrouped, recount(only, { min: only.min * outer.min })];
  }
  if (others.length === 0 && isLoop(only) && outer.min > 1) {
    yield [recount(only, { min: only.min * outer.min }), recount(outer, { min: 1, max: 1 })];
  }
  yield [recount(outer, { max: Math.max(outer.min, 1) })];
}

function* withoutInner(loop: AST.Quantifier, outer: AST.Quantifier): Iterable<Proposal> {
  const isInside = ({ start, end }: AST.Element): boolean => start >= outer.start && end <= outer.end;
  const neighbours = [...elementsBefore(loop), ...elementsAfter(loop)].filter(isInside);
  if (loop.min > 1 || neighbours.some((node) => node.type !== 'Quantifier' || node.min > 0)) return;
  yield {
    edits: [recount(loop, { min: neighbours.length === 0 && outer.min === 0 ? 1 : loop.min, max: 1 })],
    description: `remove the repeat of ${excerpt(loop)}, as the group around it repeats already`,
    aim: 'either',
  };
}
