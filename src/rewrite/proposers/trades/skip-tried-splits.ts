// Two loops trade text, with a delimiter between them: `A* d B*`. Most splits only repeat what an earlier one tried.
//
// If A is greedy, the splits are tried from the right, so B need not run past the next delimiter: the split there has
// failed already. That holds until B meets a character that A cannot match, past which no split lies. If A is lazy, all
// is mirrored: A need not run past a delimiter, unless a character that B cannot match is still to come. The delimiter
// may be empty: `\s+(.+)` becomes `\s+(\S.*|.)`. Both forms keep the order of the ways that are left.
import type { AST } from '@eslint-community/regexpp';
import { intersect, subtract, type CharSet } from '../../../pattern/chars/char-set.js';
import { canCopy, copyAtom, copyEssentials, essentials, lookaround } from '../../print/copy.js';
import { printCount } from '../../print/count.js';
import { both } from '../../print/excerpt.js';
import { join } from '../../print/join.js';
import type { SlowSpot } from '../../slow-spot.js';
import { hasCapture, isGroup, isOneCharacter } from '../../syntax/measures.js';
import type { Proposer } from '../types.js';

/** The loop that is rewritten, in parts. */
interface Parts {
  /** One iteration. */
  any: string;
  /** One iteration that the other loop could match too. */
  shared: string;
  /** One that it could not, if there is one. */
  own: string | undefined;
  /** The shared iterations up to the delimiter. */
  run: string;
}

export const skipTriedSplits: Proposer = {
  name: 'skip-tried-splits',
  *propose(spot) {
    for (const { first, between, second } of spot.trades) {
      const [loop, other] = first.greedy ? [second, first] : [first, second];
      if (!canCopy([loop, ...between]) || loop.max < Infinity) continue;
      for (const delimiter of delimitersIn(between, first.greedy)) {
        const parts = partsOf(spot, loop, spot.charsOf(other), delimiter, first.greedy);
        // A capture cannot be in two places, so it goes to the last iteration, which is the one that it keeps.
        if (!parts || (hasCapture(loop) && (parts.own || !first.greedy || loop.min !== 1))) continue;
        const text = first.greedy ? laterLoop(loop, parts) : earlierLoop(loop, parts);
        yield {
          edits: [{ start: loop.start, end: loop.end, text: fillsGroup(loop) ? ungrouped(text) : join(...text) }],
          description: `leave one way to split a text between ${both(first, second)}`,
          aim: 'same',
        };
      }
    }
  },
};

/** What is optional in the delimiter may be left out, where a split without it was tried as well. */
function delimitersIn(between: AST.Element[], behind: boolean): AST.Element[][] {
  const required = essentials(between, behind ? 'start' : 'end');
  const trimmed = essentials(required, behind ? 'end' : 'start');
  return trimmed.length < required.length ? [required, trimmed] : [required];
}

function partsOf(
  spot: SlowSpot,
  loop: AST.Quantifier,
  others: CharSet,
  delimiter: AST.Element[],
  behind: boolean,
): Parts | undefined {
  const any = copyAtom(loop.element);
  const chars = spot.charsOf(loop);
  const isClass = isOneCharacter(loop.element);
  const ownChars = isClass ? subtract(chars, others) : [];
  const own = spot.print(ownChars, loop);
  const shared = ownChars.length === 0 ? any : spot.print(intersect(chars, others), loop);
  if (!shared || (ownChars.length > 0 && !own)) return undefined;
  if (delimiter.length === 0) return { any, shared, own, run: '' };

  const star = loop.greedy ? '*' : '*?';
  const [single] = delimiter.map((node) => (node.type === 'Quantifier' && node.min === 1 ? node.element : node));
  if (isClass && delimiter.length === 1 && isOneCharacter(single)) {
    const left = subtract(intersect(chars, others), spot.charsOf(single));
    const step = left.length === 0 ? '' : spot.print(left, loop);
    if (step !== undefined) return { any, shared, own, run: step && step + star };
  }
  const step = behind
    ? shared + lookaround('(?<!', copyEssentials(delimiter, 'start'))
    : lookaround('(?!', copyEssentials(delimiter, 'end')) + shared;
  return { any, shared, own, run: `(?:${step})${star}` };
}

function laterLoop({ min, greedy, element }: AST.Quantifier, { any, shared, own, run }: Parts): string[] {
  const least = (atom: string): string => (min === 0 ? '' : atom + printCount({ min, max: min, greedy }));
  if (!own) return [run, least(element.raw)];
  const beyond = own + any + printCount({ min: Math.max(min - 1, 0), max: Infinity, greedy });
  if (min === 0) return [run, `(?:${beyond})${greedy ? '?' : '??'}`];
  const last = min === 1 && shared.length <= any.length ? shared : least(any);
  return [run, `(?:${beyond}|${last})`];
}

function earlierLoop({ min }: AST.Quantifier, { any, shared, own, run }: Parts): string[] {
  const least = min === 0 ? '' : any + printCount({ min, max: min, greedy: true });
  if (!own) return [least, run];
  if (min === 1) return [`(?:${shared.length <= any.length ? shared : any}|${any}*?${own})`, run];
  return [least, `(?:${any}*?${own})??`, run];
}

function fillsGroup({ parent }: AST.Quantifier): boolean {
  return parent.elements.length === 1 && isGroup(parent.parent);
}

/** A choice that fills a group needs no brackets of its own. */
function ungrouped(pieces: string[]): string {
  const [only, ...more] = pieces.filter((piece) => piece !== '');
  return more.length === 0 && only?.startsWith('(?:') && only.endsWith(')') ? only.slice(3, -1) : join(...pieces);
}
