// The steps that take a value apart, put texts together, or turn one kind of value into another.
import { Key } from '../../flow/facts.js';
import { entryOf, STRUCTURE, TEXT, URL_OBJECT, type Content } from '../../flow/models/model.js';
import {
  ANY_TEXT,
  both,
  charsOf,
  joined,
  pieceOf,
  PRIMITIVE_TEXT,
  repeated,
  shapeOfText,
  within,
  type Shape,
} from '../../flow/models/shape.js';
import type { Node, Place } from '../../flow/solve/types.js';
import { subtract } from '../../pattern/chars/char-set.js';
import { ESCAPED } from '../../sources/js/holes/escaping.js';
import { uriDecoded, uriEncoded } from '../shapes/string-steps.js';
import { constantAt, isAbsent, isRegex, mayBeOfAnyClass, shapeAt, type Operation, type Steps } from './operands.js';
import {
  asNumber,
  asPart,
  asString,
  isBounded,
  isHostile,
  textShape,
  trailAt,
  unknownAt,
  withContent,
  withInserted,
  type Value,
} from './value.js';

export const BASE64: Shape = {
  ...within(charsOf('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=-_')),
  runs: [{ chars: charsOf('='), max: 2 }],
};

/** Short pieces make a long text only if there are many, and we do not know who decides that. */
export function asRepeated(value: Value, place: Place): Value {
  if (!isBounded(value) || (value.origin !== 'local' && value.type !== 'number')) return value;
  return {
    ...value,
    origin: 'unknown',
    input: undefined,
    trail: trailAt(place, '{} may be repeated as often as an input says'),
  };
}

/** A few characters do not make a long text theirs. The long part has a value of its own. */
export function besides(value: Value, shape: Shape, others: readonly Value[]): Value {
  const isSlight = isBounded(value) && !others.every((other) => textShape(other).maxLength < Infinity);
  return asPart(value, isSlight ? { ...shape, maxLength: value.shape.maxLength } : shape);
}

function concatenated(value: Value, others: readonly Node[], operation: Operation): Value {
  const shape = others.reduce((all, other) => joined(all, shapeAt(other, operation)), value.shape);
  const whole = besides(
    value,
    shape,
    others.flatMap((other) => operation.valuesAt(other)),
  );
  const isEscaped = isHostile(value) && value.shape.maxLength === 1 && constantAt(others[0]) === '\\';
  return isEscaped ? { ...whole, escaping: ESCAPED } : whole;
}

/** A stranger can make any part of it an array. */
function parsed(value: Value, content?: Content): Value {
  if (value.type === 'any') return { ...value, shape: ANY_TEXT, otherwise: ANY_TEXT };
  return {
    ...withContent(value, content ?? (isHostile(value) ? STRUCTURE : { shape: ANY_TEXT })),
    escaping: undefined,
  };
}

function recoded(change: (shape: Shape) => Shape): Steps[string] {
  return (value) => ({ ...asString(value, change(value.shape)), escaping: undefined });
}

/** A member of a match is a piece of the text, or a number. */
function inner(value: Value, content: Content): Value {
  const { whole } = value;
  if (!whole || content.members) return { ...withContent(value, content), whole };
  return withContent(value, {
    ...content,
    shape: both(content.shape, content.isString ? whole : joined(whole, PRIMITIVE_TEXT)),
  });
}

function member(value: Value, { note: key, place }: Operation): Value | Value[] | undefined {
  const { type, members, shape } = value;
  if (type === 'any') return parsed(value);
  if (type === 'number') return undefined;
  if (key === 'length' && value.origin === 'remote' && value.otherwise && !members)
    return [asNumber(value), asString(unknownAt(place, '{} may be a member that a stranger has sent'), ANY_TEXT)];
  if (key === 'length') return asNumber(value);
  if (type === 'string') return /^(?:\0|\d+$)/.test(key) ? asString(value, pieceOf(shape, 2)) : undefined;
  if (key === Key.Names) return parsed(value, TEXT);
  if (key === Key.Any && members) return [...new Set(Object.values(members))].map((each) => inner(value, each));
  // What a loop over the headers yields is a pair, and no header.
  const isItem = key.startsWith(Key.Element);
  if (isItem && !members?.[Key.Element]) return parsed(value);
  const content = entryOf(members, isItem ? key.slice(Key.Element.length) || key : key) ?? members?.['*'];
  return content ? inner(value, content) : parsed(value);
}

export const CONVERSIONS: Steps = {
  same: (value) => value,
  member,
  text(value) {
    if (value.type === 'any') return value.otherwise === value.shape ? value : { ...value, shape: textShape(value) };
    return value.type === 'data' ? asString(value, textShape(value)) : value;
  },
  string: (value) => asString(value, value.shape),
  number: asNumber,
  // Only a bigint can have any length, and nothing but unseen code makes one.
  calculate: (value) => (value.type === 'any' ? { ...value, shape: ANY_TEXT } : asNumber(value)),
  changed: (value, { place }) =>
    value.type === 'number' ? undefined : unknownAt(place, 'code that we cannot see may change {}'),
  ifRewritten: (value, { place }) =>
    subtract(value.shape.alphabet, [0x21, 0x7f, 0x80, 0x100]).length > 0
      ? unknownAt(place, '{} follows a URL that the code rewrites')
      : undefined,
  through(value, { note: through, place }) {
    if (value.type === 'number' || (value.origin !== 'remote' && !value.input?.through)) return undefined;
    if (value.input?.through) return parsed(value);
    const input = { ...STRUCTURE, origin: 'unknown', through, what: `from ${through}` } as const;
    const trail = trailAt(
      place,
      `it goes into \`${through}\`, which has no model, and may come out again`,
      value.trail,
    );
    return { origin: 'unknown', input, type: 'data', shape: ANY_TEXT, trail };
  },
  // Only a string takes a regex.
  ifOfAnyClass: (value, { operands, place }) =>
    value.type === 'any' && !operands.some(isRegex) ? unknownAt(place) : undefined,
  ifKeyIsChosen: (value, { operands: [keys], valuesAt }) =>
    valuesAt(keys).some((key) => (key.origin === 'remote' || key.origin === 'library') && !isBounded(key))
      ? value
      : undefined,

  concatenate: (value, operation) => concatenated(value, operation.operands.slice(0, 1), operation),
  concat: (value, operation) => {
    if (mayBeOfAnyClass(value, operation)) return undefined;
    const whole = concatenated(value, operation.operands, operation);
    return isAbsent(operation.operands[2]) ? whole : asPart(asRepeated(whole, operation.place), repeated(whole.shape));
  },
  add(value, operation) {
    const others = operation.valuesAt(operation.operands[0]);
    const mayCount = value.type === 'number' && (others.length === 0 || others.some(({ type }) => type === 'number'));
    if (mayCount && others.every(({ type }) => type === 'number')) return asNumber(value);
    const text = concatenated(value, operation.operands.slice(0, 1), operation);
    // Data that was taken for text may have been a number.
    const isText = value.type === 'string' && isBounded(value) && value.origin === 'local';
    const shape =
      isText || !isBounded(text)
        ? text.shape
        : { ...text.shape, maxLength: Math.max(text.shape.maxLength, PRIMITIVE_TEXT.maxLength) };
    return [{ ...text, shape }, ...(mayCount ? [asNumber(value)] : [])];
  },
  join(value, operation) {
    const [separator, list] = operation.operands;
    const between = isAbsent(separator) ? shapeOfText(',') : shapeAt(separator, operation);
    const isFixed = list.tokens.every(
      ({ kind, fields }) => kind === 'array' && ![Key.Any, Key.Mixins, 'length'].some((key) => fields?.has(key)),
    );
    const shape = repeated(joined(shapeAt(operation.from, operation), between));
    const hasLong = !operation.valuesAt(operation.from).every(isBounded);
    if (hasLong && value.origin === 'local' && isBounded(value)) return undefined;
    if (isFixed) return asPart(value, shape);
    return withInserted(asPart(asRepeated(value, operation.place), shape), constantAt(separator));
  },
  listed: (value, { place }) => asPart(asRepeated(value, place), ANY_TEXT),
  inserted(value, { operands: [items], valuesAt, place }) {
    // Between items that are all missing, a separator is the whole text.
    if (items && valuesAt(items).length === 0) return asPart(asRepeated(value, place), repeated(value.shape));
    return isBounded(value) ? value : asPart(value, ANY_TEXT);
  },
  derive(value, { place }) {
    if (!isBounded(value) || value.origin === 'local') return { ...asString(value, ANY_TEXT), escaping: undefined };
    return [asString(value, value.shape), asString(unknownAt(place, '{} may be of any length'), ANY_TEXT)];
  },

  parse: (value) => parsed(value),
  url: (value) => parsed(asString(value, ANY_TEXT), { ...URL_OBJECT, otherwise: URL_OBJECT.shape }),
  query: (value) => parsed(asString(value, ANY_TEXT), { ...URL_OBJECT.members!.searchParams, otherwise: ANY_TEXT }),
  // Descriptor 0 is the standard input, which anyone may have written.
  file: (value, { place }) =>
    value.origin === 'local' && value.type !== 'number'
      ? { ...parsed(value), trail: trailAt(place, 'it names a file that is read here', value.trail) }
      : unknownAt(place, '{} reads a file that we cannot name'),
  escaped: (value) => ({
    ...asString(value, repeated(joined(value.shape, shapeOfText('\\xu0123456789abcdefnrtv')))),
    escaping: isHostile(value) ? ESCAPED : undefined,
  }),
  decodeUri: recoded(uriDecoded),
  encodeUri: recoded((shape) => uriEncoded(shape, true)),
  encodeUriComponent: recoded((shape) => uriEncoded(shape, false)),
  base64: recoded(() => BASE64),
  characters: recoded(() => pieceOf(ANY_TEXT, 2)),
  short: recoded(() => pieceOf(ANY_TEXT, 100)),
};
