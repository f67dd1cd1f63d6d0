import type { Analysis } from '../analysis/types.js';
import type { LoopFacts, RuleId, Severity } from '../checks/types.js';
import type { Origin, Provenance } from '../inputs/types.js';
import type { Regex, Span, Use } from '../pattern/types.js';
import type { RunsIn } from '../project/sides/types.js';
import type { Rewrite } from '../rewrite/types.js';
import type { Position } from '../sources/lines.js';
import type { FilledHole } from '../sources/types.js';
import type { Overflow } from '../stack/stack-use.js';
import type { Timing } from '../timing/types.js';
import type { Foreign } from './files/foreign.js';
import type { Priority } from './priority.js';

/** From 1, in UTF-16 units, as ESLint counts. */
export interface Region {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** One line of the file, cut down to the part around the finding where it is long. */
export interface ExcerptLine {
  line: number;
  /** The column of the first character of `text`: above 1 where the start was cut. */
  column: number;
  text: string;
  cutAtEnd?: true;
  /** Offsets into `text`. */
  hotspots: Span[];
}

export type ReportedRewrite = Rewrite & {
  summary: string;
  /** The rewrite in the spelling of the file's language. */
  spelled: string;
  /** `--fix` applies it. */
  automatic: boolean;
  /** What puts it into the file. Absent where the pattern's text has no exact place there. */
  fix?: (Region & { text: string })[];
  /** The original's attack, timed on the rewrite. */
  timing?: Timing;
};

/** One place on the way from a source to a regex. */
export interface InputStep extends Region {
  file: string;
  note: string;
  /** Its first line. */
  excerpt: ExcerptLine;
}

export interface Input extends Provenance {
  steps: InputStep[];
  /** The longest attack that one request can bring under the server's default limit, where that is known. */
  request?: { limit: string; chars: number };
}

export interface InstalledPackage {
  name: string;
  version: string;
  /** The shortest way by which it is installed, as `name@version`, ending in itself. Empty where nothing asks for it. */
  chain: string[];
}

/** What is known of one installed copy of a package. `no-path` means that it is loaded, and is no proof of safety. */
export interface Dependency extends InstalledPackage {
  /** Relative, with forward slashes. */
  folder: string;
  status: 'reached' | 'no-path' | 'not-loaded';
  /** Only `devDependencies` lead to it. */
  development: boolean;
  /** In the files that are loaded, reached or not. */
  slowRegexes: number;
  /** Its loaded files that could not be read, and the patterns and imports that it builds at run time. */
  unchecked: Unchecked[];
}

export interface Finding extends Regex, Region {
  rule: RuleId;
  severity: Severity;
  message: string;
  headline: string;
  cause: string;
  advice?: string;
  /** A round length of input up to which the regex costs little. */
  lengthCap?: number;
  /** For a pattern that is only partly known: what the attack takes for granted, and what stands in for what in `source`. */
  assumption?: string;
  holes?: FilledHole[];
  /** Relative, with forward slashes. */
  file: string;
  /** The use that its cost was judged by. */
  use?: Use;
  /** The regex in the spelling of the file's language. */
  spelled: string;
  excerpt: ExcerptLine[];
  /** Unique in a report, and the same after lines move or the file is reformatted. */
  fingerprint: string;
  analysis?: Analysis;
  /** For `no-slow-loop`. The finding's `analysis` and `timing` are then those of the loop. */
  loop?: LoopFacts;
  /** For `no-stack-overflow`: the input that throws. */
  overflow?: Overflow;
  timing?: Timing;
  rewrites: ReportedRewrite[];
  /** The long search, which `verbose` and `rewrite()` make, may find better rewrites. */
  shortSearch?: true;
  /** For every rule but the clean-ups. */
  input?: Input;
  /** With `--dependencies`, for a regex in an installed package. Such a finding has no rewrites. */
  package?: InstalledPackage;
  /** With `package`: where the text leaves the project's own code, or where that sets up the package that reads it. */
  exit?: InputStep;
  priority?: Priority;
  /** Absent where we cannot tell. */
  runsIn?: RunsIn;
  /** The file is other people's code. */
  foreign?: Foreign;
  /** A change to the code, for a person to judge. */
  suggestion?: { summary: string; fix: (Region & { text: string })[] };
  /** What recheck says of a pattern that we left undecided. */
  secondOpinion?: string;
  /** From `record`, where one call builds many patterns: the call further up the stack that asked for this one. */
  caller?: { file: string; line?: number; column?: number };
  /** From `record`: a literal that the program ran. An audit finds it too, so it changes no exit status here. */
  literal?: true;
}

export interface Unchecked {
  file: string;
  line?: number;
  reason: string;
  foreign?: Foreign;
}

/** Something to tidy or to know that is no finding, and changes no exit status. */
export interface Notice {
  kind:
    | 'stale-baseline'
    | 'unused-suppression'
    | 'hidden-finding'
    | 'invalid-suppression'
    | 'disagreement'
    | 'not-cross-checked'
    | 'base-unchecked'
    | 'size-limit'
    | 'dependencies-unread'
    | 'fix-refused'
    | 'command-failed'
    | 'approximate-position';
  message: string;
  file?: string;
  line?: number;
}

export interface Report {
  version: 1;
  findings: Finding[];
  unchecked: Unchecked[];
  /** Patterns that can be slow, but not on any input that can reach them. */
  harmless?: { file: string; line: number; reason: string }[];
  /** With `--dependencies`: every installed package, by name and version. */
  dependencies?: Dependency[];
  notices: Notice[];
  summary: {
    files: number;
    regexes: number;
    errors: number;
    warnings: number;
    /** The findings of each origin that are listed, and those that `origins` or the preset leave out. */
    origins?: Partial<Record<Origin, number>>;
    unlisted?: Partial<Record<Origin, number>>;
    /** The findings that `minPriority` leaves out. */
    belowPriority?: number;
    /** The length of `harmless`. */
    harmless?: number;
    /** By comment or by baseline. */
    suppressed: number;
    /** The part of `suppressed` that the baseline covers. */
    baselined?: number;
    /** With `--since` or `--staged`: findings that are left out because the base has them too. */
    old?: number;
    /** With `--fix`: findings that were fixed, and those whose rewrites all need a person's eye. */
    fixed?: number;
    withheld?: number;
    /** Slow findings for which the timing budget did not last. */
    untimed?: number;
  };
  /** With `--since`: the ref as given, and the merge base with it. There is none before the first commit. */
  since?: { ref: string; commit?: string };
  /** With `--staged`: places are those in Git's index, and `since` is `HEAD`. */
  staged?: true;
  /** With `--fix --dry-run`: the changes that were not written, as a unified diff. */
  diff?: string;
  /** Where files hold U+2028 or U+2029. These end a line in this report, as in ESLint, but not on a code host. */
  lineSeparators?: { file: string; positions: Position[] }[];
}
