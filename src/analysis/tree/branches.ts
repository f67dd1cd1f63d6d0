// `P(?:A|B)S` as the two patterns `PAS` and `PBS`. The engine tries no path of the whole that it would not try in one
// of them alone, since another branch can only make it stop sooner. So their costs add up to a bound, where the
// contexts of the whole would be the product of theirs.
import { choice, repeat, type Choice, type Node } from '../../pattern/ir.js';
import { childrenOf, mapChildren } from '../../pattern/walk.js';

const MAX_BRANCHES = 24;
/** Alternatives without a loop stay beside one with a loop, up to this many leaves. */
const MAX_KEPT_SIZE = 8;
const MAX_SIZE_OF_SHORT = 4;

/**
 * Each alternative with a loop gets a branch of its own, and the others share one. Just the root if it has no such
 * choice.
 */
export function branchesOf(root: Node): Node[] {
  const branches = [root];
  for (let i = 0; i < branches.length;) {
    const split = largestChoice(branches[i]);
    const options = split ? grouped(split) : [];
    if (options.length === 0 || branches.length + options.length > MAX_BRANCHES + 1) i++;
    else branches.splice(i, 1, ...options.map((option) => replaced(branches[i], split!, option)));
  }
  return branches;
}

function grouped(node: Choice): Node[] {
  const bounded = node.options.filter(isBounded);
  const looping = node.options.filter((option) => !isBounded(option));
  const shortest = node.options.map(shortestWays);
  // A short match of another alternative can end the search, and so be what makes this one safe.
  const branches = looping.map((option) => {
    const others = shortest.filter((way, i) => node.options[i] !== option && way.size <= MAX_SIZE_OF_SHORT);
    return choice([option, ...others.slice(0, MAX_KEPT_SIZE / MAX_SIZE_OF_SHORT)], node);
  });
  return bounded.length > 0 ? [...branches, choice(bounded, node)] : branches;
}

function isBounded(node: Node): boolean {
  return node.maxLength < Infinity;
}

/** Matches only what the node does, with every repeat at its minimum. */
function shortestWays(node: Node): Node {
  if (node.kind === 'look') return node;
  return node.kind === 'repeat'
    ? repeat(shortestWays(node.body), { ...node, max: node.min }, node)
    : mapChildren(node, shortestWays);
}

function isWorthSplitting({ options }: Choice): boolean {
  const bounded = options.filter(isBounded);
  return options.length - bounded.length > 1 || bounded.reduce((sum, { size }) => sum + size, 0) > MAX_KEPT_SIZE;
}

/** A path goes through what lies below such a node at most once. */
function isPassedOnce(node: Node): boolean {
  return node.kind !== 'look' && (node.kind !== 'repeat' || node.max === 1);
}

function largestChoice(node: Node): Choice | undefined {
  if (node.maxLength < Infinity || !isPassedOnce(node)) return undefined;
  if (node.kind === 'choice' && isWorthSplitting(node)) return node;
  let largest: Choice | undefined;
  for (const child of childrenOf(node)) {
    const found = largestChoice(child);
    if (found && (!largest || found.size > largest.size)) largest = found;
  }
  return largest;
}

function replaced(node: Node, old: Choice, option: Node): Node {
  if (node === old) return option;
  return node.maxLength < Infinity || !isPassedOnce(node)
    ? node
    : mapChildren(node, (child) => replaced(child, old, option));
}
