// The body of a loop, made to stop where some other text stands: `[^()]` for one character, else `(?:(?!<%).)`.
import type { AST } from '@eslint-community/regexpp';
import { subtract } from '../../pattern/char-set.js';
import type { TextEdit } from '../../pattern/types.js';
import type { Problem } from '../problem.js';
import { hasCapture, isOneCharacter } from '../syntax/measures.js';
import { copyEssentials, essentials, lookaround } from './copy.js';

/** The body as a smaller class, where both it and the stop are one character. Empty if nothing is left. */
export function bodyAsClass(problem: Problem, loop: AST.Quantifier, stop: readonly AST.Element[]): string | undefined {
  if (stop.length !== 1 || !isOneCharacter(stop[0]) || !isOneCharacter(loop.element)) return undefined;
  const left = subtract(problem.charsOf(loop), problem.charsOf(...stop));
  return left.length === 0 ? '' : problem.print(left, loop);
}

/** Undefined where the loop could then match nothing at all. */
export function excluding(
  problem: Problem,
  loop: AST.Quantifier,
  stop: readonly AST.Element[],
): TextEdit[] | undefined {
  const { start, end } = loop.element;
  const text = hasCapture(loop) ? undefined : bodyAsClass(problem, loop, essentials(stop, 'end'));
  const ahead = copyEssentials(stop, 'end');
  if (text === '' || ahead === '') return undefined;
  if (text) return [{ start, end, text }];
  return [
    { start, end: start, text: `(?:${lookaround('(?!', ahead)}` },
    { start: end, end, text: ')' },
  ];
}
