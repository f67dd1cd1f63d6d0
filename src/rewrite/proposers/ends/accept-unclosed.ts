// `\/\*[\s\S]*?\*\/` to `\/\*[\s\S]*?(?:\*\/|$)`. An attempt that cannot fail is never repeated from the next opener.
import type { AST } from '@eslint-community/regexpp';
import { Budget } from '../../../automaton/budget.js';
import { allChars, complement, isSubset, LINE_ENDS, sameChars } from '../../../pattern/chars/char-set.js';
import type { TextEdit } from '../../../pattern/types.js';
import { compareWithin } from '../../../prover/compare.js';
import { canCopy, copy } from '../../print/copy.js';
import { excerpt, named } from '../../print/excerpt.js';
import type { Proposal } from '../../proposal.js';
import type { SlowSpot } from '../../slow-spot.js';
import { hasLoop, isGroup, isLookaround, isOneCharacter, minLength } from '../../syntax/measures.js';
import { ancestorsOf, elementsAfter } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

const MIN_DELIMITER_LENGTH = 2;
const WORK_FOR_UNROLLED = 40_000;

export const acceptUnclosed: Proposer = {
  name: 'accept-unclosed',
  aims: ['change', 'fallback'],
  *propose(spot) {
    // Where only a yes or no is asked for, the closer would no longer count at all.
    if (spot.kind !== 'scan' || spot.use === 'test') return;
    yield* afterUnrolledBlock(spot);
    for (const loop of spot.loops) {
      if (!isOneCharacter(loop.element) || ancestorsOf(loop).some(isLookaround)) continue;
      const [opener, closer] = [spot.leadUpTo(loop), elementsAfter(loop)];
      if (minLength(opener) > 0 && !loop.greedy && closer.length === 1) yield* asLastChoice(loop, closer[0]);
      if (minLength(opener) === 0 || closer.some(({ type }) => type !== 'Character')) continue;
      const end = spot.modeAt(loop).multiline ? '(?![\\s\\S])' : '$';
      const edits = isLine(spot, loop, closer)
        ? orEnd(closer, '$')
        : isBlock(spot, loop, opener, closer) && orEnd(closer, end);
      if (edits) yield unclosed(edits, closer);
    }
  },
};

function unclosed(edits: TextEdit[], closer: AST.Element[]): Proposal {
  const name = named(closer);
  return {
    edits,
    description: `let the end of the text stand in for a missing ${name}`,
    effect: `an opener with no ${name} after it now matches to the end of the text`,
    aim: 'change',
  };
}

function isBlock(spot: SlowSpot, loop: AST.Quantifier, opener: AST.Element[], closer: AST.Element[]): boolean {
  if (loop.greedy || !sameChars(spot.charsOf(loop), allChars(spot.modeAt(loop).unicode))) return false;
  // A paragraph ends with the text as well as with a blank line.
  if (closer.every(({ raw }) => raw === '\\n')) return true;
  // A mark that both opens and closes, as in `**bold**`, often stands alone in ordinary text.
  return Math.min(closer.length, minLength(opener)) >= MIN_DELIMITER_LENGTH && !copy(opener).includes(copy(closer));
}

/** `#[^\n]*\n`, on a last line with no line break. */
function isLine(spot: SlowSpot, loop: AST.Quantifier, closer: AST.Element[]): boolean {
  const missing = complement(spot.charsOf(loop), spot.modeAt(loop).unicode);
  return copy(closer) === '\\n' && missing.length > 0 && isSubset(missing, LINE_ENDS);
}

/** `\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/` is `\/\*[^]*?\*\/` unrolled, and has no one closer that could be made optional. */
function* afterUnrolledBlock({ loops, draft }: SlowSpot): Iterable<Proposal> {
  const list = loops.find(({ element }) => hasLoop(element));
  if (list?.parent.type !== 'Alternative' || list.parent.raw !== draft.source || !canCopy(list.parent.elements)) return;
  const { elements } = list.parent;
  const opener = copy(
    elements.slice(
      0,
      elements.findIndex(({ type }) => type !== 'Character'),
    ),
  );
  const marks = elements.slice(-3).map((node) => (node.type === 'Quantifier' ? node.element : node));
  const closer = marks.filter(({ type }) => type === 'Character');
  if (opener === '' || closer.length < MIN_DELIMITER_LENGTH) return;
  const { source, flags } = draft;
  const [unrolled, rolled] = [copy(elements), `${opener}[^]*?${copy(closer)}`].map((each) => ({ source: each, flags }));
  if (compareWithin(unrolled, rolled, {}, new Budget(WORK_FOR_UNROLLED)).equivalent !== true) return;
  yield unclosed([{ start: source.length, end: source.length, text: `|${opener}[\\s\\S]*` }], closer);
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

function orEnd(closer: AST.Element[], textEnd: string): TextEdit[] | undefined {
  const [{ start, parent }, { end }] = [closer[0], closer.at(-1)!];
  if (closer.some((node) => node.parent !== parent)) return undefined;
  if (start === parent.start && isGroup(parent.parent!)) return [{ start: end, end, text: `|${textEnd}` }];
  return [
    { start, end: start, text: '(?:' },
    { start: end, end, text: `|${textEnd})` },
  ];
}
