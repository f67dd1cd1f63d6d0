// The text of a literal, read from the file and not from the AST, whose values have lost their positions.
import type * as ESTree from 'estree';
import { readLiteral, type MappedText, type Quoting } from '../../mapped-text.js';
import { rangeOf, type Node } from '../syntax/ast.js';
import { stringQuoting } from '../literals/quoting.js';
import { NotConstant } from './values.js';

function read(text: string, start: number, end: number, quoting: Quoting, node: Node): MappedText {
  const mapped = readLiteral(text.slice(start, end), start, quoting);
  if (!mapped) throw new NotConstant(node);
  return mapped;
}

export function readString(node: Node, text: string): MappedText {
  const { start, end } = rangeOf(node);
  return read(text, start + 1, end - 1, stringQuoting(text[start], text.slice(start + 1, end - 1)), node);
}

/** oxc sorts the flags in its AST. */
export function readFlags(node: ESTree.RegExpLiteral, text: string): string {
  const { end } = rangeOf(node);
  return text.slice(end - node.regex.flags.length, end);
}

export function readRegex(node: ESTree.RegExpLiteral, text: string, quoting: Quoting): MappedText {
  const { start, end } = rangeOf(node);
  return read(text, start + 1, end - node.regex.flags.length - 1, quoting, node);
}

/** Some parsers count a quasi's delimiters into its range, and some do not. */
export function readQuasis(node: ESTree.TemplateLiteral, text: string, quoting: Quoting): MappedText[] {
  const withDelimiters = rangeOf(node.quasis[0]).start === rangeOf(node).start;
  return node.quasis.map((quasi) => {
    const { start, end } = rangeOf(quasi);
    const [before, after] = withDelimiters ? [1, quasi.tail ? 1 : 2] : [0, 0];
    return read(text, start + before, end - after, quoting, node);
  });
}
