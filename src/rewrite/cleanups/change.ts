import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { LimitExceeded } from '../../pattern/limits.js';
import { parseRegex } from '../../pattern/parse.js';
import type { Regex, Span, TextEdit } from '../../pattern/types.js';

/** One place to clean up. It is only a guess until it has been compared with the original. */
export interface Change extends Span {
  /** All within the span. */
  edits: TextEdit[];
}

export function replacing({ start, end }: Span, text: string): Change {
  return { start, end, edits: [{ start, end, text }] };
}

type Handlers = Parameters<typeof visitRegExpAST>[1];

/** A pattern that is past the parser's limits is not visited. */
export function visitPattern(regex: Regex, handlers: Handlers): void {
  try {
    visitRegExpAST(parseRegex(regex), handlers);
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
  }
}

/** Whether a node stands in the pattern itself, and not inside a class. */
export function isElement({ parent }: AST.Node): boolean {
  return parent?.type === 'Alternative' || parent?.type === 'Quantifier';
}

export type OneChar = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

export function isClassOrChar(node: AST.Node): node is OneChar {
  return ['Character', 'CharacterSet', 'CharacterClass', 'ExpressionCharacterClass'].includes(node.type);
}

/** The alternatives of a group, if there are several and each is one character or class. */
export function singleCharOptions({ alternatives }: AST.Group | AST.CapturingGroup): OneChar[] | undefined {
  const options = alternatives.flatMap(({ elements }) => (elements.length === 1 ? elements.filter(isClassOrChar) : []));
  return options.length > 1 && options.length === alternatives.length ? options : undefined;
}

/** What to replace to put one atom for all the alternatives. Brackets that capture or set flags stay. */
export function spanOfOptions(group: AST.Group | AST.CapturingGroup): Span {
  if (group.type === 'Group' && !group.modifiers) return group;
  return { start: group.alternatives[0].start, end: group.end - 1 };
}
