import type { Node } from './ir.js';

/** Every attempt but the one at index 0 fails at once. */
export function isAnchored(node: Node): boolean {
  switch (node.kind) {
    case 'anchor':
      return node.side === 'start' && !node.multiline;
    case 'sequence':
      return node.items.length > 0 && isAnchored(node.items[0]);
    case 'choice':
      return node.options.every(isAnchored);
    case 'capture':
      return isAnchored(node.body);
    default:
      return false;
  }
}
