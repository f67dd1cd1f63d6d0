// V8 skips work that it can see is hopeless. That makes no pattern safe, but an attack has to get past it.
import { hasChar, intersect, type CharSet } from '../pattern/char-set.js';
import type { Node } from '../pattern/ir.js';
import type { Span } from '../pattern/types.js';
import { childrenOf, someNode } from '../pattern/walk.js';
import type { Attack } from './types.js';

const WIDE_CHARS = ['\u0101', '\u2028', '\u4e01'];
const PRINTABLE: CharSet = [0x21, 0x7f];
/** How far V8 looks ahead before it starts an attempt. */
const PEEK_LENGTH = 8;

/** Variants of an attack that the shortcuts do not stop, to be preferred if they are just as slow. */
export function pastShortcuts(attack: Attack, root: Node, hotspots: readonly Span[]): Attack[] {
  const variants = withTextAfterLookaround(attack, root, hotspots);
  if (!someNode(root, (node) => node.kind === 'chars' && !(node.set[0] < 0x100)) || !hasLoopThatNeedsWideChar(root))
    return variants;
  return [...variants, attack].flatMap(withWideChar);
}

/** On Latin-1 input, V8 drops every branch that needs a wider character. */
function hasLoopThatNeedsWideChar(root: Node): boolean {
  return someNode(
    root,
    (node) => needsWideChar(node) && someNode(node, (inner) => inner.kind === 'repeat' || inner.kind === 'choice'),
  );
}

function needsWideChar(node: Node): boolean {
  if (node.kind === 'chars') return !(node.set[0] < 0x100);
  if (node.kind === 'choice') return node.options.every(needsWideChar);
  if ((node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negate)) return false;
  return childrenOf(node).some(needsWideChar);
}

function withWideChar(attack: Attack): Attack[] {
  const { pumps, suffix } = attack;
  if (/[^\0-\xff]/.test(pumps.map(({ prefix, pump }) => prefix + pump).join('') + suffix)) return [attack];
  return WIDE_CHARS.flatMap((wide) => [
    { ...attack, suffix: suffix + wide },
    { ...attack, pumps: pumps.with(0, { ...pumps[0], prefix: wide + pumps[0].prefix }) },
  ]);
}

/** V8 may peek at the text that must follow a lookaround, and not run the lookaround where that text is missing. */
function withTextAfterLookaround(attack: Attack, root: Node, hotspots: readonly Span[]): Attack[] {
  const text = hotspots.map((hotspot) => textAfterLookaround(root, hotspot, '')).find(Boolean);
  if (!text) return [];
  const { pumps, suffix } = attack;
  const withPumps = (change: (pump: string) => string): Attack => ({
    ...attack,
    pumps: pumps.map(({ prefix, pump }) => ({ prefix, pump: change(pump) })),
  });
  return [
    withPumps(() => text),
    withPumps((pump) => pump + text),
    withPumps((pump) => text + pump),
    { ...attack, suffix: text + suffix },
    { ...attack, pumps: pumps.with(0, { ...pumps[0], prefix: text + pumps[0].prefix }) },
  ];
}

function textAfterLookaround(node: Node, hotspot: Span, following: string): string | undefined {
  if (node.kind === 'look') return node.behind || node.negate ? following.slice(0, PEEK_LENGTH) : undefined;
  const children = childrenOf(node);
  const index = children.findIndex(({ start, end }) => start <= hotspot.start && hotspot.end <= end);
  if (index < 0 || !someNode(children[index], (inner) => inner.kind === 'look')) return undefined;
  const rest = node.kind === 'sequence' ? children.slice(index + 1, index + 1 + PEEK_LENGTH) : [];
  return textAfterLookaround(children[index], hotspot, rest.map(exampleOf).join('') + following);
}

/** The start of a short text that the node matches. */
function exampleOf(node: Node): string {
  switch (node.kind) {
    case 'chars':
      return hasChar(node.set, 0x61)
        ? 'a'
        : String.fromCodePoint(intersect(node.set, PRINTABLE)[0] ?? node.set[0] ?? 0);
    case 'choice':
      return exampleOf(node.options[0]);
    case 'repeat':
      return exampleOf(node.body).slice(0, PEEK_LENGTH).repeat(Math.min(node.min, PEEK_LENGTH));
    case 'look':
      return '';
    default:
      return childrenOf(node).map(exampleOf).join('');
  }
}
