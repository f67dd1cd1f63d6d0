// Expressions to the code of a loop's model.
import type * as ESTree from 'estree';
import type { Code } from '../../../loops/model.js';
import {
  child,
  children,
  down,
  isFunction,
  keyOf,
  methodOf,
  receiverOf,
  unwrap,
  unwrapped,
  type Node,
  type Path,
} from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import type { Lowering } from './lowering.js';

export const UNDEFINED: Code = ['value'];
const UNKNOWN: Code = ['unknown'];

export function not(code: Code): Code {
  return ['operator', '!', code];
}

export function lowerExpression(lowering: Lowering, path: Path): Code {
  const { node } = path;
  const part = (key: string): Code => lowering.part(path, key);
  const parts = (key: string): Code[] => children(path, key).map((each) => lowering.expression(each));
  if (isFunction(node)) return lowering.function(path);
  switch (node.type) {
    case 'Literal':
      if ('regex' in node) return lowering.regex(path) ?? UNKNOWN;
      return 'bigint' in node ? UNKNOWN : ['value', node.value as string];
    case 'TemplateLiteral': {
      const texts = node.quasis.map(({ value }): Code => ['value', value.cooked]);
      return parts('expressions').reduce(
        (text, value, i) => ['operator', '+', ['operator', '+', text, value], texts[i + 1]],
        texts[0],
      );
    }
    case 'Identifier':
      return lowering.script.scopes.isGlobal(node, 'undefined') ? UNDEFINED : ['get', lowering.nameOf(node)];
    case 'ThisExpression':
    case 'Super':
      return ['get', 'this'];
    case 'MemberExpression':
      return (
        ownMember(lowering, node) ??
        unlessNullish(lowering, node, part('object'), (object) => ['member', object, keyCode(lowering, path)])
      );
    case 'ArrayExpression':
      if (node.elements.some((item) => !item || item.type === 'SpreadElement')) return unknownCall(parts('elements'));
      return objectOf(lowering, [...parts('elements').entries(), ['length', ['value', node.elements.length]]]);
    case 'ObjectExpression':
      return lowerObject(lowering, path);
    case 'UnaryExpression':
      if (node.operator === 'delete') return assign(lowering, child(path, 'argument'), UNKNOWN);
      if (node.operator === 'void') return ['block', '', part('argument'), UNDEFINED];
      if (node.operator === '-' || node.operator === '+')
        return ['operator', '*', ['value', Number(`${node.operator}1`)], part('argument')];
      return ['operator', node.operator, part('argument')];
    case 'BinaryExpression':
      return operation(lowering, node.operator, part('left'), part('right'));
    case 'LogicalExpression':
      return operation(lowering, node.operator, part('left'), part('right'));
    case 'ConditionalExpression':
      return ['if', part('test'), part('consequent'), part('alternate')];
    case 'SequenceExpression':
      return ['block', '', ...parts('expressions')];
    case 'AssignmentExpression': {
      const operator = node.operator.slice(0, -1);
      return assign(
        lowering,
        child(path, 'left'),
        operator ? operation(lowering, operator, part('left'), part('right')) : part('right'),
      );
    }
    case 'UpdateExpression': {
      const step = node.operator === '++' ? 1 : -1;
      const updated = assign(lowering, child(path, 'argument'), ['operator', '-', part('argument'), ['value', -step]]);
      return node.prefix ? updated : ['operator', '-', updated, ['value', step]];
    }
    case 'CallExpression':
    case 'NewExpression':
      return lowerCall(lowering, path as Path<ESTree.CallExpression>);
    case 'AwaitExpression':
    case 'YieldExpression':
      return ['block', '', unknownCall(node.argument ? [part('argument')] : []), ['pause']];
    case 'SpreadElement':
      return unknownCall([part('argument')]);
    case 'TaggedTemplateExpression':
      return unknownCall([part('tag'), part('quasi')]);
    default:
      return ['pause'];
  }
}

/** Gives the value to a variable, a field or a destructuring pattern. */
export function assign(lowering: Lowering, wrappedTarget: Path, value: Code): Code {
  const target = unwrapped(wrappedTarget);
  const { node } = target;
  if (node.type === 'Identifier') return ['set', lowering.nameOf(node), value];
  if (node.type === 'MemberExpression')
    return ['store', lowering.part(target, 'object'), keyCode(lowering, target), value];
  const name = lowering.fresh();
  const whole: Code = ['get', name];
  const into = (part: Path, code: Code): Code => lowering.nested(() => assign(lowering, part, code));
  let parts: Code[] = [];
  if (node.type === 'AssignmentPattern') {
    parts = [
      into(child(target, 'left'), ['if', ['operator', '===', whole, UNDEFINED], lowering.part(target, 'right'), whole]),
    ];
  } else if (node.type === 'ArrayPattern') {
    parts = node.elements.flatMap((item, i) =>
      item ? [into(down(target, 'elements', item), ['member', whole, ['value', i]])] : [],
    );
  } else if (node.type === 'ObjectPattern') {
    parts = children(target, 'properties').map((each) =>
      each.node.type === 'Property'
        ? into(child(each, 'value'), ['member', whole, keyCode(lowering, each)])
        : into(each, UNKNOWN),
    );
  } else if (node.type === 'RestElement') parts = [into(child(target, 'argument'), UNKNOWN)];
  return ['block', '', ['set', name, value], ...parts, whole];
}

function operation(lowering: Lowering, operator: string, left: Code, right: Code): Code {
  if (operator === '&&' || operator === '||') return [operator, left, right];
  if (operator.startsWith('!=')) return not(['operator', `=${operator.slice(1)}`, left, right]);
  if (operator !== '??') return ['operator', operator, left, right];
  const name = lowering.fresh();
  return ['if', ['operator', '==', ['set', name, left], UNDEFINED], right, ['get', name]];
}

function keyCode(lowering: Lowering, path: Path): Code {
  const node = path.node as ESTree.MemberExpression | ESTree.Property;
  return node.computed ? lowering.part(path, node.type === 'Property' ? 'key' : 'property') : ['value', keyOf(node)];
}

function ownMember(lowering: Lowering, node: Node): Code | undefined {
  const name = node.type === 'MemberExpression' && node.object.type === 'ThisExpression' ? keyOf(node) : undefined;
  return name === undefined ? undefined : lowering.ownMember(name);
}

/** For a link of a chain that has a `?.` at or before it. */
function unlessNullish(lowering: Lowering, link: Node, object: Code, use: (object: Code) => Code): Code {
  const isOptional = (node: Node): boolean =>
    node.type === 'MemberExpression'
      ? node.optional || isOptional(node.object)
      : node.type === 'CallExpression' && isOptional(node.callee);
  if (!isOptional(link)) return use(object);
  const name = lowering.fresh();
  return ['if', ['operator', '==', ['set', name, object], UNDEFINED], UNDEFINED, use(['get', name])];
}

function objectOf(lowering: Lowering, fields: readonly [string | number, Code][]): Code {
  return ['object', lowering.fresh('#'), ...fields.flatMap(([key, value]): Code[] => [['value', key], value])];
}

function lowerObject(lowering: Lowering, path: Path): Code {
  const properties = children(path, 'properties');
  const values = properties.map((each) => lowering.part(each, each.node.type === 'Property' ? 'value' : 'argument'));
  const keys = properties.map(({ node }) =>
    node.type === 'Property' && node.kind === 'init' ? keyOf(node) : undefined,
  );
  if (!keys.every((key) => key !== undefined)) return unknownCall(values);
  return objectOf(
    lowering,
    keys.map((key, i) => [key, values[i]]),
  );
}

function unknownCall(args: readonly Code[]): Code {
  return ['call', UNKNOWN, ...args];
}

function lowerCall(lowering: Lowering, path: Path<ESTree.CallExpression>): Code {
  const { node } = path;
  const { scopes, constructors } = lowering.script;
  const regex = constructors.calls.has(node) ? lowering.regex(path) : undefined;
  if (regex) return regex;
  const args = children(path, 'arguments').map((each) => lowering.expression(each));
  const callee = unwrap(node.callee);
  const method = methodOf(node);
  if (node.type === 'NewExpression' || node.arguments.some(({ type }) => type === 'SpreadElement')) {
    const called = method ? lowering.expression(receiverOf(path)) : UNKNOWN;
    return unknownCall([called, lowering.part(path, 'callee'), ...args]);
  }
  if (scopes.isGlobal(callee, 'String')) return ['operator', 'String', ...args];
  if (method && scopes.isGlobal(method.receiver, 'Math')) return ['operator', method.name, ...args];
  if (method && scopes.isGlobal(method.receiver, 'Object'))
    return listOf(lowering, path, method.name, args[0]) ?? unknownCall(args);
  const own = ownMember(lowering, callee);
  if (own) return ['call', own, ...args];
  if (method)
    return unlessNullish(lowering, callee, lowering.expression(receiverOf(path)), (receiver) => [
      'method',
      method.name,
      receiver,
      ...args,
    ]);
  if (callee.type === 'MemberExpression')
    return unknownCall([lowering.part(unwrapped(child(path, 'callee')), 'object'), ...args]);

  const call: Code = ['call', lowering.part(path, 'callee'), ...args];
  // It may be any function of this file.
  const isReassigned = callee.type === 'Identifier' && (scopes.variableOf(callee)?.writes.length ?? 0) > 1;
  return isReassigned ? ['block', '', call, ['pause']] : call;
}

/** `Object.keys`, `values` or `entries` of a table of rules. */
function listOf(lowering: Lowering, call: Path<ESTree.CallExpression>, name: string, table: Code): Code | undefined {
  const [argument] = call.node.arguments;
  const variable = argument?.type === 'Identifier' ? lowering.script.scopes.variableOf(argument) : undefined;
  const binding = variable && bindingOf(variable);
  const literal = binding && !binding.each && binding.keys.length === 0 ? unwrap(binding.from.node) : undefined;
  if (literal?.type !== 'ObjectExpression' || !['keys', 'values', 'entries'].includes(name)) return undefined;
  const items = literal.properties.map((property): Code => {
    const key = property.type === 'Property' ? keyOf(property) : undefined;
    if (key === undefined) return UNKNOWN;
    const value: Code = ['member', table, ['value', key]];
    return name === 'entries'
      ? objectOf(lowering, [
          [0, ['value', key]],
          [1, value],
        ])
      : name === 'keys'
        ? ['value', key]
        : value;
  });
  return objectOf(lowering, [...items.entries(), ['length', ['value', items.length]]]);
}
