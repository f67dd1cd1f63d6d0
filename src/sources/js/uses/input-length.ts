// How long can the string be that an expression gives? Infinity, unless the code itself shows a bound.
import type * as ESTree from 'estree';
import { isFunction, keyOf, methodOf, numberOf, rangeOf, unwrap, type Node, type Path } from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import type { Scopes } from '../syntax/scope.js';

const MAX_STEPS = 200;
/** Changing case turns one character into three at most. */
const CASE_GROWTH = 3;

/** `at` is the place where the expression is used, which decides the checks that guard it. */
export function maxLengthOf(input: Node, at: Path, scopes: Scopes): number {
  let steps = 0;

  function constantOf(wrapped: Node): Node {
    const node = unwrap(wrapped);
    const variable = node.type === 'Identifier' ? scopes.variableOf(node) : undefined;
    const binding = variable && bindingOf(variable);
    return binding && !binding.each && binding.keys.length === 0 ? unwrap(binding.from.node) : node;
  }

  const number = (node: Node | undefined): number | undefined => node && numberOf(constantOf(node));

  function bound(wrapped: Node): number {
    const node = unwrap(wrapped);
    if (++steps > MAX_STEPS) return Infinity;
    switch (node.type) {
      case 'Literal':
        return 'regex' in node ? Infinity : String(node.value).length;
      case 'TemplateLiteral': {
        const written = node.quasis.reduce((sum, { value }) => sum + (value.cooked ?? value.raw).length, 0);
        return node.expressions.reduce((sum, expression) => sum + bound(expression), written);
      }
      case 'BinaryExpression':
        return node.operator === '+' ? bound(node.left) + bound(node.right) : Infinity;
      case 'ConditionalExpression':
        return Math.max(bound(node.consequent), bound(node.alternate));
      case 'LogicalExpression':
        return Math.max(bound(node.left), bound(node.right));
      case 'Identifier': {
        const value = constantOf(node);
        return Math.min(value === node ? Infinity : bound(value), guarded(node));
      }
      default:
        return boundOfCall(node);
    }
  }

  function boundOfCall(node: Node): number {
    const method = methodOf(node);
    if (!method) return Infinity;
    const [first, second] = method.args.map(number);
    switch (method.name) {
      case 'charAt':
        return 1;
      case 'trim':
      case 'trimEnd':
      case 'trimStart':
        return bound(method.receiver);
      case 'toLowerCase':
      case 'toUpperCase':
        return CASE_GROWTH * bound(method.receiver);
      case 'substr':
        return Math.min(bound(method.receiver), Math.max(second ?? Infinity, 0));
      case 'substring':
        return Math.min(
          bound(method.receiver),
          Math.max(first ?? Infinity, second ?? Infinity, 0),
          window(method.args),
        );
      case 'slice': {
        const fromEnd = first !== undefined && first < 0 ? -first : Infinity;
        const fromStart = second !== undefined && second >= 0 ? second : Infinity;
        return Math.min(bound(method.receiver), fromEnd, fromStart, window(method.args));
      }
      default:
        return Infinity;
    }
  }

  /** The 40 in `(i, i + 40)`. */
  function window([start, end]: Node[]): number {
    if (start?.type !== 'Identifier' || end?.type !== 'BinaryExpression' || end.operator !== '+') return Infinity;
    return end.left.type === 'Identifier' && end.left.name === start.name
      ? Math.abs(number(end.right) ?? Infinity)
      : Infinity;
  }

  /** The bound that checks of `name.length` put on the way to `at`. */
  function guarded(name: ESTree.Identifier): number {
    const variable = scopes.variableOf(name);
    if (!variable || variable.reads.length > MAX_STEPS || !scopes.isFixed(name)) return Infinity;
    const lengths = variable.reads.filter(({ parent }) => isLength(parent.node));
    if (lengths.length === 0) return Infinity;
    const exits = lengths.flatMap((read) => exitTestedBy(read) ?? []);

    const isOwnLength = (node: Node): boolean => {
      const object = isLength(node) ? unwrap(node.object) : undefined;
      return object?.type === 'Identifier' && scopes.variableOf(object) === variable;
    };
    const given = (test: Node, holds: boolean, depth = 0): number => {
      if (depth > MAX_STEPS) return Infinity;
      if (test.type === 'UnaryExpression' && test.operator === '!') return given(test.argument, !holds, depth + 1);
      if (test.type === 'LogicalExpression' && test.operator === (holds ? '&&' : '||')) {
        return Math.min(given(test.left, holds, depth + 1), given(test.right, holds, depth + 1));
      }
      if (test.type !== 'BinaryExpression') return Infinity;
      const [left, right] = [unwrap(test.left), unwrap(test.right)];
      if (!isOwnLength(left) && !isOwnLength(right)) return Infinity;
      const bounding = isOwnLength(left) === holds ? /^<=?$/ : /^>=?$/;
      const isBound = bounding.test(test.operator) || (holds ? /^===?$/ : /^!==?$/).test(test.operator);
      return (isBound ? number(isOwnLength(left) ? right : left) : undefined) ?? Infinity;
    };

    let least = Infinity;
    // A function declaration is hoisted, so it may run before the checks above it.
    for (let path = at; path.parent !== path && path.node.type !== 'FunctionDeclaration'; path = path.parent) {
      const { node } = path.parent;
      if ((node.type === 'IfStatement' || node.type === 'ConditionalExpression') && path.key !== 'test') {
        least = Math.min(least, given(node.test, path.key === 'consequent'));
      } else if (node.type === 'LogicalExpression' && path.key === 'right' && node.operator !== '??') {
        least = Math.min(least, given(node.left, node.operator === '&&'));
      }
      for (const exit of exits) {
        if (exit.parent.node !== node || exit.key !== path.key) continue;
        if (rangeOf(exit.node).end <= rangeOf(path.node).start) least = Math.min(least, given(exit.node.test, false));
      }
      if (isFunction(node) && path.parent === variable.scope) break;
    }
    return Math.max(least, 0);
  }

  return bound(input);
}

function isLength(node: Node): node is ESTree.MemberExpression {
  return node.type === 'MemberExpression' && keyOf(node) === 'length';
}

/** The `if (…) return` or `if (…) throw` in whose condition an expression stands. */
function exitTestedBy(path: Path): Path<ESTree.IfStatement> | undefined {
  while (path.parent.node.type.endsWith('Expression')) path = path.parent;
  const { node } = path.parent;
  if (node.type !== 'IfStatement' || path.key !== 'test') return undefined;
  const last = node.consequent.type === 'BlockStatement' ? node.consequent.body.at(-1) : node.consequent;
  const leaves = /^(?:Return|Throw|Continue|Break)Statement$/.test(last?.type ?? '');
  return leaves ? (path.parent as Path<ESTree.IfStatement>) : undefined;
}
