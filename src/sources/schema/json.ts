// JSON, with or without comments and trailing commas, as a tree.
import { parseTree, printParseErrorCode, visit, type Node, type ParseError } from 'jsonc-parser';
import type { TextEdit } from '../../pattern/types.js';
import { readLiteral, type Quoting } from '../mapped-text.js';
import type { SourceComment } from '../types.js';
import type { DataNode, ParsedData, StringNode } from './tree.js';

const OPTIONS = { allowTrailingComma: true };

const JSON_QUOTING: Quoting = {
  escapes(body) {
    const edits: TextEdit[] = [];
    for (const { 0: written, index } of body.matchAll(/\\(?:u[\da-fA-F]{4}|["\\/bfnrt])|["\\]|[^ -\uffff]/g)) {
      if (written.length === 1) return undefined;
      edits.push({ start: index, end: index + written.length, text: JSON.parse(`"${written}"`) as string });
    }
    return edits;
  },
  encode: (text) => JSON.stringify(text).slice(1, -1),
};

export function parseJson(text: string): ParsedData {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, OPTIONS);
  if (errors.length > 0) {
    const words = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
    return { ok: false, fault: words.toLowerCase(), at: errors[0].offset };
  }
  const comments: SourceComment[] = [];
  const onComment = (start: number, length: number): void => {
    const end = start + length;
    comments.push({ range: { start, end }, text: text.slice(start + 2, text[start + 1] === '*' ? end - 2 : end) });
  };
  visit(text, { onComment }, OPTIONS);
  return { ok: true, documents: root ? [convert(root, text)] : [], comments };
}

function convert(node: Node, text: string): DataNode {
  const { type, children = [] } = node;
  if (type === 'string') return convertString(node, text);
  if (type === 'array') return { kind: 'list', items: children.map((item) => convert(item, text)) };
  if (type !== 'object') return { kind: 'other' };
  const entries = children.map(({ children: [key, value] = [] }) => ({
    key: convertString(key, text),
    value: convert(value, text),
  }));
  return { kind: 'map', entries };
}

function convertString({ value, offset, length }: Node, text: string): StringNode {
  const range = { start: offset, end: offset + length };
  const mapped: StringNode['mapped'] = () =>
    readLiteral(text.slice(offset + 1, range.end - 1), offset + 1, JSON_QUOTING)!;
  return { kind: 'string', value: value as string, range, mapped };
}
