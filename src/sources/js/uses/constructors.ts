// Finds the calls of the real `RegExp`, by any of its names.
import type * as ESTree from 'estree';
import { keyOf, unwrap, unwrapped, wrapped, type Node, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import type { Scopes } from '../syntax/scope.js';
import type { Survey } from '../syntax/survey.js';
import { flowOf } from './flow.js';

export interface Constructors {
  calls: Map<Node, Path<ESTree.CallExpression>>;
  /** The file may read `RegExp.$1` or its kin, so even a `test` gives away its captures. */
  readsLastMatch: boolean;
}

export const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];
const MAX_ALIASES = 8;
const HARMLESS_MEMBERS = new Set(['prototype', 'escape', 'name', 'call', 'apply', 'bind']);
/** These may be read off a `RegExp` that is reached without its name, as `/x/.constructor` is. */
const STATICS = /\$[1-9&+`']|lastMatch|lastParen|(?:left|right)Context/;

export function findConstructors(survey: Survey, scopes: Scopes, text: string): Constructors {
  const isNamed = text.includes('RegExp');
  const found: Constructors = { calls: new Map(), readsLastMatch: scopes.surroundings?.mentions('RegExp') ?? false };
  if (!isNamed && !text.includes('constructor')) return found;

  const qualified = survey.members.filter(
    ({ node }) => keyOf(node) === 'RegExp' && GLOBAL_OBJECTS.some((name) => scopes.isGlobal(unwrap(node.object), name)),
  );
  const { uses, reach } = flowOf([...(isNamed ? scopes.globals('RegExp') : []), ...qualified], scopes);
  for (const use of uses) {
    const { key, parent } = wrapped(use);
    if (key === 'callee') found.calls.set(parent.node, parent as Path<ESTree.CallExpression>);
    else found.readsLastMatch ||= !isHarmless(key, parent.node);
  }
  found.readsLastMatch ||= reach === 'exported' || (STATICS.test(text) && namesStatic(survey, scopes, isNamed));
  return found;
}

/** Of one of the `calls`: its callee is never anything else, as it is in `RE2 ?? RegExp`. */
export function isAlwaysRegExp(callee: Path, scopes: Scopes, depth = 0): boolean {
  const { node } = unwrapped(callee);
  if (node.type !== 'Identifier') return node.type === 'MemberExpression' && keyOf(node) === 'RegExp';
  const variable = scopes.variableOf(node);
  const binding = variable && depth < MAX_ALIASES ? bindingOf(variable) : undefined;
  return !variable || (!!binding && isAlwaysRegExp(binding.from, scopes, depth + 1));
}

function isHarmless(key: string, parent: Node): boolean {
  if (parent.type === 'MemberExpression') return key === 'object' && HARMLESS_MEMBERS.has(keyOf(parent) ?? '');
  return parent.type === 'BinaryExpression' || parent.type === 'SwitchCase';
}

function namesStatic({ members }: Survey, scopes: Scopes, isNamed: boolean): boolean {
  const isStatic = (name = ''): boolean => STATICS.exec(name)?.[0] === name;
  const isDestructured = ({ parent }: Path): boolean => parent.parent.node.type === 'ObjectPattern';
  const names = ['lastMatch', 'lastParen', 'leftContext', 'rightContext', ...[...'123456789'].map((n) => `$${n}`)];
  return (
    members.some(({ node }) => isStatic(keyOf(node))) ||
    names.some((name) => scopes.named(name).some(isDestructured)) ||
    (isNamed && scopes.globals('eval').length > 0)
  );
}
