// A guard can forbid the very character that must stand beside it, as in `[a-z]+(?:(?<![a-z])…)?`. What it guards then
// never matches. Everyday inputs do not show that where the part is optional.
import type { AST } from '@eslint-community/regexpp';
import { isSubset } from '../../pattern/chars/char-set.js';
import { modeOf } from '../../pattern/chars/class-contents.js';
import { parseRegex } from '../../pattern/parse.js';
import { isAdded, type Draft } from '../draft.js';
import { charsOf, elementsIn, isLookaround, isOneCharacter, minLength } from '../syntax/measures.js';
import { ancestorsOf, elementsAfter, elementsBefore } from '../syntax/paths.js';

export function hasDeadGuard(draft: Draft): boolean {
  const mode = modeOf(draft.flags);
  return elementsIn(parseRegex(draft)).some((guard) => {
    if (!isLookaround(guard) || !guard.negate || !isAdded(draft, guard.start)) return false;
    const forbidden = guard.alternatives.flatMap(({ elements }) =>
      elements.length === 1 && isOneCharacter(elements[0]) ? elements : [],
    );
    const neighbour = forbidden.length > 0 && neighbourOf(guard);
    if (!neighbour || minLength([neighbour]) === 0) return false;
    return isSubset(charsOf([neighbour], mode), charsOf(forbidden, mode));
  });
}

/** What it looks at. In a loop that may be another iteration, so only a neighbour inside the loop counts. */
function neighbourOf(guard: AST.LookaroundAssertion): AST.Element | undefined {
  const neighbour = guard.kind === 'lookahead' ? elementsAfter(guard).at(0) : elementsBefore(guard).at(-1);
  const fence = ancestorsOf(guard).find(
    (outer) => isLookaround(outer) || (outer.type === 'Quantifier' && outer.max > 1),
  );
  return neighbour && (!fence || ancestorsOf(neighbour).includes(fence)) ? neighbour : undefined;
}
