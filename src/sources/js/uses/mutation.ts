// Does the file change an object or array after making it? Code in other files is taken not to.
import { callOf, down, isFunction, isWritten, keyOf, methodOf, type Node, type Path } from '../syntax/ast.js';
import { flowOf, ITERATORS } from './flow.js';
import type { Scopes } from '../syntax/scope.js';

export interface Changes {
  /** Any member may be changed, in ways that we cannot list. */
  open: boolean;
  /** The members that are assigned to, by name. */
  writes: Map<string, Path[]>;
}

const READING_METHODS = new Set([
  ...ITERATORS.keys(),
  ...['at', 'concat', 'entries', 'hasOwnProperty', 'includes', 'indexOf', 'join', 'keys', 'reduce', 'slice'],
  ...['toString', 'values'],
]);
const READING_FUNCTIONS = /^(?:Object\.(?:entries|hasOwn|keys|values)|Array\.(?:from|isArray)|JSON\.|console\.)/;

/** `origin` is the expression that makes the object. */
export function changesOf(origin: Path, scopes: Scopes): Changes {
  const { uses, handedOver, stored } = flowOf(origin, scopes);
  const changes: Changes = { open: stored && handedOver, writes: new Map() };
  // What is kept nowhere is read once, as it is made.
  for (const { key, parent } of stored ? uses : []) {
    if (key === 'arguments') changes.open ||= !onlyReads(parent.node);
    else if (key === 'object' && parent.node.type === 'MemberExpression') {
      const name = keyOf(parent.node);
      if (callOf(parent)) changes.open ||= name === undefined || !READING_METHODS.has(name);
      else if (!isWritten(parent)) continue;
      else if (name === undefined) changes.open = true;
      else changes.writes.set(name, [...(changes.writes.get(name) ?? []), parent]);
    }
  }
  return changes;
}

function onlyReads(call: Node): boolean {
  const method = methodOf(call);
  if (method?.name === 'concat') return true;
  return method?.receiver.type === 'Identifier' && READING_FUNCTIONS.test(`${method.receiver.name}.${method.name}`);
}

/** The right side of `target = value`, where that is a statement that runs whenever its function or file does. */
export function assignedValue({ key, parent }: Path, scope?: Path): Path | undefined {
  const { node } = parent;
  if (node.type !== 'AssignmentExpression' || node.operator !== '=' || key !== 'left') return undefined;
  if (parent.parent.node.type !== 'ExpressionStatement') return undefined;
  const block = parent.parent.parent;
  const owner = isFunction(block.parent.node) ? block.parent : block;
  const always = scope ? block === scope || owner === scope : owner !== block || block.node.type === 'Program';
  return always ? down(parent, 'right', node.right) : undefined;
}
