import type { Span } from '../pattern/types.js';
import type { Shape } from './shapes/shape.js';

/** Worst first. */
export const ORIGINS = ['remote', 'library', 'unknown', 'local'] as const;
export type Origin = (typeof ORIGINS)[number];

export function worstOrigin(origins: readonly Origin[]): Origin | undefined {
  return ORIGINS.find((origin) => origins.includes(origin));
}

/** One place on the way from a source to a regex. */
export interface Step {
  /** Absolute. Absent for a text that is in no file. */
  path: string | undefined;
  /** The text of that file, and the place in it. */
  text: string;
  range: Span;
  note: string;
}

/** How much a server takes by default of one part of a request. */
export interface SizeLimit {
  bytes: number;
  /** Such as "Node's 16 KB of headers". */
  name: string;
  /** How characters are sent there. */
  encoding: 'plain' | 'url' | 'json';
}

/** One way in which text gets to a regex. */
export interface Way {
  origin: Origin;
  shape: Shape;
  steps: Step[];
  limit?: SizeLimit;
}
