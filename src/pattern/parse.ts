// Text to a regexpp AST, for all of ES2025 and Annex B, whatever the running Node supports.
import { RegExpParser, RegExpValidator, type AST } from '@eslint-community/regexpp';
import { LimitExceeded, MAX_NESTING, MAX_PATTERN_LENGTH } from './limits.js';
import { keepingRecent } from './recent.js';
import type { Regex } from './types.js';

const parser = new RegExpParser({ ecmaVersion: 2025 });
const validator = new RegExpValidator({ ecmaVersion: 2025 });
const validFlags = new Set<string>();

/**
 * The offsets of the nodes are offsets into `source`. Callers share the tree, and must not change it.
 * Throws a `SyntaxError` for an invalid pattern, and `LimitExceeded` for one that is too long or too deeply nested.
 */
export const parseRegex = keepingRecent(({ source, flags }: Regex): AST.Pattern => {
  checkFlags(flags);
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  if (source.length > MAX_PATTERN_LENGTH) {
    throw new LimitExceeded(`the pattern is longer than the limit of ${MAX_PATTERN_LENGTH} characters`);
  }
  if (source.length > MAX_NESTING && nestingOf(source, mode.unicodeSets) > MAX_NESTING) {
    throw new LimitExceeded(`the pattern is nested deeper than the limit of ${MAX_NESTING} levels`);
  }
  return parser.parsePattern(source, 0, source.length, mode);
});

export function checkFlags(flags: string): void {
  if (validFlags.has(flags)) return;
  validator.validateFlags(flags);
  validFlags.add(flags);
}

/** Counted before parsing, because the parser recurses. */
function nestingOf(source: string, classesNest: boolean): number {
  let [groups, classes, deepest] = [0, 0, 0];
  for (let i = 0; i < source.length; i++) {
    const char = source[i];
    if (char === '\\') i++;
    else if (char === '[' && (classes === 0 || classesNest)) classes++;
    else if (char === ']' && classes > 0) classes--;
    else if (char === '(' && classes === 0) groups++;
    else if (char === ')' && classes === 0) groups--;
    deepest = Math.max(deepest, groups + classes);
  }
  return deepest;
}
