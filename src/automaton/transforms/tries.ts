// A list of thousands of words has thousands of paths that start alike, and comparing them in pairs is hopeless.
// As a tree of shared beginnings it matches the same, in the same order and in as many ways.
import { charsIn, sizeOf } from '../../pattern/chars/char-set.js';
import { choice, sequence, type Chars, type Node } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { mapChildren } from '../../pattern/walk.js';

const MANY_OPTIONS = 40;
/** A letter in all its cases. */
const MAX_LITERAL_SIZE = 4;
const MAX_DEPTH = 32;

export function withTries(node: Node): Node {
  if (node.size < MANY_OPTIONS || (node.kind === 'look' && node.behind)) return node;
  const inner = mapChildren(node, withTries);
  if (inner.kind !== 'choice' || inner.options.length < MANY_OPTIONS) return inner;
  return trieOf(
    inner.options.map((option) => (option.kind === 'sequence' ? option.items : [option])),
    0,
    inner,
  );
}

type Word = readonly Node[];

/** The words agree before `depth`. */
function trieOf(words: readonly Word[], depth: number, span: Span): Node {
  const branches: { first: Chars | undefined; words: Word[] }[] = [];
  // A word may join an earlier branch only past branches that begin with other characters.
  const open = new Map<number, (typeof branches)[number]>();
  for (const word of words) {
    const first = word.at(depth);
    if (
      first?.kind !== 'chars' ||
      sizeOf(first.set) > MAX_LITERAL_SIZE ||
      first.set.length === 0 ||
      depth === MAX_DEPTH
    ) {
      branches.push({ first: undefined, words: [word] });
      open.clear();
      continue;
    }
    const members = charsIn(first.set);
    const known = open.get(members[0]);
    if (known && sizeOf(known.first!.set) === members.length && members.every((char) => open.get(char) === known)) {
      known.words.push(word);
    } else {
      branches.push({ first, words: [word] });
      for (const char of members) open.set(char, branches[branches.length - 1]);
    }
  }
  const options = branches.map(({ first, words: alike }) =>
    sequence(alike.length === 1 ? alike[0].slice(depth) : [first!, trieOf(alike, depth + 1, span)], span),
  );
  return choice(options, span);
}
