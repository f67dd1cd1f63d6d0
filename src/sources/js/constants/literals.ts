// The text of a literal, read from the file and not from the AST, whose values have lost their positions.
import type * as ESTree from 'estree';
import { computedText, readLiteral, type MappedText, type Quoting } from '../../mapped-text.js';
import { RAW_TEMPLATE, stringQuoting, TEMPLATE } from '../literals/quoting.js';
import { partQuoting } from '../literals/regex-literal.js';
import { children, rangeOf, type Node, type Path } from '../syntax/ast.js';
import type { Evaluator } from './evaluator.js';
import { joinTexts, NotConstant, primitive, textValue, type Value } from './values.js';

export function foldLiteral(evaluator: Evaluator, node: ESTree.Literal): Value {
  const { text } = evaluator.script;
  if ('regex' in node && node.regex) {
    const flags = readFlags(node, text);
    const pattern = placed(evaluator, readRegex(node, text, partQuoting(node.regex.pattern, flags)));
    return { kind: 'regex', pattern, flags, origin: node };
  }
  const { value } = node;
  if (typeof value === 'string') return textValue(placed(evaluator, readString(node, text)));
  if (typeof value === 'number' || typeof value === 'boolean') return primitive(value);
  if (node.raw === 'null') return primitive(null);
  throw new NotConstant(node);
}

export function foldTemplate(evaluator: Evaluator, path: Path, isRaw: boolean): Value {
  const written = readQuasis(
    path.node as ESTree.TemplateLiteral,
    evaluator.script.text,
    isRaw ? RAW_TEMPLATE : TEMPLATE,
  );
  const quasis = written.map((quasi) => placed(evaluator, quasi));
  const texts = children(path, 'expressions').flatMap((part, index) => [evaluator.partOf(part), quasis[index + 1]]);
  return textValue(joinTexts([quasis[0], ...texts]));
}

/** An offset in another file would mean nothing here, and no fix may go there. */
function placed({ script, home }: Evaluator, mapped: MappedText): MappedText {
  return script === home ? mapped : computedText(mapped.text);
}

function read(text: string, start: number, end: number, quoting: Quoting, node: Node): MappedText {
  const mapped = readLiteral(text.slice(start, end), start, quoting);
  if (!mapped) throw new NotConstant(node);
  return mapped;
}

function readString(node: Node, text: string): MappedText {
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
function readQuasis(node: ESTree.TemplateLiteral, text: string, quoting: Quoting): MappedText[] {
  const withDelimiters = rangeOf(node.quasis[0]).start === rangeOf(node).start;
  return node.quasis.map((quasi) => {
    const { start, end } = rangeOf(quasi);
    const [before, after] = withDelimiters ? [1, quasi.tail ? 1 : 2] : [0, 0];
    return read(text, start + before, end - after, quoting, node);
  });
}
