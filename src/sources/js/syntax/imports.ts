// The ways in which code names another module.
import type * as ESTree from 'estree';
import { stringOf, unwrap, type Node, type Path } from './ast.js';

/** Something that another module exports. */
export interface Imported {
  specifier: string;
  /** An export's name; `*` for the namespace; absent for what `require` gives. */
  name?: string;
}

/** What a name imports, if this occurrence of it is in an import declaration. */
export function importAt({ parent }: Path): Imported | undefined {
  const { node } = parent;
  if (node.type === 'TSImportEqualsDeclaration') {
    const reference = node.moduleReference;
    return reference.type === 'TSExternalModuleReference' ? { specifier: stringOf(reference.expression)! } : undefined;
  }
  if (parent.parent.node.type !== 'ImportDeclaration') return undefined;
  const specifier = String(parent.parent.node.source.value);
  if (node.type === 'ImportSpecifier') return { specifier, name: moduleName(node.imported) };
  return { specifier, name: node.type === 'ImportDefaultSpecifier' ? 'default' : '*' };
}

/** What `require('…')` or `import('…')` loads. A module may make its own `require`, so any of that name counts. */
export function loadedBy(node: Node): Imported | undefined {
  if (node.type === 'ImportExpression') {
    const specifier = stringOf(node.source);
    return specifier === undefined ? undefined : { specifier, name: '*' };
  }
  if (node.type !== 'CallExpression' || node.arguments.length !== 1) return undefined;
  const specifier = calleeName(node) === 'require' ? stringOf(node.arguments[0]) : undefined;
  return specifier === undefined ? undefined : { specifier };
}

/** A helper with which a compiler gives a required module its `default`. */
export function isInterop(node: Node): boolean {
  return /^_+(?:interop\w*|import(?:Default|Star)|toESM)(?:\$\d+)?$/.test(calleeName(node) ?? '');
}

/** The helper that `export * from` is compiled to. */
export function isExportStar(node: Node): boolean {
  return /^_+(?:exportStar|export_star)$/.test(calleeName(node) ?? '');
}

export function moduleName(node: ESTree.Identifier | ESTree.Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

function calleeName(node: Node): string | undefined {
  const callee = node.type === 'CallExpression' ? unwrap(node.callee) : undefined;
  return callee?.type === 'Identifier' ? callee.name : undefined;
}
