// The one pass over a program. It gathers what may be a regex, and all names for whoever needs scope later.
// It keeps its own stack, since generated code holds `+` chains that are deeper than the call stack.
import type * as ESTree from 'estree';
import { keyOf, methodOf, type Node, type Path } from './ast.js';

export interface Survey {
  root: Path;
  regexLiterals: Path<ESTree.RegExpLiteral>[];
  /** Calls of the string methods that compile their argument. */
  matchCalls: Path<ESTree.CallExpression>[];
  /** With `new` or without. */
  calls: Path[];
  patternAttributes: Path[];
  /** Of object literals: `pattern` and `patternProperties`. */
  patternProperties: Path[];
  /** The properties, and the members that are assigned to, which hold a pattern for MongoDB. */
  databasePatterns: Path[];
  /** Every identifier that is no mere key or label. */
  identifiers: Path<ESTree.Identifier>[];
  members: Path<ESTree.MemberExpression>[];
  /** `this` and `super`. */
  selves: Path[];
  returns: Path<ESTree.ReturnStatement>[];
  classes: Path<ESTree.ClassDeclaration | ESTree.ClassExpression>[];
  /** `import(…)`. */
  dynamicImports: Path<ESTree.ImportExpression>[];
  hasWith: boolean;
}

/** Fields that hold no code, or only types. */
const SKIPPED_KEYS = new Set([
  ...['range', 'parent', 'templateBody'],
  ...['leadingComments', 'trailingComments', 'innerComments', 'extra', 'label', 'imported', 'exported', 'meta'],
  ...['typeAnnotation', 'typeArguments', 'typeParameters', 'superTypeArguments', 'returnType', 'implements'],
]);

export function survey(program: Node): Survey {
  const root = { node: program, key: '' } as Path;
  root.parent = root.scope = root;
  const found: Survey = {
    root,
    regexLiterals: [],
    matchCalls: [],
    calls: [],
    patternAttributes: [],
    patternProperties: [],
    databasePatterns: [],
    identifiers: [],
    members: [],
    selves: [],
    returns: [],
    classes: [],
    dynamicImports: [],
    hasWith: false,
  };
  const pending = [root];

  for (let path = pending.pop(); path; path = pending.pop()) {
    const { node } = path;
    let { scope } = path;
    switch (node.type as Node['type'] | TypeOnly) {
      case 'Identifier':
        found.identifiers.push(path as Path<ESTree.Identifier>);
        // A parameter may have decorators, and those hold code.
        if (path.key !== 'params' && path.key !== 'parameter') continue;
        break;
      case 'Literal':
        if ((node as ESTree.RegExpLiteral).regex) found.regexLiterals.push(path as Path<ESTree.RegExpLiteral>);
        continue;
      case 'MemberExpression': {
        const member = node as ESTree.MemberExpression;
        found.members.push(path as Path<ESTree.MemberExpression>);
        if (path.key === 'left' && path.parent.node.type === 'AssignmentExpression' && keyOf(member) === '$regex')
          found.databasePatterns.push(path);
        if (member.computed) break;
        pending.push({ node: member.object, parent: path, key: 'object', scope });
        continue;
      }
      case 'Property': {
        const name = path.parent.node.type === 'ObjectExpression' ? keyOf(node as ESTree.Property) : undefined;
        const { node: outer } = path.parent.parent;
        if (name === 'pattern' || name === 'patternProperties') found.patternProperties.push(path);
        else if (
          name === '$regex' ||
          (name === 'regex' && outer.type === 'Property' && keyOf(outer)?.startsWith('$regex'))
        )
          found.databasePatterns.push(path);
        break;
      }
      case 'NewExpression':
        found.calls.push(path);
        break;
      case 'CallExpression': {
        found.calls.push(path);
        const name = (node as ESTree.CallExpression).arguments.length === 1 ? methodOf(node)?.name : undefined;
        if (name === 'match' || name === 'matchAll' || name === 'search') {
          found.matchCalls.push(path as Path<ESTree.CallExpression>);
        }
        break;
      }
      case 'JSXAttribute': {
        const { name } = node as Extract<Node, { type: 'JSXAttribute' }>;
        if (name.type === 'JSXIdentifier' && name.name === 'pattern') found.patternAttributes.push(path);
        break;
      }
      case 'Super':
      case 'ThisExpression':
        found.selves.push(path);
        continue;
      case 'ReturnStatement':
        found.returns.push(path as Path<ESTree.ReturnStatement>);
        break;
      case 'ImportExpression':
        found.dynamicImports.push(path as Path<ESTree.ImportExpression>);
        break;
      case 'ClassDeclaration':
      case 'ClassExpression':
        if ((node as { declare?: boolean }).declare) continue;
        found.classes.push(path as Survey['classes'][number]);
        if (node.type === 'ClassExpression') scope = path;
        break;
      case 'WithStatement':
        found.hasWith = true;
        break;
      case 'ArrowFunctionExpression':
      case 'BlockStatement':
      case 'CatchClause':
      case 'ForInStatement':
      case 'ForOfStatement':
      case 'ForStatement':
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'StaticBlock':
      case 'SwitchStatement':
      case 'TSModuleBlock':
        scope = path;
        break;
      case 'VariableDeclaration':
        if ((node as { declare?: boolean }).declare) continue;
        break;
      case 'MetaProperty':
      case 'TemplateElement':
      case 'TSDeclareFunction':
      case 'TSEmptyBodyFunctionExpression':
      case 'TSIndexSignature':
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        continue;
    }

    const fields = node as unknown as Record<string, unknown>;
    for (const key in fields) {
      // Some hosts compute these when they are read.
      if (key === 'loc' || key === 'tokens' || key === 'comments') continue;
      const child = fields[key];
      if (typeof child !== 'object' || child === null || SKIPPED_KEYS.has(key)) continue;
      if (key === 'key' && !fields.computed) continue;
      if (Array.isArray(child)) {
        for (const item of child as (Node | null)[]) if (item) pending.push({ node: item, parent: path, key, scope });
      } else if ((child as Node).type) pending.push({ node: child as Node, parent: path, key, scope });
    }
  }
  return found;
}

type TypeOnly =
  | 'TSDeclareFunction'
  | 'TSEmptyBodyFunctionExpression'
  | 'TSIndexSignature'
  | 'TSInterfaceDeclaration'
  | 'TSTypeAliasDeclaration';
