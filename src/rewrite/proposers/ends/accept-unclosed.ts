// `\/\*[\s\S]*?\*\/` to `\/\*[\s\S]*?(?:\*\/|$)`. An attempt that cannot fail is never repeated from the next opener.
import type { AST } from '@eslint-community/regexpp';
import { allChars, complement, LINE_ENDS, sameChars, subtract } from '../../../pattern/chars/char-set.js';
import type { TextEdit } from '../../../pattern/types.js';
import { copy } from '../../print/copy.js';
import { excerpt, named } from '../../print/excerpt.js';
import type { Proposal } from '../../proposal.js';
import type { SlowSpot } from '../../slow-spot.js';
import { isGroup, isLookaround, isOneCharacter, minLength } from '../../syntax/measures.js';
import { ancestorsOf, elementsAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

const MIN_DELIMITER_LENGTH = 2;

export const acceptUnclosed: Proposer = {
  name: 'accept-unclosed',
  aims: ['change', 'fallback'],
  *propose(spot) {
    // Where only a yes or no is asked for, the closer would no longer count at all.
    if (spot.kind !== 'scan' || spot.use === 'test') return;
    for (const loop of spot.loops) {
      if (!isOneCharacter(loop.element) || ancestorsOf(loop).some(isLookaround)) continue;
      const [opener, closer] = [spot.leadUpTo(loop), elementsAfter(loop)];
      if (minLength(opener) > 0 && !loop.greedy && closer.length === 1) yield* asLastChoice(loop, closer[0]);
      if (minLength(opener) === 0 || closer.some(({ type }) => type !== 'Character')) continue;
      const edits = (isBlock(spot, loop, opener, closer) || isLine(spot, loop, closer)) && orEnd(closer);
      if (!edits) continue;
      const name = named(closer);
      yield {
        edits,
        description: `let the end of the text stand in for a missing ${name}`,
        effect: `an opener with no ${name} after it now matches to the end of the text`,
        aim: 'change',
      };
    }
  },
};

function isBlock(spot: SlowSpot, loop: AST.Quantifier, opener: AST.Element[], closer: AST.Element[]): boolean {
  const { unicode, multiline } = spot.modeAt(loop);
  if (loop.greedy || multiline || !sameChars(spot.charsOf(loop), allChars(unicode))) return false;
  // A mark that both opens and closes, as in `**bold**`, often stands alone in ordinary text.
  return Math.min(closer.length, minLength(opener)) >= MIN_DELIMITER_LENGTH && !copy(opener).includes(copy(closer));
}

/** `#[^\n]*\n`, on a last line with no line break. */
function isLine(spot: SlowSpot, loop: AST.Quantifier, closer: AST.Element[]): boolean {
  const missing = complement(spot.charsOf(loop), spot.modeAt(loop).unicode);
  return copy(closer) === '\\n' && missing.length > 0 && subtract(missing, LINE_ENDS).length === 0;
}

/** Where several things can end the loop already, having nothing left to read is one more. */
function* asLastChoice(loop: AST.Quantifier, closer: AST.Element): Iterable<Proposal> {
  if (!isGroup(closer)) return;
  const at = closer.end - 1;
  yield {
    edits: [{ start: at, end: at, text: `|(?!${copy([loop.element])})` }],
    description: `let a match also end where ${excerpt(loop)} can read no further`,
    effect: `text with no ${excerpt(closer)} after it now matches as far as ${excerpt(loop)} can read`,
    aim: 'fallback',
  };
}

function orEnd(closer: AST.Element[]): TextEdit[] | undefined {
  const [{ start, parent }, { end }] = [closer[0], closer.at(-1)!];
  if (closer.some((node) => node.parent !== parent)) return undefined;
  if (start === parent.start && isGroup(parent.parent!)) return [{ start: end, end, text: '|$' }];
  return [
    { start, end: start, text: '(?:' },
    { start: end, end, text: '|$)' },
  ];
}
