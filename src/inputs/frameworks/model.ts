// How a framework is described: by which of its values are remote text, and by how code gets hold of them.
import type { CharSet } from '../../pattern/chars/char-set.js';
import { ANY_TEXT, within, type Shape } from '../shapes/shape.js';
import type { SizeLimit } from '../types.js';

/** What a piece of data can hold. */
export interface Content {
  /** If it is a string. */
  shape: Shape;
  isString?: true;
  /** It may be an array or an object, and then has this shape as a string. */
  otherwise?: Shape;
  /** By name, or `*` for any other. By default a member is like any text. */
  members?: Readonly<Record<string, Content>>;
}

export interface RemoteInput extends Content {
  /** Completes "`req.query` is …". */
  what: string;
  limit?: SizeLimit;
}

/** One value of a framework. */
export interface Model {
  input?: RemoteInput;
  /** `[]` stands for what a loop over it yields. */
  members?: Record<string, Model>;
  /** What calling it gives, with or without `new`. */
  returns?: Model;
  /** The arguments with which it calls a function that it is given. */
  calls?: Model[];
  /** The same, where the first argument names an event. `*` stands for any other. */
  events?: Record<string, Model[]>;
  /** A handler of four parameters takes an error first. */
  mayCallWithError?: true;
  /** The keys under which an object of options holds such functions. */
  handlerKeys?: readonly string[];
  /** Middleware adds members to it, so they are looked for in the whole project. */
  isShared?: true;
  /** It only adds to what else is known of a value, so a member that it lacks is not thereby unknown. */
  isPartial?: true;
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
  /** Its looks are so telling that callers in other files are not looked for. */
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

export function each(names: string, model: Model): Record<string, Model> {
  return Object.fromEntries(names.split(' ').map((name) => [name, model]));
}

/** The methods that add a listener, for `owner.members`. */
export function listeners(events: Record<string, Model[]>, owner?: Model): Record<string, Model> {
  return each('on once addListener prependListener', { events, returns: owner });
}

export const NODE_HEADERS: SizeLimit = { bytes: 16_384, name: "Node's 16 KB of headers", encoding: 'plain' };
const NODE_URL: SizeLimit = { ...NODE_HEADERS, encoding: 'url' };

/** Node refuses control characters in a header, reads it as Latin-1, and strips spaces and tabs from its ends. */
const HEADER: Content = {
  shape: { ...within([0x09, 0x0a, 0x20, 0x7f, 0x80, 0x100]), trimmed: [0x09, 0x0a, 0x20, 0x21] },
  isString: true,
};
const PRINTABLE: CharSet = [0x21, 0x7f];
export const TEXT: Content = { shape: ANY_TEXT, isString: true };
const STRUCTURE: Content = { shape: ANY_TEXT, otherwise: ANY_TEXT };

/** A `URL` escapes control characters and all that is not ASCII. Only an opaque path can keep a space. */
export const URL_TEXT: Content = { shape: within([0x20, 0x7f]), isString: true };
export const URL_OBJECT: Content = {
  ...URL_TEXT,
  members: { '*': URL_TEXT, searchParams: { shape: ANY_TEXT, members: { '*': TEXT } } },
};

export function remote(what: string, content: Content, limit?: SizeLimit): Model {
  return { input: { ...content, what, limit } };
}

export const header = remote('a header of the request', HEADER, NODE_HEADERS);
export const headers = remote(
  'the headers of the request',
  { shape: ANY_TEXT, members: { '*': HEADER } },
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
export const decodedPath = remote('the path of the request', TEXT, NODE_URL);
export const params = remote('from the path of the request', STRUCTURE, NODE_URL);
export const query = remote('the query of the request', STRUCTURE, NODE_URL);
export const cookies = remote('the cookies of the request', STRUCTURE, NODE_URL);

export function body(limit?: SizeLimit): Model {
  return remote('the body of the request', STRUCTURE, limit);
}

export function message(what: string, limit?: SizeLimit): Model {
  return remote(what, STRUCTURE, limit);
}
