// The sites of strings that `match`, `matchAll` and `search` compile.
import type * as ESTree from 'estree';
import { lockText } from '../../mapped-text.js';
import { addSite, syntaxErrorOf } from '../../site.js';
import { spellLiteral } from '../literals/regex-literal.js';
import { argumentOf, keyOf, methodOf, rangeOf, unwrap, type Node, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import type { Scopes } from '../syntax/scope.js';
import { isRe2 } from '../uses/libraries.js';
import { usageOfCompiled } from '../uses/usage.js';
import { addVariants, type Collector } from './variants.js';

export function addMatchCall(collector: Collector, call: Path<ESTree.CallExpression>): void {
  const { found, evaluator } = collector;
  const { script } = evaluator;
  const argument = argumentOf(call, 0)!;
  const { type } = unwrap(argument.node);
  const isString = isText(argument.node, script.scopes);
  if (!isString && (type === 'Literal' || type === 'NewExpression' || isRe2(argument, script.scopes))) return;

  const flags = methodOf(call.node)?.name === 'matchAll' ? 'g' : '';
  const range = rangeOf(argument.node);
  const compiled = { script, call, argument };
  const { results, failure } = evaluator.fold(() => {
    const value = evaluator.partial(argument);
    if (value.kind === 'unknown' && !value.escaping && !value.wildcard) throw value.why;
    const isPattern = value.kind === 'text' || value.kind === 'unknown';
    return isPattern ? [{ pattern: evaluator.toText(value, argument.node), flags, run: evaluator.run }] : [];
  });
  // What is not known to be a string is most likely a regex, which is judged where it is made.
  const isListed = isString || results.flat().length > 0;
  if (failure && !isListed) return void found.compiled?.push({ ...compiled, range });
  addVariants(collector, { results: results.flat(), failure }, { range, compiled }, (into, { pattern }) => {
    // Routers, caches and parsers have such methods too. Only an escape shows that the string is meant as a pattern.
    const isMeant = pattern.text.includes('\\');
    if (!isMeant && syntaxErrorOf({ source: pattern.text, flags }) !== undefined) return;
    addSite(into, {
      pattern: isMeant ? pattern : lockText(pattern),
      flags,
      range,
      usage: usageOfCompiled(call, flags, script),
      code: { script, regex: argument },
      spell: spellLiteral,
    });
  });
}

/** Whether the code shows that an expression may give a string. */
export function isText(wrapped: Node, scopes: Scopes, steps = { left: 50 }): boolean {
  const node = unwrap(wrapped);
  if (steps.left-- <= 0) return false;
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string';
    case 'TemplateLiteral':
    case 'TaggedTemplateExpression':
      return node.type === 'TemplateLiteral' || (node.tag.type === 'MemberExpression' && keyOf(node.tag) === 'raw');
    case 'BinaryExpression':
      return node.operator === '+';
    case 'ConditionalExpression':
      return isText(node.consequent, scopes, steps) || isText(node.alternate, scopes, steps);
    case 'MemberExpression':
      return keyOf(node) === 'source';
    case 'Identifier': {
      const variable = scopes.variableOf(node);
      return !!variable?.writes.slice(0, Math.max(steps.left, 0)).some((write) => {
        const binding = bindingOf({ ...variable, writes: [write] });
        return binding && !binding.each && binding.keys.length === 0 && isText(binding.from.node, scopes, steps);
      });
    }
    default:
      return ['concat', 'join', 'replace', 'replaceAll'].includes(methodOf(node)?.name ?? '');
  }
}
