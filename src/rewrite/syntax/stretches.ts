// One run of text can take several loops to match. `a*(?:\\.a*)*` is `(?:a|\\.)*` unrolled, and an attempt that enters
// `(?:a+\n)+` is in the same place as one that has gone round it many times.
import type { AST } from '@eslint-community/regexpp';
import { copy } from '../print/copy.js';
import { isLoop } from './measures.js';
import { ancestorsOf, flatten } from './paths.js';

export interface Stretch {
  /** The loops that it begins and ends with. */
  first: AST.Quantifier;
  last: AST.Quantifier;
  /** The ways to go from its beginning round to its beginning. */
  steps: AST.Element[][];
  /** What may have been matched any number of times before the steps. */
  rounds?: AST.Element;
}

/** The stretches that a loop belongs to, the widest first. The last is the loop alone. */
export function stretchesOf(loop: AST.Quantifier): Stretch[] {
  const outer = ancestorsOf(loop).find(isLoop);
  const { elements } = loop.parent;
  const [previous, next] = [elements[elements.indexOf(loop) - 1], elements[elements.indexOf(loop) + 1]];
  const wider = [unrolled(loop, next), unrolled(previous, loop), nested(loop), outer && nested(outer, loop)];
  return [...wider.filter((stretch) => stretch !== undefined), { first: loop, last: loop, steps: [[loop.element]] }];
}

function unrolled(first: AST.Element | undefined, last: AST.Element | undefined): Stretch | undefined {
  if (!first || !last || !isLoop(first) || !isLoop(last)) return undefined;
  const body = flatten([last.element]);
  if (first.min > 0 || body.length < 2 || copy(body.slice(-1)) !== copy([first])) return undefined;
  return { first, last, steps: [[first.element], body.slice(0, -1)] };
}

function nested(outer: AST.Quantifier, hot?: AST.Quantifier): Stretch | undefined {
  const [inner] = flatten([outer.element]);
  if (!inner || !isLoop(inner) || (hot && hot !== inner)) return undefined;
  return { first: outer, last: outer, steps: [[inner.element]], rounds: outer.element };
}
