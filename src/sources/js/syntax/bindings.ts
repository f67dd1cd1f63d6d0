// Where does the one value of a variable come from?
import type * as ESTree from 'estree';
import { down, isFunction, keyOf, methodOf, receiverOf, type Node, type Path } from './ast.js';
import type { Variable } from './scope.js';

/** Array methods that pass each element to a callback, and whether their result holds elements too. */
export const ITERATORS = new Map<string, 'none' | 'element' | 'elements'>([
  ['every', 'none'],
  ['filter', 'elements'],
  ['find', 'element'],
  ['findIndex', 'none'],
  ['flatMap', 'none'],
  ['forEach', 'none'],
  ['map', 'none'],
  ['some', 'none'],
]);

export interface Binding {
  from: Path;
  /** It takes each element of `from` in turn. */
  each: boolean;
  /** The members that destructuring picks on the way. */
  keys: string[];
}

/** Undefined for a variable that is reassigned, or that gets its value from a caller or another file. */
export function bindingOf({ writes, scope }: Variable): Binding | undefined {
  if (writes.length !== 1) return undefined;
  let target: Path = writes[0];
  const keys: string[] = [];
  for (;;) {
    const { node, parent } = target.parent;
    if (node.type === 'ArrayPattern') keys.unshift(String(node.elements.indexOf(target.node as ESTree.Pattern)));
    else if (node.type === 'Property') {
      const key = keyOf(node);
      if (key === undefined) return undefined;
      keys.unshift(key);
    } else break;
    target = node.type === 'Property' ? parent : target.parent;
  }

  const { parent } = target;
  if (parent.node.type === 'VariableDeclarator') {
    const loop = parent.parent.parent;
    if (parent.node.init) return { from: down(parent, 'init', parent.node.init), each: false, keys };
    if (loop.node.type !== 'ForOfStatement') return undefined;
    return { from: down(loop, 'right', loop.node.right), each: true, keys };
  }
  if (target.key === 'id') return { from: parent, each: false, keys };
  if (isFunction(parent.node) && parent.node.params[0] === target.node && parent.key === 'arguments') {
    const call = parent.parent;
    const method = methodOf(call.node);
    if (!method || !ITERATORS.has(method.name) || method.args[0] !== parent.node) return undefined;
    return { from: receiverOf(call), each: true, keys };
  }
  const from = assignedValue(target, scope);
  return from && { from, each: false, keys };
}

/** The right side of `target = value`, where that is a statement that runs whenever its function or file does. */
export function assignedValue({ key, parent }: Path, scope?: Path): Path | undefined {
  const { node } = parent;
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || key !== 'left') return undefined;
  let statement = parent.parent;
  while (statement.node.type === 'VariableDeclarator' || isPlainAssignment(statement.node))
    statement = statement.parent;
  if (statement.node.type !== 'ExpressionStatement' && statement.node.type !== 'VariableDeclaration') return undefined;
  const block = statement.parent;
  const owner = isFunction(block.parent.node) ? block.parent : block;
  const always = scope ? block === scope || owner === scope : owner !== block || block.node.type === 'Program';
  return always ? down(parent, 'right', node.right) : undefined;
}

function isPlainAssignment(node: Node): boolean {
  return node.type === 'AssignmentExpression' && node.operator === '=';
}
