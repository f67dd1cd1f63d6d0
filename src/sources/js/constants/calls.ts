// Folds calls of `RegExp` and of the built-in functions that patterns are put together with.
import type * as ESTree from 'estree';
import { computedText, lockText, sliceText, type MappedText } from '../../mapped-text.js';
import { down, methodOf, rangeOf, unwrap, type Node, type Path } from '../syntax/ast.js';
import { receiverOf } from '../syntax/bindings.js';
import { isFreeze } from '../uses/flow.js';
import type { Folder } from './expressions.js';
import { newArray } from './objects.js';
import { replaceText } from './replace.js';
import {
  isTruthy,
  isUndefined,
  joinItems,
  joinTexts,
  NotConstant,
  primitive,
  sourceOf,
  textValue,
  toText,
  type Value,
} from './values.js';

type Call = Path<ESTree.CallExpression>;

export function argumentOf(call: Call, index: number): Path | undefined {
  const node = call.node.arguments.at(index);
  return node && down(call, 'arguments', node);
}

/** The pattern of a call of `RegExp`, and the flags that it brings along if it is a regex itself. */
export function patternOf(folder: Folder, call: Call): { pattern: MappedText; ownFlags?: string } {
  const argument = argumentOf(call, 0);
  if (!argument) return { pattern: computedText('') };
  const value = folder.value(argument);
  if (isUndefined(value)) return { pattern: computedText('') };
  if (value.kind !== 'regex') return { pattern: folder.toText(value, argument.node) };
  folder.noteRead(value);
  return { pattern: sourceOf(value, argument.node), ownFlags: value.flags };
}

/** The flags argument of a call of `RegExp`, unless it is absent or undefined. */
export function flagsOf(folder: Folder, call: Call): MappedText | undefined {
  const argument = argumentOf(call, 1);
  const value = argument && folder.value(argument);
  return !value || isUndefined(value) ? undefined : toText(value, argument.node);
}

export function foldCall(folder: Folder, call: Call): Value {
  const { node } = call;
  if (folder.constructors.calls.has(node)) {
    const { pattern, ownFlags } = patternOf(folder, call);
    return { kind: 'regex', pattern, flags: flagsOf(folder, call)?.text ?? ownFlags ?? '', origin: node };
  }
  const first = argumentOf(call, 0);
  if (first && folder.scopes.isGlobal(node.callee, 'String')) return textValue(folder.textOf(first));
  if (first && isFreeze(node, folder.scopes)) return folder.value(first);

  const method = methodOf(node);
  let result: Value | undefined;
  if (method && first && folder.scopes.isGlobal(method.receiver, 'Object')) {
    result = objectFunction(folder, call, method.name, first);
  } else if (method && FOLDED_METHODS.has(method.name)) {
    const receiver = folder.value(receiverOf(call));
    if (method.name === 'toString') result = textValue(folder.toText(receiver, node));
    else if (receiver.kind === 'text') result = textMethod(folder, call, method.name, receiver.text);
    else if (receiver.kind === 'array') result = arrayMethod(folder, call, method.name, receiver.items);
    if (receiver.kind === 'primitive' && node.arguments.length > 0) result = undefined;
  } else if (node.type === 'CallExpression' && unwrap(node.callee).type === 'Identifier') {
    result = helperCall(folder, call);
  }
  if (!result) throw new NotConstant(node);
  return result;
}

function helperCall(folder: Folder, call: Call): Value | undefined {
  try {
    const callee = folder.value(down(call, 'callee', call.node.callee));
    const result = callee.kind === 'function' ? callee.call(argumentsOf(folder, call)) : undefined;
    // The caller could change an object or array that it is given.
    if (!result || result.kind === 'object') return undefined;
    return folder.lock(result.kind === 'array' ? newArray(folder, call, result.items) : result, call.node);
  } catch (error) {
    // The call tells a reader more than some name inside the function would.
    if (error instanceof NotConstant && typeof error.cause !== 'string') return undefined;
    throw error;
  }
}

const FOLDED_METHODS = new Set([
  ...['concat', 'repeat', 'replace', 'replaceAll', 'slice', 'split', 'substring', 'trim'],
  ...['toLowerCase', 'toString', 'toUpperCase', 'filter', 'join', 'map'],
]);

function argumentsOf(folder: Folder, call: Call): Value[] {
  return call.node.arguments.map((node) => folder.value(down(call, 'arguments', node)));
}

function integersOf(folder: Folder, call: Call): number[] {
  return argumentsOf(folder, call).map((value) => {
    if (value.kind !== 'primitive' || !Number.isInteger(value.value)) throw new NotConstant(call.node);
    return value.value as number;
  });
}

function objectFunction(folder: Folder, call: Call, name: string, argument: Path): Value | undefined {
  const object = name === 'keys' || name === 'values' ? folder.value(argument) : undefined;
  if (object?.kind !== 'object') return undefined;
  const item = (key: string): Value =>
    name === 'keys' ? textValue(computedText(key, rangeOf(call.node))) : object.member(key)!;
  return newArray(folder, call, object.keys().map(item));
}

function textMethod(folder: Folder, call: Call, name: string, mapped: MappedText): Value | undefined {
  const { node } = call;
  const { text } = mapped;
  const cut = (start: number, length: number): Value => textValue(sliceText(mapped, { start, end: start + length }));
  folder.spend(text.length >> 4);
  switch (name) {
    case 'concat':
      return textValue(
        joinTexts([mapped, ...node.arguments.map((arg) => folder.textOf(down(call, 'arguments', arg)))]),
      );
    case 'toLowerCase':
    case 'toUpperCase':
      return textValue(computedText(text[name](), rangeOf(node)));
    case 'trim':
      return cut(text.length - text.trimStart().length, text.trim().length);
    case 'slice': {
      const [start, end] = integersOf(folder, call);
      return cut(text.length - text.slice(start).length, text.slice(start, end).length);
    }
    case 'substring': {
      const [start = 0, end = Infinity] = integersOf(folder, call);
      return cut(Math.max(Math.min(start, end), 0), text.substring(start, end).length);
    }
    case 'repeat': {
      const [count = 0] = integersOf(folder, call);
      if (count < 0) return undefined;
      folder.spend(count * (mapped.parts.length + 1));
      return textValue(joinTexts(Array<MappedText>(count).fill(lockText(mapped))));
    }
    case 'split': {
      const [separator, limit] = argumentsOf(folder, call);
      if (separator?.kind !== 'text' || limit) return undefined;
      const pieces = text.split(separator.text.text);
      folder.spend(pieces.length * mapped.parts.length);
      let start = 0;
      const items = pieces.map(({ length }) => {
        const item = cut(start, length);
        start += length + separator.text.text.length;
        return item;
      });
      return newArray(folder, call, items);
    }
    case 'replace':
    case 'replaceAll': {
      const [search, replacement] = argumentsOf(folder, call);
      if (!replacement) return undefined;
      return textValue(replaceText(folder, mapped, { search, replacement, all: name === 'replaceAll', at: node }));
    }
    default:
      return undefined;
  }
}

function arrayMethod(folder: Folder, call: Call, name: string, items: Value[]): Value | undefined {
  const { node } = call;
  const first: Node | undefined = node.arguments.length === 1 ? unwrap(node.arguments[0]) : undefined;
  switch (name) {
    case 'join': {
      const [given] = argumentsOf(folder, call);
      const separator = !given || isUndefined(given) ? computedText(',') : lockText(folder.toText(given, node));
      folder.spend(items.length * separator.parts.length);
      for (const item of items) folder.noteRead(item);
      return textValue(joinItems(items, separator, node));
    }
    case 'concat': {
      const added = argumentsOf(folder, call).flatMap((value) => (value.kind === 'array' ? value.items : [value]));
      return newArray(folder, call, [...items, ...added]);
    }
    case 'slice':
      return newArray(folder, call, items.slice(...integersOf(folder, call)));
    case 'filter': {
      if (!first || !folder.scopes.isGlobal(first, 'Boolean')) return undefined;
      return folder.lock(newArray(folder, call, items.filter(isTruthy)), node);
    }
    case 'map': {
      const callback = first && folder.value(down(call, 'arguments', first));
      if (callback?.kind !== 'function') return undefined;
      const mapped = items.map((item, index) => callback.call([item, primitive(index), { kind: 'array', items }]));
      return folder.lock(newArray(folder, call, mapped), node);
    }
    default:
      return undefined;
  }
}
