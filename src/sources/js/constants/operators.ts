// `+`, and the operators with which code chooses between the parts of a pattern.
import type * as ESTree from 'estree';
import { computedText, type MappedText } from '../../mapped-text.js';
import { child, contains, isFunction, numberOf, rangeOf, unwrapped, type Node, type Path } from '../syntax/ast.js';
import { declarationOf, type Variable } from '../syntax/scope.js';
import type { Evaluator } from './evaluator.js';
import {
  isNullish,
  isTruthy,
  joinTexts,
  NotConstant,
  primitive,
  textValue,
  UNDEFINED,
  withoutHoles,
  type Value,
} from './values.js';
import { ON_NUMBERS } from '../../../loops/arithmetic.js';

export function foldBinary(evaluator: Evaluator, path: Path, node: ESTree.BinaryExpression): Value {
  const operand = (key: 'left' | 'right'): Value => evaluator.value(child(path, key));
  const { operator } = node;
  if (operator === '+') return foldSum(evaluator, path);
  if (operator === 'instanceof' && evaluator.scopes.isGlobal(node.right, 'RegExp')) {
    return primitive(operand('left').kind === 'regex');
  }
  if (/^[=!]==?$/.test(operator)) {
    return primitive(areEqual(operand('left'), operand('right'), node) === operator.startsWith('='));
  }
  const compute = ON_NUMBERS[operator];
  if (!compute) throw new NotConstant(node);
  const result = evaluator.orUnknown(node, () => {
    const [left, right] = [operand('left'), operand('right')];
    if (left.kind !== 'primitive' || right.kind !== 'primitive') throw new NotConstant(node);
    return primitive(compute(Number(left.value), Number(right.value)));
  });
  return result.kind === 'unknown' ? { ...result, isNumber: true } : result;
}

/** A chain of `+` leans left, and is read in a loop however long it is. */
function foldSum(evaluator: Evaluator, path: Path): Value {
  const operands: Path[] = [];
  while (path.node.type === 'BinaryExpression' && path.node.operator === '+') {
    operands.push(child(path, 'right'));
    path = child(path, 'left');
  }
  return sumOf(evaluator, evaluator.partial(path), path.node, operands.reverse());
}

export function sumOf(evaluator: Evaluator, first: Value, at: Node, operands: readonly Path[]): Value {
  const texts: MappedText[] = [];
  for (const operand of operands) {
    const value = evaluator.partial(operand);
    const sum = texts.length === 0 ? numericSum(first, value) : undefined;
    if (sum) first = sum;
    else texts.push(evaluator.toText(value, operand.node));
  }
  return texts.length === 0 ? first : textValue(joinTexts([evaluator.toText(first, at), ...texts]));
}

/** Undefined where `+` joins strings. */
function numericSum(a: Value, b: Value): Value | undefined {
  if (a.kind === 'primitive' && b.kind === 'primitive') return primitive(Number(a.value) + Number(b.value));
  const isNumber = (value: Value): boolean =>
    value.kind === 'primitive' || (value.kind === 'unknown' && !!value.isNumber);
  const unknown = [a, b].find((value) => value.kind === 'unknown');
  if (!unknown || ![a, b].some(isNumber) || ![a, b].every((value) => value === unknown || isNumber(value)))
    return undefined;
  return { ...unknown, escaping: undefined };
}

export function foldUnary(evaluator: Evaluator, path: Path, node: ESTree.UnaryExpression): Value {
  const argument = child(path, 'argument');
  if (numberOf(node) !== undefined) return primitive(numberOf(node));
  if (node.operator === 'void' && node.argument.type === 'Literal') return UNDEFINED;
  if (node.operator === '!') return primitive(!isTruthy(evaluator.value(argument)));
  if (node.operator === '+') return toNumber(evaluator, argument);
  if (node.operator === 'typeof')
    return textValue(computedText(typeOf(evaluator.value(argument), node), rangeOf(node)));
  throw new NotConstant(node);
}

export function toNumber(evaluator: Evaluator, path: Path): Value {
  const result = evaluator.orUnknown(path.node, () => {
    const value = evaluator.value(path);
    if (value.kind !== 'text' && value.kind !== 'primitive') throw new NotConstant(path.node);
    return primitive(Number(value.kind === 'text' ? withoutHoles(value.text).text : value.value));
  });
  return result.kind === 'unknown' ? { ...result, isNumber: true } : result;
}

function typeOf(value: Value, at: Node): string {
  if (value.kind === 'primitive') return typeof value.value;
  if (value.kind === 'object' && value.instance) throw new NotConstant(at);
  return value.kind === 'text' ? 'string' : value.kind === 'function' ? 'function' : 'object';
}

export function areEqual(left: Value, right: Value, at: Node): boolean {
  const isLoose = at.type === 'BinaryExpression' && at.operator.length === 2;
  if (isLoose && (isNullish(left) || isNullish(right))) return isNullish(left) && isNullish(right);
  if (left.kind === 'text' && right.kind === 'text') {
    if (left.text.text === '' || right.text.text === '') return isTruthy(left) === isTruthy(right);
    return withoutHoles(left.text).text === withoutHoles(right.text).text;
  }
  if (!isLoose && left.kind === 'primitive' && right.kind === 'primitive') return left.value === right.value;
  if (!isLoose && left.kind !== right.kind) return false;
  throw new NotConstant(at);
}

export function foldLogical(evaluator: Evaluator, path: Path, node: ESTree.LogicalExpression): Value {
  const [left, right] = [child(path, 'left'), child(path, 'right')];
  const keeps = (value: Value): boolean =>
    node.operator === '??' ? !isNullish(value) : isTruthy(value) === (node.operator === '||');
  const value = evaluator.lock(evaluator.partial(left), node.left);
  const isKept = value.kind === 'unknown' ? undefined : attempt(() => keeps(value));
  if (isKept === false) return evaluator.partial(right);
  return (isKept && mayDecide(evaluator, left)) || evaluator.choose(node, 2) === 0 ? value : evaluator.partial(right);
}

/**
 * Arguments decide a test where they can. Otherwise both arms are taken, but tests of one fixed variable agree with
 * each other, so that no variant is made up that cannot occur.
 */
export function holds(evaluator: Evaluator, test: Path): boolean {
  const path = unwrapped(test);
  const { node } = path;
  if (node.type === 'UnaryExpression' && node.operator === '!') return !holds(evaluator, child(path, 'argument'));
  const known = decided(evaluator, path);
  if (known !== undefined) return known;
  const root = rootOf(evaluator, path);
  if (root && root.writes.length <= 1 && !/\(/.test(codeOf(evaluator, node))) {
    const declaredAt = rangeOf(root.writes[0]?.node ?? root.scope.node).start;
    return evaluator.choose(root.scope.node, 2, `${declaredAt} ${codeOf(evaluator, node)}`) === 0;
  }
  // A test of the counter often places a separator, and a wrong guess would make up a slow pattern.
  const loop = evaluator.frame.inner;
  const isCounter = root && loop?.round !== undefined && root.writes.some(({ node }) => contains(loop.node, node));
  if (isCounter && root.writes.length > 1) throw new NotConstant(node);
  return evaluator.choose(node, 2) === 0;
}

function decided(evaluator: Evaluator, path: Path): boolean | undefined {
  const { node } = path;
  if (node.type === 'UnaryExpression' && node.operator === '!') {
    const inner = decided(evaluator, unwrapped(child(path, 'argument')));
    return inner === undefined ? undefined : !inner;
  }
  if (node.type !== 'LogicalExpression' || node.operator === '??') {
    return mayDecide(evaluator, path) ? attempt(() => isTruthy(evaluator.value(path))) : undefined;
  }
  const decisive = node.operator === '||';
  const left = evaluator.nested(() => decided(evaluator, unwrapped(child(path, 'left'))));
  if (left === decisive) return decisive;
  const right = decided(evaluator, unwrapped(child(path, 'right')));
  return right === decisive || left !== undefined ? right : undefined;
}

/** A setting that looks constant may be changed by other files, so only arguments and loops decide a branch. */
function mayDecide(evaluator: Evaluator, test: Path): boolean {
  if (evaluator.frame.inner) return true;
  const write = rootOf(evaluator, test)?.writes[0];
  return !!write && isFunction(declarationOf(write)?.statement.node ?? write.node);
}

export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof NotConstant && error.leavesHole) return undefined;
    throw error;
  }
}

/** The variable `a` in `a.b`, `typeof a` or `a === b`. */
function rootOf({ scopes }: Evaluator, path: Path): Variable | undefined {
  const inner: Partial<Record<string, string>> = {
    MemberExpression: 'object',
    UnaryExpression: 'argument',
    BinaryExpression: 'left',
  };
  for (let key = inner[(path = unwrapped(path)).node.type]; key; key = inner[path.node.type]) {
    path = unwrapped(child(path, key));
  }
  return path.node.type === 'Identifier' ? scopes.variableOf(path.node) : undefined;
}

function codeOf({ script }: Evaluator, node: Node): string {
  return script.text.slice(rangeOf(node).start, rangeOf(node).end);
}
