// What the tracer takes an expression to be: data with an origin and a shape, or something that data goes through.
import type { Escaping } from '../../sources/js/holes/escaping.js';
import type { Script } from '../../sources/js/script.js';
import { child, contains, unwrapped, type Node, type Path } from '../../sources/js/syntax/ast.js';
import type { Content, Model } from '../frameworks/model.js';
import { ANY_TEXT, either, keyOfShape, type Shape } from '../shapes/shape.js';
import type { Origin, SizeLimit } from '../types.js';

/** One call of a function. Without a frame, a parameter stands for what any caller may pass. */
export interface Frame {
  id: string;
  fn: Node;
  args: Args;
  self?: Values;
  /** The frame of the function round this one in the code. */
  outer?: Frame;
  call: Place;
}

export interface Args {
  count: number;
  at(index: number): Values;
}

export interface Place {
  script: Script;
  path: Path;
  frame?: Frame;
}

/** The steps so far, last first. */
export interface Trail {
  script: Script;
  node: Node;
  note: string;
  previous?: Trail;
  length: number;
}

/** Text, or a structure that is all of one origin, such as a parsed body. */
export interface Data extends Content {
  kind: 'data';
  origin: Origin;
  trail: Trail;
  limit?: SizeLimit;
  /** Absent while nothing in it is escaped. */
  escaping?: Escaping;
  /** In a search: it is this part of a parameter, whose callers have not been looked at. */
  waiting?: Waiting;
}

export interface Waiting {
  parameter: Place;
  keys: readonly (string | undefined)[];
}

/** An object or array that the project makes at `place`. `initial` gives a member, or for no key any of them. */
export interface Container {
  kind: 'object' | 'list';
  id: string;
  place: Place;
  initial(key: string | undefined): Values;
  /** A `Map`, whose keys are not followed. */
  hasKeys?: true;
  /** The calls that it has been passed through, which are steps of whatever is taken out of it. */
  passes?: readonly { place: Place; note: string }[];
}

export interface Code {
  /** An `instance` is any that the class or constructor function at `place` makes. */
  kind: 'function' | 'class' | 'instance' | 'regex';
  id: string;
  place: Place;
}

/** The namespace of an ES module, or the first `exports` object of a CommonJS one. */
export interface Module {
  kind: 'module';
  id: string;
  script: Script;
}

/** Something of a package or of the platform. `names` lead to it from the package, or from a global. */
export interface External {
  kind: 'external';
  id: string;
  specifier?: string;
  names: readonly string[];
  model?: Model;
  place: Place;
}

export type Value = Data | Container | Code | Module | External;
export type Values = readonly Value[];

const ids = new WeakMap<object, number>();
let nextId = 0;

export function identityOf(object: object): number {
  if (!ids.has(object)) ids.set(object, nextId++);
  return ids.get(object)!;
}

export function idOfPlace({ path, frame }: Place): string {
  return frame ? `${identityOf(path.node)}@${frame.id}` : String(identityOf(path.node));
}

export function idOf(value: Value): string {
  if (value.kind !== 'data') return value.id;
  const { origin, shape, otherwise, isString, members, escaping, waiting } = value;
  const content = `${idOfShape(shape)} ${otherwise ? idOfShape(otherwise) : ''}${isString ? '"' : ''}`;
  const others = members || escaping ? `${members && identityOf(members)} ${escaping && identityOf(escaping)}` : '';
  return `${origin} ${content} ${others} ${waiting ? idOfWaiting(waiting) : ''}`;
}

export function idOfWaiting({ parameter, keys }: Waiting): string {
  return `${idOfPlace(parameter)}.${keys.join('.')}`;
}

function idOfShape(shape: Shape): string {
  return shape === ANY_TEXT ? '*' : keyOfShape(shape);
}

export function code(kind: Code['kind'], place: Place): Code {
  // A class is one thing, however its code was reached.
  const at = kind === 'class' || kind === 'instance' ? { script: place.script, path: place.path } : place;
  return { kind, id: `${kind} ${idOfPlace(at)}`, place: at };
}

export function moduleOf(script: Script): Module {
  return { kind: 'module', id: `module ${identityOf(script)}`, script };
}

/** `of` tells apart the lists that one place makes from different values. */
export function listOf(place: Place, initial: Container['initial'], of = ''): Container {
  return { kind: 'list', id: `list ${idOfPlace(place)}(${of})`, place, initial };
}

export function objectOf(place: Place, initial: Container['initial']): Container {
  return { kind: 'object', id: `object ${idOfPlace(place)}`, place, initial };
}

export function inner(place: Place, key: string): Place {
  return { ...place, path: child(place.path, key) };
}

export function bare(place: Place): Place {
  return { ...place, path: unwrapped(place.path) };
}

/** Another place in the same script, in as much of the same context as still applies there. */
export function elsewhere({ script, frame }: Place, path: Path): Place {
  while (frame && !(contains(frame.fn, path.node) && frame.fn !== path.node)) frame = frame.outer;
  return { script, path, frame };
}

export function startAt({ script, path }: Place, note: string): Trail {
  return { script, node: path.node, note, length: 1 };
}

export function data(origin: Origin, place: Place, note: string, content: Content = { shape: ANY_TEXT }): Data {
  const { shape, isString, otherwise, members } = content;
  return { kind: 'data', origin, trail: startAt(place, note), shape, isString, otherwise, members };
}

export function quoted({ script, path }: Place): string {
  // A name's range takes in its type.
  return `\`${path.node.type === 'Identifier' ? path.node.name : script.quote(path.node)}\``;
}

/** `why` completes "it …". */
export function unknown(place: Place, why = 'could not be traced further'): Data {
  return data('unknown', place, `${quoted(place)} ${why}`);
}

export function isData(value: Value): value is Data {
  return value.kind === 'data';
}

/** The same data with another shape, as a string. */
export function asText(value: Data, shape: Shape, escaping = value.escaping): Data {
  const { origin, trail, limit, waiting } = value;
  return { kind: 'data', origin, trail, limit, waiting, shape, isString: true, escaping };
}

/** Its shape once it is converted to a string. */
export function textShape({ shape, otherwise }: Content): Shape {
  return otherwise ? either(shape, otherwise) : shape;
}

export function withStep(values: Values, { script, path }: Place, note: string): Values {
  return values.map((value) => {
    if (value.kind !== 'data') return value;
    return {
      ...value,
      trail: { script, node: path.node, note, previous: value.trail, length: value.trail.length + 1 },
    };
  });
}

const MAX_PASSES = 12;

/** A step that counts for what is inside an object too. */
export function withPass(values: Values, place: Place, note: string): Values {
  return withStep(values, place, note).map((value) => {
    const isFollowed = (value.kind === 'object' || value.kind === 'list') && (value.passes?.length ?? 0) < MAX_PASSES;
    return isFollowed ? { ...value, passes: [...(value.passes ?? []), { place, note }] } : value;
  });
}

const MAX_SHAPES = 6;

/** Without repeats. Of two ways that give the same, the shorter is kept. */
export function merged(values: Values): Values {
  if (values.length < 2) return values;
  const byId = new Map<string, Value>();
  for (const value of values) {
    const id = idOf(value);
    const known = byId.get(id);
    if (!known || (isData(value) && value.trail.length < (known as Data).trail.length)) byId.set(id, value);
  }
  if (byId.size <= MAX_SHAPES) return [...byId.values()];

  const result: Value[] = [];
  const byOrigin = new Map<string, Data[]>();
  for (const value of byId.values()) {
    const key =
      isData(value) &&
      `${value.origin} ${value.waiting && idOfWaiting(value.waiting)} ${value.escaping && identityOf(value.escaping)}`;
    if (!key) result.push(value);
    else if (!byOrigin.get(key)?.push(value)) byOrigin.set(key, [value]);
  }
  for (const group of byOrigin.values())
    result.push(...(group.length > MAX_SHAPES ? [group.reduce(eitherData)] : group));
  return result;
}

function eitherData(a: Data, b: Data): Data {
  return {
    ...(b.shape.maxLength > a.shape.maxLength ? b : a),
    shape: either(a.shape, b.shape),
    isString: a.isString && b.isString,
    otherwise: (a.otherwise ?? b.otherwise) && either(textShape(a), textShape(b)),
    members: a.members === b.members ? a.members : undefined,
  };
}
