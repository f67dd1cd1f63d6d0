// What a regex says about the text that it matches, removes or lets through.
import { NO_CHARS, sameChars, subtract, unionOf, type CharSet } from '../../pattern/chars/char-set.js';
import type { Node, Pattern } from '../../pattern/ir.js';
import { LimitExceeded } from '../../pattern/limits.js';
import { patternOf } from '../../pattern/lower.js';
import type { Regex } from '../../pattern/types.js';
import { childrenOf, forEachNode, someNode } from '../../pattern/walk.js';
import { singleChars } from '../../sources/js/holes/escapers.js';
import { ALL_UNITS, ANY_TEXT, SURROGATES, unitsOf, within, type Shape } from '../../flow/models/shape.js';

export interface KnownRegex extends Pattern {
  flags: string;
}

export function knownRegex(regex: Regex): KnownRegex | undefined {
  try {
    return { ...patternOf(regex), flags: regex.flags };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof LimitExceeded) return undefined;
    throw error;
  }
}

function consumedBy(node: Node, { unicode }: Pattern): Shape {
  if (someNode(node, ({ kind }) => kind === 'backreference')) return ANY_TEXT;
  const sets: CharSet[] = [];
  const add = (inner: Node): void => {
    if (inner.kind === 'chars') sets.push(inner.set);
    else if (inner.kind !== 'look') childrenOf(inner).forEach(add);
  };
  add(node);
  return { maxLength: node.maxLength * (unicode ? 2 : 1), alphabet: unitsOf(unionOf(sets)), runs: [] };
}

/** What a group captures. Group 0 is the whole match. */
export function capturedBy(regex: KnownRegex, group: number): Shape {
  let body = group === 0 ? regex.root : undefined;
  forEachNode(regex.root, (node) => {
    if (node.kind === 'capture' && node.group === group) body = node.body;
  });
  return body ? consumedBy(body, regex) : ANY_TEXT;
}

export function isAnchoredAt(node: Node, side: 'start' | 'end'): boolean {
  if (node.kind === 'anchor') return node.side === side && !node.multiline;
  if (node.kind === 'capture') return isAnchoredAt(node.body, side);
  if (node.kind === 'choice') return node.options.every((option) => isAnchoredAt(option, side));
  const edge = node.kind === 'sequence' ? node.items.at(side === 'start' ? 0 : -1) : undefined;
  return !!edge && isAnchoredAt(edge, side);
}

/** A text on which `test` has given this answer. */
export function tested(regex: KnownRegex, matches: boolean): Shape {
  if (matches)
    return isAnchoredAt(regex.root, 'start') && isAnchoredAt(regex.root, 'end') ? capturedBy(regex, 0) : ANY_TEXT;
  // With g or y, the search may have started anywhere.
  return /[gy]/.test(regex.flags) ? ANY_TEXT : within(subtract(ALL_UNITS, alwaysMatched(regex)));
}

/** The units that no search passes over: each is a match, or the start of one, wherever it stands. */
export function alwaysMatched(regex: KnownRegex): CharSet {
  const options = regex.root.kind === 'choice' ? regex.root.options : [regex.root];
  // An empty match would come first, and leave the character where it is.
  if (regex.sticky || options.some((option) => option.minLength === 0)) return NO_CHARS;
  return wholeUnits(unionOf(options.map((option) => singleChars(option, true) ?? NO_CHARS)), regex);
}

/** For a regex that is one greedy run of a class, such as `\s+` or `\n{3,}`, with the longest run that it passes over. */
export function runMatched(regex: KnownRegex): { chars: CharSet; longestLeft: number } | undefined {
  let node = regex.root;
  while (node.kind === 'capture') node = node.body;
  // As in `--+`.
  const last = node.kind === 'sequence' ? node.items.at(-1) : node;
  const isRun = last?.kind === 'repeat' && last.greedy && node.minLength >= 1 && last.max === Infinity && !regex.sticky;
  const chars = isRun ? singleChars(last.body) : undefined;
  const before = node.kind === 'sequence' ? node.items.slice(0, -1) : [];
  if (chars && !before.every((item) => item.kind === 'chars' && sameChars(item.set, chars))) return undefined;
  return chars && { chars: wholeUnits(chars, regex), longestLeft: (node.minLength - 1) * (regex.unicode ? 2 : 1) };
}

/** With the u flag, a surrogate may be half of a character that the set lacks. */
function wholeUnits(set: CharSet, { unicode }: Pattern): CharSet {
  const hasAllPairs = subtract([0xd800, 0xe000, 0x10000, 0x110000], set).length === 0;
  return subtract(unitsOf(set), unicode && !hasAllPairs ? SURROGATES : NO_CHARS);
}
