// Which members of a script's object literals are the patterns of a JSON Schema? They are read as a JSON file would be.
import type * as ESTree from 'estree';
import { computedText } from '../../mapped-text.js';
import { findPatterns } from '../../schema/patterns.js';
import type { DataNode, StringNode } from '../../schema/tree.js';
import { child, children, isWrapper, keyOf, rangeOf, stringOf, unwrapped, type Path } from '../syntax/ast.js';

/** What lies deeper is read as a document of its own. */
const MAX_DEPTH = 100;

/** The values of `pattern`, and the keys of `patternProperties`. `candidates` are the properties of those names. */
export function schemaPatternsIn(candidates: readonly Path[]): Path[] {
  const paths = new Map<DataNode, Path>();
  const stringAt = (path: Path, value: string): StringNode => {
    const node: StringNode = { kind: 'string', value, range: rangeOf(path.node), mapped: () => computedText(value) };
    paths.set(node, path);
    return node;
  };
  const dataAt = (wrapper: Path, depth: number): DataNode => {
    const path = unwrapped(wrapper);
    const { node } = path;
    if (depth > MAX_DEPTH) return { kind: 'other' };
    if (node.type === 'ArrayExpression')
      return { kind: 'list', items: children(path, 'elements').map((item) => dataAt(item, depth + 1)) };
    if (node.type !== 'ObjectExpression') return stringAt(wrapper, stringOf(node) ?? '');
    const properties = children(path, 'properties').filter(({ node: { type } }) => type === 'Property');
    const entries = properties.map((property) => ({
      key: stringAt(child(property, 'key'), keyOf(property.node as ESTree.Property) ?? ''),
      value: dataAt(child(property, 'value'), depth + 1),
    }));
    return { kind: 'map', entries };
  };
  const roots = new Map(candidates.map(outermostLiteral).map((root) => [root.node, root]));
  return [...roots.values()].flatMap((root) => findPatterns(dataAt(root, 0), '').map(({ node }) => paths.get(node)!));
}

function outermostLiteral(property: Path): Path {
  let path = property.parent;
  for (let depth = 2; depth < MAX_DEPTH; depth++) {
    const { node } = path.parent;
    if (node.type === 'Property' && path.key === 'value') path = path.parent.parent;
    else if (node.type === 'ArrayExpression' || isWrapper(node)) path = path.parent;
    else break;
  }
  return path;
}
