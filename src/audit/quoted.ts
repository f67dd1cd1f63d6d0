import type { Regex } from '../pattern/types.js';

const MAX_QUOTED_LENGTH = 80;

/** A pattern as a notice names it. */
export function quoted({ source, flags }: Regex): string {
  return `/${source.length > MAX_QUOTED_LENGTH ? `${source.slice(0, MAX_QUOTED_LENGTH)}…` : source}/${flags}`;
}
