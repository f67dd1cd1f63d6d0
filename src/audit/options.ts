import type { Preset } from '../checks/types.js';
import type { Origin } from '../inputs/types.js';
import type { Config } from './config/types.js';
import type { Priority } from './priority.js';

export interface Progress {
  stage: 'auditing' | 'repairing' | 'cross-checking' | 'comparing' | 'fixing' | 'asking recheck' | 'timing';
  done: number;
  total: number;
}

/** Each option stands for the CLI flag of the same name, and wins over the config file. */
export interface AuditOptions {
  /** What paths are relative to, in the arguments and in the report. Default: the working directory. */
  cwd?: string;
  /** A config file, a config itself, or false for none. Default: the nearest `regex-audit.config.json`. */
  config?: string | Config | false;
  preset?: Preset;
  maxInputLength?: number;
  /** The flag is `--origin`. */
  origins?: Origin[];
  minPriority?: Priority;
  /** A baseline file, or false for none. Default: the config's, or `regex-audit-baseline.json` if it exists. */
  baseline?: string | false;
  updateBaseline?: boolean;
  /** A Git ref. Only findings that the merge base with it lacks are reported. */
  since?: string;
  /** Audits Git's index in place of the working tree, and reports only the findings that `HEAD` lacks. */
  staged?: boolean;
  /** Follows requests into installed packages, and reports the slow regexes that they reach there. */
  dependencies?: boolean;
  fix?: boolean;
  /** With `fix`: writes nothing, and puts the changes into the report's `diff`. */
  dryRun?: boolean;
  /** Makes the long search for repairs for every finding, and not for the urgent and the worst alone. */
  verbose?: boolean;
  /** Default: true. */
  timing?: boolean;
  /**
   * Who reads the report, unless it is `verbose`. For a terminal, only what it shows in full is timed. A program is shown
   * nothing in full, so in a long report only urgent findings get the long search.
   */
  reader?: 'terminal' | 'program';
  /** Seconds. */
  timingBudget?: number;
  /** Asks recheck about undecided patterns. Default: as `timing`, since its answers also vary with load. */
  secondOpinion?: boolean;
  crossCheck?: boolean;
  /** Default: true. */
  cache?: boolean;
  cacheDir?: string;
  /** How many child processes read files; with 0, this process does. Default: as many as the tree pays for. */
  workers?: number;
  onProgress?(progress: Progress): void;
}
