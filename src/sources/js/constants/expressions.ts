// What is the value of an expression, and where was each character of it written?
import type * as ESTree from 'estree';
import { foldImport, foldNamespace } from '../modules/imports.js';
import { foldClass, foldEnum, foldThis } from '../modules/classes.js';
import type { Modules, Script } from '../script.js';
import { child, children, isWrapper, keyOf, unwrap, type Node, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { isClass } from '../syntax/classes.js';
import { isExportsObject } from '../syntax/exports.js';
import { loadedBy } from '../syntax/imports.js';
import { foldCall } from './calls.js';
import { Evaluator } from './evaluator.js';
import { foldFunction } from './functions.js';
import { foldLiteral, foldTemplate } from './literals.js';
import { foldArray, foldObject, memberOf } from './objects.js';
import { foldBinary, foldLogical, foldUnary, holds } from './operators.js';
import { NotConstant, type Value } from './values.js';
import { foldVariable } from './variables.js';

export function createEvaluator(script: Script, modules?: Modules): Evaluator {
  return new Evaluator(script, modules, evaluate);
}

function evaluate(evaluator: Evaluator, path: Path): Value {
  const { node } = path;
  if (isWrapper(node)) return evaluator.partial(child(path, 'expression'));
  if (isClass(path)) return foldClass(evaluator, path, true);
  const loaded = loadedBy(node);
  if (loaded) return foldImport(evaluator, loaded, path);
  if (isExportsObject(node, evaluator.scopes)) return foldNamespace(evaluator, evaluator.script, node);
  switch (node.type) {
    case 'Literal':
      return foldLiteral(evaluator, node);
    case 'Identifier':
      return foldVariable(evaluator, path as Path<ESTree.Identifier>);
    case 'ThisExpression':
      return foldThis(evaluator, path);
    case 'TemplateLiteral':
      return foldTemplate(evaluator, path, false);
    case 'TaggedTemplateExpression':
      if (!isRawTag(evaluator, node.tag)) break;
      return foldTemplate(evaluator, child(path, 'quasi'), true);
    case 'BinaryExpression':
      return foldBinary(evaluator, path, node);
    case 'UnaryExpression':
      return foldUnary(evaluator, path, node);
    case 'ConditionalExpression':
      return evaluator.partial(child(path, holds(evaluator, child(path, 'test')) ? 'consequent' : 'alternate'));
    case 'LogicalExpression':
      return foldLogical(evaluator, path, node);
    case 'SequenceExpression':
      return evaluator.partial(children(path, 'expressions').at(-1)!);
    case 'AwaitExpression':
      return evaluator.partial(child(path, 'argument'));
    case 'AssignmentExpression':
      if (node.operator !== '=') break;
      return evaluator.lock(evaluator.partial(child(path, 'right')), node);
    case 'ArrowFunctionExpression':
    case 'FunctionDeclaration':
    case 'FunctionExpression':
      return foldFunction(evaluator, path, node);
    case 'TSEnumDeclaration':
      return foldEnum(evaluator, path, node);
    case 'ArrayExpression':
      return foldArray(evaluator, path);
    case 'ObjectExpression':
      return foldObject(evaluator, path, node);
    case 'MemberExpression':
      return memberOf(
        evaluator,
        evaluator.partial(child(path, 'object')),
        keyOf(node) ?? child(path, 'property'),
        node,
      );
    case 'CallExpression':
    case 'NewExpression':
      return foldCall(evaluator, path as Path<ESTree.CallExpression>);
  }
  throw new NotConstant(node);
}

/** `String.raw`, also as `const r = String.raw` or `const { raw } = String`. */
function isRawTag({ scopes }: Evaluator, tag: Node): boolean {
  const variable = tag.type === 'Identifier' ? scopes.variableOf(tag) : undefined;
  const binding = variable && bindingOf(variable);
  const node = unwrap(binding?.from.node ?? tag);
  if (binding?.keys.length) return binding.keys.join() === 'raw' && scopes.isGlobal(node, 'String');
  return node.type === 'MemberExpression' && keyOf(node) === 'raw' && scopes.isGlobal(node.object, 'String');
}
