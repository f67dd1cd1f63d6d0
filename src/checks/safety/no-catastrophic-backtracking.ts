import { safetyProblems } from './from-verdict.js';
import type { Check } from '../types.js';

export const noCatastrophicBacktracking: Check = {
  id: 'no-catastrophic-backtracking',
  kind: 'safety',
  summary: 'Disallow regexes that take exponential time',
  help:
    'When a loop can match the same text in more than one way, the engine tries every combination before it gives up. ' +
    'Each further repeat multiplies the time, so a few dozen characters can block the process for hours. ' +
    'Rewrite the loop so that each character can match in only one way.',
  recommended: 'error',
  run: (site, options) => safetyProblems('no-catastrophic-backtracking', site, options),
};
