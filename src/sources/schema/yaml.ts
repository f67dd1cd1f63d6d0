// YAML, with any number of documents, as trees.
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, Parser, CST, type Scalar } from 'yaml';
import { computedText, lockText, readLiteral, type MappedText } from '../mapped-text.js';
import type { SourceComment } from '../types.js';
import type { DataNode, MapNode, ParsedData, StringNode } from './tree.js';
import { blockQuoting, canHold, FLOW_STYLES, flowQuoting, spellScalar } from './yaml-scalars.js';

export function parseYaml(original: string): ParsedData {
  // The parser knows LF and CRLF only.
  const text = original.replace(/\r(?!\n)/g, '\n');
  const comments: SourceComment[] = [];
  const composer = new Composer({ keepSourceTokens: true, uniqueKeys: false });
  const documents: DataNode[] = [];
  for (const { errors, contents } of composer.compose(tokens(text, comments))) {
    if (errors.length > 0) return { ok: false, fault: errors[0].message, at: errors[0].pos[0] };
    documents.push(new Converter(text).convert(contents, false));
  }
  return { ok: true, documents, comments };
}

/** The parser's tokens. The comments, which it keeps without their offsets, are noted on the way. */
function* tokens(text: string, comments: SourceComment[]): Generator<CST.Token> {
  const parser = new Parser();
  let isScalarText = false;
  for (const lexeme of new Lexer().lex(text)) {
    if (!isScalarText && lexeme.startsWith('#')) {
      const written = lexeme.trimEnd();
      comments.push({ range: { start: parser.offset, end: parser.offset + written.length }, text: written.slice(1) });
    }
    isScalarText = lexeme === CST.SCALAR;
    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

class Converter {
  private readonly anchors = new Map<string, DataNode>();

  constructor(private readonly text: string) {}

  convert(node: unknown, inFlow: boolean): DataNode {
    if (isAlias(node)) return this.anchors.get(node.source) ?? { kind: 'other' };
    if (isScalar(node)) {
      return this.anchored(node, typeof node.value === 'string' ? this.string(node, inFlow) : { kind: 'other' });
    }
    if (isSeq(node)) {
      const list = this.anchored(node, { kind: 'list', items: [] as DataNode[] });
      list.items = node.items.map((item) => this.convert(item, node.flow ?? false));
      return list;
    }
    if (!isMap(node)) return { kind: 'other' };
    const map = this.anchored<MapNode>(node, { kind: 'map', entries: [] });
    const flow = inFlow || (node.flow ?? false);
    for (const pair of node.items) {
      // A key such as a status code is text too.
      const key = isScalar(pair.key) ? this.anchored(pair.key, this.string(pair.key, flow)) : undefined;
      const value = this.convert(pair.value, flow);
      if (key) map.entries.push({ key, value });
    }
    return map;
  }

  private anchored<T extends DataNode>({ anchor }: { anchor?: string }, converted: T): T {
    if (anchor !== undefined) this.anchors.set(anchor, converted);
    return converted;
  }

  private string(node: Scalar, inFlow: boolean): StringNode {
    const value = node.source ?? '';
    const [start, end] = node.range ?? [0, 0];
    const range = { start, end };
    // A block scalar takes in the line ends after it.
    while (range.end > start && ' \t\r\n'.includes(this.text[range.end - 1])) range.end--;
    const written = this.text.slice(start, range.end);
    const token = node.srcToken;
    const isBlock = token?.type === 'block-scalar';
    // What an anchor holds may serve as something else elsewhere, and a comment must not be lost.
    const isFixed = node.anchor !== undefined || (isBlock && token.props.some(({ type }) => type === 'comment'));
    const style = FLOW_STYLES.find((type) => type === token?.type);

    const read = (): MappedText | undefined => {
      if (isBlock) return readLiteral(token.source, end - token.source.length, blockQuoting(value));
      const quotes = style === 'scalar' ? 0 : 1;
      return style && readLiteral(this.text.slice(start + quotes, end - quotes), start + quotes, flowQuoting(style));
    };
    const mapped = (): MappedText => {
      const text = read();
      if (text?.text !== value) return computedText(value, range);
      return isFixed || isBlock || written.includes('\n') ? lockText(text) : text;
    };
    const holds = (changed: string): boolean => style !== undefined && canHold(style, changed, inFlow);
    return { kind: 'string', value, range, mapped, holds, respell: isFixed ? undefined : spellScalar };
  }
}
