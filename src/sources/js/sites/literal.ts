// The site of a regex literal.
import type * as ESTree from 'estree';
import { addSite, createSite, type SiteParts } from '../../site.js';
import type { FileRegexes } from '../../types.js';
import { readFlags, readRegex } from '../constants/literals.js';
import { literalBody, spellLiteral, VERBATIM } from '../literals/regex-literal.js';
import type { Script } from '../script.js';
import { rangeOf, type Path } from '../syntax/ast.js';
import { usageOf } from '../uses/usage.js';

export function addLiteral(found: FileRegexes, script: Script, path: Path<ESTree.RegExpLiteral>): void {
  const { node } = path;
  const flags = readFlags(node, script.text);
  const range = rangeOf(node);
  const parts: SiteParts = {
    pattern: readRegex(node, script.text, VERBATIM),
    flags,
    range,
    usage: usageOf(path, flags, script),
    code: { script, regex: path },
    spell: spellLiteral,
    adapt: literalBody,
    changeFlags: (changed) => [{ start: range.end - flags.length, end: range.end, text: changed }],
  };
  // A parser gives a literal its value only if the engine accepts it, which saves parsing it once more.
  if (node.value) found.sites.push(createSite(parts));
  else addSite(found, parts);
}
