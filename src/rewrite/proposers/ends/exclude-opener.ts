// `\([^)]*\)` to `\([^()]*\)`. An attempt then ends where the next one starts, and finds the innermost pair.
import type { AST } from '@eslint-community/regexpp';
import { overlaps, SPACES, union, WORD_CHARS } from '../../../pattern/chars/char-set.js';
import { canCopy, copy } from '../../print/copy.js';
import { excerpt, named } from '../../print/excerpt.js';
import { excluding, excludingThroughout, marksIn } from '../../print/exclusion.js';
import type { SlowSpot } from '../../slow-spot.js';
import { elementsIn, isGroup, hasLoop, isLoop, isOneCharacter, minLength } from '../../syntax/measures.js';
import { isNegated } from '../../syntax/paths.js';
import type { Proposer } from '../types.js';

const ORDINARY_TEXT = union(WORD_CHARS, SPACES);
/** In characters of pattern text. */
const SHORT_OPENER = 16;
const LONGEST_LITERAL = 13;
const LONGEST_WORD = SHORT_OPENER - 1;

export const excludeOpener: Proposer = {
  name: 'exclude-opener',
  aims: ['change'],
  *propose(spot) {
    if (spot.kind === 'exponential') return;
    for (const loop of spot.loops) {
      const lead = spot.leadUpTo(loop);
      if (lead[0]?.raw === '^' && !spot.modeAt(loop).multiline && spot.kind !== 'scan') continue;
      const inner = elementsIn(loop.element).filter(isLoop);
      for (const opener of openersIn(spot, lead, isOneCharacter(loop.element))) {
        const [whole, ...parts] = [loop, ...inner.filter(({ element }) => isOneCharacter(element))].map((each) =>
          excluding(spot, each, opener),
        );
        const throughout = isOneCharacter(loop.element) ? undefined : excludingThroughout(spot, loop, opener);
        const edits = inner.length > 0 ? [throughout, whole, ...parts] : [whole, throughout];
        const name = named(opener);
        const description = `stop ${excerpt(loop)} at the next ${name}`;
        const effect = isNegated(loop)
          ? `the lookaround no longer sees past the next ${name}`
          : `the text that ${excerpt(loop)} matches can no longer hold ${name}`;
        for (const each of edits) {
          // An edit inside a group may leave it other ways to take the opener.
          const isPartial = each !== whole && !isNegated(loop);
          const stated = isPartial ? `${excerpt(loop)} allows ${name} in fewer places` : effect;
          if (each) yield { edits: each, description, effect: stated, barred: spot.charsOf(...opener), aim: 'change' };
        }
      }
    }
  },
};

/** What the pattern begins with, then what stands just before the loop. */
function openersIn(spot: SlowSpot, lead: readonly AST.Element[], isClass: boolean): AST.Element[][] {
  const required = lead.slice(
    Math.max(
      0,
      lead.findIndex((node) => minLength([node]) > 0 || node.raw === '\\b'),
    ),
  );
  const varies = (node: AST.Element): boolean => hasLoop(node) || (node.type === 'Quantifier' && node.max > 1);
  const first = required.some(varies) ? required.slice(0, required.findIndex(varies)) : required;
  const last = lead.slice(lead.findLastIndex(varies) + 1);
  const whole = lead.some(hasLoop) ? lead.slice(0, lead.findIndex(hasLoop)) : [...lead];
  const leading = abridged(first.filter((_, i) => first.slice(0, i + 1).every(({ type }) => type === 'Character')));
  const literal = abridged(longestLiteralIn(lead));
  // A few letters, such as those of `used? `, also stand inside other words.
  const heads = /^[a-z]{0,4}$/i.test(copy(leading)) ? [first, leading] : [leading, first];
  const openers = lead[0]?.raw === '^' ? [whole, first, literal, last] : [...heads, literal, last, whole];
  const usable = openers.filter((opener) => canCopy(opener) && isDistinctive(spot, opener));
  const isShort = (opener: AST.Element[]): boolean => copy(opener).length <= SHORT_OPENER && !opener.some(hasLoop);
  const marks = isClass ? marksIn(spot, lead).map((mark) => [mark]) : [];
  return [...usable.filter(isShort), ...marks, ...usable.filter((opener) => !isShort(opener))];
}

/** A loop that cannot cross a part of the opener cannot cross the opener. */
function longestLiteralIn(lead: readonly AST.Element[]): AST.Element[] {
  const runs: AST.Element[][] = [[]];
  for (const node of lead) {
    if (node.type === 'Character') runs.at(-1)!.push(node);
    else runs.push([]);
  }
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

/** A long literal, cut where one of its words ends. Half a word would read as a slip, and so would all but a mark. */
function abridged(literal: AST.Element[]): AST.Element[] {
  const ends = literal.flatMap(({ raw }, i) => (i > LONGEST_LITERAL / 3 && !/^[\da-z]$/i.test(raw) ? [i] : []));
  const end = ends.findLast((each) => each <= LONGEST_LITERAL) ?? ends.at(0) ?? literal.length;
  if (end > LONGEST_WORD) return literal.slice(0, LONGEST_LITERAL);
  return literal.length <= Math.max(LONGEST_LITERAL, end + 1) ? literal : literal.slice(0, end);
}

/** To forbid a letter or a space would reject most of what the loop is there to match. */
function isDistinctive(spot: SlowSpot, opener: AST.Element[]): boolean {
  const length = minLength(opener);
  if (length === 0) return false;
  if (opener.some((node) => node.type === 'Assertion' && node.kind === 'start')) return true;
  const marks = opener.filter((node) => minLength([node]) > 0);
  if (marks.some((node) => !overlaps(spot.charsOf(node), ORDINARY_TEXT) || node.raw === '_')) return true;
  return length >= 2 && (length >= 3 || marks.every(isLiteral));
}

function isLiteral(node: AST.Element): boolean {
  return elementsIn(node).every((inner) => inner.type === 'Character' || isGroup(inner));
}
