// The sites of strings that a package compiles: an argument of one of its functions, or a keyword of a JSON Schema.
import type * as ESTree from 'estree';
import type { Regex } from '../../../pattern/types.js';
import { computedText, concatText, lockText } from '../../mapped-text.js';
import { schemaFlags } from '../../schema/patterns.js';
import { addSite, validatorUsage } from '../../site.js';
import type { FileRegexes, RegexSite } from '../../types.js';
import { spellLiteral } from '../literals/regex-literal.js';
import { inOrder } from '../script.js';
import { argumentOf, child, children, keyOf, rangeOf, unwrapped, type Path } from '../syntax/ast.js';
import { routeOf } from '../uses/libraries.js';
import { usageOf } from '../uses/usage.js';
import { compilerAt, NAMES_COMPILER, type Compiler } from './compilers.js';
import { isText } from './match-call.js';
import { schemaPatternsIn } from './schema-object.js';
import { addVariants, type Collector, type Variant } from './variants.js';
import { fromXRegExp } from './xregexp.js';

interface Given {
  kind: Compiler['kind'];
  /** The call, or the property. */
  to: Path;
  argument: Path;
  flags?: Path;
}

export function addLibraryStrings(collector: Collector): void {
  const { survey, scopes, text } = collector.evaluator.script;
  const keywords = new Set(schemaPatternsIn(survey.patternProperties));
  for (const call of NAMES_COMPILER.test(text) ? inOrder(survey.calls) : []) {
    const row = compilerAt(routeOf(child(call, 'callee'), scopes));
    const argument = row && argumentOf(call, row.pattern);
    if (row?.kind === 'unread')
      collector.found.unknown.push({ range: rangeOf(call.node), reason: 'XRegExp puts the pattern together' });
    else if (row?.kind === 'keywords') {
      const properties = argument ? children(unwrapped(argument), 'properties') : [];
      const found = properties.find(({ node }) => node.type === 'Property' && keyOf(node) === 'pattern');
      if (found) keywords.add(child(found, 'value'));
    } else if (argument)
      addString(collector, {
        kind: row.kind,
        to: call,
        argument,
        flags: row.flags ? argumentOf(call, row.flags) : undefined,
      });
  }
  for (const argument of inOrder([...new Map([...keywords].map((path) => [path.node, path])).values()]))
    addString(collector, { kind: 'schema', to: argument.parent, argument });
}

function addString(collector: Collector, given: Given): void {
  const { found, evaluator } = collector;
  const { script } = evaluator;
  const { kind, to, argument } = given;
  const range = rangeOf((kind === 'xregexp' ? to : argument).node);
  let isOpen = false;
  const { results, failure } = evaluator.fold((): Variant[] => {
    const isKey = argument.key === 'key' && !(to.node as ESTree.Property).computed;
    const value = isKey ? undefined : evaluator.partial(argument);
    if (value && value.kind !== 'text' && value.kind !== 'unknown') return [];
    if (value?.kind === 'unknown' && !value.escaping && !value.wildcard) throw value.why;
    const pattern = value
      ? evaluator.toText(value, argument.node)
      : computedText(keyOf(to.node as ESTree.Property)!, range);
    // Options may stand in the place of the flags.
    const flags =
      given.flags && unwrapped(given.flags).node.type !== 'ObjectExpression'
        ? evaluator.partial(given.flags)
        : undefined;
    isOpen ||= flags?.kind === 'unknown';
    const written = { pattern, flags: flags?.kind === 'text' ? flags.text.text : '' };
    return [{ ...(kind === 'xregexp' ? fromXRegExp(pattern, written.flags) : written), run: evaluator.run }];
  });
  const compiled = { script, call: to, argument, isSure: true };
  // Where a regex may stand too, what is not known to be a string is most likely one, and is judged where it is made.
  const isListed =
    kind === 'schema' || kind === 'xregexp' || results.flat().length > 0 || isText(argument.node, script.scopes);
  if (failure && !isListed) return void found.compiled?.push({ ...compiled, range });
  const code = { script, regex: kind === 'xregexp' ? to : argument, givenTo: to };
  const isKnown = addVariants(
    collector,
    { results: results.flat(), failure },
    { range, compiled, isOpen },
    (into, variant) =>
      addVariant(into, kind, isOpen ? { ...variant, pattern: lockText(variant.pattern) } : variant, code),
  );
  if (isOpen && isKnown)
    found.unknown.push({ range, reason: 'the flags are not constant, so the pattern was judged without them' });
}

function addVariant(
  into: FileRegexes,
  kind: Given['kind'],
  { pattern, flags }: Variant,
  code: NonNullable<RegexSite['code']>,
): void {
  const [opener, closer] = kind === 'anchored' ? anchorsOf(pattern.text) : ['', ''];
  const count = into.sites.length;
  addSite(into, {
    pattern: concatText([computedText(opener), pattern, computedText(closer)]),
    flags: kind === 'schema' ? schemaFlags(pattern.text) : flags,
    range: rangeOf(code.regex.node),
    usage: kind === 'xregexp' ? { ...usageOf(code.regex, flags, code.script), flagsObserved: true } : validatorUsage(),
    code,
    spell: spellLiteral,
  });
  const site = into.sites.at(count);
  // A validator may publish its pattern as JSON Schema.
  if (site && (kind === 'schema' || kind === 'plain')) site.portable = true;
  if (!site || kind !== 'anchored') return;
  const keepsAnchors = ({ source }: Regex): boolean =>
    anchorsOf(source.slice(opener.length, source.length - closer.length)).join() === [opener, closer].join();
  into.sites[count] = {
    ...site,
    written: { start: opener.length, end: opener.length + pattern.text.length },
    fix: (target, edits) => (keepsAnchors(target) ? site.fix(target, edits) : undefined),
  };
}

/** Angular looks at the first and the last character alone, and adds no group. */
function anchorsOf(text: string): [opener: string, closer: string] {
  return [text.startsWith('^') ? '' : '^', text.endsWith('$') ? '' : '$'];
}

/** MongoDB runs these on PCRE, so they are no sites. A stranger must not write them all the same. */
export function addDatabasePattern({ found, evaluator: { script } }: Collector, holder: Path): void {
  const isAssigned = holder.node.type === 'MemberExpression';
  const argument = isAssigned ? child(holder.parent, 'right') : child(holder, 'value');
  if (!/^(?:Literal|NewExpression)$/.test(unwrapped(argument).node.type))
    found.compiled?.push({ script, call: holder, argument, isSure: true, range: rangeOf(argument.node) });
}
