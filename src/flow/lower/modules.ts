// Imports and exports: ES modules, CommonJS and AMD.
import type * as ESTree from 'estree';
import { unwrap, type Node } from '../../sources/js/syntax/ast.js';
import { EXPORTED, Key, MODULE, type ImportFacts } from '../facts.js';
import { textOf, type Lowering } from './context.js';

type Typed = { importKind?: string; exportKind?: string };

function nameOf(node: ESTree.Identifier | ESTree.Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

function importOf(code: Lowering, from: ESTree.Literal, name: string | undefined, isType: boolean, at: Node): number {
  const names = name === undefined || name === 'default' ? [] : [name];
  const facts: ImportFacts = { specifier: String(from.value), kind: isType ? 'type' : 'import', names };
  const module = code.out.import(facts, at, name === 'default');
  return names.length > 0 ? code.out.load(module, names[0], at) : module;
}

export function addImports(code: Lowering, node: ESTree.ImportDeclaration): void {
  if (node.specifiers.length === 0) importOf(code, node.source, undefined, false, node);
  for (const specifier of node.specifiers) {
    const { type, local } = specifier;
    const name =
      type === 'ImportSpecifier'
        ? nameOf(specifier.imported)
        : type === 'ImportDefaultSpecifier'
          ? 'default'
          : undefined;
    const isType = [node, specifier].some((each) => /^type/.test((each as Typed).importKind ?? ''));
    const variable = code.variables.declare(local.name, true);
    variable.isImport = true;
    code.imported.set(local.name, [String(node.source.value), name ?? 'default']);
    code.variables.assign(variable, code.named(local.name, importOf(code, node.source, name, isType, local), local));
  }
}

export function exportVariable(code: Lowering, local: string, exported: string, at: Node): void {
  const variable = code.variables.find(local);
  if (variable) code.out.store(code.exports, exported, code.variables.always(variable), at);
}

export function addExports(code: Lowering, node: ESTree.ExportNamedDeclaration | ESTree.ExportAllDeclaration): void {
  const isType = (node as Typed).exportKind === 'type';
  if (node.type === 'ExportAllDeclaration') {
    const module = importOf(code, node.source, undefined, isType, node);
    return code.out.store(code.exports, node.exported ? nameOf(node.exported) : Key.Mixins, module, node);
  }
  for (const specifier of node.specifiers) {
    const [local, exported] = [nameOf(specifier.local), nameOf(specifier.exported)];
    if (!node.source) exportVariable(code, local, exported, specifier);
    else code.out.store(code.exports, exported, importOf(code, node.source, local, isType, specifier), specifier);
  }
}

/** `module`, and what importers get. */
export function topLevelNode({ out }: Lowering, slot: typeof MODULE | typeof EXPORTED): number {
  return out.functions[0].first + slot;
}

/** `require(…)` and `import(…)`. Of a specifier that is computed, the constant start is kept. */
export function loadModule(code: Lowering, specifier: Node, kind: ImportFacts['kind'], at: Node): number {
  const constant = textOf(specifier) ?? code.out.constantAt(code.value(specifier));
  if (typeof constant === 'string') return code.out.import({ specifier: constant, kind, names: [] }, at);
  return code.out.import({ specifier: startOf(code, specifier), kind, isComputed: true, names: [] }, at);
}

function startOf(code: Lowering, wrapped: Node): string {
  const node = unwrap(wrapped);
  if (node.type === 'TemplateLiteral') return node.quasis[0].value.cooked ?? '';
  if (node.type === 'BinaryExpression' && node.operator === '+') return startOf(code, node.left);
  return textOf(node) ?? '';
}

/** `define(['a'], function (a) { … })` */
export function defineModule(code: Lowering, call: ESTree.CallExpression): number {
  const { out } = code;
  const module = topLevelNode(code, MODULE);
  const list = call.arguments.find((argument) => argument.type === 'ArrayExpression');
  const given = (name: string | undefined, at: Node): number => {
    if (name === 'exports' || name === 'module') return name === 'module' ? module : out.load(module, 'exports', at);
    return name === undefined || name === 'require' ? out.unknown(at) : loadModule(code, at, 'require', at);
  };
  const args = list
    ? list.elements.map((element) => given(textOf(element ?? undefined), element ?? call))
    : ['require', 'exports', 'module'].map((name) => given(name, call));
  const last = call.arguments.at(-1)!;
  const factory = code.value(last);
  out.store(
    module,
    'exports',
    last.type === 'ObjectExpression' ? factory : out.call({ callee: factory, args }, call),
    call,
  );
  return 0;
}
