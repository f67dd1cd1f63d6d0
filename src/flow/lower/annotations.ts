// What TypeScript's types and decorators say of a value.
import type { Node } from '../../sources/js/syntax/ast.js';
import { Op } from '../facts.js';
import { lastName, textOf, type Lowering } from './context.js';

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
      if (callee.type === 'Identifier')
        addType(code, declaration, value, [callee.name], true, pipesOf(code, declaration, expression));
    }
    const type = layer.typeAnnotation?.typeAnnotation;
    for (const { typeName } of type?.types ?? (type ? [type] : [])) {
      const names = typeName?.left ? [typeName.left.name, typeName.right!.name] : [typeName?.name];
      if (names[0] !== undefined) addType(code, declaration, value, names as string[], false);
    }
  }
}

/** What a parameter goes through: the arguments of its decorator, and then the rules of its class. */
function pipesOf(code: Lowering, parameter: Node, decorator: Node): number {
  if (decorator.type !== 'CallExpression' || /^(?:Property|Accessor)/.test(parameter.type)) return 0;
  const type = code.variables.find((parameter as Annotated).typeAnnotation?.typeAnnotation.typeName?.name ?? '');
  const pipes = decorator.arguments.map((argument) => code.value(argument));
  return listOf(code, type ? [...pipes, code.variables.read(type)] : pipes, decorator);
}

export function listOf({ out }: Lowering, items: readonly number[], at: Node): number {
  const list = out.object('array', at);
  for (const [index, item] of items.entries()) out.store(list, String(index), item, at);
  return list;
}

export function hasNamedType(declaration: Node): boolean {
  const type = (declaration as Annotated).typeAnnotation?.typeAnnotation;
  return !!type && (type.types ?? [type]).some(({ typeName }) => typeName);
}

export function decoratorsOf(node: Node): Node[] {
  return (node as Annotated).decorators?.map(({ expression }) => expression) ?? [];
}

/** From `@Controller('links')` on a class and `@Post(':id')` on its method. */
export function routeOf(controller: Node, method: Node): string | undefined {
  const named = (node: Node, names: RegExp): Node | undefined =>
    decoratorsOf(node).find((each) => names.test(lastName(each) ?? ''));
  const calls = [named(controller, /Controller$/), named(method, /^(?:Get|Post|Put|Patch|Delete)$/)];
  const paths = calls.map((call) =>
    call?.type === 'CallExpression' ? (call.arguments[0] ? textOf(call.arguments[0]) : '') : undefined,
  );
  if (paths.includes(undefined)) return undefined;
  return `${lastName(calls[1]!)!.toUpperCase()} /${paths.join('/').split('/').filter(Boolean).join('/')}`;
}

function addType(
  code: Lowering,
  at: Node,
  value: number,
  [first, second]: string[],
  isDecorator: boolean,
  pipes = 0,
): void {
  const { out, variables } = code;
  const variable = variables.find(first);
  if (!variable && (code.types.has(first) || second !== undefined)) return;
  const [specifier, name] = code.imported.get(first) ?? ['', variable ? '' : first];
  const owner = variable && !isDecorator && second === undefined ? variables.read(variable) : pipes;
  out.fact(Op.Typed, at, value, owner, out.name(second ?? name), out.name(specifier), Number(isDecorator));
}
