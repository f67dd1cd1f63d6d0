import type { Channel, SizeLimit } from '../flow/models/model.js';
import type { Shape } from '../flow/models/shape.js';
import type { Span } from '../pattern/types.js';

export type { Channel, SizeLimit };

/** Worst first. */
export const ORIGINS = ['remote', 'library', 'unknown', 'local'] as const;
export type Origin = (typeof ORIGINS)[number];

/** One place on the way from a source to a regex. */
export interface Step {
  /** Absolute. Absent for a text that is in no file. */
  path: string | undefined;
  /** The text of that file, and the place in it. */
  text: string;
  range: Span;
  note: string;
}

/** Where a text comes from. */
export interface Provenance {
  origin: Origin;
  channel?: Channel;
  /** The route that takes it in, such as `POST /api/links`. */
  entry?: string;
  /** A package without a model that remote text went into, and that gave this text. */
  through?: string;
}

const RANKS = ['request', 'response', 'page', 'library', 'stored', 'through', 'unknown', 'user', 'local'];

/** The lower, the worse. */
export function rankOf({ origin, channel, through }: Provenance): number {
  return RANKS.indexOf(channel ?? (through ? 'through' : origin));
}

/** One way in which text gets to a regex. */
export interface Way<Place = Step> extends Provenance {
  shape: Shape;
  steps: Place[];
  limit?: SizeLimit;
  /** Where it leads into installed packages: its last place in the project's own code. */
  exit?: Omit<Step, 'text'>;
}

/**
 * What runs on the regex that is made here, on the string that this method compiles, or on the one that a package is
 * `given`; or what goes into such a `pattern`. The span is that of the literal, the call, or the key of the property.
 */
export interface Question extends Span {
  kind: 'regex' | 'receiver' | 'given' | 'pattern';
  /** The index of the argument that holds the string. Default: 0. */
  argument?: number;
  /** Those that the config names. */
  sources: readonly string[];
}

/** Plain data. Its steps lack their text, for which `{}` stands in a note. */
export interface Trace {
  ways: Way<Omit<Step, 'text'>>[];
  /** Of a pattern: the pieces through which a stranger writes syntax, and whether a method's receiver is a string. */
  pieces?: Span[];
  receiver?: 'string' | 'other' | 'unproved';
  /** The stranger writes no syntax but wildcards, which become loops. */
  isOnlyWildcards?: boolean;
}

export function keyOfQuestion({ kind, start, end, sources }: Question): string {
  // The calls of a chain all have one start.
  return `${kind === 'regex' ? start : end} ${kind} ${sources.join()}`;
}
