import type { Attack } from './types.js';

export function attackString({ pumps, suffix }: Attack, size: number): string {
  return pumps.map(({ prefix, pump }) => prefix + pump.repeat(size)).join('') + suffix;
}

/** Shorter runs are as easy to read written out. */
const MIN_COPIES = 4;

/** The pumps in order, where a block of them that the attack ends in many times over is given once. */
export function blocksOf({ pumps }: Attack): { pumps: Attack['pumps']; copies: number }[] {
  const keys = pumps.map((each) => JSON.stringify(each));
  for (let length = 1; length * MIN_COPIES <= pumps.length; length++) {
    let start = pumps.length - length;
    while (start > 0 && keys[start - 1] === keys[start - 1 + length]) start--;
    const copies = Math.floor((pumps.length - start) / length);
    if (copies < MIN_COPIES) continue;
    return [
      { pumps: pumps.slice(0, pumps.length - copies * length), copies: 1 },
      { pumps: pumps.slice(-length), copies },
    ];
  }
  return [{ pumps, copies: 1 }];
}
