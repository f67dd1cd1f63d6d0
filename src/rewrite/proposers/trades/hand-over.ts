// `\s+(.+?)\}` to `\s+([^\s}].*?)\}`. The second loop starts with a character that the first cannot match, so there is
// one place where the first hands over. In mirror image, `(.+)\s*$` to `(.*\S)\s*$`.
import type { AST } from '@eslint-community/regexpp';
import {
  complement,
  hasChar,
  isSubset,
  overlaps,
  sizeOf,
  SPACES,
  subtract,
  WORD_CHARS,
  type CharSet,
} from '../../../pattern/chars/char-set.js';
import { printCount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import type { SlowSpot } from '../../slow-spot.js';
import { hasCapture, isOneCharacter, minLength } from '../../syntax/measures.js';
import { elementsAfter } from '../../syntax/paths.js';
import type { Proposal } from '../../proposal.js';
import type { Proposer } from '../types.js';

export const handOver: Proposer = {
  name: 'hand-over',
  *propose(spot) {
    for (const { first, between, second } of spot.trades) {
      if (minLength(between) > 0) continue;
      if (isPadding(spot, first, second)) {
        const own = subtract(spot.charsOf(second), spot.charsOf(first));
        yield* withEdge(spot, second, subtract(own, closerOf(spot, second)), 'start', first);
      }
      if (isPadding(spot, second, first)) {
        yield* withEdge(spot, first, subtract(spot.charsOf(first), spot.charsOf(second)), 'end', second);
      }
    }
  },
};

/** One loop matches spaces or punctuation, and the other the text itself. */
function isPadding(spot: SlowSpot, padding: AST.Quantifier, text: AST.Quantifier): boolean {
  const hasWords = (loop: AST.Quantifier): boolean => overlaps(spot.charsOf(loop), WORD_CHARS);
  return !hasWords(padding) && hasWords(text) && isOneCharacter(text.element) && !hasCapture(text);
}

/** The one character that ends a lazy loop. Nobody means the text to begin with it. */
function closerOf(spot: SlowSpot, loop: AST.Quantifier): CharSet {
  const next = spot.firstCharsOf(...elementsAfter(loop));
  return !loop.greedy && sizeOf(next) === 1 && !overlaps(next, WORD_CHARS) ? next : [];
}

function* withEdge(
  spot: SlowSpot,
  loop: AST.Quantifier,
  chars: CharSet,
  side: 'start' | 'end',
  padding: AST.Quantifier,
): Iterable<Proposal> {
  const nonSpace = complement(SPACES, spot.modeAt(loop).unicode);
  // Few mean a form feed to count as text, where a space and a tab do not.
  const isNonSpace = !spot.terms.exact && !hasChar(chars, 0x20) && !hasChar(chars, 0x09) && isSubset(nonSpace, chars);
  const edge = isNonSpace ? '\\S' : spot.print(chars, loop);
  if (!edge) return;
  const rest =
    loop.element.raw + printCount({ min: Math.max(loop.min - 1, 0), max: loop.max - 1, greedy: loop.greedy });
  const text = side === 'start' ? edge + rest : rest + edge;
  yield {
    edits: [{ start: loop.start, end: loop.end, text: loop.min > 0 ? text : `(?:${text})${loop.greedy ? '?' : '??'}` }],
    description: `make ${excerpt(loop)} ${side} with a character that ${excerpt(padding)} cannot match`,
    effect: `the text that ${excerpt(loop)} matches must now ${side} with ${excerpt(edge)}`,
    aim: 'either',
  };
}
