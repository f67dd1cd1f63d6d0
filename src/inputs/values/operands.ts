// What a step knows of its other operands.
import { Key } from '../../flow/facts.js';
import { either, EMPTY_TEXT, type Shape } from '../../flow/models/shape.js';
import type { Node, Place } from '../../flow/solve/types.js';
import { knownRegex, type KnownRegex } from '../shapes/regex-facts.js';
import { NOTHING, textShape, type Value } from './value.js';

/** One edge of the graph, at the time when its step is applied. */
export interface Operation {
  from: Node;
  operands: readonly Node[];
  place: Place;
  note: string;
  valuesAt(node: Node): readonly Value[];
}

export type Steps = Record<string, (value: Value, operation: Operation) => Value | Value[] | undefined>;

/** The node that this one is a mere copy of. */
export function originalOf(node: Node): Node {
  const seen = new Set<Node>();
  let current = node;
  while (current.edges.length === 1 && !current.sources && seen.size < seen.add(current).size) {
    const [{ from, step = 'text', enters, leaves }] = current.edges;
    if (step !== 'text' || enters || leaves || mayBeMissing(current)) break;
    current = from;
  }
  return current;
}

/** A member is surely there only if its object is made with it, and it is read by its name. */
function mayBeMissing(node: Node): boolean {
  const { holder, edges } = node;
  const [{ from, place }] = edges;
  if (!holder) return false;
  if (/^(?:array|map|table)$/.test(holder.kind) || holder.lookups?.get(Key.Any) === node) return true;
  if (holder.kind !== 'object' || from.holder === holder || !place) return false;
  const made = holder.place!;
  return place.unit !== made.unit || place.start < made.start || made.end < place.end;
}

export function constantAt(node: Node): string | number | undefined {
  return originalOf(node).constant;
}

export function numberAt(node: Node): number | undefined {
  const constant = constantAt(node);
  return typeof constant === 'number' ? constant : undefined;
}

/** An argument that is left out. */
export function isAbsent(node: Node): boolean {
  const { id, edges, sources, tokens } = originalOf(node);
  return id === 0 && edges.length + tokens.length === 0 && !sources;
}

export function isRegex({ tokens }: Node): boolean {
  return tokens.length > 0 && tokens.every(({ kind }) => kind === 'regex');
}

/** Then the call was also taken for one of a method that we cannot see, which gives a value of its own. */
export function mayBeOfAnyClass({ type }: Value, { from }: Operation): boolean {
  return type === 'any' && from.tokens.some(({ isOpaque }) => isOpaque);
}

const regexes = new WeakMap<object, KnownRegex | undefined>();

export function regexAt({ tokens }: Node): KnownRegex | undefined {
  const regex = tokens.length === 1 ? tokens[0].regex : undefined;
  if (regex && !regexes.has(regex)) regexes.set(regex, knownRegex(regex));
  return regex && regexes.get(regex);
}

export function searchAt(node: Node): string | KnownRegex | undefined {
  return regexAt(node) ?? constantAt(node)?.toString();
}

/** A search that may be missing removes nothing. */
export function sureSearchAt(node: Node): ReturnType<typeof searchAt> {
  return originalOf(node).edges.length === 0 ? searchAt(node) : undefined;
}

/** Any value but a constant may also be missing, which has a text too. */
export function shapeAt(node: Node, { valuesAt }: Operation): Shape {
  const start = isAbsent(node) || constantAt(node) !== undefined ? EMPTY_TEXT : NOTHING;
  return valuesAt(node).reduce((shape, value) => either(shape, textShape(value)), start);
}
