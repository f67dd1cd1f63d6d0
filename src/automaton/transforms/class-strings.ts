// `\p{RGI_Emoji}` is some 3,000 strings, and their tree has more states and letters than any graph can afford. But
// hundreds of first characters have the very same continuations, and those can share one branch. The result matches
// the same, in the same order and in as many ways: the strings that fit at one place begin one another, and the
// longest is tried first.
import { overlaps, subtract, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import type { Word } from '../../pattern/class-strings.js';
import { chars, choice, look, sequence, type Node } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { mapChildren } from '../../pattern/walk.js';
import { MANY_OPTIONS } from '../step-bound.js';

export interface Merged {
  root: Node;
  /** How many of the engine's tests one test of a merged class stands for. */
  weight: number;
}

interface Tree {
  /** The same for trees that match the same. */
  key: string;
  options: Node[];
}

/** Only where a class is repeated: elsewhere its tree is affordable, and counts steps more exactly. */
export function withMergedStrings(root: Node): Merged {
  let weight = 1;
  function merged(node: Node, backward: boolean, isRepeated: boolean): Node {
    if (node.size < MANY_OPTIONS) return node;
    if (node.kind === 'look') {
      const body = merged(node.body, node.behind, isRepeated);
      return body === node.body ? node : look(body, node, node);
    }
    isRepeated ||= node.kind === 'repeat' && node.max > 1;
    const isLarge = node.kind === 'choice' && node.options.length >= MANY_OPTIONS;
    const strings = isRepeated && isLarge ? node.strings : undefined;
    if (!strings) return mapChildren(node, (child) => merged(child, backward, isRepeated));
    const words = backward ? strings.words.map((word) => word.toReversed()) : strings.words;
    const { options } = treeOf(words, strings.singles, backward, node);
    weight = Math.max(weight, words.length / options.length);
    return choice(options, node);
  }
  return { root: merged(root, false, false), weight };
}

/** The words come in the order in which the engine reads them. */
function treeOf(words: readonly Word[], singles: CharSet, backward: boolean, span: Span): Tree {
  const byFirst = new Map<number, { first: CharSet; rests: Word[] }>();
  for (const [first, ...rest] of words) {
    if (!first) continue;
    if (!byFirst.has(first[0])) byFirst.set(first[0], { first, rests: overlaps(first, singles) ? [[]] : [] });
    byFirst.get(first[0])!.rests.push(rest);
  }

  const byRest = new Map<string, { firsts: CharSet[]; rest: Node[] }>();
  for (const [, { first, rests }] of [...byFirst].sort(([a], [b]) => a - b)) {
    const { key, options } = treeOf(rests, [], backward, span);
    if (!byRest.get(key)?.firsts.push(first)) byRest.set(key, { firsts: [first], rest: options });
  }

  const branches = [...byRest].map(([key, { firsts, rest }]) => {
    const items = [chars(unionOf(firsts), span), choice(rest, span)];
    return { key: `${unionOf(firsts)}(${key})`, node: sequence(backward ? items.reverse() : items, span) };
  });
  const alone = subtract(singles, unionOf([...byFirst.values()].map(({ first }) => first)));
  if (alone.length > 0) branches.push({ key: `${alone}`, node: chars(alone, span) });
  if (words.some((word) => word.length === 0)) branches.push({ key: 'end', node: sequence([], span) });
  return { key: branches.map(({ key }) => key).join('|'), options: branches.map(({ node }) => node) };
}
