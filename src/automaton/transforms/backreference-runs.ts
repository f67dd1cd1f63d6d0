// A backreference that cannot be replaced exactly becomes a run of its group's characters, each behind a `maybe`.
// The result has every path of the original, and is never surer of a match.
import { withAllCases } from '../../pattern/chars/case-folding.js';
import { allChars, intersect, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import { chars, choice, maybe, repeat, sequence, type Backreference, type Node } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { childrenOf, forEachNode, mapChildren, mapInOrder } from '../../pattern/walk.js';

interface Run {
  set: CharSet;
  min: number;
  max: number;
}

export function withReferenceRuns(root: Node, unicode: boolean): Node {
  return new Approximation(root, unicode).replace(root, new Set(), false);
}

class Approximation {
  private readonly bodies = new Map<number, Node[]>();

  constructor(
    root: Node,
    private readonly unicode: boolean,
  ) {
    forEachNode(root, (node) => {
      if (node.kind === 'capture') this.bodies.set(node.group, [...(this.bodies.get(node.group) ?? []), node.body]);
    });
  }

  /** `certain` holds the groups that must have matched before the node, and gains those that must have after it. */
  replace(node: Node, certain: Set<number>, backward: boolean): Node {
    if (node.kind === 'backreference')
      return nodeFor(
        this.runOf(
          node,
          node.groups.some((group) => certain.has(group)),
        ),
        node,
      );
    if (node.kind === 'sequence') {
      const items = backward ? node.items : this.withLoopsAbsorbed(node.items);
      return sequence(
        mapInOrder(items, backward, (item) => this.replace(item, certain, backward)),
        node,
      );
    }
    const optional =
      node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negate);
    const direction = node.kind === 'look' ? node.behind : backward;
    const result = mapChildren(node, (child) => this.replace(child, optional ? new Set(certain) : certain, direction));
    if (node.kind === 'capture') certain.add(node.group);
    return result;
  }

  /**
   * As a run, the reference in `\1 +` would seem to trade spaces with the loop. It ends in one place only, so the two
   * have one path to each end, as a single run has.
   */
  private withLoopsAbsorbed(items: readonly Node[]): Node[] {
    const result: Node[] = [];
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      const run = item.kind === 'backreference' ? this.runOf(item, false) : undefined;
      const sets = run?.max === Infinity ? setsUpToLoop(items.slice(i + 1)) : undefined;
      if (run && sets?.every((set) => intersect(set, run.set).length > 0)) {
        const absorbed = sequence(items.slice(i + 1, (i += sets.length) + 1), item);
        result.push(nodeFor({ set: unionOf([run.set, ...sets]), min: absorbed.minLength, max: Infinity }, items[i]));
      } else {
        result.push(item);
      }
    }
    return result;
  }

  private runOf(reference: Backreference, isSet: boolean): Run {
    const bodies = reference.groups.flatMap((group) => this.bodies.get(group) ?? []);
    const { minLength, maxLength } = choice(bodies.length > 0 ? bodies : [sequence([], reference)], reference);
    const held = unionOf(bodies.map((body) => this.charsConsumedBy(body)));
    return {
      set: reference.ignoreCase ? withAllCases(held, this.unicode) : held,
      min: isSet ? minLength : 0,
      max: maxLength,
    };
  }

  private charsConsumedBy(node: Node): CharSet {
    if (node.kind === 'chars') return node.set;
    if (node.kind === 'backreference') return allChars(this.unicode);
    return unionOf(node.kind === 'look' ? [] : childrenOf(node).map((child) => this.charsConsumedBy(child)));
  }
}

/** The sets of the items, if they are single characters up to an unbounded loop of one. */
function setsUpToLoop(items: readonly Node[]): CharSet[] | undefined {
  const sets: CharSet[] = [];
  for (const item of items) {
    if (item.kind === 'repeat' && item.max === Infinity && item.body.kind === 'chars') return [...sets, item.body.set];
    if (item.kind !== 'chars') break;
    sets.push(item.set);
  }
  return undefined;
}

/** Every character is in doubt, but the place after the last one is not. */
function nodeFor({ set, min, max }: Run, span: Span): Node {
  if (max === 0) return sequence([], span);
  const char = sequence([maybe(span), chars(set, span)], span);
  const run = sequence([repeat(char, { min: Math.max(min - 1, 0), max: max - 1, greedy: true }, span), char], span);
  return min > 0 ? run : choice([run, maybe(span)], span);
}
