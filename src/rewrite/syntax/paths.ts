// What the engine passes on its way to an element, and after it. Other alternatives and other iterations are left out.
import type { AST } from '@eslint-community/regexpp';
import { isGroup, isLookaround, type Group } from './measures.js';

/** A group that only brackets its contents. */
function isSeeThrough(node: AST.Node): node is Group {
  return isGroup(node) && node.alternatives.length === 1 && !(node.type === 'Group' && node.modifiers);
}

export function flatten(nodes: readonly AST.Element[]): AST.Element[] {
  return nodes.flatMap((node) => (isSeeThrough(node) ? flatten(node.alternatives[0].elements) : [node]));
}

/** From the parent up to the pattern. */
export function ancestorsOf(node: AST.Node): AST.Node[] {
  const ancestors: AST.Node[] = [];
  for (let at = node.parent; at; at = at.parent) ancestors.push(at);
  return ancestors;
}

function siblingsOnPath(node: AST.Element): AST.Element[] {
  return ancestorsOf(node).flatMap((ancestor) => (ancestor.type === 'Alternative' ? ancestor.elements : []));
}

function inOrder(nodes: AST.Element[]): AST.Element[] {
  return flatten(nodes.sort((a, b) => a.start - b.start));
}

export function elementsBefore(node: AST.Element): AST.Element[] {
  return inOrder(siblingsOnPath(node).filter(({ end }) => end <= node.start));
}

/** Up to the end of the pattern, or of the lookaround that holds the element. */
export function elementsAfter(node: AST.Element): AST.Element[] {
  const limit = ancestorsOf(node).find(isLookaround)?.end ?? Infinity;
  return inOrder(siblingsOnPath(node).filter(({ start, end }) => start >= node.end && end <= limit));
}

/** Undefined unless `second` follows `first` in one alternative. */
export function elementsBetween(first: AST.Element, second: AST.Element): AST.Element[] | undefined {
  const shared = ancestorsOf(first).find(({ start, end }) => start <= second.start && second.end <= end);
  if (shared?.type !== 'Alternative' || first.end > second.start) return undefined;
  const siblings = new Set([...siblingsOnPath(first), ...siblingsOnPath(second)]);
  return inOrder([...siblings].filter(({ start, end }) => start >= first.end && end <= second.start));
}

/**
 * The offset just before an element, outside the groups and lookaheads that begin with it: `\b(\w+)` reads better than
 * `(\b\w+)`.
 */
export function offsetBefore(node: AST.Element): number {
  const group = node.parent.parent;
  const isOpen = group && (isSeeThrough(group) || isPlainLookahead(group));
  return isOpen && group.parent.type === 'Alternative' && node.start === node.parent.start
    ? offsetBefore(group)
    : node.start;
}

function isPlainLookahead(node: AST.Node): node is AST.LookaroundAssertion {
  return isLookaround(node) && node.kind === 'lookahead' && !node.negate && node.alternatives.length === 1;
}

/** The offset just after an element, outside the groups that end with it. */
export function offsetAfter(node: AST.Element): number {
  const group = node.parent.parent;
  return group && isSeeThrough(group) && group.parent.type === 'Alternative' && node.end === node.parent.end
    ? offsetAfter(group)
    : node.end;
}

/** Where an attempt that reaches the element begins: the start of its alternative of the whole pattern. */
export function startOfAttempt(node: AST.Element): number {
  return ancestorsOf(node).at(-2)!.start;
}

export function isInLookbehind(node: AST.Node): boolean {
  return ancestorsOf(node).some((ancestor) => isLookaround(ancestor) && ancestor.kind === 'lookbehind');
}

export function isNegated(node: AST.Node): boolean {
  return ancestorsOf(node).some((ancestor) => isLookaround(ancestor) && ancestor.negate);
}
