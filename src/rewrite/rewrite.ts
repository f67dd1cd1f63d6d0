import { analyze } from '../analysis/analyze.js';
import type { Rewrite, RewriteOptions } from './types.js';

/** Repairs for a slow pattern, best first. */
export function rewrite(source: string, flags = '', options: RewriteOptions = {}): Rewrite[] {
  analyze(source, flags, options);
  return [];
}
