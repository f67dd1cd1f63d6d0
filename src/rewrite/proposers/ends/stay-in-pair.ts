// `\[.*?\]\(.*?\)` to `\[[^[\]\n]*\]\([^()\n]*\)`, `".*" id=".*"` to `"[^"]*" id="[^"]*"`. A loop between brackets or
// quotes is meant to stay between them. All such hotspots are repaired at once, since their author wrote them alike.
import type { AST } from '@eslint-community/regexpp';
import { charOf, hasChar, NO_CHARS, subtract, union, unionOf } from '../../../pattern/chars/char-set.js';
import type { TextEdit } from '../../../pattern/types.js';
import { printCount, recount } from '../../print/count.js';
import { excerpt, listed } from '../../print/excerpt.js';
import type { Proposal } from '../../proposal.js';
import type { SlowSpot } from '../../slow-spot.js';
import { hasCapture, isLookaround, isLoop, isOneCharacter, minLength } from '../../syntax/measures.js';
import { elementsAfter, elementsBefore, flatten } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

const BRACKETS = new Map(['()', '[]', '{}', '<>'].map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]));
const QUOTES = ['"', "'", '`'].map((quote) => quote.charCodeAt(0));

interface Pair {
  open: number;
  close: number;
  /** The closer comes right after the loop. */
  isNext: boolean;
}

export const stayInPair: Proposer = {
  name: 'stay-in-pair',
  *propose(spot) {
    if (spot.kind === 'exponential') return;
    const repairs = withTwins(spot).flatMap((loop) => {
      const pair = isOneCharacter(loop.element) && !hasCapture(loop) ? pairRound(spot, loop) : undefined;
      const edits = pair && narrowed(spot, loop, pair);
      return edits ? [{ loop, pair, edits }] : [];
    });
    if (repairs.length === 0) return;
    const pairs = listed(repairs.map(({ pair }) => nameOf(pair)));
    const loops = listed(repairs.map(({ loop }) => excerpt(loop)));
    const barred = unionOf(repairs.flatMap(({ pair }) => [charOf(pair.open), charOf(pair.close)]));
    const marks = repairs.map(({ pair }) => excerpt(String.fromCharCode(pair.open)));
    const closers = repairs.flatMap(({ loop, pair }) =>
      pair.isNext && hasChar(spot.charsOf(loop), pair.close) ? excerpt(String.fromCharCode(pair.close)) : [],
    );
    yield {
      edits: repairs.flatMap(({ edits }) => edits),
      description: `keep ${loops} inside one pair of ${pairs}`,
      effect: `the text inside ${pairs} can no longer hold ${listed([...marks, ...closers], 'or')}`,
      barred,
      aim: 'either',
    };
    for (const { loop, pair } of repairs) {
      const inner = withInnerPair(spot, loop, pair);
      const description = `keep ${excerpt(loop)} inside one pair of ${nameOf(pair)}, with room for an inner one`;
      if (inner) yield { ...inner, description, barred, aim: 'change' };
    }
  },
};

function nameOf({ open, close }: Pair): string {
  return excerpt(String.fromCharCode(open, 0x2026, close));
}

/** The hotspots, and the later loops that are spelled alike between the same quotes. */
function withTwins({ loops, draft }: SlowSpot): AST.Quantifier[] {
  const withMarks = ({ start, end }: AST.Node): string => draft.source.slice(start - 1, end + 1);
  const twinsOf = (loop: AST.Quantifier): AST.Quantifier[] =>
    elementsAfter(loop)
      .filter(isLoop)
      .filter(
        (other) => QUOTES.includes(literalOf(elementsBefore(other).at(-1))) && withMarks(other) === withMarks(loop),
      );
  return [...new Set([...loops, ...loops.flatMap(twinsOf)])];
}

function pairRound(spot: SlowSpot, loop: AST.Quantifier): Pair | undefined {
  const before = elementsBefore(loop).filter((node) => minLength([node]) > 0);
  const after = elementsAfter(loop)
    .flatMap((node) => (isLookaround(node) && node.kind === 'lookahead' && !node.negate ? firstWayOf(node) : [node]))
    .filter((node) => minLength([node]) > 0);
  const [next, second] = after.map(literalOf);
  if (QUOTES.includes(next) && literalOf(before.at(-1)) === next && second !== next) {
    return { open: next, close: next, isNext: true };
  }
  const open = unclosedIn(before.map(literalOf));
  const close = BRACKETS.get(open);
  if (close === undefined) return undefined;
  // Between `{{` and `}}`, or `<%` and `%>`, a single bracket is ordinary text.
  const isNext = next === close && second !== close;
  const staysInside = !hasChar(spot.charsOf(loop), close) || (isNext && next !== literalOf(before.at(-1)));
  return staysInside ? { open, close, isNext: isNext && elementsAfter(loop)[0] === after[0] } : undefined;
}

function firstWayOf({ alternatives }: AST.LookaroundAssertion): AST.Element[] {
  return alternatives.length === 1 ? flatten(alternatives[0].elements) : [];
}

function literalOf(node: AST.Element | undefined): number {
  const [only, ...more] = node?.type === 'CharacterClass' && !node.negate ? node.elements : [node];
  return only?.type === 'Character' && more.length === 0 ? only.value : NaN;
}

/** The innermost bracket that is still open. */
function unclosedIn(chars: number[]): number {
  const open: number[] = [];
  for (const char of chars) {
    if (BRACKETS.has(char)) open.push(char);
    else if (BRACKETS.get(open.at(-1)!) === char) open.pop();
  }
  return open.at(-1) ?? NaN;
}

function narrowed(spot: SlowSpot, loop: AST.Quantifier, { open, close, isNext }: Pair): TextEdit[] | undefined {
  const chars = spot.charsOf(loop);
  if (!hasChar(chars, open)) return undefined;
  const stops = union(charOf(open), isNext ? charOf(close) : NO_CHARS);
  const text = spot.print(subtract(chars, stops), loop);
  if (!text) return undefined;
  const { start, end } = loop.element;
  const edits = [{ start, end, text }];
  // An earlier step may have split the first character off the loop.
  const edge = elementsBefore(loop).at(-1)!;
  const rest = spot.isAdded(edge) && isOneCharacter(edge) && spot.print(subtract(spot.charsOf(edge), stops), edge);
  if (rest) edits.push({ start: edge.start, end: edge.end, text: rest });
  // A loop that cannot pass its closer has no need to be lazy.
  return isNext && !loop.greedy ? [...edits, recount(loop, { greedy: true })] : edits;
}

/**
 * `\[.+?\]\(` to `\[(?:[^[\]]|\[[^[\]]*\])+\]\(`, for a loop that goes past an inner closer to make the rest match.
 * `\([^)]*\)` to `\([^()]*(?:\([^()]*)?\)`, for one that stops there.
 */
function withInnerPair(
  spot: SlowSpot,
  loop: AST.Quantifier,
  pair: Pair,
): Pick<Proposal, 'edits' | 'effect'> | undefined {
  if (!pair.isNext || pair.open === pair.close) return undefined;
  const [chars, open, close] = [spot.charsOf(loop), charOf(pair.open), charOf(pair.close)];
  const [other, opener, closer] = [subtract(chars, union(open, close)), open, close].map((set) =>
    spot.print(set, loop),
  );
  const stops = !hasChar(chars, pair.close) || (!loop.greedy && minLength(elementsAfter(loop)) === 1);
  const [body, tail, lost] = stops
    ? [`${other}`, `(?:${opener}${other}*)?`, `more than one ${excerpt(String.fromCharCode(pair.open))}`]
    : [`(?:${other}|${opener}${other}*${closer})`, '', 'a bracket without its partner, or pairs within pairs'];
  return {
    edits: [{ start: loop.start, end: loop.end, text: body + printCount({ ...loop, greedy: true }) + tail }],
    effect: `the text inside ${nameOf(pair)} can no longer hold ${lost}`,
  };
}
