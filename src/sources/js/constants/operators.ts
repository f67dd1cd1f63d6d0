// Folds `+`, and the few operators with which helper functions look at their arguments.
import type * as ESTree from 'estree';
import { computedText, type MappedText } from '../../mapped-text.js';
import { down, numberOf, rangeOf, type Path } from '../syntax/ast.js';
import type { Folder } from './expressions.js';
import { isNullish, isTruthy, joinTexts, NotConstant, primitive, textValue, UNDEFINED, type Value } from './values.js';

/** A chain of `+` leans left, and is read in a loop however long it is. */
export function foldSum(folder: Folder, path: Path): Value {
  const operands: Path[] = [];
  while (path.node.type === 'BinaryExpression' && path.node.operator === '+') {
    operands.push(down(path, 'right', path.node.right));
    path = down(path, 'left', path.node.left);
  }
  let first = folder.value(path);
  const texts: MappedText[] = [];
  for (const operand of operands.reverse()) {
    const value = folder.value(operand);
    if (texts.length === 0 && first.kind === 'primitive' && value.kind === 'primitive') {
      first = primitive(Number(first.value) + Number(value.value));
    } else texts.push(folder.toText(value, operand.node));
  }
  return texts.length === 0 ? first : textValue(joinTexts([folder.toText(first, path.node), ...texts]));
}

export function foldUnary(folder: Folder, path: Path, node: ESTree.UnaryExpression): Value {
  const operand = (): Value => folder.value(down(path, 'argument', node.argument));
  if (numberOf(node) !== undefined) return primitive(numberOf(node));
  if (node.operator === 'void' && node.argument.type === 'Literal') return UNDEFINED;
  if (node.operator === '!') return primitive(!isTruthy(operand()));
  if (node.operator === '+') return toNumber(operand(), node);
  if (node.operator === 'typeof') return textValue(computedText(typeOf(operand()), rangeOf(node)));
  throw new NotConstant(node);
}

function toNumber(value: Value, at: ESTree.Node): Value {
  if (value.kind !== 'text' && value.kind !== 'primitive') throw new NotConstant(at);
  return primitive(Number(value.kind === 'text' ? value.text.text : value.value));
}

function typeOf(value: Value): string {
  if (value.kind === 'primitive') return typeof value.value;
  return value.kind === 'text' ? 'string' : value.kind === 'function' ? 'function' : 'object';
}

export function foldComparison(folder: Folder, path: Path, node: ESTree.BinaryExpression): Value {
  const operand = (key: 'left' | 'right'): Value => folder.value(down(path, key, node[key]));
  const { operator } = node;
  if (operator === 'instanceof' && folder.scopes.isGlobal(node.right, 'RegExp')) {
    return primitive(operand('left').kind === 'regex');
  }
  if (!/^[=!]==?$/.test(operator)) throw new NotConstant(node);

  const [left, right] = [operand('left'), operand('right')];
  let areEqual: boolean;
  if (operator.length === 2 && (isNullish(left) || isNullish(right))) areEqual = isNullish(left) && isNullish(right);
  else if (left.kind === 'text' && right.kind === 'text') areEqual = left.text.text === right.text.text;
  else if (operator.length === 2) throw new NotConstant(node);
  else if (left.kind === 'primitive' && right.kind === 'primitive') areEqual = left.value === right.value;
  else if (left.kind !== right.kind) areEqual = false;
  else throw new NotConstant(node);
  return primitive(areEqual === operator.startsWith('='));
}
