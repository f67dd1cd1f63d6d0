// Calls of the project's own functions: their arguments, their frames and what they return.
import type * as ESTree from 'estree';
import { children, methodOf, receiverOf, type FunctionNode, type Path } from '../../sources/js/syntax/ast.js';
import { ELEMENT, type Tracer } from './tracer.js';
import {
  data,
  idOf,
  idOfPlace,
  inner,
  listOf,
  quoted,
  unknown,
  withPass,
  withStep,
  type Args,
  type Code,
  type Frame,
  type Place,
  type Values,
} from './values.js';

const MAX_CALL_DEPTH = 12;

export function argsOf(...lists: (() => Values)[]): Args {
  return { count: lists.length, at: (index) => lists[index]?.() ?? [] };
}

export function argumentPlaces(call: Place): Place[] {
  return children(call.path, 'arguments').map((path) => ({ ...call, path }));
}

/** After a spread, any later argument may be at any position. */
export function argsAt(tracer: Tracer, call: Place): Args {
  const places = argumentPlaces(call);
  const spread = places.findIndex(({ path }) => path.node.type === 'SpreadElement');
  const valuesOf = (place: Place): Values =>
    place.path.node.type === 'SpreadElement'
      ? tracer.member(tracer.values(inner(place, 'argument')), ELEMENT, place)
      : tracer.values(place);
  return {
    count: places.length,
    at: (index) =>
      (spread < 0 || index < spread ? places.slice(index, index + 1) : places.slice(spread)).flatMap(valuesOf),
  };
}

/** The arguments that `f.call(…)`, `f.apply(…)` or `f.bind(…)` gives to `f`. */
export function argsThrough(tracer: Tracer, call: Place, method: 'call' | 'apply' | 'bind'): Args {
  const args = argsAt(tracer, call);
  if (method === 'bind') {
    const later = unknown(call, 'is given more where we cannot see');
    return { count: args.count, at: (index) => (index + 1 < args.count ? args.at(index + 1) : [later]) };
  }
  if (method === 'call') return { count: Math.max(args.count - 1, 1), at: (index) => args.at(index + 1) };
  return { count: 1, at: () => tracer.member(args.at(1), ELEMENT, call) };
}

/** What a tag gets: the pieces of its template, and then what stands between them. */
export function argsOfTag(tracer: Tracer, call: Place): Args {
  const template = inner(call, 'quasi');
  const pieces = listOf(template, () => [data('local', template, `${quoted(template)} is a constant`)]);
  const parts = children(template.path, 'expressions').map((path) => (): Values => tracer.values({ ...call, path }));
  return argsOf(() => [pieces], ...parts);
}

export function allOf(args: Args, from = 0): Values {
  return Array.from({ length: Math.max(args.count - from, 1) }, (_, index) => args.at(from + index)).flat();
}

/** Notes the call as a step of each argument. */
export function passedAt(args: Args, call: Place): Args {
  const callee = inner(call, call.path.node.type === 'TaggedTemplateExpression' ? 'tag' : 'callee');
  const at = (index: number): Values => withPass(args.at(index), call, `it is passed to ${quoted(callee)}`);
  return { count: args.count, at };
}

export function receiverAt(call: Place): Place | undefined {
  return methodOf(call.path.node) && { ...call, path: receiverOf(call.path) };
}

/** TypeScript's `this` is no parameter. */
export function parametersOf(fn: Path): Path[] {
  return children(fn, 'params').filter(({ node }) => node.type !== 'Identifier' || node.name !== 'this');
}

/** Undefined for a call within itself, or too deep. `variant` tells apart the frames of one call. */
export function frameFor(
  tracer: Tracer,
  fn: Place,
  call: Place,
  args: Args,
  self?: Values,
  variant = '',
): Frame | undefined {
  let depth = 0;
  for (let frame = call.frame; frame; frame = frame.call.frame) {
    if ((frame.call.path.node === call.path.node && frame.fn === fn.path.node) || ++depth > MAX_CALL_DEPTH)
      return undefined;
  }
  const key = `${idOfPlace(fn)} ${idOfPlace(call)} ${self?.map(idOf) ?? ''} ${variant}`;
  return tracer.frame(key, (id) => ({ id, fn: fn.path.node, args, self, outer: fn.frame, call }));
}

export function resultOf(
  tracer: Tracer,
  { place: fn }: Code,
  call: Place,
  args: Args & { variant?: string },
  self?: Values,
): Values {
  const node = fn.path.node as FunctionNode;
  const frame = node.generator ? undefined : frameFor(tracer, fn, call, args, self, args.variant);
  if (!frame) return [unknown(call)];
  const body = { ...inner(fn, 'body'), frame };
  const returned = fn.script.returnsOf(node).filter((path) => (path.node as ESTree.ReturnStatement).argument);
  const results =
    node.body.type === 'BlockStatement' ? returned.map((path) => inner({ ...body, path }, 'argument')) : [body];
  return tracer.aside('the result of a call', () =>
    results.flatMap((place) => withStep(tracer.values(place), place, 'it is returned')),
  );
}
