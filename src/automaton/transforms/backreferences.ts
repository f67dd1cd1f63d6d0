// An automaton has no memory for a backreference, so each is replaced in the IR. Three ways keep the meaning exactly:
// a group with few possible texts is split into cases, `(?=(X))\1` is an atomic group, and a reference to a group
// that cannot have matched is empty. Any other becomes a run of the group's characters behind a `maybe`.
import { withAllCases } from '../../pattern/chars/case-folding.js';
import { charOf, charsIn, sizeOf } from '../../pattern/chars/char-set.js';
import {
  capture,
  chars,
  choice,
  repeat,
  sequence,
  type Backreference,
  type Capture,
  type Node,
  type Pattern,
} from '../../pattern/ir.js';
import { childrenOf, groupsIn, mapChildren, mapInOrder, someNode } from '../../pattern/walk.js';
import { withAtomicGroups } from './atomic-groups.js';
import { withReferenceRuns } from './backreference-runs.js';

const MAX_CASES = 12;
const MAX_SIZE_OF_CASES = 1500;

/** Captures keep their numbers, and the result holds no backreference. It is exact if it holds no `maybe`. */
export function withoutBackreferences(pattern: Pattern): Node {
  if (!pattern.hasBackreference) return pattern.root;
  const exact = replaceExactly(dropUnset(pattern.root, new Set(), false), pattern.unicode, false);
  return withReferenceRuns(exact, pattern.unicode);
}

/** `possible` holds the groups that can have matched before the node, and gains those that can have after it. */
function dropUnset(node: Node, possible: Set<number>, backward: boolean): Node {
  switch (node.kind) {
    case 'backreference':
      return node.groups.some((group) => possible.has(group)) ? node : sequence([], node);
    case 'sequence':
      return sequence(
        mapInOrder(node.items, backward, (item) => dropUnset(item, possible, backward)),
        node,
      );
    case 'choice':
    case 'look': {
      const direction = node.kind === 'look' ? node.behind : backward;
      const result = mapChildren(node, (child) => dropUnset(child, new Set(possible), direction));
      if (node.kind === 'choice' || !node.negate) for (const group of groupsIn(node)) possible.add(group);
      return result;
    }
    default: {
      // A repeat clears its groups at each iteration, so an earlier iteration adds nothing.
      const result = mapChildren(node, (child) => dropUnset(child, possible, backward));
      if (node.kind === 'capture') possible.add(node.group);
      return result;
    }
  }
}

function refersTo(node: Node, group: number): node is Backreference {
  return node.kind === 'backreference' && node.groups.length === 1 && node.groups[0] === group;
}

function flatItems(node: Node): readonly Node[] {
  return node.kind === 'sequence' ? node.items.flatMap(flatItems) : [node];
}

function replaceExactly(node: Node, unicode: boolean, backward: boolean, splitsCases = true): Node {
  const inner = (child: Node): Node =>
    replaceExactly(child, unicode, node.kind === 'look' ? node.behind : backward, splitsCases);
  if (node.kind !== 'sequence' || backward) return mapChildren(node, inner);
  let items = flatItems(node).map(inner);
  for (let i = items.length - 2; i >= 0; i--) {
    const item = items[i];
    if (item.kind === 'look' && !item.behind && !item.negate) {
      let next = i + 1;
      while (next < items.length - 1 && items[next].maxLength === 0) next++;
      items[next] = withAtomicGroups(item, items[next]);
    } else if (item.kind === 'capture' && splitsCases) {
      const cases = byCases(item, sequence(items.slice(i + 1), node), unicode);
      // With these references spelled out, an atomic group in the rest may have become plain enough.
      if (cases) items = [...items.slice(0, i), replaceExactly(cases, unicode, false, false)];
    }
  }
  return sequence(items, node);
}

/** `(a|b)…\1` as `(a)…a|(b)…b`. */
function byCases(group: Capture, rest: Node, unicode: boolean): Node | undefined {
  const texts = textsOf(group.body);
  if (!texts?.length || texts.length * rest.size > MAX_SIZE_OF_CASES) return undefined;
  if (!someNode(rest, (node) => refersTo(node, group.group))) return undefined;
  const options = texts.map((text) => {
    const spelled = (at: Node, ignoreCase: boolean): Node =>
      sequence(
        text.map((char) => chars(ignoreCase ? withAllCases(charOf(char), unicode) : charOf(char), at)),
        at,
      );
    const substitute = (node: Node): Node =>
      refersTo(node, group.group) ? spelled(node, node.ignoreCase) : mapChildren(node, substitute);
    return sequence([capture(group.group, spelled(group.body, false), group), substitute(rest)], rest);
  });
  return choice(options, rest);
}

/** One text for each way to match the node, in the order in which they are tried, if there are few. */
function textsOf(node: Node): number[][] | undefined {
  if (node.maxLength > MAX_CASES * 4) return undefined;
  switch (node.kind) {
    case 'chars':
      return sizeOf(node.set) <= MAX_CASES ? charsIn(node.set).map((char) => [char]) : undefined;
    case 'choice':
    case 'sequence': {
      let texts: number[][] = node.kind === 'choice' ? [] : [[]];
      for (const child of childrenOf(node)) {
        const more = textsOf(child);
        if (!more) return undefined;
        texts =
          node.kind === 'choice'
            ? [...texts, ...more]
            : texts.flatMap((head) => more.map((tail) => [...head, ...tail]));
        if (texts.length > MAX_CASES) return undefined;
      }
      return texts;
    }
    case 'repeat': {
      if (node.body.minLength === 0) return undefined;
      const fewer = repeat(node.body, { ...node, min: Math.max(node.min - 1, 0), max: node.max - 1 }, node);
      const [again, stop] = [sequence([node.body, fewer], node), sequence([], node)];
      return textsOf(node.min > 0 ? again : choice(node.greedy ? [again, stop] : [stop, again], node));
    }
    default:
      return undefined;
  }
}
