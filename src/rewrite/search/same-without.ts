// Which characters must an input hold for a rewrite to behave differently?
//
// A counterexample names a suspect, such as a line break. The prover then compares the two on the inputs without it,
// and either proves them the same or gives the next counterexample. A character that the edited part cannot match
// without is no suspect: it is true, but no use, that `\([^()]*\)` does not differ on a text with no bracket.
import {
  charOf,
  charsIn,
  DIGITS,
  hasChar,
  isSubset,
  LINE_ENDS,
  NO_CHARS,
  SPACES,
  union,
  type CharSet,
} from '../../pattern/chars/char-set.js';
import type { Node } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { editsOf } from '../draft.js';
import type { Evaluator } from './evaluator.js';
import type { Compared } from './rank.js';

const MAX_ROUNDS = 4;
const CAPITALS: CharSet = [0x41, 0x5b];
const BACKSLASH = 0x5c;
const PUNCTUATION = charsIn([0x21, 0x30, 0x3a, 0x41, 0x5b, 0x5c, 0x5d, 0x61, 0x7b, 0x7f]);
/** The least common in a text first. */
const SUSPECTS: readonly CharSet[] = [LINE_ENDS, ...[BACKSLASH, ...PUNCTUATION].map(charOf), SPACES, DIGITS, CAPITALS];

export function sameWithoutOf({ draft, comparison }: Compared, evaluator: Evaluator): CharSet | undefined {
  if (draft.steps.some(({ aim }) => aim === 'limit' || aim === 'shorten')) return undefined;
  const edits = editsOf(draft, evaluator.original);
  const places = edits.length > 0 ? edits : [evaluator.root];
  let absent = NO_CHARS;
  for (let round = 0; round < MAX_ROUNDS && comparison.equivalent === false; round++) {
    const chars = Array.from(comparison.counterexample, (char) => char.codePointAt(0)!);
    const next = SUSPECTS.filter((suspect) => chars.some((char) => hasChar(suspect, char)))
      .map((suspect) => union(absent, suspect))
      .find((set) => places.every((place) => canMatchThrough(evaluator.root, place, set)));
    if (!next) return undefined;
    absent = next;
    comparison = evaluator.comparisonWithout(draft, absent);
    if (comparison.equivalent === true) return absent;
  }
  return undefined;
}

/** Whether some way through the node passes the place, if that lies in it, and needs none of the characters. */
function canMatchThrough(node: Node, place: Span, absent: CharSet): boolean {
  const canMatch = (inner: Node): boolean => canMatchThrough(inner, place, absent);
  const holdsPlace = ({ start, end }: Node): boolean => start <= place.start && place.end <= end;
  switch (node.kind) {
    case 'chars':
      return !isSubset(node.set, absent);
    case 'sequence':
      return node.items.every(canMatch);
    case 'choice':
      return (node.options.some(holdsPlace) ? node.options.filter(holdsPlace) : node.options).some(canMatch);
    case 'repeat':
      return (node.min === 0 && !holdsPlace(node)) || canMatch(node.body);
    case 'look':
      return node.negate || canMatch(node.body);
    case 'capture':
      return canMatch(node.body);
    default:
      return true;
  }
}
