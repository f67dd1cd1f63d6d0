// JavaScript spells an atomic group `(?=(X))\1`: X matches in its first way, and in no other. Here that becomes an
// ordinary pattern, in which each choice is guarded by a free lookahead that says whether the first way takes it.
import { choice, look, repeat, sequence, type Look, type Node, type Repeat } from '../../pattern/ir.js';
import type { Span } from '../../pattern/types.js';
import { childrenOf, groupsIn, mapChildren, someNode } from '../../pattern/walk.js';

const MAX_SIZE = 100;
/** The guards repeat what follows each choice. */
const MAX_GUARDED_SIZE = 5000;

/**
 * A node that begins where a positive lookahead ran, with each reference to the lookahead's groups restated that comes
 * before anything is consumed. The lookahead stays, and sets the captures.
 */
export function withAtomicGroups(lookahead: Look, node: Node): Node {
  if (node.kind === 'backreference') {
    const taken = node.groups.length === 1 ? upToEndOf(node.groups[0], lookahead.body) : undefined;
    return (taken && atomic(taken)) ?? node;
  }
  if (node.kind === 'look' || (node.kind === 'repeat' && node.max > 1)) return node;
  let isAtStart = true;
  return mapChildren(node, (child) => {
    const restated = isAtStart ? withAtomicGroups(lookahead, child) : child;
    isAtStart &&= node.kind === 'choice' || child.maxLength === 0;
    return restated;
  });
}

/**
 * A node with the same ways in the same order, which consumes only what the group takes: `(X)Y` gives `X(?=Y)`.
 * Undefined unless the group is in the node and begins where the node does.
 */
function upToEndOf(group: number, node: Node): Node | undefined {
  if (node.kind === 'capture') return node.group === group ? node.body : upToEndOf(group, node.body);
  const children = childrenOf(node);
  const index = children.findIndex((child) => groupsIn(child).includes(group));
  const inner = index < 0 || node.kind === 'look' ? undefined : upToEndOf(group, children[index]);
  if (!inner) return undefined;
  if (node.kind === 'choice') {
    // Splitting a group into cases leaves copies of the groups after it.
    if (children.slice(index + 1).some((child) => groupsIn(child).includes(group))) return undefined;
    return choice(
      children.map((option, i) => (i === index ? inner : ahead([option], false, option))),
      node,
    );
  }
  if (node.kind === 'repeat') {
    // An optional iteration fails if it is empty, so the two must be empty together.
    const isFaithful = inner.minLength > 0 || (node.body.kind === 'capture' && node.body.group === group);
    return node.max === 1 && isFaithful ? repeat(inner, node, node) : undefined;
  }
  const [before, after] = [children.slice(0, index), children.slice(index + 1)];
  if (before.some(({ maxLength }) => maxLength > 0)) return undefined;
  return sequence([...before, inner, ...(after.length > 0 ? [ahead(after, false, node)] : [])], node);
}

/**
 * A node without captures that consumes what the first match of `body` does, or undefined if there is no simple one.
 */
function atomic(body: Node): Node | undefined {
  if (body.kind === 'repeat' && body.body.kind === 'chars' && body.greedy && body.min < body.max && body.max < Infinity)
    return wholeRun(body);
  if (body.size > MAX_SIZE) return undefined;
  const plain = withoutEmptyIterations(bare(body));
  if (plain.size > MAX_GUARDED_SIZE || someNode(plain, isBeyondGuards)) return undefined;
  const guarded = firstWay(plain, []);
  return guarded.size <= MAX_GUARDED_SIZE ? guarded : undefined;
}

/** Takes the full count, or stops where the run does. */
function wholeRun(node: Repeat): Node {
  const { body, min, max } = node;
  const fewer = sequence([repeat(body, { min, max: max - 1, greedy: true }, node), ahead([body], true, node)], node);
  return choice([repeat(body, { min: max, max, greedy: true }, node), fewer], node);
}

function isBeyondGuards(node: Node): boolean {
  return node.kind === 'backreference' || (node.kind === 'repeat' && node.body.minLength === 0);
}

/** The engine refuses an optional iteration that is empty, so `(?:a*)*` has the ways of `(?:a+)*`. */
function withoutEmptyIterations(node: Node): Node {
  const inner = mapChildren(node, withoutEmptyIterations);
  if (inner.kind !== 'repeat' || inner.body.minLength > 0 || inner.min > 1) return inner;
  const body = nonEmpty(inner.body);
  if (!body) return inner;
  const optional = repeat(body, { ...inner, min: 0, max: inner.max - inner.min }, inner);
  return inner.min === 0 ? optional : sequence([inner.body, optional], inner);
}

/** The ways that consume something, in their order. Undefined if there are none, or they are hard to tell apart. */
function nonEmpty(node: Node): Node | undefined {
  if (node.minLength > 0) return node;
  if (node.kind === 'repeat') return node.body.minLength > 0 ? repeat(node.body, { ...node, min: 1 }, node) : undefined;
  const parts = childrenOf(node).filter(({ maxLength }) => maxLength > 0);
  const ways = parts.map(nonEmpty);
  if (ways.length === 0 || node.kind === 'look' || !ways.every((way) => way !== undefined)) return undefined;
  if (node.kind === 'choice') return choice(ways, node);
  // A greedy repeat is empty only in its last way.
  if (!childrenOf(node).every((item) => item.kind === 'repeat' && item.greedy)) return undefined;
  return choice(
    ways.map((way, i) => sequence([way, ...parts.slice(i + 1)], node)),
    node,
  );
}

function ahead(items: readonly Node[], negate: boolean, span: Span): Node {
  return look(sequence(items, span), { behind: false, negate, free: true }, span);
}

/** The lookahead has set the captures already, and has paid for the lookarounds. */
function bare(node: Node): Node {
  if (node.kind === 'capture') return bare(node.body);
  return node.kind === 'look' ? look(bare(node.body), { ...node, free: true }, node) : mapChildren(node, bare);
}

/** The first way to match `node` such that `rest` can match after it. */
function firstWay(node: Node, rest: readonly Node[]): Node {
  switch (node.kind) {
    case 'sequence':
      return sequence(
        node.items.map((item, i) => firstWay(item, [...node.items.slice(i + 1), ...rest])),
        node,
      );
    case 'choice': {
      const options = node.options.map((option, i) => {
        const taken = firstWay(option, rest);
        return i === 0
          ? taken
          : sequence([ahead([choice(node.options.slice(0, i), node), ...rest], true, node), taken], option);
      });
      return choice(options, node);
    }
    case 'repeat': {
      const { body, min, max, greedy } = node;
      const others = repeat(body, { min: Math.max(min - 1, 0), max: max - 1, greedy }, node);
      if (min > 0) return firstWay(sequence([body, others], node), rest);
      if (max < Infinity) {
        const [again, stop] = [sequence([body, others], node), sequence([], node)];
        return firstWay(choice(greedy ? [again, stop] : [stop, again], node), rest);
      }
      const iteration = firstWay(body, [node, ...rest]);
      if (!greedy) return repeat(sequence([ahead(rest, true, node), iteration], node), node, node);
      // With nothing after the loop, one more iteration is all that it takes to go on.
      return sequence(
        [repeat(iteration, node, node), ahead(rest.length === 0 ? [body] : [body, node, ...rest], true, node)],
        node,
      );
    }
    default:
      return node;
  }
}
