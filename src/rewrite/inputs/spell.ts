// Texts that a pattern is likely to match, read off its structure. Assertions are not solved, so some will not match.
import { hasChar, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import type { Chars, Node, Repeat } from '../../pattern/ir.js';
import { forEachNode } from '../../pattern/walk.js';

export interface Spelling {
  /** Which option of each choice is taken, counted round. */
  option: number;
  /** How often a loop repeats, and how often an optional part, as far as their counts allow. */
  iterations: number;
  optional: 0 | 1;
  /** A class is spelled with a character from the first of these that it allows. */
  alphabets: readonly string[];
  /** A loop over one class is spelled with the first of these that it allows. */
  words?: readonly string[];
  /** A loop that the text must pass through, and what to write for it. */
  slot?: { loop: Node; text: string };
}

const MAX_NODES = 2000;

export function spell(root: Node, { option, iterations, optional, alphabets, words, slot }: Spelling): string {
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

  const holdsSlot = ({ start, end }: Node): boolean => !!slot && start <= slot.loop.start && slot.loop.end <= end;

  function textOf(node: Node): string {
    if (node === slot?.loop) return slot.text;
    if (++visited > MAX_NODES) return '';
    switch (node.kind) {
      case 'chars':
        return characterOf(node.set);
      case 'sequence':
        return node.items.map(textOf).join('');
      case 'choice':
        return textOf(node.options.find(holdsSlot) ?? node.options[option % node.options.length]);
      case 'repeat': {
        const wanted = node.max === 1 || (node.max < Infinity && optional === 0) ? optional : iterations;
        const count = Math.min(Math.max(wanted, node.min, Number(holdsSlot(node))), node.max, MAX_NODES);
        const word = count > 0 && node.body.kind === 'chars' && words?.find((each) => canHold(node, each));
        if (word) return word;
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

/** Whether the loop has the length and the characters for the text. Their order is left to the matcher. */
export function canHold({ body, minLength, maxLength }: Repeat, text: string): boolean {
  if (text.length < minLength || text.length > maxLength) return false;
  const set = body.kind === 'chars' ? body.set : unionOf(leavesOf(body).map((leaf) => leaf.set));
  for (let i = 0; i < text.length; i++) if (!hasChar(set, text.charCodeAt(i))) return false;
  return true;
}

export function leavesOf(root: Node): Chars[] {
  const leaves: Chars[] = [];
  forEachNode(root, (node) => node.kind === 'chars' && leaves.push(node));
  return leaves;
}
