// `(?:\\.|[^"])*` to `(?:\\.|[^"\\])*`. Alternatives in a loop that can match the same text multiply the ways through.
import type { AST } from '@eslint-community/regexpp';
import { intersect, subtract } from '../../../pattern/chars/char-set.js';
import { canCopy, copyEssentials, lookaround } from '../../print/copy.js';
import { excerpt } from '../../print/excerpt.js';
import type { SlowSpot } from '../../slow-spot.js';
import { elementsIn, hasCapture, isGroup, isOneCharacter } from '../../syntax/measures.js';
import { flatten } from '../../syntax/paths.js';
import type { Proposal } from '../../proposal.js';
import type { Proposer } from '../types.js';

const MAX_ALTERNATIVES = 16;

export const separateAlternatives: Proposer = {
  name: 'separate-alternatives',
  *propose(spot) {
    if (spot.kind !== 'exponential') return;
    for (const { alternatives } of spot.loops.flatMap((loop) => elementsIn(loop)).filter(isGroup)) {
      if (alternatives.length > MAX_ALTERNATIVES) continue;
      for (const [i, later] of alternatives.entries()) {
        for (const earlier of alternatives.slice(0, i)) {
          const shared = intersect(spot.firstCharsOf(...earlier.elements), spot.firstCharsOf(...later.elements));
          if (shared.length === 0 && earlier.raw !== later.raw) continue;
          yield* narrow(spot, later, earlier);
          yield* narrow(spot, earlier, later);
          yield* guard(later, earlier);
        }
      }
    }
  },
};

function* narrow(spot: SlowSpot, alternative: AST.Alternative, other: AST.Alternative): Iterable<Proposal> {
  const [first, ...rest] = flatten(alternative.elements);
  const atom = first?.type === 'Quantifier' ? first.element : first;
  const isClass = atom && rest.length === 0 && isOneCharacter(atom) && !hasCapture(atom);
  const left = isClass ? subtract(spot.charsOf(atom), spot.firstCharsOf(...other.elements)) : undefined;
  const text = left && spot.print(left, atom);
  if (text) {
    yield {
      edits: [{ start: atom.start, end: atom.end, text }],
      description: `keep ${excerpt(atom)} from matching what ${excerpt(other)} begins with`,
      effect: `what ${excerpt(other)} begins with is now matched only as a part of that`,
      aim: 'either',
    };
  } else if (!alternative.elements.some(hasCapture)) {
    // The bar goes with it.
    const [start, end] = alternative.start > other.start ? [-1, 0] : [0, 1];
    yield {
      edits: [{ start: alternative.start + start, end: alternative.end + end, text: '' }],
      description: `drop the alternative ${excerpt(alternative)}, which the others cover`,
      aim: 'same',
    };
  }
}

function* guard(later: AST.Alternative, earlier: AST.Alternative): Iterable<Proposal> {
  const taken = canCopy(earlier.elements) ? copyEssentials(earlier.elements, 'end') : '';
  if (taken === '') return;
  yield {
    edits: [{ start: later.start, end: later.start, text: lookaround('(?!', taken) }],
    description: `try ${excerpt(later)} only where ${excerpt(earlier)} does not match`,
    aim: 'either',
  };
}
