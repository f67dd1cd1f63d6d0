// Where does the one value of a variable come from?
import type * as ESTree from 'estree';
import { down, isFunction, keyOf, methodOf, type Path } from './ast.js';
import { ITERATORS } from '../uses/flow.js';
import { assignedValue } from '../uses/mutation.js';
import type { Variable } from './scope.js';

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
  if (parent.node.type === 'FunctionDeclaration' && target.key === 'id') return { from: parent, each: false, keys };
  if (isFunction(parent.node) && parent.node.params[0] === target.node && parent.key === 'arguments') {
    const call = parent.parent;
    const method = methodOf(call.node);
    if (!method || !ITERATORS.has(method.name) || method.args[0] !== parent.node) return undefined;
    return { from: receiverOf(call), each: true, keys };
  }
  const from = assignedValue(target, scope);
  return from && { from, each: false, keys };
}

/** For a call that `methodOf` accepts. */
export function receiverOf(call: Path): Path {
  const { callee } = call.node as ESTree.CallExpression;
  return down(down(call, 'callee', callee), 'object', methodOf(call.node)!.receiver);
}
