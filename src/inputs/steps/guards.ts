// What a check that has passed, or failed, says of the value that it looks at.
import type * as ESTree from 'estree';
import { subtract } from '../../pattern/chars/char-set.js';
import { ESCAPED } from '../../sources/js/holes/escaping.js';
import { keyOf, methodOf, stringOf, unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { tested } from '../shapes/regex-facts.js';
import {
  ALL_UNITS,
  ANY_TEXT,
  both,
  charsOf,
  PRIMITIVE_TEXT,
  shapeOfText,
  within,
  type Shape,
} from '../shapes/shape.js';
import { argumentPlaces, receiverAt } from '../tracing/frames.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  asText,
  bare,
  inner,
  isData,
  merged,
  withStep,
  type Data,
  type Place,
  type Values,
} from '../tracing/values.js';
import { numberAt, regexAt } from './constants.js';
import { shapeOfAll } from './text.js';

const MAX_NESTING = 40;
const MIRRORED: Partial<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

export interface Guard {
  test: Place;
  holds: boolean;
  isSubject(node: Node): boolean;
}

type Narrowing = (value: Data) => Values;

export function narrowed(tracer: Tracer, values: Values, guard: Guard, depth = 0): Values {
  const test = bare(guard.test);
  const { node } = test.path;
  const by = (key: string, holds: boolean, given: Values): Values =>
    narrowed(tracer, given, { ...guard, test: inner(test, key), holds }, depth + 1);
  if (depth > MAX_NESTING || !tracer.spend()) return values;
  if (node.type === 'UnaryExpression' && node.operator === '!') return by('argument', !guard.holds, values);
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const isAnd = node.operator === '&&';
    const afterLeft = by('right', guard.holds, by('left', isAnd, values));
    return isAnd === guard.holds ? afterLeft : merged([...by('left', !isAnd, values), ...afterLeft]);
  }
  if (guard.isSubject(node))
    return guard.holds
      ? values
      : values.filter(isData).map((value) => asText(value, both(value.shape, PRIMITIVE_TEXT)));
  const narrow =
    node.type === 'BinaryExpression'
      ? comparison(tracer, { ...guard, test }, node)
      : callCheck(tracer, { ...guard, test });
  return narrow ? merged(values.flatMap((value) => (isData(value) ? narrow(value) : value))) : values;
}

/** For a check that only a string is held to. */
function ifString(shape: Shape): Narrowing {
  return (value) => [{ ...value, shape: both(value.shape, shape) }];
}

function comparison(
  tracer: Tracer,
  { test, holds, isSubject }: Guard,
  node: ESTree.BinaryExpression,
): Narrowing | undefined {
  const mentions = (side: Node): boolean => {
    const operand =
      side.type === 'MemberExpression' && keyOf(side) === 'length'
        ? side.object
        : side.type === 'UnaryExpression'
          ? side.argument
          : side;
    return isSubject(side) || isSubject(operand);
  };
  const isMirrored = !mentions(unwrap(node.left));
  const [own, other] = (isMirrored ? ['right', 'left'] : ['left', 'right']).map((key) => bare(inner(test, key)));
  const operator = isMirrored ? (MIRRORED[node.operator] ?? node.operator) : node.operator;
  const side = own.path.node;
  const isEqual = /^[=!]==?$/.test(operator) ? operator.startsWith('=') === holds : undefined;
  const text = stringOf(other.path.node);
  if (!mentions(side)) return undefined;

  if (isSubject(side)) {
    if (!isEqual || text === undefined) return undefined;
    return (value) => [asText(value, both(shapeOfText(text), ANY_TEXT), ESCAPED)];
  }
  if (side.type === 'UnaryExpression') {
    if (side.operator !== 'typeof' || isEqual === undefined) return undefined;
    if (text === 'string') return (value) => (isEqual ? [asText(value, value.shape)] : value.isString ? [] : [value]);
    return isEqual && text === 'number' ? (value) => [asText(value, PRIMITIVE_TEXT, ESCAPED)] : undefined;
  }
  const isBound = isEqual ?? (holds ? /^<=?$/ : /^>=?$/).test(operator);
  const limit = isBound ? numberAt(tracer, other) : undefined;
  if (limit === undefined) return undefined;
  const shorten = ifString({ ...ANY_TEXT, maxLength: Math.max(limit, 0) });
  return (value) =>
    value.otherwise
      ? withStep(shorten(value), test, 'an array passes this check, however long its items are')
      : shorten(value);
}

function callCheck(tracer: Tracer, { test, holds, isSubject }: Guard): Narrowing | undefined {
  const method = methodOf(test.path.node);
  const [receiver, [argument]] = [receiverAt(test), method ? argumentPlaces(test) : []];
  if (!method || !receiver || !argument || method.args.length > 1) return undefined;
  const isArgument = isSubject(argument.path.node);

  if (isArgument && method.name === 'isArray')
    return holds ? undefined : (value) => [{ ...value, otherwise: undefined }];
  if (isArgument && holds && /^is(?:Safe)?Integer$|^isFinite$/.test(method.name))
    return (value) => [asText(value, PRIMITIVE_TEXT, ESCAPED)];
  if (isArgument && holds && (method.name === 'includes' || method.name === 'has')) {
    const lists = tracer.values(receiver);
    const items = lists.every((list) => list.kind === 'list' && !list.hasKeys)
      ? tracer.member(lists, ELEMENT, receiver)
      : [];
    const isFixed = items.length > 0 && items.every((item) => isData(item) && item.origin === 'local');
    return isFixed ? (value) => [asText(value, both(value.shape, shapeOfAll(items as Data[])), ESCAPED)] : undefined;
  }
  // `test` and `exec` look at what a value is as a string, whatever it is.
  const regex = isArgument && /^(?:test|exec)$/.test(method.name) ? regexAt(tracer, receiver) : undefined;
  if (regex) {
    const shape = tested(regex, holds);
    return (value) => [
      { ...value, shape: both(value.shape, shape), otherwise: value.otherwise && both(value.otherwise, shape) },
    ];
  }
  if (!isSubject(method.receiver)) return undefined;
  if (method.name === 'match') {
    const matched = regexAt(tracer, argument);
    return matched && ((value) => [asText(value, both(value.shape, tested(matched, holds)))]);
  }
  const char = method.name === 'includes' && !holds ? stringOf(argument.path.node) : undefined;
  return char?.length === 1 ? ifString(within(subtract(ALL_UNITS, charsOf(char)))) : undefined;
}
