// Each expression gives the node of its value.
import type * as ESTree from 'estree';
import { isFunction, unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { Key, MODULE, Op, Slot } from '../facts.js';
import { assign, globalIn } from './assignments.js';
import { lowerCall, lowerElement, lowerTaggedTemplate, type JsxElement } from './calls.js';
import { checked, notePause, subjectOf } from './checks.js';
import { branch } from './conditions.js';
import { lastName, type Lowering, type Naming } from './context.js';
import { addMethod, lowerClass, lowerFunction } from './functions.js';
import { loadModule, topLevelNode } from './modules.js';

export function lowerExpression(code: Lowering, wrapped: Node, naming?: Naming): number {
  const node = unwrap(wrapped);
  const { out } = code;
  if (wrapped.type === 'ChainExpression') return orElse(code, out.node(), () => code.value(node, naming));
  switch (node.type) {
    case 'Identifier':
      return read(code, node);
    case 'Literal':
      if ('regex' in node && node.regex) return out.regex(node.regex.pattern, node.regex.flags, node);
      if (typeof node.value === 'string' || typeof node.value === 'number') return out.constant(node.value, node);
      return 'bigint' in node && node.bigint ? out.unknown(node) : out.primitive(node);
    case 'MemberExpression': {
      if (code.isGlobal(node.object, 'Symbol')) return out.constant(`@@${lastName(node)}`, node);
      const global = globalIn(code, node);
      if (global !== undefined) return out.fact(Op.Global, node, out.node(), 0, out.name(global));
      const object = node.object.type === 'Super' ? (code.body.receiver.parentMembers ?? 0) : code.value(node.object);
      const [key, computed] = code.key(node.property, node.computed);
      const member = checked(code, node, out.load(object, key, node, computed));
      // Vue's router adds it to every component.
      return key === '$route' ? out.either([member, out.fact(Op.Global, node, out.node(), 0, out.name(key))]) : member;
    }
    case 'CallExpression':
    case 'NewExpression':
      return joinedLiteral(code, node) ?? lowerCall(code, node, naming);
    case 'ThisExpression':
      return code.this();
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return lowerFunction(code, node, { naming });
    case 'ClassExpression':
      return lowerClass(code, node, naming);
    case 'ObjectExpression':
      return lowerObject(code, node, naming);
    case 'ArrayExpression':
      return lowerArray(code, node);
    case 'TemplateLiteral':
      return concatenate(
        code,
        node,
        node.quasis.flatMap(({ value }, at) => [value.cooked ?? '', node.expressions[at] ?? '']),
      );
    case 'TaggedTemplateExpression':
      return lowerTaggedTemplate(code, node);
    case 'BinaryExpression':
      return lowerOperator(code, node.operator, node);
    case 'AssignmentExpression':
      return lowerAssignment(code, node);
    case 'UpdateExpression': {
      const value = out.step('calculate', code.value(node.argument), node);
      assign(code, node.argument, value);
      return value;
    }
    case 'UnaryExpression': {
      const value = code.value(node.argument);
      const constant = out.constantAt(value);
      if (node.operator === 'delete' && subjectOf(code, node.argument)?.path) assign(code, node.argument, out.node());
      if (node.operator !== '-' && node.operator !== '~') return out.primitive(node);
      const isNegative = typeof constant === 'number' && node.operator === '-';
      return isNegative ? out.constant(-constant, node) : out.step('calculate', value, node);
    }
    case 'LogicalExpression': {
      if (node.operator === '??') return orElse(code, code.value(node.left), () => code.value(node.right, naming));
      const { value, whenTrue, whenFalse } = branch(code, node);
      code.block = code.join([whenTrue, whenFalse]);
      return value;
    }
    case 'ConditionalExpression': {
      const { whenTrue, whenFalse } = branch(code, node.test);
      code.block = whenTrue;
      const [first, end] = [code.value(node.consequent, naming), code.block];
      code.block = whenFalse;
      const second = code.value(node.alternate, naming);
      code.block = code.join([end, code.block]);
      return out.either([first || out.node(), second || out.node()]);
    }
    case 'SequenceExpression':
      return node.expressions.map((each) => code.value(each)).at(-1)!;
    // A promise stands for its value.
    case 'AwaitExpression': {
      const value = code.value(node.argument);
      notePause(code, node);
      return value;
    }
    case 'YieldExpression': {
      const value = node.argument ? code.value(node.argument) : 0;
      out.store(code.body.yields ?? 0, Key.Any, node.delegate ? out.load(value, Key.Element, node) : value, node);
      notePause(code, node);
      // Compilers turn `await` into `yield`.
      return out.either([value, node.delegate ? out.load(value, 'return', node) : 0, out.unknown(node)]);
    }
    case 'ImportExpression':
      return loadModule(code, node.source, 'import', node);
    case 'MetaProperty':
      return node.meta.name === 'import'
        ? out.fact(Op.Global, node, out.node(), 0, out.name('import.meta'))
        : out.unknown(node);
    default:
      return /^JSX(?:Element|Fragment)$/.test(node.type)
        ? lowerElement(code, node as Node & JsxElement)
        : out.unknown(node);
  }
}

function read(code: Lowering, node: ESTree.Identifier): number {
  const { out } = code;
  const { name } = node;
  const variable = code.variables.find(name);
  code.usesModule ||= name === 'module' || name === 'exports';
  if (variable) return code.variables.read(variable);
  if (name === 'undefined') return 0;
  if (name === 'NaN' || name === 'Infinity') return out.primitive(node);
  if (name === 'module') return topLevelNode(code, MODULE);
  const { facts } = code.body.receiver;
  if (name !== 'arguments' || facts === out.functions[0])
    return code.named(name, out.fact(Op.Global, node, out.node(), 0, out.name(name)), node);
  facts.readsArguments = true;
  return facts.first + Slot.Arguments;
}

function orElse(code: Lowering, first: number, second: () => number): number {
  return code.out.either([first, code.maybe(second)]);
}

function lowerObject(code: Lowering, node: ESTree.ObjectExpression, naming: Naming | undefined): number {
  const { out } = code;
  const object = out.node();
  let ownKeys: string[] = [];
  for (const property of node.properties) {
    if (property.type === 'SpreadElement') {
      ownKeys = [];
      out.store(object, Key.Prototype, code.value(property.argument), property);
      continue;
    }
    const [key, computed] = code.key(property.key, property.computed);
    const named = { name: key, holder: naming?.name };
    if (key !== Key.Any && key !== Key.Prototype) ownKeys.push(key);
    if (property.value.type === 'FunctionExpression')
      addMethod(code, property, [key, computed], { home: object, naming: named });
    else out.store(object, key, code.value(property.value, named), property.key, computed);
  }
  return out.object(
    'object',
    node,
    node.properties.some(({ type }) => type === 'SpreadElement') ? ownKeys : [],
    object,
  );
}

function lowerArray(code: Lowering, node: ESTree.ArrayExpression): number {
  const { out } = code;
  const array = out.object('array', node);
  let isShifted = false;
  for (const [index, element] of node.elements.entries()) {
    if (!element) continue;
    const isSpread = element.type === 'SpreadElement';
    const value = isSpread ? out.load(code.value(element.argument), Key.Element, element) : code.value(element);
    isShifted ||= isSpread;
    out.store(array, isShifted ? Key.Any : String(index), value, element);
  }
  return array;
}

/** `['^', text, '$'].join('')` is a concatenation, and no list of any length. */
function joinedLiteral(code: Lowering, call: ESTree.CallExpression): number | undefined {
  const { callee, arguments: args } = call;
  if (callee.type !== 'MemberExpression' || callee.object.type !== 'ArrayExpression') return undefined;
  const { elements } = callee.object;
  const separator = args.length === 0 ? ',' : args[0].type === 'Literal' ? String(args[0].value) : undefined;
  const isPlain = elements.every((element) => element && element.type !== 'SpreadElement');
  if (lastName(callee) !== 'join' || separator === undefined || !isPlain) return undefined;
  return concatenate(code, call, elements.flatMap((element) => [separator, element!]).slice(1));
}

function concatenate(code: Lowering, whole: Node, parts: readonly (string | Node)[]): number {
  const { out } = code;
  const [first = '', ...rest] = parts;
  const lower = (part: string | Node): number =>
    typeof part === 'string' ? out.constant(part, whole) : code.value(part);
  let [text, at] = [lower(first), typeof first === 'string' ? whole : first];
  if (typeof first !== 'string')
    [text, at] = [join(code, 'concatenate', [text, at], [out.constant('', whole), whole]), whole];
  for (const part of rest) {
    if (part !== '')
      text = join(code, 'concatenate', [text, at], [lower(part), typeof part === 'string' ? whole : part]);
  }
  return text;
}

type Operand = [value: number, at: Node];

function join({ out, body }: Lowering, step: string, [left, leftAt]: Operand, [right, rightAt]: Operand): number {
  const [a, b] = [out.constantAt(left), out.constantAt(right)];
  if (typeof a === 'number' && typeof b === 'number' && step === 'add') return out.constant(a + b, leftAt);
  if (a !== undefined && b !== undefined && `${a}${b}`.length <= MAX_FOLDED_LENGTH)
    return out.constant(`${a}${b}`, leftAt);
  const result = out.fact(Op.Join, leftAt, out.node(), left, out.name(step), right, body.rounds);
  return out.fact(Op.Join, rightAt, result, right, out.name(step), left, body.rounds);
}

/** A constant that is doubled line by line would fill the memory. */
const MAX_FOLDED_LENGTH = 200;

function lowerOperator(
  code: Lowering,
  operator: string,
  node: ESTree.BinaryExpression | ESTree.AssignmentExpression,
): number {
  const { out } = code;
  // A long sum leans to the left, and would overflow the stack.
  const chain = [node];
  while (operator === '+' && chain[0].left.type === 'BinaryExpression' && chain[0].left.operator === '+')
    chain.unshift(chain[0].left);
  let left = chain[0].left.type === 'PrivateIdentifier' ? 0 : code.value(chain[0].left);
  if (operator === '+') {
    for (const sum of chain) left = join(code, 'add', [left, sum.left], [code.value(sum.right), sum.right]);
    return left;
  }
  const right = code.value(node.right);
  code.operands = [left, right];
  if (!/^(?:[-*/%&|^]|\*\*|<<|>>)$/.test(operator)) return out.primitive(node);
  const [a, b] = [out.constantAt(left), out.constantAt(right)];
  if (typeof a === 'number' && typeof b === 'number' && operator === '*') return out.constant(a * b, node);
  // Only two bigints make a bigint, which can have any length.
  return a !== undefined || b !== undefined ? out.primitive(node) : out.step('calculate', left, node);
}

function lowerAssignment(code: Lowering, node: ESTree.AssignmentExpression): number {
  const { left, right } = node;
  const operator = node.operator.slice(0, -1);
  const plain = (): number => {
    const object = left.type === 'MemberExpression' ? left.object : undefined;
    const holder = object?.type === 'MemberExpression' && lastName(object) === 'prototype' ? object.object : object;
    const index = code.out.functions.length;
    const value = code.value(right, { name: lastName(left), holder: holder && lastName(holder) });
    assign(code, left, value, isFunction(right) ? undefined : right);
    // It is a method of the object, unless it is named like a class.
    const isMethod =
      right.type === 'FunctionExpression' &&
      code.out.functions[index].readsThis &&
      /^[^A-Z]/.test(lastName(left) ?? '');
    if (isMethod && object && subjectOf(code, object) && lastName(left) !== 'exports')
      code.out.copy(value + Slot.This, code.out.load(code.value(object), Key.Heirs, left));
    return value;
  };
  if (operator === '') return plain();
  if (/^(?:&&|\|\||\?\?)$/.test(operator)) return orElse(code, code.value(left), plain);
  const value = lowerOperator(code, operator, node);
  assign(code, left, value);
  return value;
}
