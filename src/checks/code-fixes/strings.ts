// Is a value a string, by what the file itself says? Another object may have a `replace` method and no `trim`. A value
// that may also be null or undefined counts, since the two calls then fail alike.
import type * as ESTree from 'estree';
import type { Script } from '../../sources/js/script.js';
import {
  child,
  contains,
  isFunction,
  methodOf,
  rangeOf,
  receiverOf,
  stringOf,
  unwrap,
  unwrapped,
  wrapped,
  type Node,
  type Path,
} from '../../sources/js/syntax/ast.js';
import { declarationOf, type Name, type Variable } from '../../sources/js/syntax/scope.js';

const MAX_STEPS = 200;
const CONVERTERS = ['String', 'encodeURI', 'decodeURI', 'encodeURIComponent', 'decodeURIComponent'];
const KEEP_STRINGS = new Set([
  'charAt',
  'concat',
  'normalize',
  'padEnd',
  'padStart',
  'repeat',
  'replace',
  'replaceAll',
  'slice',
  'substr',
  'substring',
  'toLowerCase',
  'toUpperCase',
  'trim',
  'trimEnd',
  'trimStart',
]);
const KEEP_ARRAYS = new Set(['concat', 'filter', 'map', 'reverse', 'slice', 'sort']);
const ITERATORS = new Set(['map', 'forEach', 'filter', 'flatMap', 'some', 'every', 'find']);

export function isKnownString(path: Path, script: Script): boolean {
  return new Reader(script).isString(path);
}

class Reader {
  /** Variables that are being looked at. One that is only ever given strings, or its own value changed, is a string. */
  private readonly assumed = new Set<Variable>();
  private steps = 0;

  constructor(private readonly script: Script) {}

  isString(path: Path): boolean {
    if (++this.steps > MAX_STEPS) return false;
    const { node } = path;
    const is = (key: string): boolean => this.isString(child(path, key));
    if (isTypedAsString(node)) return true;
    if (unwrap(node) !== node) return is('expression');
    switch (node.type) {
      case 'Literal':
        return typeof node.value === 'string';
      case 'TemplateLiteral':
        return true;
      case 'BinaryExpression':
        return node.operator === '+' && (is('right') || is('left'));
      case 'ConditionalExpression':
        return is('consequent') && is('alternate');
      case 'LogicalExpression':
        return is('left') && is('right');
      case 'MemberExpression':
        return (
          node.computed &&
          node.property.type === 'Literal' &&
          typeof node.property.value === 'number' &&
          this.isSplit(child(path, 'object'))
        );
      case 'CallExpression':
        return this.givesString(path, node);
      case 'Identifier':
        return this.holdsString(path as Name);
      default:
        return false;
    }
  }

  private givesString(path: Path, call: ESTree.CallExpression): boolean {
    const { scopes } = this.script;
    const method = methodOf(call);
    if (!method) return CONVERTERS.some((name) => scopes.isGlobal(call.callee, name));
    if (method.name === 'stringify') return scopes.isGlobal(method.receiver, 'JSON');
    if (method.name === 'join') return this.isArray(receiverOf(path));
    // The language itself relies on what `toString` gives. Any other name may be that of a wrapper's own method.
    return method.name === 'toString' || (KEEP_STRINGS.has(method.name) && this.isString(receiverOf(path)));
  }

  private isArray(path: Path): boolean {
    const isCopy = KEEP_ARRAYS.has(methodOf(path.node)?.name ?? '');
    return isCopy ? this.isArray(receiverOf(path)) : path.node.type === 'ArrayExpression' || this.isSplit(path);
  }

  private isSplit(wrappedPath: Path): boolean {
    const path = unwrapped(wrappedPath);
    return methodOf(path.node)?.name === 'split' && this.isString(receiverOf(path));
  }

  private holdsString(name: Name): boolean {
    const variable = this.script.scopes.variableOf(name.node);
    if (!variable || variable.writes.length === 0) return false;
    if (this.assumed.has(variable)) return true;
    if (variable.writes.some(({ node }) => isTypedAsString(node))) return true;
    if (this.script.isOpenToOthers(variable) && !isConstant(variable)) return false;
    this.assumed.add(variable);
    const [first, ...later] = variable.writes;
    const holds =
      later.every((write) => this.writesString(write)) &&
      (this.writesString(first) || (!!declarationOf(first) && isGuarded(name, variable)));
    this.assumed.delete(variable);
    return holds;
  }

  private writesString(write: Name): boolean {
    const { key, parent } = write;
    const { node } = parent;
    if (node.type === 'AssignmentExpression') {
      return ['=', '+='].includes(node.operator) && this.isString(child(parent, 'right'));
    }
    if (node.type === 'VariableDeclarator') {
      const loop = parent.parent.parent;
      if (node.init) return this.isString(child(parent, 'init'));
      return (
        loop.node.type === 'ForInStatement' ||
        (loop.node.type === 'ForOfStatement' && this.isSplit(child(loop, 'right')))
      );
    }
    return (
      key === 'params' &&
      isFunction(node) &&
      (this.isDocumented(write) || (node.params[0] === write.node && this.getsStrings(parent)))
    );
  }

  /** The callback of `replace`, or of a method of the parts of a string. */
  private getsStrings(callback: Path): boolean {
    const { key, parent } = wrapped(callback);
    const name = key === 'arguments' ? methodOf(parent.node)?.name : undefined;
    if (name === 'replace' || name === 'replaceAll') return this.isString(receiverOf(parent));
    return name !== undefined && ITERATORS.has(name) && this.isSplit(receiverOf(parent));
  }

  /** `@param {string} name`, in the comment right before the function's statement. */
  private isDocumented({ node, parent }: Name): boolean {
    let owner = parent;
    while (/^(?:Export|Variable|Assignment|ExpressionStatement|MethodDefinition|Property)/.test(owner.parent.node.type))
      owner = owner.parent;
    const before = this.script.text.slice(0, rangeOf(owner.node).start).trimEnd();
    const comment = before.endsWith('*/') ? before.slice(before.lastIndexOf('/*')) : '';
    return [...comment.matchAll(/@param +\{[sS]tring\} +\[?([\w$]+)(?![\w$.[])/g)].some(
      ([, name]) => name === node.name,
    );
  }
}

function isConstant({ writes }: Variable): boolean {
  const statement = declarationOf(writes[0])?.statement.node;
  return statement?.type === 'VariableDeclaration' && statement.kind === 'const';
}

/** `text: string`, or `value as string`. */
function isTypedAsString(node: Node): boolean {
  interface Type {
    type: string;
    typeAnnotation?: Type;
    types?: Type[];
  }
  const annotation = (node as Type).typeAnnotation;
  const type = annotation?.type === 'TSTypeAnnotation' ? annotation.typeAnnotation : annotation;
  const members = type?.type === 'TSUnionType' ? type.types! : type ? [type] : [];
  const present = members.filter((member) => !/^TS(?:Null|Undefined)Keyword$/.test(member.type));
  return present.length === 1 && present[0].type === 'TSStringKeyword';
}

/** Inside `if (typeof x === 'string')`, or after `if (typeof x !== 'string')` has left. */
function isGuarded(name: Name, variable: Variable): boolean {
  const implies = (wrappedTest: Node, outcome: boolean): boolean => {
    const test = unwrap(wrappedTest);
    if (test.type === 'UnaryExpression') return test.operator === '!' && implies(test.argument, !outcome);
    if (test.type === 'LogicalExpression') {
      return test.operator === (outcome ? '&&' : '||') && (implies(test.left, outcome) || implies(test.right, outcome));
    }
    if (test.type !== 'BinaryExpression' || !test.operator.startsWith(outcome ? '==' : '!=')) return false;
    const sides = [test.left, test.right];
    return sides.some((side) => stringOf(side) === 'string') && sides.some((side) => isTypeOf(side, variable));
  };
  for (let path: Path = name; path !== path.parent && !isFunction(path.node); path = path.parent) {
    const { node } = path.parent;
    if ((node.type === 'IfStatement' || node.type === 'ConditionalExpression') && path.key !== 'test') {
      if (implies(node.test, path.key === 'consequent')) return true;
    } else if (node.type === 'LogicalExpression' && path.key === 'right' && node.operator !== '??') {
      if (implies(node.left, node.operator === '&&')) return true;
    } else if (node.type === 'BlockStatement') {
      const earlier = node.body.slice(
        0,
        node.body.findIndex((statement) => contains(statement, path.node)),
      );
      if (earlier.some((each) => each.type === 'IfStatement' && leaves(each.consequent) && implies(each.test, false)))
        return true;
    }
  }
  return false;
}

function isTypeOf(node: Node, { reads }: Variable): boolean {
  return (
    node.type === 'UnaryExpression' && node.operator === 'typeof' && reads.some((read) => read.node === node.argument)
  );
}

function leaves(statement: ESTree.Statement | undefined): boolean {
  if (statement?.type === 'BlockStatement') return leaves(statement.body.at(-1));
  return statement?.type === 'ReturnStatement' || statement?.type === 'ThrowStatement';
}
