// What a piece of the syntax tree can consume. Proposers read the tree, not the IR, because they edit the author's text.
import type { AST } from '@eslint-community/regexpp';
import { allChars, NO_CHARS, union, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import { classContents, modeInside, type Mode } from '../../pattern/chars/class-contents.js';

export type Group = AST.Group | AST.CapturingGroup;

export function isGroup(node: AST.Node): node is Group {
  return node.type === 'Group' || node.type === 'CapturingGroup';
}

export function isLookaround(node: AST.Node): node is AST.LookaroundAssertion {
  return node.type === 'Assertion' && (node.kind === 'lookahead' || node.kind === 'lookbehind');
}

export function isLoop(node: AST.Node): node is AST.Quantifier {
  return node.type === 'Quantifier' && node.max === Infinity;
}

export function isBackslash(node: AST.Node | undefined): boolean {
  return node?.type === 'Character' && node.value === 0x5c;
}

/** The element and every element inside it, outermost first. */
export function elementsIn(node: AST.Element | AST.Pattern, found: AST.Element[] = []): AST.Element[] {
  if (node.type !== 'Pattern') found.push(node);
  if (node.type === 'Quantifier') elementsIn(node.element, found);
  else if (node.type === 'Pattern' || isGroup(node) || isLookaround(node)) {
    for (const { elements } of node.alternatives) for (const element of elements) elementsIn(element, found);
  }
  return found;
}

export function hasLoop(node: AST.Element): boolean {
  return elementsIn(node).some(isLoop);
}

export function hasCapture(node: AST.Element): boolean {
  return elementsIn(node).some(({ type }) => type === 'CapturingGroup');
}

/** The flags in force at a node, given those of the whole pattern. */
export function modeAt({ parent }: AST.Node, base: Mode): Mode {
  if (!parent) return base;
  const outer = modeAt(parent, base);
  return parent.type === 'Group' ? modeInside(parent, outer) : outer;
}

export function minLength(nodes: readonly AST.Element[]): number {
  return lengthOf(nodes, 'min');
}

export function maxLength(nodes: readonly AST.Element[]): number {
  return lengthOf(nodes, 'max');
}

export function hasFixedLength(node: AST.Element): boolean {
  return minLength([node]) === maxLength([node]);
}

function lengthOf(nodes: readonly AST.Element[], end: 'min' | 'max'): number {
  let total = 0;
  for (const node of nodes) {
    if (node.type === 'Quantifier') {
      const each = lengthOf([node.element], end);
      if (each > 0 && node[end] > 0) total += each * node[end];
    } else if (isGroup(node)) {
      total += node.alternatives.map(({ elements }) => lengthOf(elements, end)).reduce((a, b) => Math[end](a, b));
    } else if (node.type === 'Backreference') total += end === 'min' ? 0 : Infinity;
    else if (node.type !== 'Assertion') total++;
  }
  return total;
}

/** Every character that the elements can consume. */
export function charsOf(nodes: readonly AST.Element[], base: Mode): CharSet {
  return unionOf(
    nodes.map((node) => {
      if (node.type === 'Quantifier') return charsOf([node.element], base);
      if (isGroup(node)) return unionOf(node.alternatives.map(({ elements }) => charsOf(elements, base)));
      if (node.type === 'Backreference') return allChars(base.unicode);
      return node.type === 'Assertion' ? NO_CHARS : classContents(node, modeAt(node, base)).chars;
    }),
  );
}

/** The characters that the elements can begin with. */
export function firstCharsOf(nodes: readonly AST.Element[], base: Mode): CharSet {
  let chars = NO_CHARS;
  for (const node of nodes) {
    if (node.type === 'Quantifier') chars = union(chars, firstCharsOf([node.element], base));
    else if (isGroup(node)) {
      chars = unionOf([chars, ...node.alternatives.map(({ elements }) => firstCharsOf(elements, base))]);
    } else chars = union(chars, charsOf([node], base));
    if (minLength([node]) > 0) break;
  }
  return chars;
}

/** True for `a`, `[ab]` and `(a|b)`: one character, whatever stands around it. */
export function isOneCharacter(node: AST.Element): boolean {
  if (isGroup(node)) {
    return node.alternatives.every(({ elements }) => elements.length === 1 && isOneCharacter(elements[0]));
  }
  return node.type !== 'Quantifier' && node.type !== 'Assertion' && node.type !== 'Backreference';
}
