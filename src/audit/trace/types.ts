import type { Question, Trace } from '../../inputs/types.js';
import type { Answer } from '../../project/project.js';

/** The files of one project whose config names the same sources. */
export interface Inquiry {
  root: string;
  sources: readonly string[];
  /** By the real path of each file. */
  questions: [path: string, question: Question][];
}

export interface Findings {
  /** In the order of the questions. A file traces by itself what has none. */
  traces: (Trace | undefined)[];
  isTooLarge: boolean;
  /** What they took from the project. */
  answers: Answer[];
}
