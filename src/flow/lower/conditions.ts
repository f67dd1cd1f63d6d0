// Branches, and what a condition that holds, or fails, says of the value that it looks at.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import type { Block } from './blocks.js';
import { addCheck, subjectOf } from './checks.js';
import { lastName, textOf, type Lowering } from './context.js';

export interface Branches {
  value: number;
  whenTrue: Block;
  whenFalse: Block;
}

interface Guard {
  subject: Node;
  operand?: number;
  /** The names of the steps that narrow the subject. */
  ifTrue?: string;
  ifFalse?: string;
}

const MIRRORED: Partial<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** `isOperand`: it is the left side of `&&` or `||`, where an empty subject mostly stands before its check. */
export function branch(code: Lowering, wrapped: Node, isOperand = false): Branches {
  const node = unwrap(wrapped);
  const { out } = code;
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const { whenTrue, whenFalse } = branch(code, node.argument, isOperand);
    return { value: out.primitive(node), whenTrue: whenFalse, whenFalse: whenTrue };
  }
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const isAnd = node.operator === '&&';
    const left = branch(code, node.left, true);
    code.block = isAnd ? left.whenTrue : left.whenFalse;
    const right = branch(code, node.right);
    return {
      value: out.either([isAnd ? out.primitive(node) : left.value, right.value]),
      whenTrue: isAnd ? right.whenTrue : code.join([left.whenTrue, right.whenTrue]),
      whenFalse: isAnd ? code.join([left.whenFalse, right.whenFalse]) : right.whenFalse,
    };
  }

  code.lastAssigned = undefined;
  const value = code.value(wrapped);
  const guard = guardOf(code, node) ?? (isOperand ? { subject: node, ifFalse: 'isEmpty' } : undefined);
  const subject = guard && subjectOf(code, guard.subject);
  const before = code.block;
  const [whenTrue, whenFalse] = [guard?.ifTrue, guard?.ifFalse].map((step) => {
    code.block = before.next();
    if (subject && step && subject.root !== code.lastAssigned)
      addCheck(code, subject, (raw) => (step === 'isEmpty' ? out.node() : out.step(step, raw, node, guard.operand)));
    return code.block;
  });
  noteNoError(code, node);
  return { value, whenTrue, whenFalse };
}

/** Where the `error` of a result is empty, its `value` has passed. */
function noteNoError(code: Lowering, node: Node): void {
  const narrow = (result: number) => (raw: number) => code.out.step('hasNoError', raw, node, result);
  const [root, result] = (node.type === 'Identifier' && code.results.get(code.variables.find(node.name))) || [];
  if (root) return addCheck(code, { root, path: '' }, narrow(result!));
  const holder = node.type === 'MemberExpression' && lastName(node) === 'error' && subjectOf(code, node.object);
  if (holder && holder.path === '') addCheck(code, { ...holder, path: '.value' }, narrow(code.value(node.object)));
}

function guardOf(code: Lowering, node: Node): Guard | undefined {
  const [first, second] = code.operands;
  if (node.type === 'CallExpression') return guardOfCall(node, first, second);
  if (node.type !== 'BinaryExpression') return undefined;
  const { left, right, operator } = node;
  return (
    guardOfComparison(unwrap(left), operator, unwrap(right), second) ??
    guardOfComparison(unwrap(right), MIRRORED[operator] ?? operator, unwrap(left), first)
  );
}

function guardOfComparison(own: Node, operator: string, other: Node, operand: number): Guard | undefined {
  const isEquality = /^[=!]==?$/.test(operator);
  const guard = (subject: Node, ifEqual: string, ifNot?: string): Guard =>
    operator[0] === '=' || operator[0] === '<'
      ? { subject, operand, ifTrue: ifEqual, ifFalse: ifNot }
      : { subject, operand, ifTrue: ifNot, ifFalse: ifEqual };
  if (own.type === 'MemberExpression' && lastName(own) === 'length')
    return isEquality || MIRRORED[operator] ? guard(own.object, 'isNoLongerThan') : undefined;
  const text = isEquality ? textOf(other) : undefined;
  if (text === undefined) return undefined;
  if (own.type !== 'UnaryExpression' || own.operator !== 'typeof') return guard(own, 'equals');
  if (text === 'string') return guard(own.argument, 'isString', 'isNoString');
  return text === 'number' ? guard(own.argument, 'isNumber') : undefined;
}

function guardOfCall(call: ESTree.CallExpression, receiver: number, argument: number): Guard | undefined {
  const callee = unwrap(call.callee);
  const [subject] = call.arguments;
  if (callee.type !== 'MemberExpression' || call.arguments.length !== 1) return undefined;
  const holder = callee.object.type === 'Identifier' ? callee.object.name : '';
  switch (lastName(callee)) {
    case 'isArray':
      return holder === 'Array' ? { subject, ifFalse: 'isNoArray' } : undefined;
    case 'isInteger':
    case 'isSafeInteger':
    case 'isFinite':
      return holder === 'Number' ? { subject, ifTrue: 'isNumber' } : undefined;
    case 'includes':
    case 'has':
      return textOf(subject)?.length === 1 && lastName(callee) === 'includes'
        ? { subject: callee.object, operand: argument, ifFalse: 'lacks' }
        : { subject, operand: receiver, ifTrue: 'isAmong' };
    case 'startsWith':
      return textOf(subject) ? { subject: callee.object, operand: argument, ifTrue: 'startsWith' } : undefined;
    case 'test':
    case 'exec':
      return { subject, operand: receiver, ifTrue: 'matches', ifFalse: 'fails' };
    case 'match':
      return { subject: callee.object, operand: argument, ifTrue: 'matches', ifFalse: 'fails' };
    default:
      return undefined;
  }
}
