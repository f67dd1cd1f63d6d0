// Folds arrays, objects and their members, unless the file changes them.
import type * as ESTree from 'estree';
import { computedText } from '../../mapped-text.js';
import { down, keyOf, rangeOf, type Node, type Path } from '../syntax/ast.js';
import type { Folder } from './expressions.js';
import { assignedValue } from '../uses/mutation.js';
import { NotConstant, sortFlags, sourceOf, textValue, UNDEFINED, type Value } from './values.js';

export function memberOf(folder: Folder, value: Value, key: string, at: Node): Value {
  let member: Value | undefined;
  if (value.kind === 'object') member = value.member(key);
  else if (value.kind === 'array' && /^\d+$/.test(key)) member = value.items.at(Number(key));
  else if (value.kind === 'text' && key === 'source') member = UNDEFINED;
  else if (value.kind === 'regex' && key === 'flags') {
    member = textValue(computedText(sortFlags(value.flags), rangeOf(at)));
  } else if (value.kind === 'regex' && key === 'source') {
    folder.noteRead(value);
    member = textValue(sourceOf(value, at));
  }
  if (!member) throw new NotConstant(at);
  return member;
}

/** An array that the expression at `origin` makes. */
export function newArray(folder: Folder, origin: Path, items: Value[]): Value {
  const { open, writes } = folder.changesOf(origin);
  if (open || writes.size > 0) throw new NotConstant('it is made from an array that may be changed later');
  return { kind: 'array', items };
}

export function foldArray(folder: Folder, path: Path, node: ESTree.ArrayExpression): Value {
  const items = node.elements.flatMap((element): Value[] => {
    if (!element) return [UNDEFINED];
    const elementPath = down(path, 'elements', element);
    if (element.type !== 'SpreadElement') return [folder.value(elementPath)];
    const spread = folder.value(down(elementPath, 'argument', element.argument));
    if (spread.kind !== 'array') throw new NotConstant(element);
    return spread.items;
  });
  return newArray(folder, path, items);
}

export function foldObject(folder: Folder, path: Path, node: ESTree.ObjectExpression): Value {
  const { open, writes } = folder.changesOf(path);
  const changed = new NotConstant('it is made from an object that may be changed later');
  if (open) throw changed;

  const spreadAt = (spread: ESTree.SpreadElement): Extract<Value, { kind: 'object' }> => {
    const value = folder.value(down(down(path, 'properties', spread), 'argument', spread.argument));
    if (value.kind !== 'object') throw new NotConstant(spread);
    return value;
  };
  const nameOf = (property: ESTree.Property): string =>
    keyOf(property) ?? folder.textOf(down(down(path, 'properties', property), 'key', property.key)).text;

  function initial(key: string): Value | undefined {
    folder.spend(node.properties.length);
    for (const property of node.properties.toReversed()) {
      if (property.type === 'SpreadElement') {
        const member = spreadAt(property).member(key);
        if (member) return member;
      } else if (nameOf(property) === key) {
        return folder.value(down(down(path, 'properties', property), 'value', property.value));
      }
    }
    return undefined;
  }

  function keys(): string[] {
    if (writes.size > 0) throw changed;
    const names = node.properties.flatMap((property) =>
      property.type === 'SpreadElement' ? spreadAt(property).keys() : [nameOf(property)],
    );
    if (names.includes('__proto__')) throw new NotConstant(node);
    // A real object puts its integer keys first.
    return Object.keys(Object.fromEntries(names.map((name) => [name, true])));
  }

  function member(key: string): Value | undefined {
    const assignments = writes.get(key);
    if (!assignments) return initial(key);
    // A member that is added once is as constant as one in the literal.
    const added = assignments.length === 1 && !initial(key) ? assignedValue(assignments[0]) : undefined;
    if (!added) throw changed;
    return folder.lock(folder.value(added), added.node);
  }

  const { frame } = folder;
  return {
    kind: 'object',
    keys: () => folder.inFrame(frame, keys),
    member: (key) => folder.inFrame(frame, () => member(key)),
  };
}
