// A schema's pattern runs in validators of every language, and a proof is about ECMAScript only.
import { LimitExceeded } from '../../pattern/limits.js';
import type { Regex } from '../../pattern/types.js';
import type { Check } from '../types.js';
import { listOf } from '../wording.js';
import { addedSyntax, supportOf, type Syntax } from './syntax.js';

/** Later syntax is missing from some Node that is still in use, and so from its validators. */
const LATEST_EDITION = 2024;

/**
 * Why other engines may not read `target` as they read `original`, if that is so. A repair may repeat syntax that the
 * pattern has, since it copies the pattern's parts. A clean-up that adds a use has put it in the place of something else.
 */
export function portabilityCaveat(original: Regex, target: Regex, kind: Check['kind']): string | undefined {
  try {
    return addedSyntax(original, target, { eachUse: kind === 'cleanup' })
      .map(objectionTo)
      .find(Boolean);
  } catch (error) {
    if (error instanceof LimitExceeded) return 'it is too large to check for other regex engines';
    throw error;
  }
}

function objectionTo(syntax: Syntax): string | undefined {
  const { since = 0, missingIn, differsIn } = supportOf(syntax);
  if (missingIn) return `it adds ${syntax}, which is not supported in ${listOf(missingIn)}`;
  if (differsIn) return `it adds ${syntax}, which matches differently in ${listOf(differsIn)}`;
  return since > LATEST_EDITION ? `it adds ${syntax}, which needs ES${since}` : undefined;
}
