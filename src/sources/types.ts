import type { Regex, Span, TextEdit, Use } from '../pattern/types.js';
import type { Modules, Script } from './js/script.js';
import type { Path } from './js/syntax/ast.js';

/** What the code around a regex does with it. Where that is not known, each field has its most careful value. */
export interface Usage {
  /** The use to judge its cost by. */
  use: Use;
  /** The use for which a rewrite must be the same. Never less demanding than `use`. */
  observed: Use;
  /** `lastIndex` may be set, so a rewrite must hold from every start index. */
  anyStart: boolean;
  /** `.source`, `.flags` or the like may be read, so the flags must stay as they are. */
  flagsObserved: boolean;
  /** Its text is known to be read, or built into another pattern. No rewrite is then proved for the whole. */
  sourceObserved: boolean;
  /** It serves only as text for RE2, which takes linear time whatever the pattern. */
  isForRe2?: true;
  /** It serves only as a part of other patterns, and its cost is judged inside those. */
  partOnly: boolean;
  /** It is sticky and given to `split`, which searches all the same. The site's flags then lack the `y`. */
  ignoresSticky?: true;
  /** No input is longer than this, by the markup round it. */
  maxInputLength?: number;
}

/** One regex in a file. Every file offset counts UTF-16 units in the decoded text, without a byte-order mark. */
export interface RegexSite extends Regex {
  /** The whole expression, attribute value or schema string in the file. */
  range: Span;
  usage: Usage;
  /** The file range for a span of `source`. It lies within `range`, and is wider where no exact one exists. */
  locate(span: Span): Span;
  /** Where the characters of a span were written. That may be outside `range`, as in a constant further up. */
  trace?(span: Span): Span[];
  /** The span of `source` that the author wrote, where the platform wraps it in more, as for a `pattern` attribute. */
  written?: Span;
  /** Other regex engines read it too, as in a schema, so a clean-up keeps to what means the same in all. */
  portable?: true;
  /** The spans of `source` that are the value of a constant, and are written somewhere else. */
  borrowed?: Span[];
  /** It is made from something to which code out of sight may give another value. */
  isChangeable?: true;
  /** It is one of the patterns that its code may build, and this says which. */
  assumes?: Assumptions;
  /** The expression that makes it, where that is JavaScript. Its input is traced from there. */
  code?: {
    script: Script;
    regex: Path;
    modules?: Modules;
    /** The call or the property through which a package gets the text to compile. It is `regex` if it gives the regex. */
    givenTo?: Path;
  };
  /**
   * The file edits that turn this regex into `target`, with the right escapes, or undefined where that cannot be
   * done exactly. `edits` turn `source` into `target.source`.
   */
  fix(target: Regex, edits: readonly TextEdit[]): TextEdit[] | undefined;
  /** A regex as this file's language spells it, for display. */
  spell(regex: Regex): string;
}

/** The span of `source` that stands in for a part that only a run can know. */
export interface FilledHole extends Span {
  /** The code that gives the part, as it is written. */
  code: string;
  /** It may hold any syntax; matches itself literally; is a number; or is a number in the braces of a count. */
  kind: 'raw' | 'escaped' | 'number' | 'count';
}

export interface Assumptions {
  holes: FilledHole[];
  /** What else was chosen, in words, such as the parts that a loop adds. */
  choices: string[];
}

/** What is known of the patterns that an expression may give. */
export interface Family {
  members: RegexSite[];
  /** Every pattern that it can give is a member with other values in its holes. */
  isExhaustive: boolean;
  /** A hole stands for an import that could not be read. */
  hasUnreadablePart: boolean;
}

/** Text that is not constant, and that a call may compile as a pattern. */
export interface CompiledText {
  script: Script;
  /** Or the property or member that holds it. */
  call: Path;
  argument: Path;
  /** It is compiled, whatever the receiver of the call is. */
  isSure?: boolean;
  modules?: Modules;
  range: Span;
}

/** A pattern that cannot be known without running the code, or a part of a file that cannot be read. */
export interface UnknownSite {
  range: Span;
  reason: string;
  family?: Family;
}

export interface FileRegexes {
  sites: RegexSite[];
  unknown: UnknownSite[];
  compiled?: CompiledText[];
}

/** A comment, and its text without the delimiters. */
export interface SourceComment {
  range: Span;
  text: string;
}

/** Where the file is, and what its imports hold. Without them, no import is followed. */
export interface Setting {
  path?: string;
  modules?: Modules;
}

export type Extraction = ({ ok: true; comments: SourceComment[] } & FileRegexes) | { ok: false; reason: string };
