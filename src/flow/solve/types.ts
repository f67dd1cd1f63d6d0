// What the flow graph is made of.
import type { Regex, Span } from '../../pattern/types.js';
import type { FunctionFacts, ObjectKind } from '../facts.js';
import type { Unit } from '../link/unit.js';
import type { Dialect, Input, Model } from '../models/model.js';

/** A function of a file. The top level has the index 0. */
export interface Scope {
  unit: Unit;
  owner: number;
}

export interface Place extends Scope, Span {}

/** Text that enters the graph. In a note, `{}` stands for the code at the place. */
export type Source = { place: Place } & (
  | { kind: 'constant'; text: string }
  | { kind: 'number' | 'missing' }
  | { kind: 'input'; input: Input }
  /** A `parameter` or an `argument` of a library is plain data, while an `unseen` value may be of any class. */
  | { kind: 'parameter' | 'argument' | 'unseen'; note: string }
);

/** Text gets along every edge, changed by its step. Tokens get along only if it has none. */
export interface Edge {
  from: Node;
  step?: string;
  operands?: readonly Node[];
  place?: Place;
  note?: string;
  /** It leads into the function of this call, or out of it. */
  enters?: Call;
  leaves?: Call;
}

/** A value of the program, or a field of one of its objects. */
export class Node implements Scope {
  readonly tokens: Token[] = [];
  /** Of a node with many tokens. */
  members?: Set<Token>;
  /** How many of each it was offered. */
  objects = 0;
  functions = 0;
  packages = 0;
  hasCrowd = false;
  /** Each call of a function brings room for one more object, in its parameter and in what is made from that. */
  callers = 0;
  room = 0;
  /** How many tokens were handed on. */
  sent = 0;
  readonly edges: Edge[] = [];
  sources?: Source[];
  targets?: Node[];
  watchers?: ((token: Token) => void)[];
  /** All of its tokens are looked for. */
  isWanted = false;
  /** All of its text is looked for too. */
  isRead = false;
  /** It holds a followed token, so all of its uses are looked for. */
  isOpen = false;
  /** What is wanted as soon as it is wanted, and as soon as it is open. */
  needs?: Node[];
  needsIfOpen?: Node[];
  /** Fallbacks that apply only to a node which is wanted. */
  whenWanted?: (() => void)[];
  /** The object that it is a field of. */
  holder?: Token;
  exposure = Exposure.None;
  constant?: string | number;
  asText?: Node;

  /** `id` is its number in the file's facts, or 0. */
  constructor(
    readonly unit: Unit,
    readonly owner: number,
    readonly id = 0,
  ) {}

  after(from: Node): this {
    if (!this.holder) this.room = Math.max(this.room, from.room, from.callers);
    return this;
  }

  get isOfCrowd(): boolean {
    return this.holder !== undefined && this.holder.crowd === this.holder;
  }
}

/** What code that we cannot see gets of a value. */
export enum Exposure {
  None,
  Escaped,
  /** The users of a library get it. */
  Published,
}

/**
 * A `table` has computed keys by nature. `data` is parsed text, and a `blob` an object that is one text, such as a URL.
 * A `closure` is a function that a model makes.
 */
export type TokenKind =
  ObjectKind | 'function' | 'regex' | 'map' | 'table' | 'data' | 'blob' | 'closure' | 'schema' | 'model';

/** Values that have no identity. A `structure` is data from outside, and `foreign` is whatever a package gives. */
export type PlainKind = 'string' | 'number' | 'structure' | 'unknown' | 'foreign' | 'library';

/** All the objects that one place in the code makes. */
export class Token {
  isFollowed = false;
  readonly holders: Node[] = [];
  exposure = Exposure.None;
  /** What is stored under each key, and what is read under it. */
  fields?: Map<string, Node>;
  lookups?: Map<string, Node>;
  ownKeys?: readonly string[];
  /** Of a literal: the node that it is made in. */
  made?: Node;
  /** Of a schema. `before` holds the one that it was chained to. */
  rule?: { dialect: Dialect; name: string; call: Call; before?: Node };
  function?: FunctionState;
  model?: Model;
  invoke?: (call: Call) => void;
  regex?: Regex;
  runs?: Run[];
  /** Of a regex: the nodes that its `source` is read into. */
  spelledIn?: Node[];
  /** Of a `foreign` one: the package that gave it, where that has no model. */
  package?: string;
  /** The crowd that it is part of. A crowd is its own. */
  crowd?: Token;
  /** A slow regex of an installed package, or a literal that holds one: in a crowd, no text would reach it. */
  staysApart?: boolean;

  /** One without a place is plain. */
  constructor(
    readonly kind: TokenKind | PlainKind,
    readonly place?: Place,
  ) {}

  get isCode(): boolean {
    return this.kind === 'function' || this.kind === 'closure' || this.kind === 'regex' || this.kind === 'schema';
  }

  get isMergeable(): boolean {
    return this.place !== undefined && !this.model && this.crowd !== this && !this.staysApart;
  }

  /** It may be anything at all. */
  get isOpaque(): boolean {
    return this.kind === 'unknown' || this.kind === 'foreign' || this.kind === 'library';
  }

  /** What is taken from an opaque crowd stands for none of its members. */
  get alone(): Token {
    return this === CODE ? FOREIGN : this === OBJECTS ? UNKNOWN : this;
  }
}

export const STRING = new Token('string');
export const NUMBER = new Token('number');
export const STRUCTURE = new Token('structure');
export const UNKNOWN = new Token('unknown');
export const FOREIGN = new Token('foreign');
export const LIBRARY = new Token('library');
/** The crowds whose fields are not known: of functions and regexes, and of other objects. */
export const [CODE, OBJECTS] = [new Token('foreign'), new Token('unknown')];
OBJECTS.crowd = OBJECTS;

export interface FunctionState extends Scope {
  facts: FunctionFacts;
  isCalled: boolean;
  calledFromOutside: Exposure;
  instance?: Token;
  /** In an installed package: the places that may use it, and what waits for one of them to be in use itself. */
  use?: { users: Place[]; waiting?: ((setup: Place | undefined) => void)[]; isProved?: true; setup?: Place };
  /** Of a handler, such as `POST /links`. */
  route?: string;
  /** For arguments that have no parameter of their own, by position. */
  extras?: Map<string, Node>;
}

/** A regex, held by `regex`, is run on `input`. */
export interface Run {
  regex: Node;
  input: Node;
  place: Place;
}

export interface Arguments {
  args: readonly Node[];
  /** The list that is spread after them, and what comes after that. */
  spread?: Node;
  more?: Node;
}

export interface Call extends Arguments {
  place: Place;
  result: Node;
  receiver?: Node;
  method?: string;
  holder?: string;
  catcher?: Node;
  style?: 'new' | 'element';
  /** Within a schema: how many of its parts were applied. */
  parts?: { count: number };
  /** The call whose model makes this one. */
  parent?: Call;
  /** The model or the closure that it was last linked to. */
  via?: Token;
  /** It is a built-in method that was taken from another object. */
  isBorrowed?: true;
  /** Of `f.call(…)`: the call of `f`. */
  withThis?: Call;
  /** What the real code of a package gets of it, where a summary stands for that code. Such a call `isSpelled`. */
  beside?: Call;
  isSpelled?: true;
  /** What it has been linked to. */
  linked?: Set<unknown>;
}
