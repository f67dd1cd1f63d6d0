// What is known of the text that a node may hold: where it is from, how it got here, and what it can look like.
import type { Content, Input } from '../../flow/models/model.js';
import {
  ALL_UNITS,
  ANY_TEXT,
  either,
  keyOfShape,
  PRIMITIVE_TEXT,
  shapeOfText,
  type Shape,
} from '../../flow/models/shape.js';
import { GraphTooLarge } from '../../flow/solve/graph.js';
import type { Place, Source } from '../../flow/solve/types.js';
import { hasChar, sameChars } from '../../pattern/chars/char-set.js';
import {
  ESCAPED,
  hasWildLoop,
  syntaxIn,
  UNESCAPED,
  WITH_WILDCARDS,
  type Escaping,
} from '../../sources/js/holes/escaping.js';
import { ORIGINS, rankOf, type Origin } from '../types.js';

export interface Trail {
  place: Place;
  note: string;
  previous?: Trail;
  length: number;
}

const TYPES = ['string', 'number', 'data', 'any'] as const;

export interface Value extends Omit<Content, 'isString'> {
  origin: Origin;
  input?: Input;
  /** `data` is a string, a number, or a list or an object of such. `any` may be of a class with methods of its own. */
  type: (typeof TYPES)[number];
  /** Of a match: the text that its members are pieces of. */
  whole?: Shape;
  /** Of remote text that has been escaped, wholly or in part. */
  escaping?: Escaping;
  trail: Trail;
}

export const NOTHING = either(shapeOfText('undefined'), shapeOfText('null'));
/** Enough to add a loop, a group or an alternative to a pattern, or to break it. */
const HARMFUL_SYNTAX = [...'\\*+?()[{|'];

export function trailAt(place: Place, note: string, previous?: Trail): Trail {
  return { place, note, previous, length: (previous?.length ?? 0) + 1 };
}

/** The shorter comes first, and of two equally long ones always the same. */
export function compareTrails(a: Trail | undefined, b: Trail | undefined): number {
  let order = (a?.length ?? 0) - (b?.length ?? 0);
  for (let [x, y] = [a, b]; order === 0 && x && y && x !== y; [x, y] = [x.previous, y.previous])
    order = x.place.unit.index - y.place.unit.index || x.place.start - y.place.start || x.place.end - y.place.end;
  return order;
}

export function valueOf(source: Source): Value {
  const { place } = source;
  switch (source.kind) {
    case 'constant':
      return {
        origin: 'local',
        type: 'string',
        shape: shapeOfText(source.text),
        trail: trailAt(place, '{} is a constant'),
      };
    case 'number':
      return { origin: 'local', type: 'number', shape: PRIMITIVE_TEXT, trail: trailAt(place, '{} is no text') };
    case 'missing':
      return { origin: 'local', type: 'string', shape: NOTHING, trail: trailAt(place, 'this may be missing') };
    case 'input': {
      const { input } = source;
      return withContent(
        { origin: input.origin, input, type: 'data', shape: ANY_TEXT, trail: trailAt(place, `{} is ${input.what}`) },
        input,
      );
    }
    case 'unseen':
      return unknownAt(place, source.note);
    default:
      return {
        origin: source.kind === 'argument' ? 'library' : 'unknown',
        type: 'data',
        shape: ANY_TEXT,
        trail: trailAt(place, source.note),
      };
  }
}

export function unknownAt(place: Place, note = '{} comes from code that we cannot see'): Value {
  return { origin: 'unknown', type: 'any', shape: ANY_TEXT, otherwise: ANY_TEXT, trail: trailAt(place, note) };
}

export function withContent(value: Value, { shape, otherwise, members, isString }: Content): Value {
  const { origin, input, escaping, trail } = value;
  return { origin, input, type: isString && !members ? 'string' : 'data', shape, otherwise, members, escaping, trail };
}

/** Whether `wide` is as bad as `value` after any step, and from a worse origin. */
export function covers(wide: Value, value: Value): boolean {
  if (wide.origin === 'local' || wide.members || wide.escaping || !isAnyText(wide.shape)) return false;
  if (wide.type === 'any' || value.type === 'any' || (wide.type === 'string' && value.type !== 'string')) return false;
  if (value.otherwise && !isAnyText(wide.otherwise)) return false;
  // A library's argument makes no injection, and a user's own text must stay in sight beside its handler's argument.
  if ((isHostile(value) && !isHostile(wide)) || (value.input?.channel === 'user' && !wide.input)) return false;
  const order = rankOfValue(wide) - rankOfValue(value);
  if (order !== 0) return order < 0;
  // Of two alike, the one with the shorter trail stays.
  if (wide.input === value.input)
    return wide.type !== value.type || !!(value.members ?? value.escaping) || !isAnyText(value.shape);
  const [limit, other] = [wide.input?.limit?.bytes, value.input?.limit?.bytes];
  return limit === other || (limit !== undefined && other !== undefined && limit > other);
}

export function isAnyText(shape: Shape | undefined): boolean {
  return (
    shape?.maxLength === Infinity &&
    shape.runs.length === 0 &&
    !shape.trimmed &&
    !shape.prefix &&
    sameChars(shape.alphabet, ALL_UNITS)
  );
}

export function blurred(value: Value): Value {
  return value.members ? withContent(value, { shape: ANY_TEXT, otherwise: value.otherwise && ANY_TEXT }) : value;
}

export function asString({ origin, input, escaping, trail }: Value, shape: Shape): Value {
  return { origin, input, type: 'string', shape, escaping, trail };
}

export function asNumber({ origin, input, trail }: Value): Value {
  return { origin, input, type: 'number', shape: PRIMITIVE_TEXT, trail };
}

/** A stranger may have written it, now or before it was stored. */
export function isHostile({ origin, input }: Value): boolean {
  return origin === 'remote' || input?.channel === 'stored';
}

export function rankOfValue({ origin, input }: Value): number {
  return rankOf({ origin, channel: input?.channel, through: input?.through });
}

export function isBounded({ shape }: Value): boolean {
  return shape.maxLength < Infinity;
}

export function textShape({ shape, otherwise }: Value): Shape {
  return otherwise ? either(shape, otherwise) : shape;
}

export function canHoldSyntax(value: Value): boolean {
  const { alphabet } = textShape(value);
  return (
    value.type !== 'number' &&
    HARMFUL_SYNTAX.some((char) => hasChar(alphabet, char.charCodeAt(0))) &&
    syntaxIn(value.escaping ?? UNESCAPED).some((char) => HARMFUL_SYNTAX.includes(char))
  );
}

/** As a part of a larger text. What it can add to a pattern is settled before its alphabet is mixed with others. */
export function asPart(value: Value, shape: Shape): Value {
  const part = asString(value, shape);
  if (isHostile(value) && !canHoldSyntax(value)) part.escaping = ESCAPED;
  return part;
}

/** `text` goes into it as often as its author likes. */
export function withInserted(value: Value, text: string | number | undefined): Value {
  const isWild = isHostile(value) && hasWildLoop(String(text)) && !canHoldSyntax(value);
  return isWild ? { ...value, escaping: WITH_WILDCARDS } : value;
}

/** Values of one kind differ only in their shapes and trails, and are kept as one. */
export class Kinds {
  private readonly byObject = new WeakMap<object, number>();
  private readonly byText = new Map<string, number>();

  keyOf(value: Value): number {
    const { origin, input, type, otherwise, members, whole, escaping } = value;
    const source = origin === 'local' ? 0 : this.idOf(input, spellInput);
    const parts = (source * 2 ** 15 + this.idOf(members, spellMembers)) * 2 ** 15 + this.idOf(escaping, spellEscaping);
    const flags = Number(isBounded(value)) + 2 * Number(!otherwise) + 4 * Number(!whole);
    return ((parts * 4 + ORIGINS.indexOf(origin)) * 4 + TYPES.indexOf(type)) * 8 + flags;
  }

  private idOf<T extends object>(object: T | undefined, spell: (object: T) => string): number {
    if (!object) return 0;
    if (!this.byObject.has(object)) {
      const text = spell(object);
      if (!this.byText.has(text)) this.byText.set(text, this.byText.size + 1);
      if (this.byText.size >= 2 ** 15) throw new GraphTooLarge();
      this.byObject.set(object, this.byText.get(text)!);
    }
    return this.byObject.get(object)!;
  }
}

function spellInput({ what, limit, channel }: Input): string {
  return `${channel} ${what} ${limit?.name}`;
}

function spellEscaping(images: Escaping): string {
  return JSON.stringify([...images]);
}

function spellMembers(members: NonNullable<Content['members']>): string {
  return Object.entries(members)
    .map(
      ([name, { shape, otherwise, members: inner = {} }]) =>
        `${name}:${keyOfShape(shape)}${!otherwise}(${spellMembers(inner)})`,
    )
    .join();
}
