// Two patterns differ near their start, and end alike in something large or hard. Can the ending be left out?
//
// An ending that refers to no group outside it matches or fails by the position alone, and does the same for both
// patterns. So a placeholder can stand for it. Alternatives that both patterns share are endings too.
import { withoutBackreferences } from '../../automaton/transforms/backreferences.js';
import { unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import { chars, look, repeat, sequence, type Node } from '../../pattern/ir.js';
import { childrenOf, groupsIn, mapChildren, someNode } from '../../pattern/walk.js';
import { align } from '../trees/align.js';
import { placeholder } from '../product/joint-automaton.js';
import type { Pair } from '../question.js';
import { itemsOf, NOWHERE, optionsOf, referencedGroups } from '../trees/normal-form.js';
import type { Setting } from './windows.js';

/** Each one doubles the contexts. */
const MAX_PLACEHOLDERS = 4;

export interface Abridged {
  roots: Pair<Node>;
  /** One for each placeholder. */
  outlines: Node[];
}

/** `kept` is how many leaves of each shared ending may stay as they are. */
export function abridge(roots: Pair<Node>, kept: number, setting: Setting): Abridged {
  const abridger = new Abridger(kept, setting);
  return { roots: abridger.pair(roots[0], roots[1]), outlines: abridger.outlines };
}

class Abridger {
  readonly outlines: Node[] = [];

  constructor(
    private readonly kept: number,
    private readonly setting: Setting,
  ) {}

  pair(a: Node, b: Node): Pair<Node> {
    const { forms } = this.setting;
    if (a.kind === 'capture' && b.kind === 'capture' && a.group === b.group) {
      const [bodyA, bodyB] = this.pair(a.body, b.body);
      return [forms.of(mapChildren(a, () => bodyA)), forms.of(mapChildren(b, () => bodyB))];
    }
    if (a.kind === 'choice' && b.kind === 'choice' && a !== b) return this.options(optionsOf(a), optionsOf(b));
    return this.items(itemsOf(a), itemsOf(b));
  }

  private options(a: readonly Node[], b: readonly Node[]): Pair<Node> {
    const { forms } = this.setting;
    const pairs = align(a, b).flatMap((run): Pair<readonly Node[]>[] => {
      if (run.a.length !== run.b.length) return [[run.a, run.b]];
      const parts = run.same
        ? [this.items([forms.choice(run.a)], [forms.choice(run.b)])]
        : run.a.map((option, i) => this.pair(option, run.b[i]));
      return parts.map(([partA, partB]) => [[partA], [partB]]);
    });
    return [forms.choice(pairs.flatMap((pair) => pair[0])), forms.choice(pairs.flatMap((pair) => pair[1]))];
  }

  private items(a: readonly Node[], b: readonly Node[]): Pair<Node> {
    const { forms } = this.setting;
    const withEnd = (dropped: number, [endA, endB]: Pair<Node>): Pair<Node> => [
      forms.sequence([...a.slice(0, a.length - dropped), endA]),
      forms.sequence([...b.slice(0, b.length - dropped), endB]),
    ];
    let shared = 0;
    while (shared < a.length && a[a.length - 1 - shared] === b[b.length - 1 - shared]) shared++;
    if (shared === 0 && a.length * b.length > 0 && a.length + b.length > 2) {
      return withEnd(1, this.pair(a.at(-1)!, b.at(-1)!));
    }
    let dropped = shared;
    for (let room = this.kept; dropped > 0; dropped--) {
      const item = a[a.length - dropped];
      if ((room -= item.size) < 0 || someNode(item, (node) => node.kind === 'backreference')) break;
    }
    if (dropped > 0 && this.outlines.length < MAX_PLACEHOLDERS) {
      // An ending has to take in the groups that it refers to.
      const needed = referencedGroups(a.slice(-dropped));
      for (let i = a.length - 1; i >= a.length - shared; i--) {
        for (const group of referencedGroups([a[i]])) needed.add(group);
        for (const group of groupsIn(a[i])) needed.delete(group);
        if (needed.size > 0 || a.length - i < dropped) continue;
        const ending = forms.sequence(a.slice(i));
        if (!standsAlone(ending)) break;
        const replacement = this.placeholderFor(ending);
        return withEnd(a.length - i, [replacement, replacement]);
      }
    }
    return [forms.sequence(a), forms.sequence(b)];
  }

  private placeholderFor(ending: Node): Node {
    const { forms, unicode } = this.setting;
    const pattern = { root: ending, groupNames: [], leaves: 0, hasBackreference: true, unicode, sticky: false };
    const outline = forms.of(outlineOf(withoutBackreferences(pattern)));
    const node = placeholder(this.outlines.push(outline) - 1);
    if (outline.minLength === 0) return node;
    const first = look(chars(firstChars(outline), NOWHERE), { behind: false, negate: false, free: true }, NOWHERE);
    return forms.sequence([first, node]);
  }
}

function standsAlone(ending: Node): boolean {
  const own = new Set(groupsIn(ending));
  return [...referencedGroups([ending])].every((group) => own.has(group));
}

/** Matches all that the node does and more, without counts, captures or lookarounds. */
function outlineOf(node: Node): Node {
  switch (node.kind) {
    case 'look':
    case 'maybe':
      return sequence([], node);
    case 'capture':
      return outlineOf(node.body);
    case 'repeat': {
      const count = { min: Math.min(node.min, 1), max: node.max > 1 ? Infinity : 1, greedy: true };
      return repeat(outlineOf(node.body), count, node);
    }
    default:
      return mapChildren(node, outlineOf);
  }
}

function firstChars(outline: Node): CharSet {
  if (outline.kind === 'chars') return outline.set;
  const children = childrenOf(outline);
  const required = outline.kind === 'sequence' ? children.findIndex((item) => item.minLength > 0) : -1;
  return unionOf((required < 0 ? children : children.slice(0, required + 1)).map(firstChars));
}
