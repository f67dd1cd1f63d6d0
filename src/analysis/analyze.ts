import { parseRegex } from '../pattern/parse.js';
import type { Analysis, AnalyzeOptions } from './types.js';

export function analyze(source: string, flags = '', options: AnalyzeOptions = {}): Analysis {
  parseRegex({ source, flags });
  return { verdict: 'unknown', reason: `the checker cannot judge the use ${options.use ?? 'exec'} yet` };
}
