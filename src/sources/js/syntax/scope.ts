// Which variable does a name stand for, and where else is that variable used?
// Few names ever matter, so each is resolved on first demand, from the list of its occurrences. ESLint's own scope
// manager is left aside, so that the rules and the CLI cannot differ.
import type * as ESTree from 'estree';
import { isFunction, isWritten, rangeOf, wrapped, type Node, type Path } from './ast.js';
import type { Surroundings } from './surroundings.js';
import type { Survey } from './survey.js';

export type Name = Path<ESTree.Identifier>;

export interface Variable {
  scope: Path;
  /** Every place that gives it a value, declarations and parameters among them. */
  writes: Name[];
  reads: Name[];
  /** Code that we cannot see may use it: surely (`exported`), or only if the file is a classic script (`maybe`). */
  reach: 'private' | 'maybe' | 'exported';
  /** Its declaration has the `export` keyword. */
  isExported: boolean;
}

export const MODULE_NAMES = ['require', 'module', 'exports'];

export class Scopes {
  private occurrences?: Map<string, Name[]>;
  private readonly variables = new Map<Node, Variable | undefined>();
  private readonly resolved = new Set<string>();
  private module?: boolean;

  constructor(
    private readonly survey: Survey,
    readonly surroundings: Surroundings | undefined,
  ) {}

  /** Undefined for a name that the file does not declare. */
  variableOf(node: ESTree.Identifier): Variable | undefined {
    if (!this.resolved.has(node.name)) this.resolve(node.name);
    return this.variables.get(node);
  }

  isGlobal(node: Node, name: string): boolean {
    return node.type === 'Identifier' && node.name === name && this.variableOf(node) === undefined;
  }

  /** The places that use the global of this name. */
  globals(name: string): Name[] {
    if (!this.resolved.has(name)) this.resolve(name);
    return this.named(name).filter(({ node }) => this.variableOf(node) === undefined);
  }

  /** Whether it holds one value for all its life. */
  isFixed(node: Node): boolean {
    return node.type === 'Identifier' && (this.variableOf(node)?.writes.length ?? 2) <= 1;
  }

  /** Every identifier of this name that is no mere key. */
  named(name: string): Name[] {
    if (!this.occurrences) {
      this.occurrences = new Map();
      for (const path of this.survey.identifiers) {
        const known = this.occurrences.get(path.node.name);
        if (known) known.push(path);
        else this.occurrences.set(path.node.name, [path]);
      }
    }
    return this.occurrences.get(name) ?? [];
  }

  private resolve(name: string): void {
    this.resolved.add(name);
    // Parsers order a node's fields differently.
    this.named(name).sort((a, b) => rangeOf(a.node).start - rangeOf(b.node).start);
    const byScope = new Map<Path, Variable>();
    const uses: Name[] = [];
    for (const path of this.named(name)) {
      const declaration = declarationOf(path);
      if (!declaration) {
        if (isUse(path)) uses.push(path);
        continue;
      }
      const { scope, statement } = declaration;
      const variable = byScope.get(scope) ?? { scope, writes: [], reads: [], reach: 'private', isExported: false };
      byScope.set(scope, variable);
      this.variables.set(path.node, variable);
      if (!isBareDeclaration(path)) variable.writes.push(path);
      variable.isExported ||= statement !== scope && statement.parent.node.type.startsWith('Export');
      if (variable.isExported) variable.reach = 'exported';
      else if (variable.reach !== 'exported') variable.reach = this.reachOf(name, scope, statement);
    }

    for (const path of uses) {
      let { scope } = path;
      while (!byScope.has(scope) && scope !== scope.scope) scope = scope.scope;
      const variable = byScope.get(scope);
      if (!variable) continue;
      this.variables.set(path.node, variable);
      const written = isWritten(path);
      if (written) variable.writes.push(path);
      if (!written || isUpdated(path)) variable.reads.push(path);
    }
  }

  private reachOf(name: string, scope: Path, statement: Path): Variable['reach'] {
    if (statement.node.type === 'TSParameterProperty') return 'exported';
    if (scope === this.survey.root) {
      // Svelte reads the store `name` as `$name`.
      if (this.surroundings?.mentions(name) || this.surroundings?.mentions(`$${name}`)) return 'exported';
      if (!this.isModule()) return isVar(statement.node) ? 'exported' : 'maybe';
    }
    return this.hasDynamicScope() ? 'maybe' : 'private';
  }

  /** `with` and `eval` reach variables without naming them. */
  hasDynamicScope(): boolean {
    return this.survey.hasWith || this.named('eval').some(({ key }) => key === 'callee');
  }

  /** Judged by the code alone, because ESLint's `sourceType` is only what its configuration says. */
  isModule(): boolean {
    const { body } = this.survey.root.node as ESTree.Program;
    return (this.module ??=
      body.some(({ type }) => /^(?:TS)?(?:Import|Export)/.test(type)) ||
      MODULE_NAMES.some((name) => this.named(name).length > 0));
  }
}

function isVar(node: Node): boolean {
  return node.type === 'VariableDeclaration' && node.kind === 'var';
}

/** The scope in which this occurrence declares its name, if it does. */
export function declarationOf(name: Name): { scope: Path; statement: Path } | undefined {
  let path: Path = name;
  while (isInPattern(path)) path = path.parent;
  const { key, parent } = path;
  switch (parent.node.type) {
    case 'VariableDeclarator': {
      if (key !== 'id') return undefined;
      let { scope } = parent;
      if (isVar(parent.parent.node)) while (!holdsVars(scope.node)) scope = scope.scope;
      return { scope, statement: parent.parent };
    }
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSImportEqualsDeclaration':
    case 'TSModuleDeclaration':
      if (key === 'id') return { scope: parent.scope, statement: parent };
      return key === 'params' ? { scope: parent, statement: parent } : undefined;
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ClassExpression':
    case 'CatchClause':
      return key === 'id' || key === 'params' || key === 'param' ? { scope: parent, statement: parent } : undefined;
    case 'TSParameterProperty':
      return key === 'parameter' ? { scope: parent.scope, statement: parent } : undefined;
    case 'ImportSpecifier':
    case 'ImportDefaultSpecifier':
    case 'ImportNamespaceSpecifier':
      return { scope: parent.scope, statement: parent.parent };
    default:
      return undefined;
  }
}

function holdsVars(node: Node): boolean {
  return isFunction(node) || node.type === 'Program' || node.type === 'StaticBlock' || node.type === 'TSModuleBlock';
}

function isInPattern({ key, parent }: Path): boolean {
  switch (parent.node.type) {
    case 'ArrayPattern':
    case 'ObjectPattern':
    case 'RestElement':
      return key !== 'decorators';
    case 'AssignmentPattern':
      return key === 'left';
    case 'Property':
      return key === 'value' && parent.parent.node.type === 'ObjectPattern';
    default:
      return false;
  }
}

/** `let name;`, but not the head of a for-of or for-in loop. */
function isBareDeclaration({ parent }: Name): boolean {
  return parent.node.type === 'VariableDeclarator' && !parent.node.init && parent.parent.key !== 'left';
}

/** `export { name } from '…'` names a variable of another file. */
function isUse({ parent }: Name): boolean {
  return parent.node.type !== 'ExportSpecifier' || !(parent.parent.node as ESTree.ExportNamedDeclaration).source;
}

function isUpdated(path: Name): boolean {
  const { node } = wrapped(path).parent;
  return node.type === 'UpdateExpression' || (node.type === 'AssignmentExpression' && node.operator !== '=');
}
