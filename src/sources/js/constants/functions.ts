// Folds the small helper functions that patterns are built with, such as `(x) => '(?:' + x + ')?'`.
// Every statement on the way to the `return` must itself fold, so a helper that has any effect is not constant.
import type * as ESTree from 'estree';
import { down, type FunctionNode, type Node, type Path } from '../syntax/ast.js';
import type { Folder, Frame } from './expressions.js';
import { isUndefined, NotConstant, UNDEFINED, type Value } from './values.js';

export function foldFunction(folder: Folder, path: Path, node: FunctionNode): Value {
  if (node.async || node.generator) throw new NotConstant(node);
  const outer = folder.frame;
  return {
    kind: 'function',
    call(args) {
      const frame: Frame = { values: new Map(), call: { callee: node, outer } };
      return folder.inFrame(frame, () => {
        for (const [index, parameter] of node.params.entries()) {
          const given: Value =
            parameter.type === 'RestElement' ? { kind: 'array', items: args.slice(index) } : (args[index] ?? UNDEFINED);
          bind(folder, down(path, 'params', parameter), given);
        }
        const body = down(path, 'body', node.body);
        return node.body.type === 'BlockStatement' ? (resultOf(folder, body) ?? UNDEFINED) : folder.value(body);
      });
    },
  };
}

function bind(folder: Folder, path: Path, value: Value): void {
  const { node } = path;
  if (node.type === 'RestElement') return bind(folder, down(path, 'argument', node.argument), value);
  if (node.type === 'AssignmentPattern') {
    const given = isUndefined(value) ? folder.value(down(path, 'right', node.right)) : value;
    return bind(folder, down(path, 'left', node.left), given);
  }
  const variable = node.type === 'Identifier' ? folder.scopes.variableOf(node) : undefined;
  if (variable?.writes.length !== 1) throw new NotConstant(node);
  folder.frame.values.set(variable, value);
}

/** What a statement returns, or undefined if it goes on to the next. */
function resultOf(folder: Folder, path: Path): Value | undefined {
  const { node } = path;
  const run = (key: string, statement: Node): Value | undefined =>
    folder.nested(() => resultOf(folder, down(path, key, statement)));
  switch (node.type) {
    case 'BlockStatement':
      for (const statement of node.body) {
        const result = run('body', statement);
        if (result) return result;
      }
      return undefined;
    case 'ReturnStatement':
      return node.argument ? folder.value(down(path, 'argument', node.argument)) : UNDEFINED;
    case 'IfStatement':
      if (folder.holds(down(path, 'test', node.test))) return run('consequent', node.consequent);
      return node.alternate ? run('alternate', node.alternate) : undefined;
    case 'VariableDeclaration':
      for (const declarator of node.declarations) declare(folder, down(path, 'declarations', declarator));
      return undefined;
    default:
      throw new NotConstant(node);
  }
}

function declare(folder: Folder, path: Path<ESTree.VariableDeclarator>): void {
  const { id, init } = path.node;
  if (!init) throw new NotConstant(id);
  bind(folder, down(path, 'id', id), folder.value(down(path, 'init', init)));
}
