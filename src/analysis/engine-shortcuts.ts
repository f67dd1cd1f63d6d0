// V8 skips work that it can see is hopeless. That makes no pattern safe, but an attack has to get past it.
import { look, sequence, type Node } from '../pattern/ir.js';
import type { Span } from '../pattern/types.js';
import { childrenOf, mapChildren, someNode } from '../pattern/walk.js';
import { attackString } from './attack.js';
import type { Attack } from './types.js';

const WIDE_CHARS = ['\u0101', '\u2028', '\u4e01'];
/** How far V8 looks ahead before it starts an attempt. */
const PEEK_LENGTH = 8;

/**
 * On Latin-1 input, V8 drops every branch that needs a wider character. Where that could matter, these variants of an
 * attack are to be preferred if they are just as slow.
 */
export function withWideChar(attack: Attack, root: Node): Attack[] {
  const { pumps, suffix } = attack;
  const branches = (node: Node): boolean => node.kind === 'repeat' || node.kind === 'choice';
  if (!someNode(root, (node) => node.kind === 'chars' && needsWideChar(node))) return [];
  if (!someNode(root, (node) => needsWideChar(node) && someNode(node, branches))) return [];
  if (/[^\0-\xff]/.test(attackString(attack, 1))) return [];
  return WIDE_CHARS.flatMap((wide) => [
    { ...attack, suffix: suffix + wide },
    { ...attack, pumps: pumps.with(0, { ...pumps[0], prefix: wide + pumps[0].prefix }) },
  ]);
}

function needsWideChar(node: Node): boolean {
  if (node.kind === 'chars') return !(node.set[0] < 0x100);
  if (node.kind === 'choice') return node.options.every(needsWideChar);
  if ((node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negate)) return false;
  return childrenOf(node).some(needsWideChar);
}

/**
 * V8 may peek at the text that must follow a lookaround, and not run the lookaround where that text is missing.
 * This is the pattern with such a peek in front of each lookaround that holds a hotspot, or the same node if none does.
 */
export function withPeeks(node: Node, hotspots: readonly Span[], following: readonly Node[] = []): Node {
  if (node.kind === 'look') {
    const isHot = hotspots.some(({ start, end }) => node.start <= start && end <= node.end);
    const peeked = beginningOf(following);
    if (!isHot || peeked.length === 0) return node;
    return sequence([look(sequence(peeked, node), { behind: false, negate: false, free: true }, node), node], node);
  }
  if (node.kind === 'repeat' && node.max > 1) return mapChildren(node, (body) => withPeeks(body, hotspots));
  let index = 0;
  return mapChildren(node, (child) => {
    index++;
    return withPeeks(
      child,
      hotspots,
      node.kind === 'sequence' ? [...node.items.slice(index, index + PEEK_LENGTH), ...following] : following,
    );
  });
}

/** The first few nodes that consume something. */
function beginningOf(nodes: readonly Node[]): Node[] {
  const beginning: Node[] = [];
  let length = 0;
  for (const node of nodes) {
    if (length >= PEEK_LENGTH) break;
    if (node.maxLength > 0) beginning.push(node);
    length += node.minLength;
  }
  return length > 0 ? beginning : [];
}
