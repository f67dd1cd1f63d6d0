// Does the file change an object or array after making it?
import { oncePer } from '../../once.js';
import { callOf, isWritten, keyOf, methodOf, type Node, type Path } from '../syntax/ast.js';
import { ITERATORS } from '../syntax/bindings.js';
import { isInterop } from '../syntax/imports.js';
import type { Scopes } from '../syntax/scope.js';
import { flowOf } from './flow.js';
import { addTo } from '../../add-to.js';

export interface Changes {
  /** Any member may be changed, in ways that we cannot list. */
  open: boolean;
  /** Nothing makes it open but the write to this computed member. */
  onlyBy?: Node;
  /** The members that are assigned to, by name. */
  writes: Map<string, Path[]>;
  /** The calls of its `push` method. */
  pushes: Path[];
  /** Its other methods that are called, and are not known to leave it alone. */
  called: Set<string>;
}

const READING_METHODS = new Set([
  ...ITERATORS.keys(),
  ...['at', 'concat', 'entries', 'hasOwnProperty', 'includes', 'indexOf', 'join', 'keys', 'reduce', 'slice'],
  ...['toString', 'values'],
]);
const READING_FUNCTIONS = /^(?:Object\.(?:entries|hasOwn|keys|values)|Array\.(?:from|isArray)|JSON\.|console\.)/;

/** `origin` is the expression that makes the object. What is kept nowhere is read once, as it is made. */
export function changesOf(origin: Path, scopes: Scopes): Changes {
  const { uses, handedOver, stored } = flowOf([origin], scopes);
  return changesBy(stored ? uses : [], stored && handedOver);
}

/** The same for an object that is known only by the places that read it, as an import or a parameter is. */
export const changesThrough = oncePer((reads: readonly Path[], scopes: Scopes): Changes => {
  const { uses, handedOver } = flowOf(reads, scopes);
  return changesBy(uses, handedOver);
});

export function isUnchanged({ open, writes, pushes, called }: Changes): boolean {
  return !open && writes.size + pushes.length + called.size === 0;
}

function changesBy(uses: readonly Path[], open: boolean): Changes {
  const changes: Changes = { open, writes: new Map(), pushes: [], called: new Set() };
  const computed: Node[] = [];
  for (const { key, parent } of uses) {
    if (key === 'arguments') changes.open ||= !onlyReads(parent.node);
    else if (key === 'object' && parent.node.type === 'MemberExpression') {
      const name = keyOf(parent.node);
      const call = callOf(parent);
      if (call && name === 'push') changes.pushes.push(call);
      else if (call && name === undefined) changes.open = true;
      else if (call && !READING_METHODS.has(name!)) changes.called.add(name!);
      else if (!isWritten(parent)) continue;
      else if (name === undefined) computed.push(parent.node);
      else addTo(changes.writes, name, parent);
    }
  }
  if (computed.length === 1 && !changes.open) changes.onlyBy = computed[0];
  changes.open ||= computed.length > 0;
  return changes;
}

function onlyReads(call: Node): boolean {
  const method = methodOf(call);
  if (method?.name === 'concat' || isInterop(call)) return true;
  return method?.receiver.type === 'Identifier' && READING_FUNCTIONS.test(`${method.receiver.name}.${method.name}`);
}
