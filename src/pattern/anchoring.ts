import type { Node } from './ir.js';

/** Every attempt but the one at index 0 fails at once. For the `end`: every match ends where the input does. */
export function isAnchored(node: Node, side: 'start' | 'end' = 'start'): boolean {
  switch (node.kind) {
    case 'anchor':
      return node.side === side && !node.multiline;
    case 'sequence':
      return node.items.length > 0 && isAnchored(node.items.at(side === 'start' ? 0 : -1)!, side);
    case 'choice':
      return node.options.every((option) => isAnchored(option, side));
    case 'capture':
      return isAnchored(node.body, side);
    default:
      return false;
  }
}
