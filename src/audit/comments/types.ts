import type { RuleId } from '../../checks/types.js';

/** The file whose comments are read. */
export interface CommentContext {
  file: string;
  text: string;
  ruleIds: readonly RuleId[];
  lineOf(offset: number): number;
}
