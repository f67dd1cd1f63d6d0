// Finds the regexes of a program. The ESLint rules and the CLI both come here, so they cannot disagree.
import type * as ESTree from 'estree';
import { addSite, createSite, type SiteParts } from '../site.js';
import type { FileRegexes, RegexSite } from '../types.js';
import { rangeOf, type Node, type Path } from './syntax/ast.js';
import { addConstructorCall, addJsxPattern, addMatchCall, type Collector } from './sites/composed.js';
import { findConstructors } from './uses/constructors.js';
import { Folder } from './constants/expressions.js';
import { readFlags, readRegex } from './constants/literals.js';
import { literalBody, spellLiteral, VERBATIM } from './literals/regex-literal.js';
import { Scopes } from './syntax/scope.js';
import { wordsOf, type Surroundings } from './syntax/surroundings.js';
import { usageOf } from './uses/usage.js';
import { survey } from './syntax/survey.js';

/**
 * The regexes of a program, given as ESTree by oxc or by any ESLint parser, in the order of the file.
 * `surroundings` is the rest of the file that a script is embedded in.
 */
export function findRegexes(program: object, text: string, surroundings = templateOf(program, text)): FileRegexes {
  const surveyed = survey(program as Node);
  const scopes = new Scopes(surveyed, surroundings);
  const constructors = findConstructors(surveyed, scopes, text);
  const found: FileRegexes = { sites: [], unknown: [] };
  const into: Collector = { found, judgedInside: new Set(), folder: new Folder(text, scopes, constructors) };

  for (const call of inOrder([...constructors.calls.values()])) addConstructorCall(into, call);
  for (const call of inOrder(surveyed.matchCalls)) addMatchCall(into, call);
  for (const attribute of inOrder(surveyed.patternAttributes)) addJsxPattern(into, attribute);
  for (const literal of surveyed.regexLiterals) addLiteral(into, literal);

  // A part of a pattern that we could not put together is judged alone, or it would not be judged at all.
  const inside = new Set([...into.judgedInside].map((node) => placeOf({ range: rangeOf(node) })));
  for (const site of found.sites) site.usage.partOnly &&= inside.has(placeOf(site));

  for (const list of [found.sites, found.unknown]) {
    list.sort((a, b) => a.range.start - b.range.start || b.range.end - a.range.end);
  }
  return found;
}

function addLiteral({ found, folder }: Collector, path: Path<ESTree.RegExpLiteral>): void {
  const { node } = path;
  const flags = readFlags(node, folder.text);
  const range = rangeOf(node);
  const parts: SiteParts = {
    pattern: readRegex(node, folder.text, VERBATIM),
    flags,
    range,
    usage: usageOf(path, flags, folder),
    spell: spellLiteral,
    adapt: literalBody,
    changeFlags: (changed) => [{ start: range.end - flags.length, end: range.end, text: changed }],
  };
  // A parser gives a literal its value only if the engine accepts it, which saves parsing it once more.
  if (node.value) found.sites.push(createSite(parts));
  else addSite(found, parts);
}

/** Parsers order a node's fields differently, and the work budget must be spent in one order. */
function inOrder<T extends Path>(paths: T[]): T[] {
  return paths.sort((a, b) => rangeOf(a.node).start - rangeOf(b.node).start);
}

function placeOf({ range }: Pick<RegexSite, 'range'>): string {
  return `${range.start}-${range.end}`;
}

/** What vue-eslint-parser keeps beside the script. */
function templateOf(program: object, text: string): Surroundings | undefined {
  const { templateBody } = program as { templateBody?: Node };
  return templateBody && wordsOf(text.slice(rangeOf(templateBody).start, rangeOf(templateBody).end));
}
