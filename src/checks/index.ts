import { escapeLiteralBraces } from './cleanups/escape-literal-braces.js';
import { noSlowLoop } from './context/no-slow-loop.js';
import { noStackOverflow } from './context/no-stack-overflow.js';
import { noRegexInjection } from './inputs/no-regex-injection.js';
import { noCatastrophicBacktracking } from './safety/no-catastrophic-backtracking.js';
import { noLinearBacktracking } from './safety/no-linear-backtracking.js';
import { noQuadraticScan } from './safety/no-quadratic-scan.js';
import { noUndecided } from './safety/no-undecided.js';
import { noUselessFlag } from './cleanups/no-useless-flag.js';
import { preferAnyChar } from './cleanups/prefer-any-char.js';
import { preferNonSpace } from './cleanups/prefer-non-space.js';
import { simplify } from './cleanups/simplify.js';
import type { Check, CheckOptions, Preset, Problem, Severity } from './types.js';
import { verdictAt } from './verdict.js';

/** Every check, in the order of the docs. The ESLint rules, the presets and the CLI are all made from this list. */
export const checks: Check[] = [
  noCatastrophicBacktracking,
  noLinearBacktracking,
  noQuadraticScan,
  noUndecided,
  noRegexInjection,
  noSlowLoop,
  noStackOverflow,
  preferAnyChar,
  preferNonSpace,
  escapeLiteralBraces,
  noUselessFlag,
  simplify,
].map(onValidPatterns);

export function levelOf(check: Check, preset: Preset): Severity | 'off' {
  return preset === 'strict' ? 'error' : check.recommended;
}

/** Whether the `origins` option keeps a problem. One that has no input is always kept. */
export function hasChosenOrigin({ input }: Problem, { origins }: CheckOptions): boolean {
  return !input || !origins || origins.includes(input.origin);
}

/** No check sees a pattern that the engine would refuse, and no clean-up one that is only partly known. */
function onValidPatterns(check: Check): Check {
  return {
    ...check,
    run: (site, options) =>
      verdictAt(site).verdict === 'invalid' || (site.assumes && check.kind === 'cleanup')
        ? []
        : check.run(site, options),
  };
}
