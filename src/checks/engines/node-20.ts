// A proof is about the standard. Where an engine that people still run departs from it, a proved rewrite can change
// what their program does.
import type { AST } from '@eslint-community/regexpp';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex } from '../../pattern/types.js';
import { elementsIn } from '../../rewrite/syntax/measures.js';
import { ancestorsOf } from '../../rewrite/syntax/paths.js';

/** With the v flag, the V8 of Node 20 can lose the negation of a class in a repeated group, and of a repeated `[^]`. */
export function misleadsNode20(regex: Regex): boolean {
  return regex.flags.includes('v') && elementsIn(parseRegex(regex)).some(mayLoseNegation);
}

function mayLoseNegation(node: AST.Element): boolean {
  if (node.type !== 'CharacterClass' || !node.negate) return false;
  return ancestorsOf(node).some(
    (outer) => outer.type === 'Quantifier' && (outer !== node.parent || node.elements.length === 0),
  );
}
