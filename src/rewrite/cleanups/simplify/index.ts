import type { AST } from '@eslint-community/regexpp';
import { modeOf } from '../../../pattern/chars/class-contents.js';
import type { Regex } from '../../../pattern/types.js';
import { modeAt } from '../../syntax/measures.js';
import { visitPattern, type Change } from '../change.js';
import { classAsEscape, coveredMembers } from './classes.js';
import { countAsSymbol, mergedLoops } from './counts.js';
import { needlessEscape, needlessEscapesInClass } from './escapes.js';
import { needlessGroup, optionsAsClass, repeatedOptions } from './groups.js';

const MAX_CLASS_LENGTH = 30;

/** Plainer spellings of parts of the pattern, outer parts first. They may overlap, and none is proved yet. */
export function simplifications(regex: Regex): Change[] {
  const found: Change[][] = [];
  const mode = modeOf(regex.flags);
  const hasDigitRanges = /\[(?!0-9)\d-\d\]/.test(regex.source);
  visitPattern(regex, {
    onPatternEnter: (node) => found.push(repeatedOptions(node)),
    onGroupEnter: (node) =>
      found.push(optionsAsClass(node, modeAt(node, mode)), needlessGroup(node), repeatedOptions(node)),
    onCapturingGroupEnter: (node) => found.push(optionsAsClass(node, modeAt(node, mode)), repeatedOptions(node)),
    onAssertionEnter: (node) => found.push('alternatives' in node ? repeatedOptions(node) : []),
    onAlternativeEnter: (node) => found.push(mergedLoops(node)),
    onQuantifierEnter: (node) => found.push(countAsSymbol(node)),
    onCharacterClassEnter: (node) =>
      found.push(
        ...(isWorthSimplifying(node)
          ? [
              classAsEscape(node, hasDigitRanges),
              coveredMembers(node, modeAt(node, mode)),
              needlessEscapesInClass(node),
            ]
          : []),
      ),
    onCharacterEnter: (node) => found.push(needlessEscape(node)),
  });
  return found.flat();
}

/** A long class gets no plainer by a character or two, and `[a|b|c]` needs more than a clean-up. */
function isWorthSimplifying({ raw, elements }: AST.CharacterClass): boolean {
  return raw.length <= MAX_CLASS_LENGTH && elements.filter((member) => member.raw === '|').length < 2;
}
