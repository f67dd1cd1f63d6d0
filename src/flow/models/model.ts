// How a library is described: by which of its values are inputs, how code gets hold of them, and what its functions do.
import type { CharSet } from '../../pattern/chars/char-set.js';
import { Key } from '../facts.js';
import { ANY_TEXT, within, type Shape } from './shape.js';

/** How much a server takes by default of one part of a request. */
export interface SizeLimit {
  bytes: number;
  /** Such as "Node's 16 KB of headers". */
  name: string;
  /** How characters are sent there. */
  encoding: 'plain' | 'path' | 'url' | 'json';
  /** It is the default of one of these, and holds only in a program that uses it. */
  packages?: readonly string[];
  /** The limit in a program that uses this package. */
  under?: [name: string, limit: SizeLimit];
  /** The option that sets another, and where that is a common word, the calls that take it. */
  option?: { key: string; of?: RegExp; subject: string };
}

/** What a piece of data can hold. */
export interface Content {
  /** If it is a string. */
  shape: Shape;
  isString?: true;
  /** It may be an array or an object, and then has this shape as a string. */
  otherwise?: Shape;
  /** By name, or `*` for any other. By default a member, and what a loop yields, is like any text. */
  members?: Readonly<Record<string, Content>>;
}

export type Channel = 'request' | 'response' | 'page' | 'stored' | 'user';

export interface Input extends Content {
  origin: 'remote' | 'unknown' | 'local';
  channel?: Channel;
  /** The package without a model that gave it, for remote text. */
  through?: string;
  /** Completes "`req.query` is …". */
  what: string;
  limit?: SizeLimit;
}

/** One value of a framework. */
export interface Model {
  input?: Input;
  /** What calling it does, in the notation of `summary.ts`. */
  summary?: string;
  /** Calling it makes a schema, with the rule of this name. */
  rule?: [Dialect, string];
  /** With options that have a `schema`: what its handler gets for the request `this`, with those options as `$0`. */
  checked?: string;
  /** It is the built-in method of this name, whatever it is called on. */
  method?: string;
  /** `[]` stands for what a loop over it yields, and `*` for any other name. */
  members?: Record<string, Model>;
  /** What calling it gives, with or without `new`. */
  returns?: Model;
  /** The arguments with which it calls a function that it is given. */
  calls?: Model[];
  /** The same, where the first argument names an event. `*` stands for any other. */
  events?: Record<string, Model[]>;
  /** It also gives what the program has put into the `headers` of its receiver, under the name that it is given. */
  getsHeader?: boolean;
  /** A handler of four parameters takes an error first. */
  mayCallWithError?: true;
  /** A regex that it is given in place of a function is run on this. */
  runs?: Model;
  /** The keys under which an object of options holds such functions. */
  handlerKeys?: readonly string[];
  /** Middleware adds members to it, so they are looked for in the whole project. */
  isShared?: true;
  /** It only adds to what else is known of a value, so a member that it lacks is not thereby unknown. */
  isPartial?: true;
}

/**
 * A validator. Each call in a chain makes a schema, whose rule is a summary of what it lets through: `this` is what has
 * passed so far, `raw` what was given, and what goes into `open` passes the whole chain. `*` is for any other name.
 */
export interface Dialect {
  rules: Record<string, string>;
  /** The methods of a schema that apply it. */
  methods?: Record<string, string>;
}

/** A handler that is known by its looks, where the code that registers it is out of sight. */
export interface Signature {
  /** The names of its first parameters, joined by commas. One that is destructured is `{}`. */
  parameters?: RegExp;
  name?: RegExp;
  /** The method that it is an argument of. */
  givenTo?: RegExp;
  file?: RegExp;
  /** A string such as `use server` at the top of the function or its file. */
  directive?: string;
  /** A package that the project must depend on. */
  dependency?: string;
  gives: Model[];
  /** Its looks are so telling that no other signature applies. */
  isCertain?: true;
}

export interface Framework {
  /** By specifier, without `node:`. */
  packages?: Record<string, Model>;
  globals?: Record<string, Model>;
  /** By specifier and name. The specifier of a global type is empty. */
  types?: Record<string, Record<string, Model>>;
  /** What a parameter with this decorator holds, by specifier and name. */
  decorators?: Record<string, Record<string, Model>>;
  signatures?: Signature[];
}

export const OPAQUE: Model = {};

export function each<T>(names: string, value: T): Record<string, T> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, value]));
}

/** A row has one or more names. */
export function table<T>(rows: Record<string, T>): Record<string, T> {
  return Object.assign({}, ...Object.entries(rows).map(([names, value]) => each(names, value))) as Record<string, T>;
}

/** Models by name, from rows of summaries. */
export function functions(rows: Record<string, string | Model>): Record<string, Model> {
  return table(
    Object.fromEntries(
      Object.entries(rows).map(([names, row]) => [names, typeof row === 'string' ? { summary: row } : row]),
    ),
  );
}

export function holding(rows: Record<string, string | Model>, summary?: string): Model {
  return { members: functions(rows), summary };
}

/** The names come from audited code, so `constructor` must not be found. */
export function entryOf<T>(entries: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return entries && Object.hasOwn(entries, name) ? entries[name] : undefined;
}

/** The methods that add a listener, for `owner.members`. */
export function listeners(events: Record<string, Model[]>, owner?: Model): Record<string, Model> {
  return each('on once addListener prependListener', { events, returns: owner });
}

export const NODE_HEADERS: SizeLimit = {
  bytes: 16_384,
  name: "Node's 16 KB of headers",
  encoding: 'plain',
  option: { key: 'maxHeaderSize', subject: 'headers' },
};
const NODE_URL: SizeLimit = { ...NODE_HEADERS, encoding: 'url' };
const NODE_PATH: SizeLimit = { ...NODE_HEADERS, encoding: 'path' };

/** Node refuses control characters in a header, reads it as Latin-1, and strips spaces and tabs from its ends. */
const HEADER: Content = {
  shape: { ...within([0x09, 0x0a, 0x20, 0x7f, 0x80, 0x100]), trimmed: [0x09, 0x0a, 0x20, 0x21] },
  isString: true,
};
const IN_HEADER = within(HEADER.shape.alphabet);
const HEADER_LIST: Content = {
  shape: IN_HEADER,
  otherwise: IN_HEADER,
  members: { '*': HEADER, [Key.Element]: HEADER },
};
const PRINTABLE: CharSet = [0x21, 0x7f];
export const TEXT: Content = { shape: ANY_TEXT, isString: true };
export const STRUCTURE: Content = { shape: ANY_TEXT, otherwise: ANY_TEXT };

/** A `URL` escapes control characters and all that is not ASCII. Only an opaque path can keep a space. */
export const URL_TEXT: Content = { shape: within([0x20, 0x7f]), isString: true };
export const URL_OBJECT: Content = {
  ...URL_TEXT,
  members: { '*': URL_TEXT, searchParams: { shape: ANY_TEXT, members: { '*': TEXT } } },
};

export function remote(what: string, content: Content, limit?: SizeLimit): Model {
  return { input: { ...content, origin: 'remote', channel: 'request', what, limit } };
}

export function from(channel: Channel, what: string, content: Content = STRUCTURE): Model {
  const origin = channel === 'stored' || channel === 'user' ? 'unknown' : 'remote';
  return { input: { ...content, origin, channel, what, limit: undefined } };
}

/** The same input, under another limit or under none that we know. */
export function limited({ input }: Model, limit?: SizeLimit): Model {
  return { input: { ...input!, limit } };
}

export const STORED = from('stored', 'read from a store');

/** What whoever starts the program decides. */
export function local(what: string, content: Content = { shape: ANY_TEXT }): Model {
  return { input: { ...content, origin: 'local', what } };
}

export const ANY_OWN_TEXT = local('up to whoever starts the program').input!;

export const header = remote('a header of the request', HEADER, NODE_HEADERS);
export const headers = remote(
  'the headers of the request',
  { shape: ANY_TEXT, members: { '*': HEADER, 'set-cookie': HEADER_LIST } },
  NODE_HEADERS,
);
export const rawUrl = remote('the URL of the request', { shape: within(PRINTABLE), isString: true }, NODE_HEADERS);
/** HTTP/2 also lets bytes above 127 into a path. */
export const anyRawUrl = remote(
  'the URL of the request',
  { shape: within([...PRINTABLE, 0x80, 0x100]), isString: true },
  NODE_HEADERS,
);
export const urlObject = remote('the URL of the request', URL_OBJECT, NODE_URL);
export const decodedPath = remote('the path of the request', TEXT, NODE_PATH);
export const params = remote('from the path of the request', STRUCTURE, NODE_PATH);
export const query = remote('the query of the request', STRUCTURE, NODE_URL);
export const cookies = remote('the cookies of the request', STRUCTURE, NODE_PATH);

export const responseBody = from('response', 'the body of a response');
export const responseHeaders = from('response', 'the headers of a response', headers.input);

export function body(limit?: SizeLimit): Model {
  return remote('the body of the request', STRUCTURE, limit);
}

export function message(what: string, limit?: SizeLimit): Model {
  return remote(what, STRUCTURE, limit);
}
