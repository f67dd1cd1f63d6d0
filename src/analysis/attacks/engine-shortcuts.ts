// V8 skips work that it can see is hopeless. That makes no pattern safe, but an attack has to get past it.
import { isAnchored } from '../../pattern/anchoring.js';
import { charsIn, hasChar, sizeOf, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import { look, sequence, type Node, type Pattern } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { childrenOf, mapChildren, someNode } from '../../pattern/walk.js';
import { attackString } from '../attack.js';
import type { Attack, SlowAnalysis } from '../types.js';

const WIDE_CHARS = ['\u0101', '\u2028', '\u4e01'];
/** How far V8 looks ahead before it starts an attempt. */
const PEEK_LENGTH = 8;
const SMALL_CLASS = 16;
const MAX_NODES_PEEKED = 16;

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

/**
 * V8 skips a start where the text after an early negative lookaround cannot match. It knows a small class exactly, and
 * of a large one the bits that its members share. True if the hotspots lie in such a lookaround, and no pump gets by.
 */
export function isSkipped({ root, sticky }: Pattern, { hotspots, attack }: SlowAnalysis): boolean {
  if (sticky || isAnchored(root)) return false;
  const following = afterEarlyGuard(root, hotspots, 0);
  const firsts = following && firstChars(following.slice(0, MAX_NODES_PEEKED));
  if (!firsts || firsts.length === 0) return false;
  const pumped = attack.pumps.flatMap(({ pump }) => Array.from(pump, (char) => char.codePointAt(0)!));
  if (sizeOf(firsts) <= SMALL_CLASS) return !pumped.some((char) => hasChar(firsts, char));
  if (firsts[firsts.length - 1] > 0x100) return false;
  const [sample, ...others] = charsIn(firsts);
  const differing = others.reduce((bits, char) => bits | (char ^ sample), 0);
  return pumped.every((char) => ((char ^ sample) & ~differing) !== 0);
}

/**
 * What follows the negative lookaround that holds the hotspots, if an attempt gets there at once or after one
 * character.
 */
function afterEarlyGuard(node: Node, hotspots: readonly Span[], offset: number): Node[] | undefined {
  if (offset > 1 || node.kind === 'repeat') return undefined;
  if (node.kind === 'look') return node.negate ? [] : undefined;
  const children = childrenOf(node);
  const index = children.findIndex(({ start, end }) =>
    hotspots.every((spot) => start <= spot.start && spot.end <= end),
  );
  if (index < 0) return undefined;
  if (node.kind !== 'sequence') return afterEarlyGuard(children[index], hotspots, offset);
  const lead = children.slice(0, index);
  if (lead.some(({ minLength, maxLength }) => minLength < maxLength)) return undefined;
  const before = lead.reduce((length, { maxLength }) => length + maxLength, offset);
  return afterEarlyGuard(children[index], hotspots, before)?.concat(children.slice(index + 1));
}

/** Undefined where V8 may not be able to tell. */
function firstChars([node, ...rest]: readonly Node[]): CharSet | undefined {
  switch (node?.kind) {
    case 'chars':
      return node.set;
    case 'capture':
    case 'sequence':
      return firstChars([...childrenOf(node), ...rest].slice(0, MAX_NODES_PEEKED));
    case 'boundary':
    case 'look':
      return node.kind === 'boundary' || node.negate ? firstChars(rest) : undefined;
    case 'choice':
      return node.minLength > 0 ? firstCharsOfAny(node.options.map((option) => [option])) : undefined;
    case 'repeat':
      return node.body.minLength === 0
        ? undefined
        : firstCharsOfAny(node.min > 0 ? [[node.body]] : [[node.body], rest]);
    default:
      return undefined;
  }
}

function firstCharsOfAny(ways: readonly (readonly Node[])[]): CharSet | undefined {
  const sets = ways.map(firstChars);
  return sets.every((set) => set !== undefined) ? unionOf(sets) : undefined;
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
