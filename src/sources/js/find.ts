// Finds the regexes of a program. The ESLint rules and the CLI both come here, so they cannot disagree.
import type { FileRegexes } from '../types.js';
import { createEvaluator } from './constants/expressions.js';
import { inOrder, type Modules, type Script } from './script.js';
import { addConstructorCall } from './sites/constructor-call.js';
import { addJsxPattern } from './sites/jsx-pattern.js';
import { addDatabasePattern, addLibraryStrings } from './sites/library-string.js';
import { addLiteral } from './sites/literal.js';
import { addMatchCall } from './sites/match-call.js';
import type { Collector } from './sites/variants.js';

/** In the order of the file. Without `modules`, no import is followed. */
export function findRegexes(script: Script, modules?: Modules): FileRegexes {
  const { survey } = script;
  const found: FileRegexes = { sites: [], unknown: [], compiled: [] };
  const evaluator = createEvaluator(script, modules);
  const collector: Collector = { found, judgedInside: new Set(), builtInto: new Set(), evaluator };

  for (const call of inOrder([...script.constructors.calls.values()])) addConstructorCall(collector, call);
  for (const call of inOrder(survey.matchCalls)) addMatchCall(collector, call);
  for (const attribute of inOrder(survey.patternAttributes)) addJsxPattern(collector, attribute);
  addLibraryStrings(collector);
  for (const holder of inOrder(survey.databasePatterns)) addDatabasePattern(collector, holder);
  for (const literal of survey.regexLiterals) addLiteral(found, script, literal);

  const members = found.unknown.flatMap(({ family }) => family?.members ?? []);
  for (const { code } of [...found.sites, ...members]) if (code) code.modules = modules;
  for (const compiled of found.compiled!) compiled.modules = modules;
  for (const { usage, code } of found.sites) {
    // A part of a pattern that we could not put together is judged alone, or it would not be judged at all.
    usage.partOnly &&= usage.isForRe2 ?? (!!code && collector.judgedInside.has(code.regex.node));
    usage.sourceObserved ||= !!code && collector.builtInto.has(code.regex.node);
  }
  for (const list of [found.sites, found.unknown]) {
    list.sort((a, b) => a.range.start - b.range.start || b.range.end - a.range.end);
  }
  return found;
}
