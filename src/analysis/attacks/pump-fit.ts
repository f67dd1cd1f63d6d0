// Which repeats of a pattern can a pump run through? A rough answer, from the characters alone.
import { hasChar } from '../../pattern/chars/char-set.js';
import type { Node, Pattern } from '../../pattern/ir.js';
import { childrenOf, forEachNode, someNode } from '../../pattern/walk.js';

export function charsOf(text: string, unicode: boolean): number[] {
  return (unicode ? Array.from(text) : text.split('')).map((char) => char.codePointAt(0)!);
}

export function takesAllOf(body: Node, chars: readonly number[]): boolean {
  return chars.every((char) =>
    someNode(body, (node) => node.kind === 'backreference' || (node.kind === 'chars' && hasChar(node.set, char))),
  );
}

/** How many copies of a pump the counted repeats along one path can take in all. */
export function copiesWithinCounts({ root, unicode }: Pattern, pump: string): number {
  const chars = charsOf(pump, unicode);
  const stretchOf = (node: Node): number => {
    if (node.kind === 'backreference') return longestGroup(root, node.groups);
    let inner = 0;
    for (const child of childrenOf(node))
      inner = node.kind === 'choice' ? Math.max(inner, stretchOf(child)) : inner + stretchOf(child);
    if (node.kind !== 'repeat') return inner;
    const count = node.max < Infinity ? node.max : node.min;
    return count > 1 && takesAllOf(node.body, chars) ? count * Math.max(inner, node.body.minLength, 1) : inner;
  };
  return pump === '' ? 0 : Math.ceil(stretchOf(root) / chars.length);
}

/** A backreference to a group of bounded length acts as a counted repeat does. */
function longestGroup(root: Node, groups: readonly number[]): number {
  let longest = 0;
  forEachNode(root, (node) => {
    if (node.kind === 'capture' && groups.includes(node.group) && node.maxLength < Infinity) {
      longest = Math.max(longest, node.maxLength);
    }
  });
  return longest;
}
