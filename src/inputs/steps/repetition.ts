// Text that is all the project's own is still not local where someone else decides how often it is repeated.
import { contains, functionOf, isFunction, isLoop } from '../../sources/js/syntax/ast.js';
import type { Tracer } from '../tracing/tracer.js';
import {
  elsewhere,
  inner,
  isData,
  quoted,
  startAt,
  unknown,
  type Place,
  type Value,
  type Values,
} from '../tracing/values.js';

function isLocal(value: Value): boolean {
  return isData(value) && value.origin === 'local';
}

/** `counts` gives what decides how many of the pieces there are. Only a thorough trace may say `local`. */
export function asOftenAs(tracer: Tracer, pieces: Values, counts: () => Values, at: Place): Values {
  if (!tracer.isThorough || !pieces.some(isLocal)) return pieces;
  if (counts().every((count) => !isData(count) || isLocal(count))) return pieces;
  const trail = startAt(at, `${quoted(at)} may be repeated as often as an input says`);
  return pieces.map((piece) => (isData(piece) && isLocal(piece) ? { ...piece, origin: 'unknown', trail } : piece));
}

/** What ends the loops round a place, within its function. */
export function roundsAt(tracer: Tracer, at: Place): Values {
  const counts: Value[] = [];
  for (let path = at.path; path !== path.parent && !isFunction(path.node); path = path.parent) {
    if (!isLoop(path.node)) continue;
    const loop = elsewhere(at, path);
    const key = ['right', 'test'].find((name) => Reflect.get(loop.path.node, name));
    const head = key === undefined ? undefined : inner(loop, key);
    counts.push(...(head && head.path.node.type !== 'Literal' ? tracer.values(head) : [unknown(loop)]));
  }
  return counts;
}

/** The result of an assignment that may make its target longer each time it runs. */
export function grown(tracer: Tracer, values: Values, assignment: Place): Values {
  const counts = (): Values =>
    outlivesCall(inner(assignment, 'left')) ? [unknown(assignment)] : roundsAt(tracer, assignment);
  return asOftenAs(tracer, values, counts, assignment);
}

function outlivesCall({ script, path }: Place): boolean {
  const fn = functionOf(path);
  const variable = path.node.type === 'Identifier' ? script.scopes.variableOf(path.node) : undefined;
  return fn !== undefined && !(variable && contains(fn.node, variable.scope.node));
}
