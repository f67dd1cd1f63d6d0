import type { CharSet } from '../pattern/chars/char-set.js';
import type { TextEdit } from '../pattern/types.js';

/** A guess. Nothing in it is trusted: the search analyzes and compares whatever comes of it. */
export interface Proposal {
  /** To the source of the draft. They must not overlap. */
  edits: TextEdit[];
  /** Only where they change. */
  flags?: string;
  /** What it does, as an order in plain words, with no capital and no full stop. */
  description: string;
  /** What a user loses by it, as a clause that stands alone. It is shown only where behaviour does change. */
  effect?: string;
  /** The characters whose loss the effect is about. It is not shown where they are proved to make no difference. */
  barred?: CharSet;
  /**
   * `same`: of use only if it is proved to behave the same. `change`: a change of behaviour that the author may well
   * want. `either`: often the same, and sensible where it is not. `shorten`: every match loses its beginning.
   * `fallback`: a larger change, for where nothing plain is found. `limit`: it rejects long input, as a last resort.
   */
  aim: 'same' | 'change' | 'either' | 'shorten' | 'fallback' | 'limit';
}
