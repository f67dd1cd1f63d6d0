import type { TextEdit } from '../pattern/types.js';

/** A guess. Nothing in it is trusted: the search analyzes and compares whatever comes of it. */
export interface Proposal {
  /** To the source of the draft. They must not overlap. */
  edits: TextEdit[];
  /** Only where they change. */
  flags?: string;
  /** What it does, as an order in plain words, with no capital and no full stop. */
  description: string;
  /**
   * `same`: of use only if it is proved to behave the same. `change`: a change of behaviour that the author may well
   * want. `either`: often the same, and sensible where it is not. `limit`: it rejects long input, as a last resort.
   */
  aim: 'same' | 'change' | 'either' | 'limit';
}
