// `(?:\s|\/\*.*?\*\/)*x` to `(?:\s|\/\*(?:(?!\*\/).)*?\*\/)*x`. A lazy loop is meant to end at its first closer, but runs
// on past it whenever the rest of the pattern fails.
import { excerpt, named } from '../../print/excerpt.js';
import { excluding } from '../../print/exclusion.js';
import { elementsAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const stopAtCloser: Proposer = {
  name: 'stop-at-closer',
  *propose(spot) {
    for (const loop of spot.innerLoops.filter(({ greedy }) => !greedy)) {
      const after = elementsAfter(loop).filter(({ end }) => spot.loops.some((outer) => end <= outer.end));
      const length = after.findIndex(({ type }) => type !== 'Character');
      const closer = length < 0 ? after : after.slice(0, length);
      const edits = closer.length > 0 && excluding(spot, loop, closer);
      if (!edits) continue;
      const name = named(closer);
      yield {
        edits,
        description: `stop ${excerpt(loop)} at the first ${name}`,
        effect: `${excerpt(loop)} no longer runs past ${name} to make the rest match`,
        aim: 'either',
      };
    }
  },
};
