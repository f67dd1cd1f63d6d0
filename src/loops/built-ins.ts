// The operators and functions of the language that a loop's model knows. None of them runs a pattern.
import { FALSY, isPrimitive, truthOf, Unknown, UNKNOWN, type Value } from './memory.js';
import { ON_NUMBERS } from './arithmetic.js';

/** They act on strings too, as the operators do. */
const OPERATORS: Readonly<Record<string, (...operands: number[]) => Value>> = {
  '+': (a, b) => a + b,
  ...ON_NUMBERS,
  '==': (a, b) => a == b,
  '===': (a, b) => a === b,
  '~': (a) => ~a,
  typeof: (a) => typeof a,
  String: (a) => String(a),
  min: Math.min,
  max: Math.max,
};

const STRING_METHODS = new Set([
  ...[
    'slice',
    'substring',
    'substr',
    'charAt',
    'charCodeAt',
    'codePointAt',
    'at',
    'indexOf',
    'lastIndexOf',
    'includes',
  ],
  ...['startsWith', 'endsWith', 'trim', 'trimStart', 'trimEnd', 'toLowerCase', 'toUpperCase', 'toString', 'concat'],
  ...['replace', 'replaceAll'],
]);

export const REGEX_METHODS = new Set(['exec', 'test', 'match', 'search', 'replace', 'replaceAll']);

export function operate(name: string, operands: readonly Value[]): Value {
  if (name === '!') return truthOf(operands[0]) === undefined ? UNKNOWN : !truthOf(operands[0]);
  if (operands.every(isPrimitive))
    return Object.hasOwn(OPERATORS, name) ? OPERATORS[name](...(operands as number[])) : UNKNOWN;
  const unknown = operands.find((operand) => operand instanceof Unknown);
  if (unknown) return name === '+' || name === 'String' ? madeFrom(unknown) : UNKNOWN;
  const isWithNull = operands.some((operand) => operand === null || operand === undefined);
  return isWithNull && name.startsWith('==') ? false : UNKNOWN;
}

export function isStringMethod(name: string, receiver: Value): boolean {
  return STRING_METHODS.has(name) && (typeof receiver === 'string' || receiver instanceof Unknown);
}

export function stringMethod(name: string, receiver: Value, args: readonly Value[]): Value {
  if (typeof receiver !== 'string' || !args.every(isPrimitive)) return madeFrom(receiver);
  return (String.prototype[name as 'slice'] as (...args: Value[]) => Value).apply(receiver, [...args]);
}

export function madeFrom(value: Value): Unknown {
  if (!(value instanceof Unknown) || value === FALSY) return UNKNOWN;
  return new Unknown(undefined, value.id === undefined ? value.from : [value.id, ...value.from]);
}
