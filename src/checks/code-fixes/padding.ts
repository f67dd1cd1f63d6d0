// Recognizes a pattern that finds white space by what it does: the prover compares it with a few models.
import { Budget } from '../../automaton/budget.js';
import {
  hasChar,
  intersect,
  isSubset,
  sameChars,
  SPACES,
  unionOf,
  type CharSet,
} from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import { defaultUse, type Regex, type Use } from '../../pattern/types.js';
import { compareWithin } from '../../prover/compare.js';
import { printCharSet } from '../../rewrite/print/char-set.js';
import { copy } from '../../rewrite/print/copy.js';
import { charsOf, elementsIn, isLoop } from '../../rewrite/syntax/measures.js';

const WORK_PER_MODEL = 100_000;
const MAX_SOURCE_LENGTH = 300;
const SPACE = 0x20;

/** The white space that a pattern's loops take. */
export interface Padding {
  chars: CharSet;
  /** As pattern text. */
  atom: string;
  /** It is exactly what `trim()` strips. */
  isWhole: boolean;
}

export function paddingOf(regex: Regex): Padding | undefined {
  if (regex.source.length > MAX_SOURCE_LENGTH) return undefined;
  const mode = modeOf(regex.flags);
  const runs = elementsIn(parseRegex(regex))
    .filter(isLoop)
    .map((loop) => charsOf([loop], mode));
  const chars = intersect(unionOf(runs.filter((run) => isSubset(run, SPACES))), SPACES);
  const atom = hasChar(chars, SPACE) ? printCharSet(chars, mode) : undefined;
  return atom ? { chars, atom, isWhole: sameChars(chars, SPACES) } : undefined;
}

/** The same pattern without its capture groups, unless it refers to them. */
export function withoutCaptures(regex: Regex): Regex {
  const pattern = parseRegex(regex);
  if (elementsIn(pattern).some(({ type }) => type === 'Backreference')) return regex;
  return { source: pattern.alternatives.map(({ elements }) => copy(elements)).join('|'), flags: regex.flags };
}

export function behavesAs(regex: Regex, model: Regex, use: Use = defaultUse(regex.flags)): boolean {
  return compareWithin(regex, model, { use }, new Budget(WORK_PER_MODEL)).equivalent === true;
}

/** Of the flags, those that say how a pattern's text is read. */
export function unicodeFlagOf({ flags }: Regex): string {
  return flags.replace(/[^uv]/g, '');
}

export const OTHER_SPACE = 'every kind of white space is stripped, and not only those that the pattern names';
