import { expect, it } from 'vitest';
import { swapsIn } from '../../corpus/bench/repair/swap.js';

it('tells a first offer that keeps the output of a library from one that changes it', () => {
  const run = (text: string) =>
    text
      .replace(/<[^>]*>/g, '')
      .replace(/;+$/, '')
      .replace(/x+!/, '')
      .replace(/a/, 'b');
  const keptOn = (...inputs: string[]) =>
    swapsIn({ inputs, run }).map(({ source, isProved, keepsOutput }) => [source, isProved, keepsOutput]);
  expect(keptOn('<i>a;;')).toEqual([
    ['<[^>]*>', false, true],
    [';+$', true, true],
  ]);
  expect(keptOn('<i>', '1 < 2 <br>')).toEqual([['<[^>]*>', false, false]]);
});
