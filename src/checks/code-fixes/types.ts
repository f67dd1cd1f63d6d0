import type { Regex, TextEdit } from '../../pattern/types.js';
import type { RegexSite } from '../../sources/types.js';
import type { Feature } from '../engines/features.js';
import type { RegexCall } from './call.js';

/** Code that does the job of a call without its regex. */
export interface CodeFix {
  /** As it appears in a rewrite's `steps`. */
  name: string;
  /** The call as it will read. */
  code: string;
  /** To the text of the script. */
  edits: TextEdit[];
  /** As an order in plain words. */
  description: string;
  /** Each way in which the result can differ, as a clause that stands alone. None means that it is the same. */
  changes: string[];
  /** One of them shows in ordinary text. */
  breaks?: boolean;
  /** What is still to be checked, if it is the same only on some condition. */
  doubt?: string;
  /** A safe regex for what the code looks for, and whether that is proved to find the same as the original. */
  pattern: Regex & { isSame: boolean };
}

export interface Context {
  site: RegexSite;
  call: RegexCall;
  lacks: readonly Feature[];
}
