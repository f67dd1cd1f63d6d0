import type { Question, Trace } from '../../inputs/types.js';
import type { Findings } from '../trace/types.js';

/** What one reading of an installed file gives, besides its facts. */
export interface Survey {
  slowRegexes: number;
  /** One for each regex that is slow or undecided. */
  questions: Question[];
  unchecked: { line?: number; reason: string }[];
}

export interface LoadedFile extends Omit<Survey, 'questions'> {
  path: string;
  /** That of its package. */
  folder: string;
  /** The ways by which a stranger's text reaches its regexes. */
  reached: [Question, Trace][];
}

/** Its `traces` hold only the ways of a stranger's text. */
export interface Followed extends Findings {
  files: LoadedFile[];
}
