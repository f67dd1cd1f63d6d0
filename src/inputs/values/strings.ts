// The methods of a string. A value that may be of any class has such methods of its own, and is left to `ifOfAnyClass`.
import { Key } from '../../flow/facts.js';
import type { Content } from '../../flow/models/model.js';
import {
  ANY_TEXT,
  charsOf,
  either,
  joined,
  pieceOf,
  PRIMITIVE_TEXT,
  repeated,
  shapeOfText,
  trimmedOf,
  within,
  type Shape,
} from '../../flow/models/shape.js';
import type { Node } from '../../flow/solve/types.js';
import { hasChar } from '../../pattern/chars/char-set.js';
import { capturedBy, type KnownRegex } from '../shapes/regex-facts.js';
import { escapingWith, normalized, partOfSplit, replaced, withCaseChanged } from '../shapes/string-steps.js';
import { BASE64, besides } from './conversions.js';
import {
  constantAt,
  isAbsent,
  isRegex,
  mayBeOfAnyClass,
  numberAt,
  originalOf,
  regexAt,
  searchAt,
  shapeAt,
  sureSearchAt,
  type Operation,
  type Steps,
} from './operands.js';
import { asPart, asString, isHostile, unknownAt, withContent, withInserted, type Value } from './value.js';

/** `toFixed` gives 21 digits at most before the point, and 100 after it. */
const FORMATTED_NUMBER: Shape = { ...PRIMITIVE_TEXT, maxLength: 125 };
const NUMBER_IN_ANY_BASE: Shape = { ...within(charsOf('0123456789abcdefghijklmnopqrstuvwxyzIN+-.')), maxLength: 1100 };
const DATE: Shape = { ...within(charsOf('0123456789+-.:TZ')), maxLength: 27 };

/** The 40 in `(i, i + 40)`, where `i` is a number. With a string, `+` would append. */
function windowOf({ operands: [start, end], valuesAt }: Operation): number {
  const { edges, sources } = originalOf(end);
  const sum =
    sources || edges.length !== 2
      ? undefined
      : edges.find(({ step, from }) => step === 'add' && originalOf(from) === originalOf(start));
  const width = sum && numberAt(sum.operands![0]);
  const isNumber = valuesAt(start).length > 0 && valuesAt(start).every(({ type }) => type === 'number');
  return isNumber && width !== undefined && width >= 0 ? width : Infinity;
}

function slice(value: Value, operation: Operation): Value {
  const [first, second] = operation.operands.map(numberAt);
  const length = Math.min(
    first !== undefined && first <= -1 ? -first : Infinity,
    second !== undefined && second >= 0 ? second : Infinity,
    windowOf(operation),
  );
  // An array has a `slice` too, after which its items stand at other places.
  const members = value.members?.[Key.Element] && {
    '*': value.members[Key.Element],
    [Key.Element]: value.members[Key.Element],
  };
  return { ...value, shape: pieceOf(value.shape, length), members, whole: members && value.whole };
}

const PIECE: Content = { shape: ANY_TEXT, isString: true };
const UNKNOWN_MATCH = { '*': { shape: ANY_TEXT }, [Key.Element]: PIECE, index: { shape: PRIMITIVE_TEXT } };
const matchMembers = new WeakMap<KnownRegex, Record<'one' | 'all', Content['members']>>();

function membersOfMatch(regex: KnownRegex): Record<'one' | 'all', Content['members']> {
  const group = (index: number): Content => ({ shape: capturedBy(regex, index), isString: true });
  const names = regex.groupNames;
  const named = names.flatMap((name, at) =>
    name && names.indexOf(name) === names.lastIndexOf(name) ? [[name, group(at + 1)]] : [],
  );
  const one: Record<string, Content> = { ...UNKNOWN_MATCH };
  for (let index = 0; index <= names.length; index++) one[index] = group(index);
  one.groups = { shape: ANY_TEXT, members: { ...(Object.fromEntries(named) as object), '*': PIECE } };
  return { one, all: regex.flags.includes('g') ? { ...UNKNOWN_MATCH, '*': one[0], [Key.Element]: one[0] } : one };
}

/** The list that `match` or `exec` gives, which is also what the callback of `replace` is given. */
function matched(value: Value, operand: Node, mayBeAll: boolean): Value {
  const regex = regexAt(operand);
  if (regex && !matchMembers.has(regex)) matchMembers.set(regex, membersOfMatch(regex));
  const members = regex ? matchMembers.get(regex)![mayBeAll ? 'all' : 'one'] : UNKNOWN_MATCH;
  const maxLength = (value.shape.maxLength + 1) * (regex ? regex.groupNames.length + 2 : 100);
  const shape = { ...repeated(joined(value.shape, shapeOfText(','))), maxLength };
  return { ...withContent(value, { shape, otherwise: shape, members }), whole: pieceOf(value.shape) };
}

function replace(isAll: boolean): Steps[string] {
  return (value, operation) => {
    const [first, second, results] = operation.operands;
    const search = searchAt(first);
    const text = constantAt(second)?.toString();
    const given = operation.valuesAt(second);
    const replacement =
      text === undefined ? either(shapeAt(second, operation), shapeAt(results, operation)) : shapeOfText(text);
    const isObject = second.tokens.some(({ place, function: callback }) => place && !callback);
    // A regex that is not known may have the g flag.
    const isRepeated = isAll || (typeof search === 'object' ? search.flags.includes('g') : search === undefined);
    const shape = replaced(value.shape, {
      search: sureSearchAt(first),
      isAll: isRepeated,
      replacement: isObject ? ANY_TEXT : replacement,
      text,
      quotes: text?.includes('$') ?? given.some((each) => hasChar(each.shape.alphabet, 0x24)),
    });
    const result = besides(value, shape, [...given, ...operation.valuesAt(results)]);
    if (isHostile(value) && search !== undefined) {
      const byCallback = text === undefined && given.length === 0 ? operation.valuesAt(results) : undefined;
      // What a callback gives is a way of its own, and the characters that it stands in for are gone.
      const escaping =
        text === undefined && !byCallback ? undefined : escapingWith(search, text ?? '', isAll, value.escaping);
      result.escaping = escaping ?? result.escaping;
    }
    if (
      isObject &&
      value.origin === 'local' &&
      second.tokens.some(({ model, isCode, place }) => place && !model && !isCode)
    )
      return [result, asString(unknownAt(operation.place, '{} turns an object into text'), ANY_TEXT)];
    return isRepeated ? withInserted(result, text) : result;
  };
}

/** Whoever chooses a count chooses how long the text is. */
function counted(value: Value, shape: Shape, { operands: [count], place }: Operation): Value[] {
  if (numberAt(count) !== undefined) return [asPart(value, shape)];
  return [asPart(value, shape), asString(unknownAt(place, '{} is as long as someone else wants'), shape)];
}

function shaped(change: (shape: Shape, operation: Operation) => Shape): Steps[string] {
  return (value, operation) => asString(value, change(value.shape, operation));
}

const METHODS: Steps = {
  whole: shaped((shape) => shape),
  piece: shaped((shape) => pieceOf(shape)),
  trim: shaped((shape) => trimmedOf(pieceOf(shape))),
  lower: shaped((shape) => withCaseChanged(shape, 'lower')),
  upper: shaped((shape) => withCaseChanged(shape, 'upper')),
  normalize: shaped(normalized),
  character: shaped((shape) => pieceOf(shape, 1)),
  slice,
  substr: shaped((shape, { operands }) => pieceOf(shape, numberAt(operands[1]))),
  substring: shaped((shape, operation) => {
    const [first = Infinity, second = Infinity] = operation.operands.map(numberAt);
    return pieceOf(shape, Math.min(Math.max(first, second), windowOf(operation)));
  }),
  format: shaped(() => FORMATTED_NUMBER),
  date: shaped(() => DATE),
  // A buffer takes an encoding, and a number a base.
  toString(value: Value, { operands: [given, { tokens }] }: Operation): Value {
    const isEncoded =
      /^(?:base64(?:url)?|hex)$/.test(String(constantAt(given))) && tokens.every(({ kind }) => kind === 'blob');
    if (isEncoded) return asPart(value, BASE64);
    const isNumber = value.type === 'number';
    return (isNumber ? asPart : asString)(
      value,
      isAbsent(given) ? value.shape : isNumber ? NUMBER_IN_ANY_BASE : ANY_TEXT,
    );
  },
  repeat: (value, operation) => counted(value, repeated(value.shape), operation),
  pad(value, operation) {
    const [count, filler] = operation.operands;
    const { alphabet } = joined(either(value.shape, shapeOfText(' ')), shapeAt(filler, operation));
    return counted(
      value,
      { ...within(alphabet), maxLength: Math.max(value.shape.maxLength, numberAt(count) ?? Infinity) },
      operation,
    );
  },
  split: shaped((shape, { operands }) => partOfSplit(shape, sureSearchAt(operands[0]))),
  match: (value, { operands }) => matched(value, operands[0], true),
  exec: (value, { operands }) => matched(value, operands[0], false),
  replace: replace(false),
  replaceAll: replace(true),
};

export const STRINGS: Steps = Object.fromEntries(
  Object.entries(METHODS).map(([name, step]): [string, Steps[string]] => [
    name,
    (value, operation) =>
      mayBeOfAnyClass(value, operation) && !operation.operands.slice(0, 1).some(isRegex)
        ? undefined
        : step(value, operation),
  ]),
);
