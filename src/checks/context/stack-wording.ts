// What a pattern does to V8's stack, in words.
import type { Overflow, StackUse } from '../../stack/stack-use.js';
import { attackExpression } from '../wording.js';

export function millions(chars: number): string {
  return `${Number((chars / 1e6).toPrecision(2))} million characters`;
}

export function overflowExpression({ attack, size }: Overflow): string {
  return `${attackExpression(attack)} at n = ${String(size).replace(/\B(?=(?:\d{3}){1,3}$)/g, ',')}`;
}

export function describeOverflow(overflow: Overflow): string {
  return `throws a RangeError on V8 at about ${millions(overflow.chars)}, as on ${overflowExpression(overflow)}`;
}

export function describeStackUse(use: StackUse): string {
  if (use.growth === 'none') return 'does not grow with the input';
  return use.growth === 'overflows'
    ? `grows with the input, and ${describeOverflow(use)}`
    : 'may grow with the input, but no input was found that overflows it';
}
