import { safetyProblems } from './from-verdict.js';
import type { Check } from '../types.js';

export const noQuadraticScan: Check = {
  id: 'no-quadratic-scan',
  kind: 'safety',
  summary: 'Disallow regexes that read the same long run again from every start',
  help:
    'A search tries the pattern at each position in turn. If one attempt can read a long run and then fail, ' +
    'the next attempt reads nearly all of it again, and twice the input takes at least four times as long. ' +
    'Anchor the pattern, keep a match from starting inside the run, or use a string method such as trimEnd() or indexOf().',
  recommended: 'warning',
  run: (site, options) => safetyProblems('no-quadratic-scan', site, options),
};
