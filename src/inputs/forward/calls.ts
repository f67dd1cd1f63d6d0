// Forwards through a call: into the project's own functions, and through the built-in ones that only hand a value on.
import type * as ESTree from 'estree';
import { argumentOf, contains, methodOf } from '../../sources/js/syntax/ast.js';
import { constructorOf, isClass } from '../../sources/js/syntax/classes.js';
import { isExportStar, isInterop } from '../../sources/js/syntax/imports.js';
import { calleesOf } from '../steps/calls.js';
import { CALLBACK_PARAMETERS, nameOfExternal, SAME_ELEMENTS, ONE_ELEMENT, WRAPPERS } from '../steps/names.js';
import { argsAt, argsThrough, frameFor, parametersOf, passedAt, receiverAt } from '../tracing/frames.js';
import { ADDING_METHODS } from '../backward/members.js';
import { isOwnSelf, selvesReading } from '../backward/this-values.js';
import { ANY_KEY, ELEMENT, INSTANCE, isElement, RESULT, type Keys, type Tracer } from '../tracing/tracer.js';
import { inner, type Place, type Value } from '../tracing/values.js';

/** How the search goes on. */
export interface Onward {
  /** From an expression that has the holder as its value. */
  next(place: Place, keys: Keys): void;
  /** From a pattern that is given the holder. */
  bind(target: Place, keys: Keys): void;
  /** From everywhere that the holder is. */
  enter(holder: Value, keys: Keys): void;
  use(place: Place, keys: Keys): void;
  lose(): void;
}

/** They neither keep nor call what their argument holds. */
const READERS = /^(?:console\.\w+|JSON\.stringify|Object\.(?:keys|hasOwn|getOwnPropertyNames)|Array\.isArray|Boolean)$/;
const GIVE_BACK = /^(?:Object\.(?:freeze|seal)|Promise\.(?:resolve|all)|Array\.from|Set)$/;

const GIVES_ITSELF = new Set('add copyWithin fill reverse set sort'.split(' '));

/** The holder is an argument. */
export function throughCall(tracer: Tracer, onward: Onward, argument: Place, keys: Keys): void {
  const call = { ...argument, path: argument.path.parent };
  const node = call.path.node as ESTree.CallExpression;
  const position = node.arguments.indexOf(argument.path.node as ESTree.Expression);
  if (isExportStar(node)) return;
  if (isInterop(node)) return [keys, ['default', ...keys]].forEach((each) => onward.next(call, each));

  const method = methodOf(node)?.name ?? '';
  const receiver = receiverAt(call);
  const receivers = receiver ? tracer.values(receiver) : [];
  const isIndirect = (method === 'call' || method === 'apply') && receivers.some(({ kind }) => kind === 'function');
  if (isIndirect && (position === 0 || method === 'apply')) return onward.lose();
  // `f.bind(this)` gives a method the object that it has anyway.
  if (method === 'bind' && position === 0 && argument.path.node.type === 'ThisExpression') return;
  const first = ADDING_METHODS.get(method);
  const lists = first !== undefined && position >= first ? receivers.filter(({ kind }) => kind === 'list') : [];
  for (const list of lists) {
    onward.enter(list, [ELEMENT, ...keys]);
    // A loop over a map gives pairs.
    if (list.kind === 'list' && list.hasKeys) onward.enter(list, [ELEMENT, ELEMENT, ...keys]);
  }
  if (lists.length > 0 && lists.length === receivers.length) return;
  if (keys[0] === RESULT && ['map', 'flatMap', 'then', 'catch'].includes(method)) {
    return onward.next(call, /map$/i.test(method) ? [ELEMENT, ...keys.slice(1)] : keys.slice(1));
  }

  const { callees, isOpaque } = isIndirect ? { callees: receivers, isOpaque: false } : calleesOf(tracer, call);
  let isHandedOver = isOpaque || callees.length === 0;
  for (const callee of callees) {
    if (callee.kind === 'function' || callee.kind === 'class') {
      const spreads = node.arguments.slice(0, position + 1).some(({ type }) => type === 'SpreadElement');
      toParameter(tracer, onward, { callee, call, position: position - Number(isIndirect), spreads, isIndirect }, keys);
    } else if (
      callee.kind !== 'external' ||
      !throughBuiltIn(tracer, onward, nameOfExternal(callee), call, position, keys)
    ) {
      isHandedOver ||= callee.kind === 'external' || callee.kind === 'data';
    }
  }
  if (isHandedOver) onward.use(argument, keys);
}

function throughBuiltIn(
  tracer: Tracer,
  onward: Onward,
  name: string,
  call: Place,
  position: number,
  keys: Keys,
): boolean {
  if (GIVE_BACK.test(name)) onward.next(call, keys);
  else if (WRAPPERS.test(name) && position === 0) {
    onward.next(call, keys);
    return false;
  } else if (name === 'Object.values' && keys.length > 0) onward.next(call, [ELEMENT, ...keys.slice(1)]);
  else if (name === 'Object.entries' && keys.length > 0) onward.next(call, [ELEMENT, ELEMENT, ...keys.slice(1)]);
  else if (name === 'Object.assign' && position === 0) {
    onward.next(call, keys);
    return keys.length > 0;
  } else if (name === 'Object.assign' && keys.length > 0)
    for (const target of argsAt(tracer, call).at(0)) onward.enter(target, keys);
  else if (name === 'Object.defineProperty' && position === 2 && keys.length > 0) {
    const key = argumentOf(call.path, 1)!.node;
    const rest = keys.slice(keys[0] === 'get' ? 2 : 1);
    for (const target of argsAt(tracer, call).at(0))
      onward.enter(target, [key.type === 'Literal' ? String(key.value) : ANY_KEY, ...rest]);
  } else if (name === 'Object.defineProperty') return keys.length > 0;
  else return READERS.test(name) || /^Object\.(?:values|entries|assign)$/.test(name);
  return true;
}

interface Passing {
  callee: Extract<Value, { kind: 'function' | 'class' | 'instance' | 'regex' }>;
  call: Place;
  position: number;
  /** It may arrive at any position from there on. */
  spreads: boolean;
  isIndirect?: boolean;
}

function toParameter(tracer: Tracer, onward: Onward, passing: Passing, keys: Keys, depth = 0): void {
  const { callee, call, position, spreads, isIndirect } = passing;
  const { place } = callee;
  const constructor = isClass(place.path) ? constructorOf(place.path) : undefined;
  if (isClass(place.path) && !constructor) {
    for (const parent of place.path.node.superClass ? tracer.values(inner(place, 'superClass')) : []) {
      const isOurs = (parent.kind === 'class' || parent.kind === 'function') && depth < 8;
      if (isOurs) toParameter(tracer, onward, { ...passing, callee: parent }, keys, depth + 1);
      else onward.lose();
    }
    return;
  }
  const fn = constructor ? { ...place, path: constructor } : place;
  const args = passedAt(isIndirect ? argsThrough(tracer, call, 'call') : argsAt(tracer, call), call);
  const frame = constructor ? undefined : (frameFor(tracer, fn, call, args) ?? fn.frame);
  const parameters = parametersOf(fn.path);
  const rest = parameters.filter(({ node }, index) => node.type === 'RestElement' && index < position);
  for (const path of [...rest, ...parameters.slice(position, spreads ? undefined : position + 1)])
    onward.bind({ ...fn, path, frame }, keys);
  const usesArguments =
    fn.path.node.type !== 'ArrowFunctionExpression' &&
    fn.script.scopes.globals('arguments').some((path) => contains(fn.path.node, path.node));
  if (usesArguments) onward.lose();
}

/** A method is called on the holder. Only lists, promises and `bind` hand on what is followed. */
export function throughMethod(tracer: Tracer, onward: Onward, call: Place, keys: Keys): void {
  const { name, args } = methodOf(call.path.node)!;
  const toCallback = (position: number, inside: Keys): void => {
    const callback = argumentOf(call.path, 0);
    for (const callee of callback ? tracer.values({ ...call, path: callback }) : []) {
      const parameter = callee.kind === 'function' ? parametersOf(callee.place.path)[position] : undefined;
      if (parameter) onward.bind({ ...(callee as Passing['callee']).place, path: parameter }, inside);
      else if (
        position < 2 &&
        callee.kind !== 'function' &&
        !(callee.kind === 'external' && nameOfExternal(callee) === 'Boolean')
      )
        onward.lose();
    }
  };
  if (name === 'then') toCallback(0, keys);
  else if (name === 'catch' || name === 'finally' || name === 'valueOf') onward.next(call, keys);
  else if (name === 'bind' && args.length === 1 && (keys.length === 0 || keys[0] === RESULT)) onward.next(call, keys);
  else if ((name === 'call' || name === 'apply') && keys[0] === RESULT) onward.next(call, keys.slice(1));
  else if (keys.length === 0 || isElement(keys)) {
    const position = CALLBACK_PARAMETERS.get(name);
    if (position !== undefined && !/sort/i.test(name)) toCallback(position + 2, keys);
    if (GIVES_ITSELF.has(name)) onward.next(call, keys);
    if (keys.length === 0) return;
    if (position !== undefined) toCallback(position, keys.slice(1));
    if (name === 'sort' || name === 'toSorted') toCallback(1, keys.slice(1));
    if (SAME_ELEMENTS.has(name)) onward.next(call, keys);
    else if (ONE_ELEMENT.has(name)) onward.next(call, keys.slice(1));
    else if (name === 'join' && keys.length === 1) onward.use(receiverAt(call)!, keys);
    else if (/^(?:entries|flat|reduce|reduceRight|with|toSpliced)$/.test(name)) onward.lose();
  }
}

/** The holder becomes the `this` of a method, wherever that was written. */
export function toReceiver(tracer: Tracer, onward: Onward, call: Place, keys: Keys): void {
  if (keys[0] === RESULT || keys[0] === INSTANCE) return;
  for (const callee of calleesOf(tracer, call).callees) {
    if (callee.kind !== 'function') continue;
    const { place } = callee;
    for (const { path } of selvesReading(place.script, keys[0]))
      if (isOwnSelf(place.path.node, path)) onward.next({ ...place, path }, keys);
  }
}
