// What a check that has passed, or failed, says of the value that it looks at.
import { ALL_UNITS, ANY_TEXT, both, charsOf, shapeOfText, within, type Shape } from '../../flow/models/shape.js';
import { subtract } from '../../pattern/chars/char-set.js';
import { ESCAPED } from '../../sources/js/holes/escaping.js';
import { tested } from '../shapes/regex-facts.js';
import { constantAt, numberAt, regexAt, shapeAt, type Steps } from './operands.js';
import { asNumber, asString, isHostile, textShape, trailAt, type Value } from './value.js';

/** For a check that only a string is held to. */
function ifString(value: Value, shape: Shape): Value {
  return { ...value, shape: both(value.shape, shape) };
}

function asOwn(value: Value, shape: Shape): Value {
  return { ...asString(value, shape), escaping: isHostile(value) ? ESCAPED : undefined };
}

/** A regex looks at what a value is as a string, whatever it is. */
function afterTest(matches: boolean): Steps[string] {
  return (value, { operands: [operand] }) => {
    const regex = regexAt(operand);
    if (!regex) return value;
    const shape = tested(regex, matches);
    return { ...ifString(value, shape), otherwise: value.otherwise && both(value.otherwise, shape) };
  };
}

function formatted(shape: Shape): Steps[string] {
  return (value) => (value.type === 'number' ? value : asString(value, both(value.shape, shape)));
}

/** A validator may count as one what takes several units. */
function noLongerThan(unitsOfOne: number): Steps[string] {
  return (value, { operands: [operand] }) => {
    const limit = numberAt(operand);
    return limit === undefined || value.type !== 'string'
      ? value
      : ifString(value, { ...ANY_TEXT, maxLength: unitsOfOne * limit });
  };
}

/** Some validators allow brackets or `urn:uuid:` round it. */
const uuid = formatted({ ...within(charsOf('0123456789abcdefABCDEF-:{}[]()urniURNI')), maxLength: 45 });

export const GUARDS: Steps = {
  uuid,
  email: formatted({ ...ANY_TEXT, maxLength: 254 }),
  printable: formatted(within([0x21, 0x7f])),
  hasNewMaximum: (value, { operands: [limit] }) =>
    value.type === 'string' ? asString(value, { ...value.shape, maxLength: numberAt(limit) ?? Infinity }) : value,
  hasNoMoreSigns: noLongerThan(2),
  // A variation selector after a sign is not counted.
  hasNoMoreGlyphs: noLongerThan(3),
  ofJsonType(value, operation) {
    const [type, maxLength, format, inner] = operation.operands;
    const name = String(constantAt(type));
    if (/^(?:object|array)$/.test(name)) return inner.tokens.length > 0 ? undefined : value;
    if (/^(?:number|integer|boolean)$/.test(name)) return asNumber(value);
    if (name !== 'string') return value;
    // Fastify takes a list of one item for that item.
    const text = asString(value, textShape(value));
    return (constantAt(format) === 'uuid' ? uuid : noLongerThan(2))(text, { ...operation, operands: [maxLength] });
  },
  // A list has no such method.
  startsWith: (value, { operands: [operand] }) =>
    value.type === 'any' ? value : asString(value, { ...value.shape, prefix: String(constantAt(operand)) }),
  isNoLongerThan(value, { operands: [operand], place }) {
    const limit = numberAt(operand);
    if (limit === undefined || value.type === 'number') return value;
    const shorter = ifString(value, { ...ANY_TEXT, maxLength: Math.max(limit, 0) });
    if (value.otherwise && value.type === 'data')
      shorter.trail = trailAt(place, 'an array passes this check, however long its items are', value.trail);
    return shorter;
  },
  equals: (value, { operands: [operand] }) => asOwn(value, shapeOfText(String(constantAt(operand)))),
  isString: (value) => (value.type === 'number' ? undefined : asString(value, value.shape)),
  isNoString: (value) => (value.type === 'string' ? undefined : value),
  isNumber: asNumber,
  isNoArray: (value) => (value.type === 'any' ? value : { ...value, otherwise: undefined }),
  lacks: (value, { operands: [operand] }) =>
    ifString(value, within(subtract(ALL_UNITS, charsOf(String(constantAt(operand)))))),
  isAmong(value, operation) {
    const [{ tokens }, items] = operation.operands;
    const isList = tokens.length > 0 && tokens.every(({ kind }) => kind === 'array');
    const isFixed = isList && operation.valuesAt(items).every(({ origin }) => origin === 'local');
    return isFixed && value.type !== 'number' ? asOwn(value, both(value.shape, shapeAt(items, operation))) : value;
  },
  matches: afterTest(true),
  fails: afterTest(false),
};
