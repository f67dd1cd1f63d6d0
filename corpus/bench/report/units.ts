import { countOf, formatNumber } from '../../../src/report/text/figures.js';
import type { PatternSet } from '../patterns/types.js';
import type { Tree } from '../system/trees.js';

export const SET_NAMES: Record<PatternSet['kind'], string> = {
  packages: 'Patterns from npm',
  list: 'Your patterns',
  cases: 'Our own cases',
};

export function duration(ms: number): string {
  if (ms >= 999.5) return `${threeDigits(ms / 1000)} s`;
  return ms >= 0.9995 ? `${threeDigits(ms)} ms` : `${threeDigits(ms * 1000)} µs`;
}

export function times(ratio: number): string {
  return `${threeDigits(ratio)}×`;
}

export function megabytes(bytes: number | undefined): string {
  return bytes === undefined ? 'not measured' : `${threeDigits(bytes / 1e6)} MB`;
}

export function percent(count: number, total: number, decimals = 1): string {
  return `${((100 * count) / total).toFixed(decimals)}%`;
}

export function treeSize({ files, bytes }: Tree): string {
  return `${countOf(files, 'file')}, ${megabytes(bytes)}`;
}

function threeDigits(value: number): string {
  return formatNumber(Number(value.toPrecision(3)));
}
