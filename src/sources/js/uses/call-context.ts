// What the code round a call of `test`, `exec` or `match` says about it.
import {
  callOf,
  contains,
  isFunction,
  isLoop,
  methodOf,
  unwrap,
  wrapped,
  type Node,
  type Path,
} from '../syntax/ast.js';
import type { Scopes } from '../syntax/scope.js';

/** Whether only the truth of the result is looked at. */
export function isOnlyTested(call: Path, scopes: Scopes): boolean {
  for (let path = wrapped(call); ; path = wrapped(path.parent)) {
    const { node } = path.parent;
    if (path.key === 'test') return node.type !== 'SwitchCase';
    switch (node.type) {
      case 'UnaryExpression':
        return node.operator === '!';
      case 'BinaryExpression': {
        const other = path.key === 'left' ? node.right : node.left;
        return /^[=!]==?$/.test(node.operator) && other.type === 'Literal' && other.raw === 'null';
      }
      case 'CallExpression':
        return scopes.isGlobal(node.callee, 'Boolean');
      case 'LogicalExpression':
        // A match is never falsy, so `match && …` never yields it.
        if (node.operator === '&&' && path.key === 'left') return true;
        continue;
      default:
        return false;
    }
  }
}

/**
 * Whether a regex that keeps its place in `lastIndex` may be run over one input again and again: the call stands in a
 * loop or a function that both the regex and the input outlive, or in a function that is itself called so.
 */
export function mayIterate(call: Path, input: Node | undefined, regex: Node, scopes: Scopes, depth = 0): boolean {
  const home = input && declarationOf(input, scopes);
  for (let path = call.parent; !contains(path.node, regex) || isLoopHead(path, regex); path = path.parent) {
    const { node } = path;
    if (path.parent === path) break;
    if (!isLoop(node) && !isFunction(node)) continue;
    if (!home || !contains(node, home.node) || isLoopHead(path, home.node)) return true;
    if (isLoop(node)) return false;

    const name = 'id' in node && node.id ? node.id : nameOfHolder(path);
    const callers = (name?.type === 'Identifier' ? scopes.variableOf(name)?.reads : undefined) ?? [];
    return callers.some((read) => {
      const outer = callOf(read);
      if (!outer || contains(node, outer.node) || depth > 0) return outer !== undefined && contains(node, outer.node);
      return outer.node.arguments.some((argument) => mayIterate(outer, argument, regex, scopes, depth + 1));
    });
  }
  return false;
}

/** `for (const re = /…/g; …)` makes its variables once. */
function isLoopHead({ node }: Path, inner: Node): boolean {
  return node.type === 'ForStatement' && !!node.init && contains(node.init, inner);
}

function nameOfHolder({ parent: { node } }: Path): Node | undefined {
  return node.type === 'VariableDeclarator' ? node.id : undefined;
}

/** The declaration of `text` in `text`, `text.body` or `text.trim()`. */
function declarationOf(input: Node, scopes: Scopes): Path | undefined {
  let node = unwrap(input);
  for (;;) {
    const inner = node.type === 'MemberExpression' ? node.object : methodOf(node)?.receiver;
    if (!inner) break;
    node = unwrap(inner);
  }
  const variable = node.type === 'Identifier' ? scopes.variableOf(node) : undefined;
  const write = variable?.writes.length === 1 ? variable.writes[0] : undefined;
  // Only a parameter or a loop's variable is new each time: any other may be given the same string again.
  const holder = write?.parent.node;
  return holder && (isFunction(holder) || (holder.type === 'VariableDeclarator' && !holder.init)) ? write : undefined;
}
