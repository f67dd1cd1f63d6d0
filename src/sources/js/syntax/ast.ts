// The little that we need of ESTree, in a form that oxc and every ESLint parser agree on.
import type * as ESTree from 'estree';
import type { Span } from '../../../pattern/types.js';

const WRAPPERS = [
  'ChainExpression',
  'JSXExpressionContainer',
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TypeCastExpression',
] as const;

/** Has the value of its `expression`. */
interface Wrapper {
  type: (typeof WRAPPERS)[number];
  expression: Node;
}

export type JsxName =
  | { type: 'JSXIdentifier'; name: string }
  | { type: 'JSXMemberExpression'; property: { name: string } }
  | { type: 'JSXNamespacedName' };

type Extension =
  | Wrapper
  | { type: 'JSXAttribute'; name: JsxName; value: Node | null }
  | { type: 'JSXOpeningElement'; name: JsxName }
  | EnumNode
  | { type: 'TSEnumMember'; id: Node; initializer?: Node | null }
  | { type: 'TSImportEqualsDeclaration'; id: ESTree.Identifier; moduleReference: Node }
  | { type: 'TSExternalModuleReference'; expression: Node }
  | { type: 'TSModuleDeclaration'; id: Node; body?: Node | null }
  | { type: 'TSModuleBlock'; body: Node[] }
  | { type: 'TSExportAssignment'; expression: Node }
  | { type: 'TSParameterProperty'; parameter: Node };

/** Older parsers put the members right into the declaration. */
export interface EnumNode {
  type: 'TSEnumDeclaration';
  id: ESTree.Identifier;
  body?: { members: Node[] };
  members?: Node[];
}

export type Node = ESTree.Node | Extension;
export type FunctionNode = ESTree.FunctionDeclaration | ESTree.FunctionExpression | ESTree.ArrowFunctionExpression;

/** A node and the way to it. Only ESLint's nodes know their parents, and we change no one's AST. */
export interface Path<T extends Node = Node> {
  node: T;
  /** The program is its own parent. */
  parent: Path;
  /** The field of the parent that holds the node, alone or in a list. */
  key: string;
  /** The nearest node above that opens a scope. */
  scope: Path;
}

const WRAPPER_TYPES = new Set<string>(WRAPPERS);

export function isWrapper(node: Node): node is Wrapper {
  return WRAPPER_TYPES.has(node.type);
}

export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

/** The outermost wrapper round an expression. */
export function wrapped(path: Path): Path {
  while (isWrapper(path.parent.node)) path = path.parent;
  return path;
}

/** The path of a child of an expression. */
export function down<T extends Node>(parent: Path, key: string, node: T): Path<T> {
  return { node, parent, key, scope: parent.scope };
}

/** The path of the one node in a field that is known to hold one. */
export function child(parent: Path, key: string): Path {
  return down(parent, key, (parent.node as unknown as Record<string, Node>)[key]);
}

export function children(parent: Path, key: string): Path[] {
  const nodes = (parent.node as unknown as Record<string, (Node | null)[] | undefined>)[key] ?? [];
  const paths: Path[] = [];
  for (const node of nodes) if (node) paths.push(down(parent, key, node));
  return paths;
}

/** The expression inside any wrappers. */
export function unwrapped(path: Path): Path {
  while (isWrapper(path.node)) path = child(path, 'expression');
  return path;
}

export function argumentOf(call: Path, index: number): Path | undefined {
  const node = (call.node as ESTree.CallExpression).arguments.at(index);
  return node && down(call, 'arguments', node);
}

/** The `a` in `a.b(…)`. */
export function receiverOf(call: Path): Path {
  return unwrapped(child(unwrapped(child(call, 'callee')), 'object'));
}

export function rangeOf(node: Node): Span {
  const { range, start, end } = node as unknown as Span & { range?: [number, number] };
  return range ? { start: range[0], end: range[1] } : { start, end };
}

export function contains(outer: Node, inner: Node): boolean {
  const [a, b] = [rangeOf(outer), rangeOf(inner)];
  return a.start <= b.start && b.end <= a.end;
}

export function isFunction(node: Node): node is FunctionNode {
  const { type } = node;
  return type === 'FunctionDeclaration' || type === 'FunctionExpression' || type === 'ArrowFunctionExpression';
}

export function isLoop({ type }: Node): boolean {
  return /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/.test(type);
}

/** The nearest function round a node. */
export function functionOf(path: Path): Path<FunctionNode> | undefined {
  for (let outer = path.parent; outer !== outer.parent; outer = outer.parent) {
    if (isFunction(outer.node)) return outer as Path<FunctionNode>;
  }
  return undefined;
}

/** The text of a string literal, or of a template that holds no code. */
export function stringOf(wrappedNode: Node | null | undefined): string | undefined {
  const node = wrappedNode && unwrap(wrappedNode);
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

type Keyed =
  | ESTree.MemberExpression
  | ESTree.Property
  | ESTree.AssignmentProperty
  | ESTree.MethodDefinition
  | ESTree.PropertyDefinition;

/** The name in `a.name`, `a['name']` or `{ name: … }`, if it can be read off the code. */
export function keyOf(node: Keyed): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : node.key;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Identifier' && !node.computed) return key.name;
  const isPlain = key.type === 'Literal' && (typeof key.value === 'string' || typeof key.value === 'number');
  return isPlain ? String(key.value) : undefined;
}

/** `method` in `receiver.method(…)`. */
export function methodOf(call: Node): { receiver: Node; name: string; args: Node[] } | undefined {
  if (call.type !== 'CallExpression') return undefined;
  const callee = unwrap(call.callee);
  if (callee.type !== 'MemberExpression') return undefined;
  const name = keyOf(callee);
  return name === undefined ? undefined : { receiver: unwrap(callee.object), name, args: call.arguments };
}

/** The call or `new` of which this expression is the callee. */
export function callOf(path: Path): Path<ESTree.CallExpression> | undefined {
  const { key, parent } = wrapped(path);
  return key === 'callee' ? (parent as Path<ESTree.CallExpression>) : undefined;
}

/** Whether the expression is assigned to, updated or deleted. */
export function isWritten(path: Path): boolean {
  const { key, parent } = wrapped(path);
  switch (parent.node.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return key === 'left';
    case 'ArrayPattern':
    case 'RestElement':
    case 'UpdateExpression':
      return true;
    case 'Property':
      return key === 'value' && parent.parent.node.type === 'ObjectPattern';
    case 'UnaryExpression':
      return parent.node.operator === 'delete';
    default:
      return false;
  }
}

/** The value of a number literal, with its sign. */
export function numberOf(wrappedNode: Node | undefined): number | undefined {
  const node = wrappedNode && unwrap(wrappedNode);
  const isNegative = node?.type === 'UnaryExpression' && node.operator === '-';
  const literal = isNegative ? node.argument : node;
  if (literal?.type !== 'Literal' || typeof literal.value !== 'number') return undefined;
  return isNegative ? -literal.value : literal.value;
}
