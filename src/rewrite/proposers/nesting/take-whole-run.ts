// `(\w+,?)+` to `(\w+\b,?)+`, `\s*a?b?\s*` to `\s*(?!\s)a?b?\s*`. A loop that gives nothing back has one way to match.
// This is the possessive quantifier that JavaScript lacks, spelled without a new capture group.
import { overlaps, sameChars } from '../../../pattern/chars/char-set.js';
import { wordChars } from '../../../pattern/chars/class-contents.js';
import { canCopy, copyEssentials, lookaround } from '../../print/copy.js';
import { excerpt } from '../../print/excerpt.js';
import { isOneCharacter, minLength } from '../../syntax/measures.js';
import { elementsAfter, isInLookbehind, offsetAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

export const takeWholeRun: Proposer = {
  name: 'take-whole-run',
  *propose(spot) {
    const { kind, loops, innerLoops } = spot;
    for (const loop of kind === 'exponential' ? innerLoops : [...loops.slice(0, -1), ...innerLoops]) {
      if (!loop.greedy || isInLookbehind(loop) || !canCopy([loop])) continue;
      const [next] = elementsAfter(loop);
      const chars = spot.charsOf(loop);
      const needsNothingBack = next && minLength([next]) > 0 && !overlaps(spot.firstCharsOf(next), chars);
      const more = copyEssentials([loop.element], 'end');
      if (more === '' || needsNothingBack || (next?.type === 'Assertion' && spot.isAdded(next))) continue;
      const isWord = loop.min > 0 && isOneCharacter(loop.element) && sameChars(chars, wordChars(spot.modeAt(loop)));
      const at = offsetAfter(loop);
      yield {
        edits: [{ start: at, end: at, text: isWord ? '\\b' : lookaround('(?!', more) }],
        description: `make ${excerpt(loop)} take all that it can, and give nothing back`,
        effect: `what follows ${excerpt(loop)} can no longer begin with text that the loop could take`,
        aim: 'either',
      };
    }
  },
};
