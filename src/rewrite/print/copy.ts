// A second copy of some elements, for use in a lookaround. It captures nothing, so group numbers stay as they are.
import type { AST } from '@eslint-community/regexpp';
import { elementsIn, isGroup, isLookaround, isLoop, maxLength, minLength } from '../syntax/measures.js';
import { flatten } from '../syntax/paths.js';
import { printCount } from './count.js';
import { join } from './join.js';

const MAX_SHORT_GROUP = 3;

/** A backreference means something else in another place, unless its group is a short one, such as an opening quote. */
export function canCopy(nodes: readonly AST.Element[]): boolean {
  const isMovable = (node: AST.Element): boolean =>
    node.type !== 'Backreference' || (!node.ambiguous && isShort(node.resolved));
  return nodes.every((node) => elementsIn(node).every(isMovable));
}

function isShort(group: AST.CapturingGroup): boolean {
  return maxLength([group]) <= MAX_SHORT_GROUP;
}

/** With `lazy`, each loop stops as early as it can, which is cheaper where only a yes or no is wanted. */
export function copy(nodes: readonly AST.Element[], lazy = false): string {
  return flatten(nodes).reduce((text, node) => join(text, copyElement(node, lazy)), '');
}

/** A copy that can take a quantifier. */
export function copyAtom(node: AST.Element, lazy = false): string {
  const inner = flatten([node]);
  const isAtom = inner.length === 1 && inner[0].type !== 'Quantifier' && inner[0].type !== 'Assertion';
  return isAtom ? copyElement(inner[0], lazy) : `(?:${copy(inner, lazy)})`;
}

/** The least that must be there for the elements to match, where it does not matter how far their open end reaches. */
export function copyEssentials(nodes: readonly AST.Element[], open: 'start' | 'end'): string {
  const rest = essentials(nodes, open);
  const outermost = open === 'start' ? rest.shift() : rest.pop();
  if (!outermost) return '';
  const least = leastOf(outermost, open);
  return open === 'start' ? join(least, copy(rest, true)) : join(copy(rest, true), least);
}

/** The elements without the optional ones at their open end. */
export function essentials(nodes: readonly AST.Element[], open: 'start' | 'end'): AST.Element[] {
  const flat = flatten(nodes);
  return open === 'start'
    ? flat.slice(flat.some(isRequired) ? flat.findIndex(isRequired) : flat.length)
    : flat.slice(0, flat.findLastIndex(isRequired) + 1);
}

function isRequired(node: AST.Element): boolean {
  if (node.type === 'Quantifier') return node.min > 0;
  return minLength([node]) > 0 || elementsIn(node).some(({ type }) => type === 'Assertion' || type === 'Backreference');
}

function leastOf(node: AST.Element, open: 'start' | 'end'): string {
  if (node.type === 'Quantifier') {
    if (node.min === 1) return copyEssentials([node.element], open);
    const atom = copyAtom(node.element, true);
    const counted = atom + printCount({ min: node.min, max: node.min, greedy: true });
    const isShortRun = node.element.type === 'Character' && node.min * atom.length <= counted.length + 1;
    return isShortRun ? join(...Array.from({ length: node.min }, () => atom)) : counted;
  }
  if (!isGroup(node)) return copyElement(node, true);
  return `${openingOf(node)}${node.alternatives.map(({ elements }) => copyEssentials(elements, open)).join('|')})`;
}

/** `(?!…)` and its kin. A body that is one group of alternatives needs no brackets of its own. */
export function lookaround(opening: '(?!' | '(?<!', body: string): string {
  return body.startsWith('(?:') && closesAtEnd(body) ? opening + body.slice(3) : `${opening}${body})`;
}

function closesAtEnd(text: string): boolean {
  let [groups, inClass] = [0, false];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (inClass) inClass = text[i] !== ']';
    else if (text[i] === '[') inClass = true;
    else if (text[i] === '(') groups++;
    else if (text[i] === ')' && --groups === 0) return i === text.length - 1;
  }
  return false;
}

function openingOf(node: AST.Group | AST.CapturingGroup | AST.LookaroundAssertion): string {
  return node.type === 'CapturingGroup' ? '(?:' : node.raw.slice(0, node.alternatives[0].start - node.start);
}

function copyElement(node: AST.Element, lazy: boolean): string {
  if (node.type === 'Quantifier') {
    const greedy = node.greedy && !(lazy && isLoop(node));
    return copyAtom(node.element, lazy) + printCount({ min: node.min, max: node.max, greedy });
  }
  if (!isGroup(node) && !isLookaround(node)) return node.raw;
  return `${openingOf(node)}${node.alternatives.map(({ elements }) => copy(elements, lazy)).join('|')})`;
}
