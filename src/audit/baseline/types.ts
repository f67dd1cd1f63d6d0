import type { RuleId } from '../../checks/types.js';
import type { Origin } from '../../inputs/types.js';
import type { Regex } from '../../pattern/types.js';

/** A finding as a baseline knows it: by nothing that moving or reformatting code would change. */
export interface KnownFinding extends Regex {
  rule: RuleId;
  /** The last words before the regex. It serves only to tell which of several copies is the new one. */
  after?: string;
  /** Where its input came from when it was accepted. */
  origin?: Origin;
}

export interface BaselineEntry extends KnownFinding {
  /** Relative to the baseline file, with forward slashes. */
  file: string;
  /** Only `record` finds it, so an audit of the files cannot call it stale. */
  recorded?: true;
}
