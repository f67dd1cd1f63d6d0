// Finds the calls of the real `RegExp`, by any of its names.
import type * as ESTree from 'estree';
import { keyOf, unwrap, wrapped, type Node, type Path } from '../syntax/ast.js';
import { flowOf } from './flow.js';
import type { Scopes } from '../syntax/scope.js';
import type { Survey } from '../syntax/survey.js';

export interface Constructors {
  calls: Map<Node, Path<ESTree.CallExpression>>;
  /** The file reads `RegExp.$1` or its kin, so even a `test` gives away its captures. */
  readsLastMatch: boolean;
}

const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];
const HARMLESS_MEMBERS = new Set(['prototype', 'escape', 'name', 'call', 'apply', 'bind']);

export function findConstructors(survey: Survey, scopes: Scopes, text: string): Constructors {
  const found: Constructors = { calls: new Map(), readsLastMatch: false };
  if (!text.includes('RegExp')) return found;
  const qualified = survey.qualifiedConstructors.filter(({ node }) =>
    GLOBAL_OBJECTS.some((name) => scopes.isGlobal(unwrap(node.object), name)),
  );
  for (const mention of [...scopes.globals('RegExp'), ...qualified]) {
    for (const use of flowOf(mention, scopes).uses) {
      const { key, parent } = wrapped(use);
      if (key === 'callee') found.calls.set(parent.node, parent as Path<ESTree.CallExpression>);
      else if (key === 'object' && parent.node.type === 'MemberExpression') {
        found.readsLastMatch ||= !HARMLESS_MEMBERS.has(keyOf(parent.node) ?? '');
      }
    }
  }
  return found;
}
