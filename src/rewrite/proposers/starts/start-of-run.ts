// `;+$` to `(?<!;);+$`. A loop that starts in the middle of a run can only repeat what was tried from the run's start.
import type { AST } from '@eslint-community/regexpp';
import {
  allChars,
  complement,
  hasChar,
  intersect,
  LINE_ENDS,
  overlaps,
  sameChars,
  sizeOf,
  WORD_CHARS,
} from '../../../pattern/chars/char-set.js';
import { wordChars } from '../../../pattern/chars/class-contents.js';
import { canCopy, copyEssentials, essentials, lookaround } from '../../print/copy.js';
import { recount } from '../../print/count.js';
import { excerpt } from '../../print/excerpt.js';
import type { SlowSpot } from '../../slow-spot.js';
import { elementsIn, hasLoop, isGroup, isLoop, isOneCharacter, minLength } from '../../syntax/measures.js';
import {
  elementsBefore,
  elementsBetween,
  isInLookbehind,
  isNegated,
  offsetBefore,
  startOfAttempt,
} from '../../syntax/paths.js';
import type { Proposal } from '../../proposal.js';
import type { Proposer } from '../types.js';

const MIN_CLASS_SIZE = 8;
const SPACE = 0x20;

interface Guard {
  text: string;
  flags?: string;
}

export const startOfRun: Proposer = {
  name: 'start-of-run',
  *propose(spot) {
    const { kind, loops, innerLoops } = spot;
    for (const loop of kind === 'exponential' ? innerLoops : [...loops, ...innerLoops]) {
      if (isInLookbehind(loop) || !canCopy([loop])) continue;
      const lead = spot.leadUpTo(loop);
      const isFirst = minLength(lead) === 0;
      // In there, a guard that fails would let the attempt through.
      if (isNegated(loop) && kind === 'scan') {
        if (isFirst) yield* guardAttempt(spot, loop);
        continue;
      }
      const follows = [...loops, ...innerLoops].some((other) => isRightAfter(other, loop));
      const isDirect = isFirst || (follows && !spot.isAdded(loop)) || kind === 'exponential';
      if (isDirect && !isGuarded(spot, loop)) yield* guardLoop(spot, loop, isFirst);
      if (kind === 'exponential' || lead.length === 0 || lead[0].raw === '^') continue;
      if (isFirst || beginsWithRun(spot, lead, loop)) yield* guardAttempt(spot, loop);
    }
    if (kind === 'scan') for (const loop of loops) yield* guardList(spot, loop);
  },
};

/**
 * True of `[a-z]\w*` and `\s\s*`. A word such as `droid.+` is not the start of a run, though the loop could match it,
 * and a run that goes on across both words and spaces has no start that an author would recognize.
 */
function beginsWithRun(spot: SlowSpot, lead: AST.Element[], loop: AST.Quantifier): boolean {
  const chars = spot.charsOf(loop);
  const opener = lead.find((node) => minLength([node]) > 0)!;
  const shared = sizeOf(intersect(spot.firstCharsOf(opener), chars));
  const isProse = hasChar(chars, SPACE) && overlaps(chars, WORD_CHARS);
  return !isGroup(opener) && !isProse && shared >= Math.min(sizeOf(chars), MIN_CLASS_SIZE);
}

function isRightAfter(first: AST.Quantifier, second: AST.Quantifier): boolean {
  const between = elementsBetween(first, second);
  return between !== undefined && minLength(between) === 0;
}

/** That loop stops as soon as it can, so it never ends inside the run. */
function followsLazyLoop({ loops }: SlowSpot, loop: AST.Quantifier): boolean {
  return loops.some((other) => !other.greedy && isRightAfter(other, loop));
}

function isGuarded(spot: SlowSpot, loop: AST.Quantifier): boolean {
  const last = elementsBefore(loop).at(-1);
  return last?.type === 'Assertion' && spot.isAdded(last);
}

function* guardLoop(spot: SlowSpot, loop: AST.Quantifier, isFirst: boolean): Iterable<Proposal> {
  const description = `start ${excerpt(loop)} only at the beginning of a run`;
  const at = offsetBefore(loop);
  const guards = guardsFor(spot, loop, loop.min > 0, isFirst);
  for (const { text, flags } of guards) {
    if (loop.min === 0 && !isFirst && !followsLazyLoop(spot, loop)) break;
    yield { edits: [{ start: at, end: at, text }], flags, ...wordsFor(loop, text, isFirst), aim: 'either' };
  }
  const guard = guardsFor(spot, loop, true, false).at(0);
  if (loop.min > 0 || !guard) return;
  // The loop may still match nothing in the middle of a run, as it must where the last match ended there.
  const edits = [
    { start: loop.start, end: loop.start, text: `(?:${guard.text}` },
    recount(loop, { min: 1 }),
    { start: loop.end, end: loop.end, text: loop.greedy ? ')?' : ')??' },
  ];
  yield { edits, description, aim: 'either' };
}

function* guardAttempt(spot: SlowSpot, loop: AST.Quantifier): Iterable<Proposal> {
  const lead = spot.leadUpTo(loop);
  const at = isNegated(loop) || minLength(lead) === 0 ? startOfAttempt(loop) : offsetBefore(lead[0]);
  for (const { text, flags } of guardsFor(spot, loop, minLength(lead) > 0, true)) {
    if (spot.draft.source.startsWith(text, at) || spot.draft.source.endsWith(text, at)) return;
    yield { edits: [{ start: at, end: at, text }], flags, ...wordsFor(loop, text, true), aim: 'either' };
  }
}

/** `\w+(?:\.\w+)*@` need not start after `\w\.`, since an attempt from the item before comes the same way. */
function* guardList(spot: SlowSpot, list: AST.Quantifier): Iterable<Proposal> {
  const at = startOfAttempt(list);
  const [first] = spot.leadUpTo(list);
  if (first && first.type !== 'Quantifier' && minLength([first]) > 0 && !isGroup(first)) return;
  const ways = elementsIn(list.element)
    .filter(isLoop)
    .map((item) => spot.leadUpTo(item));
  for (const way of [...ways, [...spot.leadUpTo(list), list.element]]) {
    const needed = essentials(way, 'start');
    if (isOneCharacter(list.element) || !canCopy(way) || needed.length === 0 || needed.slice(1).some(hasLoop)) continue;
    yield {
      edits: [{ start: at, end: at, text: lookaround('(?<!', copyEssentials(way, 'start')) }],
      description: `do not start in the middle of what ${excerpt(list)} matches`,
      aim: 'same',
    };
  }
}

function wordsFor(loop: AST.Quantifier, guard: string, isFirst: boolean): Pick<Proposal, 'description' | 'effect'> {
  return {
    description: describe(loop, guard),
    effect: `${isFirst ? 'a match that uses ' : ''}${excerpt(loop)} can no longer start right after ${excerpt(loop.element)}`,
  };
}

function describe(loop: AST.Quantifier, guard: string): string {
  if (guard === '\\b') return 'start only at the beginning of a word';
  if (guard !== '^') return `do not start in the middle of a run of ${excerpt(loop.element)}`;
  return `start only at the beginning of ${loop.element.raw === '.' ? 'a line' : 'the text'}`;
}

/** The plainest first. `inRun` says that one of the loop's characters must come next. */
function guardsFor(spot: SlowSpot, loop: AST.Quantifier, inRun: boolean, mayAnchor: boolean): Guard[] {
  const previous = copyEssentials([loop.element], 'start');
  if (previous === '') return [];
  const guards: Guard[] = [{ text: lookaround('(?<!', previous) }];
  if (!isOneCharacter(loop.element)) return guards;
  const chars = spot.charsOf(loop);
  const mode = spot.modeAt(loop);
  if (inRun && sameChars(chars, wordChars(mode))) return [{ text: '\\b' }, ...guards];
  if (!mayAnchor) return guards;
  if (sameChars(chars, allChars(mode.unicode)) && !mode.multiline) return [{ text: '^' }];
  if (!sameChars(chars, complement(LINE_ENDS, mode.unicode))) return guards;
  if (mode.multiline) return [{ text: '^' }];
  const hasAnchor = spot.elements.some(({ raw }) => raw === '^' || raw === '$');
  return hasAnchor ? guards : [{ text: '^', flags: [...spot.draft.flags, 'm'].sort().join('') }, ...guards];
}
