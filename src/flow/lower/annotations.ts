// What TypeScript's types and decorators say of a value.
import type { Node } from '../../sources/js/syntax/ast.js';
import { Op } from '../facts.js';
import type { Lowering } from './context.js';

interface TypeNode {
  type: string;
  name?: string;
  typeName?: TypeNode;
  left?: TypeNode;
  right?: TypeNode;
  types?: TypeNode[];
}

interface Annotated {
  typeAnnotation?: { typeAnnotation: TypeNode } | null;
  decorators?: { expression: Node }[];
  parameter?: Annotated;
  left?: Annotated;
}

/** Notes on `value` the types and the decorators of its declaration. A parameter keeps them on itself or on its name. */
export function annotate(code: Lowering, declaration: Node, value: number): void {
  for (let layer: Annotated | undefined = declaration as Annotated; layer; layer = layer.parameter ?? layer.left) {
    for (const { expression } of layer.decorators ?? []) {
      const callee = expression.type === 'CallExpression' ? expression.callee : expression;
      if (callee.type === 'Identifier') addType(code, declaration, value, [callee.name], true);
    }
    const type = layer.typeAnnotation?.typeAnnotation;
    for (const { typeName } of type?.types ?? (type ? [type] : [])) {
      const names = typeName?.left ? [typeName.left.name, typeName.right!.name] : [typeName?.name];
      if (names[0] !== undefined) addType(code, declaration, value, names as string[], false);
    }
  }
}

export function hasNamedType(declaration: Node): boolean {
  const type = (declaration as Annotated).typeAnnotation?.typeAnnotation;
  return !!type && (type.types ?? [type]).some(({ typeName }) => typeName);
}

export function decoratorsOf(node: Node): Node[] {
  return (node as Annotated).decorators?.map(({ expression }) => expression) ?? [];
}

function addType(code: Lowering, at: Node, value: number, [first, second]: string[], isDecorator: boolean): void {
  const { out, variables } = code;
  const variable = variables.find(first);
  if (!variable && (code.types.has(first) || second !== undefined)) return;
  const [specifier, name] = code.imported.get(first) ?? ['', variable ? '' : first];
  const owner = variable && !isDecorator && second === undefined ? variables.read(variable) : 0;
  out.fact(Op.Typed, at, value, owner, out.name(second ?? name), out.name(specifier), Number(isDecorator));
}
