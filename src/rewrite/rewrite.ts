import { analyze } from '../analysis/analyze.js';
import { isSlow } from '../analysis/types.js';
import { defaultUse } from '../pattern/types.js';
import { findRepairs } from './find-repairs.js';
import type { Rewrite, RewriteOptions } from './types.js';

/** Repairs for a slow pattern, best first. None for one that is safe or undecided. Throws as `analyze` does. */
export function rewrite(source: string, flags = '', options: RewriteOptions = {}): Rewrite[] {
  const analysis = analyze(source, flags, options);
  if (!isSlow(analysis)) return [];
  const { use = defaultUse(flags), anyStart = false, lookbehind = true, dotAll = true } = options;
  return findRepairs({ source, flags }, analysis, { use, anyStart, lookbehind, dotAll }, 'full');
}
