import type { AST } from '@eslint-community/regexpp';
import type { Count } from '../../pattern/ir.js';
import type { TextEdit } from '../../pattern/types.js';

/** The shortest quantifier for a count. Empty for exactly once. */
export function printCount({ min, max, greedy }: Count): string {
  if (min === max) return min === 1 ? '' : `{${min}}`;
  const lazy = greedy ? '' : '?';
  if (max === Infinity) return (min === 0 ? '*' : min === 1 ? '+' : `{${min},}`) + lazy;
  return (max === 1 ? '?' : `{${min},${max}}`) + lazy;
}

/** Changes how often a quantifier repeats, and leaves what it repeats as it is written. */
export function recount(node: AST.Quantifier, change: Partial<Count>): TextEdit {
  const count = { min: node.min, max: node.max, greedy: node.greedy, ...change };
  if (count.max === 0) return { start: node.start, end: node.end, text: '' };
  return { start: node.element.end, end: node.end, text: printCount(count) };
}
