// Arrays, objects and their members, unless the file changes them.
import type * as ESTree from 'estree';
import { computedText } from '../../mapped-text.js';
import { oncePer } from '../../once.js';
import { child, children, contains, keyOf, rangeOf, type Node, type Path } from '../syntax/ast.js';
import { assignedValue } from '../syntax/bindings.js';
import { ownerOfThis } from '../syntax/classes.js';
import { isUnchanged, type Changes } from '../uses/mutation.js';
import type { Evaluator } from './evaluator.js';
import {
  itemsOf,
  NotConstant,
  primitive,
  sortFlags,
  sourceOf,
  textValue,
  UNDEFINED,
  withoutHoles,
  type Members,
  type Value,
} from './values.js';

/** `key` is a name, or the expression in brackets. */
export function memberOf(evaluator: Evaluator, value: Value, key: string | Path, at: Node): Value {
  if (value.kind === 'unknown') {
    if (key === 'length') return { ...evaluator.unknown(at, value.why), isNumber: true };
    throw value.why;
  }
  if (typeof key !== 'string') return chosenMember(evaluator, value, key, at);
  let member: Value | undefined;
  if (value.kind === 'object') member = value.member(key);
  else if (value.kind === 'array' && /^\d+$/.test(key)) member = itemsOf(value).at(Number(key));
  else if (value.kind === 'array' && key === 'length') member = primitive(itemsOf(value).length);
  else if (value.kind === 'text' && key === 'length') member = primitive(withoutHoles(value.text).text.length);
  else if (value.kind === 'text' && key === 'source') member = UNDEFINED;
  else if (value.kind === 'regex' && key === 'flags') {
    member = textValue(computedText(sortFlags(value.flags), rangeOf(at)));
  } else if (value.kind === 'regex' && key === 'source') {
    evaluator.noteRead(value);
    member = textValue(sourceOf(value, at));
  }
  if (!member) throw new NotConstant(at);
  if (value.kind === 'object') evaluator.noteName(key);
  return member;
}

/** A key that only a run knows picks any one member of a table. */
function chosenMember(evaluator: Evaluator, table: Value, keyPath: Path, at: Node): Value {
  const key = evaluator.partial(keyPath);
  if (key.kind !== 'unknown')
    return memberOf(evaluator, table, withoutHoles(evaluator.toText(key, keyPath.node)).text, at);
  const keys = table.kind === 'object' ? table.keys() : table.kind === 'array' ? Object.keys(itemsOf(table)) : [];
  if (keys.length === 0) throw key.why;
  const index = evaluator.choose(keyPath.node, keys.length, `[${key.code}] of ${keys.join()}`);
  return evaluator.lock(memberOf(evaluator, table, keys[index], at), at);
}

/** An array that the expression at `origin` makes. */
export function newArray(evaluator: Evaluator, origin: Path, items: Value[], sampleOf?: NotConstant): Value {
  if (!isUnchanged(evaluator.changesOf(origin))) {
    throw new NotConstant('it is made from an array that may be changed later');
  }
  return { kind: 'array', items, sampleOf };
}

export function foldArray(evaluator: Evaluator, path: Path): Value {
  return newArray(evaluator, path, listedIn(evaluator, path, 'elements'));
}

/** The elements of an array literal, or the arguments of a call. */
export function listedIn(evaluator: Evaluator, path: Path, key: 'elements' | 'arguments'): Value[] {
  const nodes = (path.node as unknown as Record<string, (Node | null)[]>)[key];
  return nodes.flatMap((node): Value[] => {
    if (!node) return [UNDEFINED];
    const element: Path = { node, parent: path, key, scope: path.scope };
    if (node.type !== 'SpreadElement') return [evaluator.partial(element)];
    const spread = evaluator.value(child(element, 'argument'));
    if (spread.kind !== 'array') throw new NotConstant(node);
    return itemsOf(spread);
  });
}

export function foldObject(evaluator: Evaluator, path: Path, node: ESTree.ObjectExpression): Value {
  const properties = children(path, 'properties');
  const spreadAt = (spread: Path): Members => {
    const value = evaluator.value(child(spread, 'argument'));
    if (value.kind !== 'object') throw new NotConstant(spread.node);
    return value;
  };
  const nameOf = (property: Path): string =>
    keyOf(property.node as ESTree.Property) ?? evaluator.textOf(child(property, 'key')).text;

  function member(key: string): Value | undefined {
    evaluator.spend(properties.length);
    for (const property of properties.toReversed()) {
      if (property.node.type === 'SpreadElement') {
        const spread = spreadAt(property).member(key);
        if (spread) return spread;
      } else if (nameOf(property) === key) {
        if ((property.node as ESTree.Property).kind !== 'init') throw new NotConstant(property.node);
        return evaluator.partial(child(property, 'value'));
      }
    }
    return undefined;
  }

  function keys(): string[] {
    const names = properties.flatMap((property) =>
      property.node.type === 'SpreadElement' ? spreadAt(property).keys() : [nameOf(property)],
    );
    if (names.includes('__proto__')) throw new NotConstant(node);
    // A real object puts its integer keys first.
    return Object.keys(Object.fromEntries(names.map((name) => [name, true])));
  }

  return changeableObject(evaluator, { keys, member }, evaluator.changesOf(path), node);
}

/** An object with the members that are added to it later. `body` is the code that holds its methods. */
export function changeableObject(evaluator: Evaluator, initial: Members, changes: Changes, body?: Node): Value {
  const changed = new NotConstant('it is made from an object that may be changed later');
  const { writes } = changes;
  if (changes.open || mayChangeItself(changes, evaluator.script.survey.selves, body)) throw changed;

  function member(key: string): Value | undefined {
    // A compiler starts every export as `void 0`.
    const assignments = writes.get(key)?.filter((target) => !isReset(target));
    if (!assignments?.length) return initial.member(key);
    // A member that is added once is as constant as one in the literal.
    const added = assignments.length === 1 && !initial.member(key) ? assignedValue(assignments[0]) : undefined;
    if (!added) throw changed;
    return evaluator.lock(evaluator.partial(added), added.node);
  }

  function keys(): string[] {
    if (writes.size > 0) throw changed;
    return initial.keys();
  }

  return objectIn(evaluator, { keys, member });
}

/** A method can change its object only through `this`. */
const mayChangeItself = oncePer(({ writes, called, pushes }: Changes, selves: Path[], body?: Node): boolean => {
  if (called.size + pushes.length === 0) return false;
  const methods = [...(body ? [body] : []), ...[...writes.values()].flat().map(({ parent }) => parent.node)];
  return selves.some((self) => {
    const owner = ownerOfThis(self);
    return owner.kind === 'function' && methods.some((method) => contains(method, owner.path.node));
  });
});

function isReset({ parent }: Path): boolean {
  let { node } = parent;
  while (node.type === 'AssignmentExpression') node = node.right;
  return node.type === 'UnaryExpression' && node.operator === 'void';
}

/** Members that are evaluated in the present frame, whenever they are asked for. */
export function objectIn(evaluator: Evaluator, members: Members): Extract<Value, { kind: 'object' }> {
  const { frame } = evaluator;
  return {
    kind: 'object',
    keys: () => evaluator.inFrame(frame, () => members.keys()),
    member: (key) => evaluator.inFrame(frame, () => evaluator.nested(() => members.member(key))),
  };
}

/** The value of an import or a parameter, unless the code that reads it changes it too. */
export function unlessChanged(evaluator: Evaluator, value: Value, changes: () => Changes): Value {
  if (value.kind === 'array' && !isUnchanged(evaluator.soFar(changes()))) {
    throw new NotConstant('it is made from an array that may be changed later');
  }
  if (value.kind !== 'object') return value;
  const { open, writes } = evaluator.soFar(changes());
  const changed = evaluator.blame('it is made from an object that may be changed later');
  if (open) throw changed;
  return {
    ...value,
    member(key) {
      if (writes.has(key)) throw changed;
      return value.member(key);
    },
  };
}
