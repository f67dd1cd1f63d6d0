// Could a maintainer follow the rewrite? Only what the repair added is judged, not what the author wrote.
import type { AST } from '@eslint-community/regexpp';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { isAdded, type Draft } from '../draft.js';
import { elementsIn, hasLoop, isGroup, isLookaround, isLoop } from '../syntax/measures.js';
import { ancestorsOf } from '../syntax/paths.js';

/** Burdens are in characters of plain pattern text. */
const LOOKAROUND = 3;
const CHOICE = 2;
/** A class that stands in the pattern already is recognized, and not read again. */
const KNOWN_CLASS = 6;
const INTRICATE = 1000;
/** About two guards. The reader of a long pattern puts up with a little more. */
const MOST_FOR_READABLE = 26;
const MORE_PER_CHARACTER = 1 / 8;

export interface Readability {
  /** How much more there is to understand than in the original. */
  burden: number;
  readable: boolean;
  /** Some one piece of it is hard to follow, as against there being many easy ones. */
  hasIntricatePart: boolean;
  addsLookbehind: boolean;
}

export const AS_WRITTEN: Readability = { burden: 0, readable: true, hasIntricatePart: false, addsLookbehind: false };

/** Throws a `SyntaxError` if the draft is not a pattern. */
export function readabilityOf(draft: Draft, original: Regex): Readability {
  const added = elementsIn(parseRegex(draft)).filter(({ start }) => isAdded(draft, start));
  const copied = added.filter((node) => node.type === 'CharacterClass' && isGuardOf(node, original));
  const saved = copied.reduce((sum, { raw }) => sum + Math.max(0, raw.length - KNOWN_CLASS), 0);
  const growth = Math.max(0, draft.source.length - original.source.length - saved);
  const burdens = added.map((node) => burdenOf(node, draft, original));
  const hasIntricatePart = burdens.includes(INTRICATE);
  const burden = burdens.reduce((sum, each) => sum + (each === INTRICATE ? MOST_FOR_READABLE : each), growth);
  return {
    burden,
    readable: !hasIntricatePart && burden <= MOST_FOR_READABLE + MORE_PER_CHARACTER * original.source.length,
    hasIntricatePart,
    addsLookbehind: added.some(isLookbehind),
  };
}

function isGuardOf(node: AST.Element, original: Regex): boolean {
  return ancestorsOf(node).some(isLookaround) && original.source.includes(node.raw);
}

function isLookbehind(node: AST.Node): boolean {
  return isLookaround(node) && node.kind === 'lookbehind';
}

function burdenOf(node: AST.Element, draft: Draft, original: Regex): number {
  if (isGroup(node)) return CHOICE * (node.alternatives.length - 1);
  // A lazy optional group reads backwards: the text in it is what is tried last.
  if (node.type === 'Quantifier') return node.max === 1 && !node.greedy && hasLoop(node) ? INTRICATE : 0;
  // Few readers know that these are the rest of what a dot does not match.
  if (!isLookaround(node)) return node.raw.includes('\\u2028') && !original.source.includes('\\u2028') ? INTRICATE : 0;
  const ancestors = ancestorsOf(node);
  const isInAddedLoop = ancestors.some((outer) => isLoop(outer) && isAdded(draft, outer.start));
  const isRiddle = node.raw === '(?<!.)' || node.raw === '(?!.)' || node.raw.startsWith('(?![^');
  const isHard = hasLoop(node) || ancestors.some(isLookaround) || isRiddle || (isLookbehind(node) && isInAddedLoop);
  return isHard ? INTRICATE : LOOKAROUND;
}
