export interface Regex {
  source: string;
  flags: string;
}

/** Offsets in UTF-16 units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span of some text. */
export interface TextEdit extends Span {
  text: string;
}

/** What the caller sees: a boolean; the first match with its captures; or every match, as replace with g does. */
export type Use = 'test' | 'exec' | 'repeat';

export function defaultUse(flags: string): Use {
  return flags.includes('g') ? 'repeat' : 'exec';
}
