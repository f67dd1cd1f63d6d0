// The methods of strings and arrays that patterns are put together with.
import type * as ESTree from 'estree';
import { computedText, lockText, sliceText, type MappedText } from '../../mapped-text.js';
import { escapingAfter } from '../holes/escapers.js';
import { wildcardAfter } from '../holes/wildcards.js';
import { argumentOf, children, rangeOf, unwrap, type Path } from '../syntax/ast.js';
import type { Evaluator } from './evaluator.js';
import { listedIn, newArray } from './objects.js';
import { replaceText } from './replace.js';
import {
  holesIn,
  isTruthy,
  isUndefined,
  itemsOf,
  joinItems,
  joinTexts,
  NotConstant,
  primitive,
  textValue,
  withoutHoles,
  type Unknown,
  type Value,
} from './values.js';

type Call = Path<ESTree.CallExpression>;
type ArrayValue = Extract<Value, { kind: 'array' }>;

export function foldMethod(evaluator: Evaluator, call: Call, name: string, receiver: Value): Value | undefined {
  const { node } = call;
  if (receiver.kind === 'unknown') return unknownMethod(evaluator, call, name, receiver);
  if (name === 'toString') return node.arguments.length === 0 ? textValue(evaluator.toText(receiver, node)) : undefined;
  if (receiver.kind === 'array') return arrayMethod(evaluator, call, name, receiver);
  if (receiver.kind !== 'text') return undefined;
  if (name === 'concat') {
    return textValue(joinTexts([receiver.text, ...children(call, 'arguments').map((arg) => evaluator.partOf(arg))]));
  }
  const [hole] = holesIn(receiver.text);
  if (hole && name !== 'repeat') return unknownMethod(evaluator, call, name, evaluator.unknown(node, hole.why));
  return textMethod(evaluator, call, name, receiver.text);
}

/** What can be said of a method's result without its receiver. */
function unknownMethod(evaluator: Evaluator, call: Call, name: string, receiver: Unknown): Value {
  switch (name) {
    case 'toString':
    case 'toLowerCase':
    case 'toUpperCase':
      return receiver;
    case 'replace':
    case 'replaceAll':
      return {
        ...receiver,
        isNumber: undefined,
        escaping: escapingAfter(evaluator, call, receiver.escaping),
        wildcard: wildcardAfter(evaluator, call, receiver),
      };
    case 'map': {
      const item = evaluator.unknown(call.node, receiver.why);
      const sample: ArrayValue = { kind: 'array', items: [item, { ...item }], sampleOf: receiver.why };
      const mapped = arrayMethod(evaluator, call, name, sample);
      if (mapped) return mapped;
    }
  }
  throw receiver.why;
}

function integersOf(evaluator: Evaluator, call: Call): number[] {
  return listedIn(evaluator, call, 'arguments').map((value) => {
    if (value.kind !== 'primitive' || !Number.isInteger(value.value)) throw new NotConstant(call.node);
    return value.value as number;
  });
}

function textMethod(evaluator: Evaluator, call: Call, name: string, mapped: MappedText): Value | undefined {
  const { node } = call;
  const { text } = mapped;
  const cut = (start: number, length: number): Value => textValue(sliceText(mapped, { start, end: start + length }));
  evaluator.spend(text.length >> 4);
  switch (name) {
    case 'toLowerCase':
    case 'toUpperCase':
      return textValue(computedText(text[name](), rangeOf(node)));
    case 'trim':
      return cut(text.length - text.trimStart().length, text.trim().length);
    case 'slice': {
      const [start, end] = integersOf(evaluator, call);
      return cut(text.length - text.slice(start).length, text.slice(start, end).length);
    }
    case 'substring': {
      const [start = 0, end = Infinity] = integersOf(evaluator, call);
      return cut(Math.max(Math.min(start, end), 0), text.substring(start, end).length);
    }
    case 'repeat': {
      const [count = 0] = integersOf(evaluator, call);
      if (count < 0) return undefined;
      evaluator.spend(count * (mapped.parts.length + 1));
      return textValue(joinTexts(Array<MappedText>(count).fill(lockText(mapped))));
    }
    case 'split': {
      const [separator, limit] = listedIn(evaluator, call, 'arguments');
      if (separator?.kind !== 'text' || limit) return undefined;
      const pieces = text.split(withoutHoles(separator.text).text);
      evaluator.spend(pieces.length * mapped.parts.length);
      let start = 0;
      const items = pieces.map(({ length }) => {
        const item = cut(start, length);
        start += length + separator.text.text.length;
        return item;
      });
      return newArray(evaluator, call, items);
    }
    case 'replace':
    case 'replaceAll': {
      const [search, replacement] = listedIn(evaluator, call, 'arguments');
      if (!replacement) return undefined;
      return textValue(replaceText(evaluator, mapped, { search, replacement, all: name === 'replaceAll', at: node }));
    }
    default:
      return undefined;
  }
}

function arrayMethod(evaluator: Evaluator, call: Call, name: string, array: ArrayValue): Value | undefined {
  const { node } = call;
  const { items, sampleOf } = array;
  const first = node.arguments.length === 1 ? argumentOf(call, 0) : undefined;
  switch (name) {
    case 'join': {
      const [given] = listedIn(evaluator, call, 'arguments');
      const separator = !given || isUndefined(given) ? computedText(',') : lockText(evaluator.toText(given, node));
      evaluator.spend(items.length * separator.parts.length);
      for (const item of items) evaluator.noteRead(item);
      if (sampleOf && items.every((item) => item.kind === 'unknown' && !item.escaping)) throw sampleOf;
      const joined = joinItems(items, separator, node);
      if (sampleOf && !isWordList(joined, separator)) {
        evaluator.run.sampleOf ??= sampleOf;
        evaluator.run.choicesMade.push(`\`${evaluator.script.quote(node)}\` joins two items`);
      }
      return textValue(joined);
    }
    case 'concat': {
      const added = listedIn(evaluator, call, 'arguments').flatMap((value) => {
        if (value.kind === 'unknown') throw value.why;
        return value.kind === 'array' ? itemsOf(value) : [value];
      });
      return newArray(evaluator, call, [...itemsOf(array), ...added]);
    }
    case 'slice':
      return newArray(evaluator, call, itemsOf(array).slice(...integersOf(evaluator, call)));
    case 'sort':
      return sampleOf && array;
    case 'filter': {
      if (sampleOf) return array;
      if (!first || !evaluator.scopes.isGlobal(unwrap(first.node), 'Boolean')) return undefined;
      return evaluator.lock(newArray(evaluator, call, items.filter(isTruthy)), node);
    }
    case 'map': {
      const callback = first && evaluator.value(first);
      if (callback?.kind !== 'function') return undefined;
      const mapped = items.map((item, index) => callback.call([item, primitive(index), array]));
      return evaluator.lock(newArray(evaluator, call, mapped, sampleOf), node);
    }
    default:
      return undefined;
  }
}

/** Two alternatives that are nothing but a hole cost what any number of them do, or none, up to a constant. */
function isWordList(joined: MappedText, separator: MappedText): boolean {
  return separator.text === '|' && /^(?:\\b|[|^$)\ue000]|\((?:\?:)?)*$/.test(joined.text);
}
