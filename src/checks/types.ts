import type { Analysis } from '../analysis/types.js';
import type { Origin, Way } from '../inputs/types.js';
import type { Span, TextEdit } from '../pattern/types.js';
import type { Rewrite } from '../rewrite/types.js';
import type { FileRegexes, RegexSite } from '../sources/types.js';
import type { Overflow } from '../stack/stack-use.js';
import type { Feature } from './engines/features.js';

export type RuleId =
  | 'no-catastrophic-backtracking'
  | 'no-linear-backtracking'
  | 'no-quadratic-scan'
  | 'no-undecided'
  | 'no-regex-injection'
  | 'no-slow-loop'
  | 'no-stack-overflow'
  | 'prefer-any-char'
  | 'prefer-non-space'
  | 'escape-literal-braces'
  | 'no-useless-flag'
  | 'simplify';

export type Severity = 'error' | 'warning';
/** ESLint has the first two. In `security`, a finding's origin decides its level. */
export type Preset = 'recommended' | 'strict' | 'security';

export interface CheckOptions {
  /** Drops findings that cannot cost much on an input of this length. */
  maxInputLength?: number;
  /** Whether a rewrite may add a lookbehind. Default: unless the target lacks it. */
  lookbehind?: boolean;
  /** Keeps only the findings with one of these origins. Default: all. */
  origins?: readonly Origin[];
  /** Further places that give remote text, such as `ctx.input`. */
  sources?: readonly string[];
  /** What the engines that the code is written for do not have. The host works it out, and no user sets it. */
  lacks?: readonly Feature[];
  /** The code is for browsers, and no config says which. The host works it out too. */
  isForAnyBrowser?: boolean;
  /** The spelling that `prefer-any-char` asks for. Default: `[^]`. */
  anyChar?: '[^]' | '[\\s\\S]' | 'dotAll';
}

export type TargetLimits = Pick<CheckOptions, 'lacks' | 'isForAnyBrowser'>;

/** A rewrite as it would go into one file. */
export interface Offer {
  rewrite: Rewrite;
  /** What the rewrite gives up, what it does, and its cost. */
  summary: string;
  /** File edits. Absent where the pattern's text has no exact place in the file. */
  edits?: TextEdit[];
  /** Proved the same for this use, readable, exact and no slower; safe, if it is a repair. One offer at most. */
  automatic: boolean;
}

/** How long to search for repairs. An automatic fix that the quick search finds, the full one finds too. */
export type Effort = 'quick' | 'full';

/** A change to the code that no rewrite of a pattern stands for. */
export interface Suggestion {
  summary: string;
  edits: TextEdit[];
}

/** The loop that a regex does harm in. */
export interface LoopFacts {
  line: number;
  /** An input on which it never ends. */
  endlessOn?: string;
  /** The `FedLoop` that the attack is timed with. No report holds it, so it is no part of the public types. */
  timed?: object;
}

export interface Problem {
  rule: RuleId;
  /** Stands alone, as in an editor: what is wrong, on what input, and what to do. */
  message: string;
  /** What is wrong, in a few words. */
  headline: string;
  /** Why, in words that fit beside the underlined hotspots. */
  cause: string;
  /** A better repair in the code than in the pattern, such as `trimEnd()`. */
  advice?: string;
  /** A round length of input up to which it costs little, where that is of any use. */
  lengthCap?: number;
  /** What it takes for granted about a pattern that is only partly known. */
  assumption?: string;
  /** File range to report: from the first hotspot to the last. */
  range: Span;
  /** File ranges to underline. */
  hotspots: Span[];
  analysis?: Analysis;
  loop?: LoopFacts;
  overflow?: Overflow;
  /** The worst way in which text gets here. */
  input?: Way;
  suggestion?: Suggestion;
  /** Best first. The repair search runs on the first call. Default effort: `full`. */
  offers(effort?: Effort): Offer[];
}

export interface Check {
  id: RuleId;
  /** A `context` check is about a regex that does harm only with the code or the input round it. */
  kind: 'safety' | 'injection' | 'context' | 'cleanup';
  /** One line. */
  summary: string;
  /** A paragraph of plain text: why it matters and what to do. */
  help: string;
  /** Its level in the `recommended` preset. */
  recommended: Severity | 'off';
  /** The most that its problems come with. Default: `fixes`, which may be automatic. */
  offers?: 'fixes' | 'suggestions' | 'nothing';
  run(site: RegexSite, options: CheckOptions): Problem[];
  /** For problems with code that has no site. */
  runOnFile?(found: FileRegexes, options: CheckOptions): { site: RegexSite; problem: Problem }[];
}
