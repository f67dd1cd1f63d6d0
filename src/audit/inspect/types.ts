import type { Analysis, SlowAnalysis } from '../../analysis/types.js';
import type { FileFacts } from '../../flow/facts.js';
import type { Origin, Question, Trace } from '../../inputs/types.js';
import type { Regex, Use } from '../../pattern/types.js';
import type { Position } from '../../sources/lines.js';
import type { Answer } from '../../project/project.js';
import type { KnownFinding } from '../baseline/types.js';
import type { FileSettings } from '../config/types.js';
import type { Survey } from '../dependencies/types.js';
import type { Refusal } from '../files/read.js';
import type { Sighting } from '../since/sightings.js';
import type { Finding, InstalledPackage, Notice, Report, Unchecked } from '../types.js';

interface UsedPattern extends Regex {
  use: Use;
}

export interface JudgedPattern extends UsedPattern {
  line: number;
  verdict: Analysis['verdict'];
}

export function patternKey({ source, flags, use }: UsedPattern): string {
  return `${use}/${flags}/${source}`;
}

/** All that decides a file's report, besides its content and our code. */
export interface Assignment {
  /** As the report names it. */
  file: string;
  /** The folder of the config, or else the working directory. */
  root: string;
  /** What paths in the report are relative to. */
  cwd: string;
  settings: FileSettings;
  /** The file's entries in the baseline, or `all` to accept whatever is found. */
  known: KnownFinding[] | 'all';
  /** With `since`: what the base has too. */
  old?: Sighting[];
  /** Asks only for the findings of these patterns, after the long search. With none, all get the short one. */
  longSearch?: string[];
  /** Asks for `patterns` in the report. */
  listPatterns?: boolean;
  /** For a file of an installed package. `root` leads from `cwd` to the project that loads it. */
  installed?: { package: InstalledPackage; root: string };
  /** Verdicts that take the place of ours, by `patternKey`. */
  confirmed?: Record<string, SlowAnalysis>;
}

export interface FileReport {
  ok: true;
  regexes: number;
  findings: Finding[];
  unchecked: Unchecked[];
  harmless: NonNullable<Report['harmless']>;
  unlisted: Origin[];
  belowPriority: number;
  notices: Notice[];
  /** By comment. */
  suppressed: number;
  baselined: KnownFinding[];
  /** Entries of the baseline that no finding needed. */
  stale: KnownFinding[];
  sightings: Sighting[];
  /** How many findings are left out because the base has them too. */
  old: number;
  patterns?: JudgedPattern[];
  /** Each U+2028 and U+2029, if there are any and the report has a place in the file. */
  lineSeparators?: Position[];
}

export type FileResult = FileReport | Refusal;

export interface Job {
  /** Absolute. */
  path: string;
  size: number;
  assignment: Assignment;
  /** Asks for the fixed file, and with `diff` for its diff as well. */
  fix?: 'bytes' | 'diff';
  /** Asks for no findings, and only for the sightings of these patterns. */
  only?: Pick<Sighting, 'rule' | 'source'>[];
  /** The answers to the file's questions about its inputs, and whether any request's way leads through it. */
  traces?: { list: [Question, Trace][]; getsRequests?: boolean; digest: string };
}

/** Asks for the facts of a file, and for nothing else. */
export interface LoweringJob extends Pick<Job, 'path' | 'size'> {
  sourceNames: string[];
  /** Asks for its survey as well. */
  isInstalled?: boolean;
}

export type AnyJob = Job | LoweringJob;

export interface Outcome {
  /** For a fix, the result of the fixed file. */
  result: FileResult;
  /** The digest of the bytes that were read. Absent where another try might end otherwise. */
  content?: string;
  /** What the result took from other files. */
  answers?: Answer[];
  /** What it asks about its inputs. The result stands only if `traced` is the digest of the answers. */
  questions?: Question[];
  traced?: string;
  facts?: FileFacts;
  survey?: Survey;
  fixed?: { bytes: Uint8Array; count: number; diff?: string };
}

export interface AuditedFile extends Outcome {
  job: Job;
}

export function findingsOf({ result }: Outcome): Finding[] {
  return result.ok ? result.findings : [];
}
