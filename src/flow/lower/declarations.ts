// The names that statements declare, which are in scope from the start of their block or function.
import type * as ESTree from 'estree';
import type { EnumNode, Node } from '../../sources/js/syntax/ast.js';
import { Key } from '../facts.js';
import { annotate, hasNamedType } from './annotations.js';
import { assign, forEachName } from './assignments.js';
import { lastName, textOf, type Lowering, type Naming } from './context.js';
import { declareFunction } from './functions.js';
import { addImports } from './modules.js';

type Declaration = { declare?: boolean; id?: Qualified | null };
type Qualified = { name?: string; left?: Qualified };

/** `a` in TypeScript's `a.b.c`. */
export function firstName(node: object | null | undefined): string | undefined {
  const { name, left } = (node ?? {}) as Qualified;
  return left ? firstName(left) : name;
}

export function declarationIn(node: Node): Node {
  const isExport = node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return (isExport && (node.declaration as Node | null)) || node;
}

export function namesOf(node: Node): string[] {
  const names: string[] = [];
  if ((node as Declaration).declare) return names;
  if (node.type === 'VariableDeclaration')
    for (const { id } of node.declarations) forEachName(id, (name) => names.push(name));
  else if (/^(?:Function|Class|TS(?:Enum|Module|ImportEquals))Declaration$/.test(node.type))
    names.push(firstName((node as Declaration).id) ?? 'default');
  return names;
}

export function namingOf(code: Lowering, statement: Node, name: string | undefined): Naming {
  const naming: Naming = { name };
  if (statement.type === 'ExportDefaultDeclaration') naming.isDefaultExport = true;
  if (code.directive !== undefined && statement.type.startsWith('Export')) naming.directive = code.directive;
  return naming;
}

/** Declares what the statements of one block declare. Gives the index of each function among them. */
export function hoist(code: Lowering, statements: readonly Node[]): Map<Node, number> | undefined {
  const { variables, out } = code;
  let functions: Map<Node, number> | undefined;
  for (const statement of statements) {
    const node = declarationIn(statement);
    if (!node.type.endsWith('Declaration')) continue;
    if (node.type === 'ImportDeclaration') addImports(code, node);
    else if (/^TS(?:Interface|TypeAlias)/.test(node.type)) code.types.add((node as Declaration).id!.name!);
    else if (node.type === 'FunctionDeclaration') {
      const name = node.id?.name ?? 'default';
      const index = declareFunction(code, node, node.params, namingOf(code, statement, name));
      (functions ??= new Map()).set(node, index);
      // In sloppy mode it is in scope outside its block too.
      for (const variable of new Set([variables.find(name), variables.declare(name, false)]))
        if (variable?.home === variables.frame && !variable.isConstant)
          variables.assign(variable, out.functions[index].first);
    } else if (node.type !== 'VariableDeclaration' || node.kind !== 'var') {
      const isConstant = node.type === 'VariableDeclaration' && node.kind !== 'let';
      for (const name of namesOf(node)) variables.declare(name, isConstant);
    }
  }
  return functions;
}

const NESTED = ['body', 'consequent', 'alternate', 'init', 'left', 'block', 'handler', 'finalizer', 'cases'] as const;
const HOLDS_STATEMENTS =
  /^(?:(?:Block|If|For\w*|While|DoWhile|Try|Switch|Labeled|With)Statement|SwitchCase|CatchClause)$/;

/** Declares the `var`s and the functions of a function, however deep in its blocks they stand. */
export function hoistVariables(code: Lowering, statement: Node, isNested = false): void {
  const node = declarationIn(statement);
  if (node.type === 'FunctionDeclaration' || (node.type === 'VariableDeclaration' && node.kind === 'var')) {
    const mayLackValue =
      node.type === 'VariableDeclaration' && (isNested || node.declarations.some(({ init }) => !init));
    for (const name of namesOf(node)) {
      const variable = code.variables.declare(name, false);
      if (mayLackValue && variable.versions.length === 0) code.variables.narrow(variable, code.out.node());
    }
  } else if (HOLDS_STATEMENTS.test(node.type)) {
    for (const key of NESTED) {
      const inner = (node as unknown as Record<string, Node | Node[] | null | undefined>)[key];
      if (Array.isArray(inner)) for (const each of inner) hoistVariables(code, each, true);
      else if (inner) hoistVariables(code, inner, true);
    }
  }
}

export function lowerVariables(code: Lowering, node: ESTree.VariableDeclaration, statement: Node): void {
  const { out, variables } = code;
  if ((node as Declaration).declare) return;
  for (const { id, init } of node.declarations) {
    if (!init && node.kind === 'var') continue;
    const imports = out.imports.length;
    let value = init ? code.value(init, namingOf(code, statement, id.type === 'Identifier' ? id.name : undefined)) : 0;
    if (hasNamedType(id)) annotate(code, id, (value = out.copy(out.node(), value)));
    if (out.imports.length === imports + 1 && init?.type === 'CallExpression' && lastName(init) === 'require') {
      forEachName(id, (name) => void (variables.find(name)!.isImport = true));
      for (const property of id.type === 'ObjectPattern' ? id.properties : [])
        if (property.type === 'Property') out.imports[imports].names.push(lastName(property.key) ?? '');
    }
    assign(code, id, value);
  }
}

export function lowerEnum(code: Lowering, node: EnumNode): void {
  const { out } = code;
  const object = out.object('object', node);
  for (const member of node.body?.members ?? node.members ?? []) {
    if (member.type !== 'TSEnumMember') continue;
    const name = lastName(member.id) ?? textOf(member.id) ?? '';
    out.store(object, name, member.initializer ? code.value(member.initializer) : out.primitive(member), member);
    // A number leads back to its name.
    if (textOf(member.initializer ?? undefined) === undefined)
      out.store(object, Key.Any, out.constant(name, member), member);
  }
  assign(code, node.id, object);
}
