// What a module or a TypeScript namespace exports, and where CommonJS code touches its `exports` object.
import type * as ESTree from 'estree';
import { child, children, isWritten, keyOf, type Node, type Path } from './ast.js';
import { isExportStar, loadedBy, moduleName, type Imported } from './imports.js';
import type { Scopes } from './scope.js';

export interface Exports {
  /** The name or expression that each export stands for, or what it passes on. */
  named: Map<string, Path | Imported>;
  /** The specifiers of `export * from`. */
  stars: string[];
  /** The expression after `export =`. */
  whole?: Path;
}

/** `block` is a program or the body of a namespace. */
export function exportsOf(block: Path): Exports {
  const exports: Exports = { named: new Map(), stars: [] };
  for (const statement of children(block, 'body')) {
    const { node } = statement;
    if (node.type === 'ExportDefaultDeclaration') exports.named.set('default', child(statement, 'declaration'));
    else if (node.type === 'TSExportAssignment') exports.whole = child(statement, 'expression');
    else if (node.type === 'ExportAllDeclaration') {
      const specifier = String(node.source.value);
      if (node.exported) exports.named.set(moduleName(node.exported), { specifier, name: '*' });
      else exports.stars.push(specifier);
    } else if (node.type === 'ExpressionStatement' && isExportStar(node.expression)) {
      const [first] = (node.expression as ESTree.CallExpression).arguments;
      const loaded = first && loadedBy(first);
      if (loaded) exports.stars.push(loaded.specifier);
    } else if (node.type === 'ExportNamedDeclaration') {
      for (const name of node.declaration ? namesDeclaredBy(child(statement, 'declaration')) : []) {
        exports.named.set((name.node as ESTree.Identifier).name, name);
      }
      for (const specifier of children(statement, 'specifiers')) {
        const { local, exported } = specifier.node as ESTree.ExportSpecifier;
        const passedOn = node.source && { specifier: String(node.source.value), name: moduleName(local) };
        exports.named.set(moduleName(exported), passedOn || child(specifier, 'local'));
      }
    }
  }
  return exports;
}

function namesDeclaredBy(path: Path): Path[] {
  switch (path.node.type) {
    case 'Identifier':
      return [path];
    case 'VariableDeclaration':
      return children(path, 'declarations').flatMap(namesDeclaredBy);
    case 'VariableDeclarator':
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'TSModuleDeclaration':
      return namesDeclaredBy(child(path, 'id'));
    case 'ObjectPattern':
      return children(path, 'properties').flatMap(namesDeclaredBy);
    case 'ArrayPattern':
      return children(path, 'elements').flatMap(namesDeclaredBy);
    case 'Property':
      return namesDeclaredBy(child(path, 'value'));
    case 'AssignmentPattern':
      return namesDeclaredBy(child(path, 'left'));
    case 'RestElement':
      return namesDeclaredBy(child(path, 'argument'));
    default:
      return [];
  }
}

/** `module.exports`, or the `exports` that Node provides. */
export function isExportsObject(node: Node, scopes: Scopes): boolean {
  if (node.type !== 'MemberExpression') return scopes.isGlobal(node, 'exports');
  return keyOf(node) === 'exports' && scopes.isGlobal(node.object, 'module');
}

/** Every `module.exports` and `exports`. */
export function exportsMentions(scopes: Scopes): Path[] {
  const qualified = scopes.globals('module').map(({ parent }) => parent);
  return [...qualified.filter(({ node }) => isExportsObject(node, scopes)), ...scopes.globals('exports')];
}

/** What is assigned to `module.exports` itself. */
export function replacedExports(scopes: Scopes): Path[] {
  return exportsMentions(scopes)
    .filter((path) => path.node.type === 'MemberExpression' && isWritten(path))
    .flatMap(({ parent }) => (parent.node.type === 'AssignmentExpression' ? child(parent, 'right') : []));
}
