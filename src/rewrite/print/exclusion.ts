// The body of a loop, made to stop where some other text stands: `[^()]` for one character, else `(?:(?!<%).)`.
import type { AST } from '@eslint-community/regexpp';
import { charOf, overlaps, sameChars, subtract, unionOf } from '../../pattern/chars/char-set.js';
import type { TextEdit } from '../../pattern/types.js';
import type { SlowSpot } from '../slow-spot.js';
import { elementsIn, isBackslash, isGroup, isLookaround, isOneCharacter } from '../syntax/measures.js';
import { ancestorsOf, elementsBefore } from '../syntax/paths.js';
import { copyEssentials, essentials, lookaround } from './copy.js';

const RARE_MARKS = unionOf([...'!#$%&()*+/:;<=>?@[\\]^`{|}~'].map((mark) => charOf(mark.charCodeAt(0))));

/** The body as a smaller class, where both it and the stop are one character. Empty if nothing is left. */
export function bodyAsClass(spot: SlowSpot, loop: AST.Quantifier, stop: readonly AST.Element[]): string | undefined {
  if (stop.length !== 1 || !isOneCharacter(stop[0]) || !isOneCharacter(loop.element)) return undefined;
  const left = subtract(spot.charsOf(loop), spot.charsOf(...stop));
  return left.length === 0 ? '' : spot.print(left, loop);
}

/**
 * The first and the last punctuation mark of some text. To keep a loop from one of them is shorter than to keep it from
 * the whole text, and rejects more. Those that ordinary words and sentences hold are left out.
 */
export function marksIn(spot: SlowSpot, nodes: readonly AST.Element[]): AST.Element[] {
  const marks = nodes.filter((node) => node.type === 'Character' && overlaps(spot.charsOf(node), RARE_MARKS));
  return marks.filter((_, i) => i === 0 || i === marks.length - 1);
}

/** Undefined where the loop could then match nothing at all. */
export function excluding(spot: SlowSpot, loop: AST.Quantifier, stop: readonly AST.Element[]): TextEdit[] | undefined {
  const needed = essentials(stop, 'end');
  const ahead = copyEssentials(stop, 'end');
  if (ahead === '' || bodyAsClass(spot, loop, needed) === '') return undefined;
  const { element } = loop;
  const narrower = needed.length === 1 && isOneCharacter(needed[0]) && narrowed(spot, element, needed[0]);
  if (narrower) return narrower;
  const guard = lookaround('(?!', ahead);
  if (element.type === 'Group' && element.alternatives.length === 1 && !element.modifiers) {
    const [{ start }] = element.alternatives;
    return [{ start, end: start, text: guard }];
  }
  return [
    { start: element.start, end: element.start, text: `(?:${guard}` },
    { start: element.end, end: element.end, text: ')' },
  ];
}

/** Every class in the loop that could match the start of the stop is kept from it, however deep it lies. */
export function excludingThroughout(spot: SlowSpot, loop: AST.Quantifier, stop: readonly AST.Element[]): TextEdit[] {
  const needed = essentials(stop, 'end');
  const isSingle = needed.length === 1 && isOneCharacter(needed[0]);
  const firstChars = spot.firstCharsOf(...needed);
  const guard = lookaround('(?!', copyEssentials(stop, 'end'));
  return elementsIn(loop).flatMap((node): TextEdit[] => {
    const { start, end, raw, parent } = node;
    if (isGroup(node) || !isOneCharacter(node) || !overlaps(spot.charsOf(node), firstChars)) return [];
    if (ancestorsOf(node).some((outer) => isLookaround(outer) && outer.start > loop.start)) return [];
    // An escaped quote is what the loop is there to match.
    if (isSingle) return isBackslash(elementsBefore(node).at(-1)) ? [] : (narrowed(spot, node, needed[0]) ?? []);
    return [{ start, end, text: parent.type === 'Quantifier' ? `(?:${guard}${raw})` : guard + raw }];
  });
}

/** Takes a character out of each class that the body can begin with, if every way through it begins with one. */
function narrowed(spot: SlowSpot, node: AST.Element | undefined, stop: AST.Element): TextEdit[] | undefined {
  if (node && isGroup(node)) {
    const edits = node.alternatives.map(({ elements }) =>
      narrowed(
        spot,
        elements.find(({ type }) => type !== 'Assertion'),
        stop,
      ),
    );
    return edits.every((each) => each !== undefined) ? edits.flat() : undefined;
  }
  if (!node || !isOneCharacter(node)) return undefined;
  const left = subtract(spot.charsOf(node), spot.charsOf(stop));
  if (sameChars(left, spot.charsOf(node))) return [];
  const text = spot.print(left, node);
  return text ? [{ start: node.start, end: node.end, text }] : undefined;
}
