// Calls of `RegExp`, of helpers, and of the built-in functions that patterns are put together with.
import type * as ESTree from 'estree';
import { computedText, type MappedText } from '../../mapped-text.js';
import { withDefault } from '../modules/imports.js';
import { argumentOf, child, methodOf, rangeOf, receiverOf, type Path } from '../syntax/ast.js';
import { isInterop } from '../syntax/imports.js';
import { isFreeze } from '../uses/flow.js';
import type { Evaluator } from './evaluator.js';
import { foldMethod } from './methods.js';
import { listedIn, memberOf, newArray } from './objects.js';
import { toNumber } from './operators.js';
import { isUndefined, NotConstant, sourceOf, textValue, toText, withoutHoles, type Value } from './values.js';

type Call = Path<ESTree.CallExpression>;

/** The pattern of a call of `RegExp`, and the flags that it brings along if it is a regex itself. */
export function patternOf(evaluator: Evaluator, call: Call): { pattern: MappedText; ownFlags?: string } {
  const argument = argumentOf(call, 0);
  if (!argument) return { pattern: computedText('') };
  const value = evaluator.partial(argument);
  if (isUndefined(value)) return { pattern: computedText('') };
  if (value.kind !== 'regex') return { pattern: evaluator.toText(value, argument.node) };
  evaluator.noteRead(value);
  return { pattern: sourceOf(value, argument.node), ownFlags: value.flags };
}

/** The flags argument of a call of `RegExp`, unless it is absent or undefined. */
export function flagsOf(evaluator: Evaluator, call: Call): MappedText | undefined {
  const argument = argumentOf(call, 1);
  const value = argument && evaluator.value(argument);
  return !value || isUndefined(value) ? undefined : withoutHoles(toText(value, argument.node));
}

export function foldCall(evaluator: Evaluator, call: Call): Value {
  const { node } = call;
  if (evaluator.script.constructors.calls.has(node)) {
    const { pattern, ownFlags } = patternOf(evaluator, call);
    return { kind: 'regex', pattern, flags: flagsOf(evaluator, call)?.text ?? ownFlags ?? '', origin: node };
  }
  const first = argumentOf(call, 0);
  const result = (first && builtInCall(evaluator, call, first)) ?? helperCall(evaluator, call);
  if (!result) throw new NotConstant(node);
  return result;
}

function builtInCall(evaluator: Evaluator, call: Call, first: Path): Value | undefined {
  const { scopes } = evaluator;
  const { node } = call;
  const method = methodOf(node);
  if (isInterop(node)) return withDefault(evaluator.value(first));
  if (isFreeze(node, scopes)) return evaluator.partial(first);
  if (scopes.isGlobal(node.callee, 'Number')) return toNumber(evaluator, first);
  if (scopes.isGlobal(node.callee, 'parseInt') || (method && scopes.isGlobal(method.receiver, 'Math'))) {
    return { ...evaluator.unknown(node), isNumber: true };
  }
  if (scopes.isGlobal(node.callee, 'encodeURIComponent')) {
    const { text } = evaluator.textOf(first);
    return /\p{Cs}/u.test(text) ? undefined : textValue(computedText(encodeURIComponent(text), rangeOf(node)));
  }
  if (scopes.isGlobal(node.callee, 'String')) {
    const value = evaluator.partial(first);
    return value.kind === 'unknown' ? value : textValue(evaluator.toText(value, first.node));
  }
  return method && scopes.isGlobal(method.receiver, 'Object') ? listOf(evaluator, call, method.name, first) : undefined;
}

/** `Object.keys`, `Object.values` and `Object.entries`. */
function listOf(evaluator: Evaluator, call: Call, name: string, argument: Path): Value | undefined {
  const object = ['keys', 'values', 'entries'].includes(name) ? evaluator.value(argument) : undefined;
  if (object?.kind !== 'object') return undefined;
  const items = object.keys().map((key): Value => {
    const text = textValue(computedText(key, rangeOf(call.node)));
    if (name === 'keys') return text;
    const value = evaluator.orUnknown(call.node, () => object.member(key)!);
    return name === 'values' ? value : { kind: 'array', items: [text, value] };
  });
  return newArray(evaluator, call, items);
}

function helperCall(evaluator: Evaluator, call: Call): Value | undefined {
  const { node } = call;
  const method = methodOf(node);
  const receiver = method && evaluator.partial(receiverOf(call));
  if (receiver && receiver.kind !== 'object') return foldMethod(evaluator, call, method.name, receiver);
  try {
    const callee = receiver
      ? memberOf(evaluator, receiver, method.name, node)
      : evaluator.partial(child(call, 'callee'));
    if (callee.kind === 'unknown') throw callee.why;
    if (node.type === 'NewExpression') return callee.kind === 'object' ? callee.instance?.() : undefined;
    const result = callee.kind === 'function' ? callee.call(listedIn(evaluator, call, 'arguments')) : undefined;
    if (!result) return undefined;
    if (result.kind === 'unknown' && !result.escaping && !result.isNumber && !result.wildcard) throw result.why;
    return evaluator.lock(
      result.kind === 'array' ? newArray(evaluator, call, result.items, result.sampleOf) : result,
      node,
    );
  } catch (error) {
    // The call tells a reader more than some name inside the function would.
    if (error instanceof NotConstant && error.obstacle === 'run time') return undefined;
    throw error;
  }
}
