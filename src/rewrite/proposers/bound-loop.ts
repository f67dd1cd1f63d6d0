// `x+` to `x{1,256}`. The last resort: it works on anything, and rejects whatever is longer.
import type { AST } from '@eslint-community/regexpp';
import { intersect, WORD_CHARS } from '../../pattern/char-set.js';
import { recount } from '../print/count.js';
import { excerpt } from '../print/excerpt.js';
import type { Problem } from '../problem.js';
import { isLoop } from '../syntax/measures.js';
import type { Proposer } from './types.js';

/** The most iterations for a loop that matches words, and for one that matches only spaces or punctuation. */
export interface Bounds {
  text: number;
  padding: number;
}

/** The most generous first. The costs of loops that trade text multiply, so the more there are, the less each gets. */
export const BOUNDS: readonly Bounds[] = [
  { text: 256, padding: 256 },
  { text: 256, padding: 8 },
  { text: 64, padding: 8 },
  { text: 32, padding: 4 },
  { text: 16, padding: 4 },
];

export const BOUND_LOOP = 'bound-loop';

export function boundLoop(bounds: Bounds): Proposer {
  return {
    name: BOUND_LOOP,
    *propose(problem) {
      const open = [...problem.loops, ...problem.innerLoops].filter(isLoop);
      const loop = open.find((each) => isPadding(problem, each)) ?? open.at(0);
      if (!loop) return;
      const max = Math.max(isPadding(problem, loop) ? bounds.padding : bounds.text, 2 * loop.min);
      yield {
        edits: [recount(loop, { max })],
        description: `let ${excerpt(loop.element)} repeat at most ${max} times`,
        aim: 'change',
      };
    },
  };
}

function isPadding(problem: Problem, loop: AST.Quantifier): boolean {
  return intersect(problem.charsOf(loop), WORD_CHARS).length === 0;
}
