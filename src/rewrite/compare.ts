import { parseRegex } from '../pattern/parse.js';
import type { Regex } from '../pattern/types.js';
import type { CompareOptions, Comparison } from './types.js';

export function compare(a: Regex, b: Regex, options: CompareOptions = {}): Comparison {
  parseRegex(a);
  parseRegex(b);
  return { equivalent: 'unknown', reason: `the prover cannot judge the use ${options.use ?? 'exec'} yet` };
}
