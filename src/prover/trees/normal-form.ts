// Gives trees a normal form in which equal subtrees are one object. Equality is then `===`, and an automaton built
// from two such trees has one track for a lookaround that they share.
import { subtract, union, type CharSet } from '../../pattern/chars/char-set.js';
import { boundary, chars, choice, repeat, sequence, type Node } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { childrenOf, forEachNode, mapChildren } from '../../pattern/walk.js';

export const NOWHERE: Span = { start: 0, end: 0 };

export class NormalForms {
  private readonly ids = new Map<Node, number>();
  private readonly nodes = new Map<string, Node>();
  private readonly sets = new Map<string, CharSet>();
  private readonly leaves = new Map<CharSet, Node>();

  /** The result has the same ways to match in the same order, but for repetitions of an earlier way. */
  of(node: Node): Node {
    if (this.ids.has(node)) return node;
    switch (node.kind) {
      case 'chars':
        return this.leaf(node.set);
      case 'sequence':
        return this.sequence(node.items);
      case 'choice':
        return this.choice(node.options);
      case 'boundary':
        return this.intern(boundary(node.negate, this.set(node.word), node));
      case 'repeat': {
        const { min, max } = node;
        const body = this.of(node.body);
        if (min === 1 && max === 1) return body;
        return this.intern(repeat(body, { min, max, greedy: node.greedy || min === max }, node));
      }
      default:
        return this.intern(mapChildren(node, (child) => this.of(child)));
    }
  }

  sequence(items: readonly Node[]): Node {
    const flat = items.flatMap((item) => itemsOf(this.of(item)));
    return this.intern(sequence(flat, NOWHERE));
  }

  choice(options: readonly Node[]): Node {
    const merged: Node[] = [];
    for (const option of options.flatMap((each) => optionsOf(this.of(each)))) {
      const last = merged.at(-1);
      if (last?.kind === 'chars' && option.kind === 'chars' && last.set.length < MAX_MERGED_BOUNDS) {
        merged[merged.length - 1] = this.leaf(union(last.set, option.set));
      } else merged.push(option);
    }
    return this.intern(choice(merged, NOWHERE));
  }

  private leaf(set: CharSet): Node {
    let leaf = this.leaves.get(set);
    if (!leaf) this.leaves.set(set, (leaf = this.intern(chars(this.set(set), NOWHERE))));
    return leaf;
  }

  private set(set: CharSet): CharSet {
    const key = set.join();
    if (!this.sets.has(key)) this.sets.set(key, set);
    return this.sets.get(key)!;
  }

  private intern(node: Node): Node {
    if (this.ids.has(node)) return node;
    let key = labelOf(node);
    for (const child of childrenOf(node)) key += ` ${this.ids.get(child)!}`;
    const known = this.nodes.get(key);
    if (known) return known;
    this.nodes.set(key, node);
    this.ids.set(node, this.ids.size);
    return node;
  }
}

/** Merging thousands of options one by one would be quadratic. */
const MAX_MERGED_BOUNDS = 100;

/** Everything that gives a node its meaning, apart from its children. */
export function labelOf(node: Node): string {
  switch (node.kind) {
    case 'chars':
      return `chars:${node.set.join()}`;
    case 'repeat':
      return `repeat:${node.min},${node.max},${node.greedy}`;
    case 'capture':
      return `capture:${node.group}`;
    case 'look':
      return `look:${node.behind},${node.negate}`;
    case 'anchor':
      return `anchor:${node.side},${node.multiline}`;
    case 'boundary':
      return `boundary:${node.negate},${node.word.join()}`;
    case 'backreference':
      return `backreference:${node.ignoreCase},${node.groups.join()}`;
    case 'sequence':
    case 'choice':
    case 'maybe':
      return node.kind;
  }
}

export function itemsOf(node: Node): readonly Node[] {
  return node.kind === 'sequence' ? node.items : [node];
}

export function optionsOf(node: Node): readonly Node[] {
  return node.kind === 'choice' ? node.options : [node];
}

export function referencedGroups(roots: readonly Node[]): Set<number> {
  const groups = new Set<number>();
  for (const root of roots) {
    forEachNode(root, (node) => {
      if (node.kind === 'backreference') for (const group of node.groups) groups.add(group);
    });
  }
  return groups;
}

/** For a caller who sees no captures. */
export function withoutIdleCaptures(root: Node): Node {
  const referenced = referencedGroups([root]);
  const strip = (node: Node): Node =>
    node.kind === 'capture' && !referenced.has(node.group) ? strip(node.body) : mapChildren(node, strip);
  return strip(root);
}

/** For inputs that hold none of the characters. Classes that differ only in those become equal. */
export function withoutChars(node: Node, absent: CharSet): Node {
  if (node.kind === 'chars') return chars(subtract(node.set, absent), node);
  return mapChildren(node, (child) => withoutChars(child, absent));
}
