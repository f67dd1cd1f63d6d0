// Could a maintainer follow the rewrite? Only what the repair added is judged, not what the author wrote.
import type { AST } from '@eslint-community/regexpp';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { isAdded, type Draft } from '../draft.js';
import { elementsIn, hasLoop, isGroup, isLookaround, isLoop } from '../syntax/measures.js';
import { ancestorsOf } from '../syntax/paths.js';

/** Burdens are in characters of plain pattern text. */
const LOOKAROUND = 8;
const CHOICE = 6;
const MOST_FOR_READABLE = 60;
const INTRICATE = MOST_FOR_READABLE + 1;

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
  const growth = Math.max(0, lengthOf(draft.source) - lengthOf(original.source));
  const burdens = added.map((node) => burdenOf(node, draft));
  const burden = burdens.reduce((sum, each) => sum + each, growth + draft.steps.length);
  return {
    burden,
    readable: burden <= MOST_FOR_READABLE,
    hasIntricatePart: burdens.includes(INTRICATE),
    addsLookbehind: added.some(isLookbehind),
  };
}

/** The rare line ends are read as one with `\n`. */
function lengthOf(source: string): number {
  return source.replaceAll('\\r\\u2028\\u2029', '').length;
}

function isLookbehind(node: AST.Node): boolean {
  return isLookaround(node) && node.kind === 'lookbehind';
}

function burdenOf(node: AST.Element, draft: Draft): number {
  if (isGroup(node)) return CHOICE * (node.alternatives.length - 1);
  // A lazy optional group reads backwards: the text in it is what is tried last.
  if (node.type === 'Quantifier') return node.max === 1 && !node.greedy && hasLoop(node) ? INTRICATE : 0;
  if (!isLookaround(node)) return 0;
  const isInAddedLoop = ancestorsOf(node).some((outer) => isLoop(outer) && isAdded(draft, outer.start));
  const isNested = ancestorsOf(node).some((outer) => isLookaround(outer) && isAdded(draft, outer.start));
  return hasLoop(node) || isNested || (isLookbehind(node) && isInAddedLoop) ? INTRICATE : LOOKAROUND;
}
