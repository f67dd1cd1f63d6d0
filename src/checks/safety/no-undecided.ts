import { safetyProblems } from './from-verdict.js';
import type { Check } from '../types.js';

export const noUndecided: Check = {
  id: 'no-undecided',
  kind: 'safety',
  summary: 'Report regexes whose cost could not be settled',
  help:
    'The checker found neither a proof that this regex is fast nor an input on which it is slow, so it may be either. ' +
    'Split it into simpler patterns or cap the length of the input. If the input is trusted, suppress the finding and say why.',
  recommended: 'warning',
  offers: 'nothing',
  run: (site, options) => safetyProblems('no-undecided', site, options),
};
