// Texts that a pattern is likely to match, read off its structure. Assertions are not solved, so some will not match.
import { hasChar, type CharSet } from '../../pattern/chars/char-set.js';
import type { Node } from '../../pattern/ir.js';

export interface Spelling {
  /** Which option of each choice is taken, counted round. */
  option: number;
  /** How often a loop repeats, and how often an optional part, as far as their counts allow. */
  iterations: number;
  optional: 0 | 1;
  /** A class is spelled with a character from the first of these that it allows. */
  alphabets: readonly string[];
}

const MAX_NODES = 2000;

export function spell(root: Node, { option, iterations, optional, alphabets }: Spelling): string {
  const captures = new Map<number, string>();
  let visited = 0;

  function characterOf(set: CharSet): string {
    for (const alphabet of alphabets) {
      for (let i = 0; i < alphabet.length; i++) {
        const char = alphabet[(visited + i) % alphabet.length];
        if (hasChar(set, char.charCodeAt(0))) return char;
      }
    }
    return set.length === 0 ? '' : String.fromCodePoint(set[0]);
  }

  function textOf(node: Node): string {
    if (++visited > MAX_NODES) return '';
    switch (node.kind) {
      case 'chars':
        return characterOf(node.set);
      case 'sequence':
        return node.items.map(textOf).join('');
      case 'choice':
        return textOf(node.options[option % node.options.length]);
      case 'repeat': {
        const count = Math.min(
          Math.max(node.max === 1 || (node.max < Infinity && optional === 0) ? optional : iterations, node.min),
          node.max,
          MAX_NODES,
        );
        let text = '';
        for (let i = 0; i < count && visited <= MAX_NODES; i++) text += textOf(node.body);
        return text;
      }
      case 'capture':
        return captures.set(node.group, textOf(node.body)).get(node.group)!;
      case 'backreference':
        return captures.get(node.groups[0]) ?? '';
      case 'look':
        return node.negate ? '' : textOf(node.body);
      default:
        return '';
    }
  }

  return textOf(root);
}
