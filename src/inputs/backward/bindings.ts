// What a name, a destructuring pattern or a member is given at the place where it is declared or assigned to.
import type * as ESTree from 'estree';
import { children, contains, isFunction, isWrapper, keyOf } from '../../sources/js/syntax/ast.js';
import { importAt } from '../../sources/js/syntax/imports.js';
import { declarationOf, type Name } from '../../sources/js/syntax/scope.js';
import { keysOf } from '../steps/lists.js';
import { grown } from '../steps/repetition.js';
import { concatenated, numberFrom } from '../steps/text.js';
import { imported } from './modules.js';
import { valuesOfParameter } from './parameters.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  data,
  elsewhere,
  inner,
  listOf,
  quoted,
  unknown,
  withStep,
  type Place,
  type Values,
} from '../tracing/values.js';

export function boundAt(tracer: Tracer, target: Place): Values {
  const values = given(tracer, target);
  if (target.path.node.type !== 'Identifier' || importAt(target.path)) return values;
  const isParameter =
    target.path.key !== 'id' && isFunction(declarationOf(target.path as Name)?.statement.node ?? target.path.node);
  return withStep(values, target, `it is ${isParameter ? 'received as' : 'kept in'} \`${target.path.node.name}\``);
}

function given(tracer: Tracer, target: Place): Values {
  const { path } = target;
  const from = importAt(path);
  if (from) return imported(tracer, from, target);
  if (path.key === 'params') return valuesOfParameter(tracer, target);

  const outer = elsewhere(target, path.parent);
  const { node } = outer.path;
  const of = (key: string): Values => tracer.values(inner(outer, key));
  if (isWrapper(node)) return tracer.bound(outer);
  switch (node.type) {
    case 'VariableDeclarator':
      return node.init ? of('init') : inLoop(tracer, elsewhere(target, outer.path.parent.parent));
    case 'ForInStatement':
    case 'ForOfStatement':
      return inLoop(tracer, outer);
    case 'AssignmentExpression':
      if (node.operator === '=')
        return tracer.isThorough && mentionsTarget(outer) ? grown(tracer, of('right'), outer) : of('right');
      if (node.operator === '+=')
        return grown(tracer, concatenated(tracer, [of('left'), of('right')], outer, true), outer);
      return ['||=', '&&=', '??='].includes(node.operator)
        ? [...of('left'), ...of('right')]
        : numberFrom(of('right'), outer);
    case 'AssignmentPattern':
      return [...tracer.bound(outer), ...of('right')];
    case 'TSParameterProperty':
      return tracer.bound(outer);
    case 'Property':
      return tracer.member(tracer.bound({ ...outer, path: outer.path.parent }), keyOf(node), target);
    case 'ArrayPattern':
      if (path.node.type === 'RestElement')
        return [listOf(inner(target, 'argument'), () => tracer.member(tracer.bound(outer), ELEMENT, target))];
      return tracer.member(tracer.bound(outer), String(node.elements.indexOf(path.node as ESTree.Pattern)), target);
    case 'ObjectPattern':
    case 'RestElement':
      return tracer.bound(outer);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ClassDeclaration':
    case 'ClassExpression':
      return tracer.values(outer);
    case 'TSEnumDeclaration': {
      const members = children(node.body ? inner(outer, 'body').path : outer.path, 'members');
      const isPlain = members.every(
        ({ node }) => node.type === 'TSEnumMember' && (node.initializer?.type ?? 'Literal') === 'Literal',
      );
      return [isPlain ? data('local', target, `${quoted(target)} is a constant`) : unknown(target)];
    }
    case 'UpdateExpression':
      return numberFrom([], outer);
    case 'UnaryExpression':
      return [];
    default:
      return [unknown(target, node.type === 'CatchClause' ? 'may be anything that is thrown' : undefined)];
  }
}

/** As in `text = text + more`. */
function mentionsTarget({ script, path }: Place): boolean {
  const { left, right } = path.node as ESTree.AssignmentExpression;
  const variable = left.type === 'Identifier' ? script.scopes.variableOf(left) : undefined;
  const mentions = left.type === 'MemberExpression' ? script.membersNamed(keyOf(left)) : (variable?.reads ?? []);
  return mentions.some(({ node }) => contains(right, node));
}

function inLoop(tracer: Tracer, loop: Place): Values {
  const right = inner(loop, 'right');
  return loop.path.node.type === 'ForInStatement'
    ? keysOf(tracer.values(right), right)
    : tracer.member(tracer.values(right), ELEMENT, right);
}
