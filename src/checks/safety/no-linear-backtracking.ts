import { safetyProblems } from './from-verdict.js';
import type { Check } from '../types.js';

export const noLinearBacktracking: Check = {
  id: 'no-linear-backtracking',
  kind: 'safety',
  summary: 'Disallow parts of a regex that compete for the same characters, in quadratic time or worse',
  help:
    'When two loops in a row can match the same characters, the engine tries every way to split a run between them. ' +
    'Twice the input then takes at least four times as long, and some tens of kilobytes can block the process for seconds. ' +
    'Make each part stop where the next one starts, or cap the length of the input.',
  recommended: 'error',
  run: (site, options) => safetyProblems('no-linear-backtracking', site, options),
};
