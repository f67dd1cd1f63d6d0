import type { Attack } from './types.js';

export function attackString({ pumps, suffix }: Attack, size: number): string {
  return pumps.map(({ prefix, pump }) => prefix + pump.repeat(size)).join('') + suffix;
}
