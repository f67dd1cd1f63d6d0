// The packages of which we know what they do with a regex. Each is known by its import, and never by a name alone.
import type * as ESTree from 'estree';
import { argumentOf, child, keyOf, unwrapped, wrapped, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { importAt, isInterop, loadedBy } from '../syntax/imports.js';
import type { Scopes } from '../syntax/scope.js';

/** How an expression is reached from a package, as `zod` and `z.string.().regex`. */
export interface Route {
  specifier: string;
  steps: string[];
}

const MAX_STEPS = 40;

const RE2_PACKAGE = /^(?:re2|re2-wasm|re2js)$/;
const RE2_COMPILER = /^(?:|RE2|(?:RE2\.)?Set|RE2JS\.(?:compile|matches|translateRegExp))$/;

const VALIDATOR_PACKAGE =
  /^(?:zod(?:\/[\w/-]+)?|@hono\/zod-openapi|(?:@hapi\/)?joi|yup|valibot|superstruct|class-validator|express-validator|(?:@sinclair\/)?typebox|fluent-json-schema|@vinejs\/vine)$/;
const VALIDATOR_CHECK = /^(?:regexp?|pattern|matches)$/i;

/** Whether this use hands the regex, or its text, to RE2 as a pattern. */
export function isGivenToRe2(use: Path, scopes: Scopes): boolean {
  const { parent } = wrapped(use);
  const isSource = use.key === 'object' && keyOf(parent.node as ESTree.MemberExpression) === 'source';
  const given = wrapped(isSource ? parent : use);
  const isFirst = given.key === 'arguments' && argumentOf(given.parent, 0)?.node === given.node;
  return isFirst && compilesRe2(routeOf(child(given.parent, 'callee'), scopes));
}

/** Whether the value is a pattern that RE2 has compiled. */
export function isRe2(value: Path, scopes: Scopes): boolean {
  const route = routeOf(value, scopes);
  return route?.steps.pop() === '()' && compilesRe2(route);
}

/** Whether this use makes the regex a rule of a validator, which may publish it as JSON Schema. */
export function isGivenToValidator({ key, parent }: Path, scopes: Scopes): boolean {
  const route = key === 'arguments' ? routeOf(child(parent, 'callee'), scopes) : undefined;
  return !!route && VALIDATOR_PACKAGE.test(route.specifier) && VALIDATOR_CHECK.test(route.steps.at(-1) ?? '');
}

function compilesRe2(route: Route | undefined): boolean {
  return !!route && RE2_PACKAGE.test(route.specifier) && RE2_COMPILER.test(route.steps.join('.'));
}

export function routeOf(start: Path, scopes: Scopes): Route | undefined {
  const steps: string[] = [];
  for (let path = unwrapped(start), left = MAX_STEPS; left > 0; path = unwrapped(path), left--) {
    const { node } = path;
    const variable = node.type === 'Identifier' ? scopes.variableOf(node) : undefined;
    const imported = variable?.writes.length === 1 ? importAt(variable.writes[0]) : loadedBy(node);
    if (imported) {
      const named = [imported.name ?? '*', ...steps].filter((step) => step !== '*' && step !== 'default');
      return { specifier: imported.specifier, steps: named };
    }
    const binding = variable && bindingOf(variable);
    if (binding && !binding.each) {
      steps.unshift(...binding.keys);
      path = binding.from;
    } else if (node.type === 'MemberExpression') {
      steps.unshift(keyOf(node) ?? '[]');
      path = child(path, 'object');
    } else if (node.type === 'AwaitExpression') path = child(path, 'argument');
    else if (isInterop(node)) path = argumentOf(path, 0) ?? path;
    else if (node.type === 'CallExpression' || node.type === 'NewExpression') {
      steps.unshift('()');
      path = child(path, 'callee');
    } else return undefined;
  }
  return undefined;
}
