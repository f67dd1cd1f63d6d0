// Values as text: conversion, concatenation, and what can still be syntax in a pattern.
import { hasChar } from '../../pattern/chars/char-set.js';
import { ESCAPED, syntaxIn, UNESCAPED } from '../../sources/js/holes/escaping.js';
import {
  ANY_TEXT,
  either,
  EMPTY_TEXT,
  joined,
  PRIMITIVE_TEXT,
  repeated,
  shapeOfText,
  type Shape,
} from '../shapes/shape.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  asText,
  data,
  isData,
  merged,
  quoted,
  textShape,
  unknown,
  type Data,
  type Place,
  type Values,
} from '../tracing/values.js';
import { worstOrigin } from '../types.js';

const MAX_NESTING = 3;
/** Enough to add a loop, a group or an alternative to a pattern, or to break it. */
const HARMFUL_SYNTAX = [...'\\*+?()[{|'];
export const NOTHING = either(shapeOfText('undefined'), shapeOfText('null'));

/** What `String` makes of each. */
export function toText(tracer: Tracer, values: Values, at: Place, depth = 0): Data[] {
  return values.flatMap((value): Data[] => {
    if (isData(value)) return value.isString && !value.members ? [value] : [asText(value, textShape(value))];
    if (value.kind === 'external' && value.model?.isPartial) return [];
    if (value.kind !== 'list' || depth > MAX_NESTING)
      return [asText(unknown('place' in value && value.kind === 'external' ? value.place : at), ANY_TEXT)];
    return joinedList(toText(tracer, tracer.member([value], ELEMENT, at), at, depth + 1), shapeOfText(','));
  });
}

/** All the data that the values hold, at any depth. */
export function contentsOf(tracer: Tracer, values: Values, at: Place, depth = 0): Data[] {
  return values.flatMap((value): Data[] => {
    if (isData(value)) return [value];
    if (value.kind === 'function' || (value.kind === 'external' && value.model?.isPartial)) return [];
    const isContainer = value.kind === 'object' || value.kind === 'list';
    if (!isContainer || depth >= MAX_NESTING) return [unknown(at)];
    // The keys of the project's own objects are not followed.
    const keys = value.kind === 'object' || value.hasKeys ? [unknown(at)] : [];
    return [...contentsOf(tracer, tracer.member([value], undefined, at), at, depth + 1), ...keys];
  });
}

/** Any value but a constant may also be missing, which has a text too. */
export function shapeOfAll(values: readonly Data[]): Shape {
  const isConstant =
    values.length > 0 && values.every(({ origin, trail }) => origin === 'local' && trail.node.type.endsWith('Literal'));
  return [...values.map(textShape), ...(isConstant ? [] : [NOTHING])].reduce(either);
}

export function canHoldSyntax(value: Data): boolean {
  const { alphabet } = textShape(value);
  const isLeft = (char: string): boolean => HARMFUL_SYNTAX.includes(char);
  return (
    HARMFUL_SYNTAX.some((char) => hasChar(alphabet, char.charCodeAt(0))) &&
    syntaxIn(value.escaping ?? UNESCAPED).some(isLeft)
  );
}

/** Each part as a way to a larger text. What it can add to a pattern is settled before its alphabet is mixed with others. */
export function partsOf(parts: readonly Data[], shape: Shape): Data[] {
  const worst = worstOrigin(parts.map(({ origin }) => origin));
  // A few remote characters do not make a long text remote.
  const decides = (part: Data): boolean => part.shape.maxLength === Infinity || shape.maxLength < Infinity;
  const ways = parts.filter(
    (part) =>
      decides(part) && (part.origin !== 'local' || !parts.some((other) => other.origin !== 'local' && decides(other))),
  );
  const asPart = (part: Data, own: Shape): Data => asText(part, own, canHoldSyntax(part) ? part.escaping : ESCAPED);
  const short = parts.filter((part) => !decides(part) && part.origin === worst && worst !== 'local');
  if (ways.length === 0) return merged(parts.map((part) => asPart(part, shape))) as Data[];
  return merged([
    ...ways.map((part) => asPart(part, shape)),
    ...short.map((part) => asPart(part, { ...shape, maxLength: part.shape.maxLength })),
  ]) as Data[];
}

export function joinedList(items: readonly Data[], separator: Shape): Data[] {
  return partsOf(items, repeated(joined(items.length > 0 ? shapeOfAll(items) : EMPTY_TEXT, separator)));
}

/** `mayAdd` is for `+`, which gives a number unless a string is among its operands. */
export function concatenated(tracer: Tracer, operands: readonly Values[], at: Place, mayAdd = false): Values {
  const texts = operands.map((values) => toText(tracer, values, at));
  const shape = texts.map(shapeOfAll).reduce(joined);
  const isText =
    !mayAdd ||
    operands
      .slice(0, 2)
      .some((values) => values.length > 0 && values.every((value) => isData(value) && value.isString));
  const parts = partsOf(texts.flat(), isText ? shape : joined(shape, PRIMITIVE_TEXT));
  return isText ? parts : parts.map((part) => ({ ...part, isString: undefined }));
}

/** A number or a boolean that is computed from some values. */
export function numberFrom(values: Values, at: Place): Data[] {
  const inputs = values.filter(isData);
  const origin = worstOrigin(inputs.map((value) => value.origin));
  const source = inputs.find((value) => value.origin === origin) ?? data('local', at, `${quoted(at)} is a number`);
  return [{ ...asText(source, PRIMITIVE_TEXT, ESCAPED), isString: undefined }];
}
