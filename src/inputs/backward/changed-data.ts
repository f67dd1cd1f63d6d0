// Parsed settings, a `URL` or a buffer start out local, but the program can put anything into them afterwards.
import { argumentOf, callOf, isWritten, keyOf, wrapped } from '../../sources/js/syntax/ast.js';
import { leavesAlone } from '../steps/names.js';
import { contentsOf } from '../steps/text.js';
import { allOf, argsAt } from '../tracing/frames.js';
import { storedAt } from './members.js';
import { ANY_KEY, type Flow, type Tracer } from '../tracing/tracer.js';
import { isData, objectOf, unknown, type Place, type Value, type Values } from '../tracing/values.js';

const LEVELS = [[], [ANY_KEY], [ANY_KEY, ANY_KEY]];
const CHANGING_METHODS = /^(?:add|append|fill|push|set|splice|unshift|write\w*)$/;

/** `values` are the result of the call. */
export function withLaterChanges(tracer: Tracer, values: Values, call: Place): Values {
  if (!tracer.isThorough || !values.some(isLocalStructure)) return values;
  const made = objectOf(call, () => []);
  const flows = LEVELS.map((keys) => tracer.flow(made, 'changes', keys));
  const put = flows.flatMap(({ uses }) => uses).flatMap((use) => putAt(tracer, use));
  const foreign = contentsOf(tracer, put, call).filter(({ origin }) => origin !== 'local');
  // What lies deeper is mostly text, which nothing can change, wherever it goes.
  const isLost = flows[0].isOpen || flows[0].isPublished || flows.some(({ isCut }) => isCut);
  return [
    ...values,
    // It need not be the member that is read.
    ...(foreign.length > 0 || isLost ? [unknown(call, 'gives something that may be changed later')] : []),
  ];
}

function isLocalStructure(value: Value): boolean {
  return isData(value) && value.origin === 'local' && !value.isString && value.shape.maxLength === Infinity;
}

function putAt(tracer: Tracer, { place, keys }: Flow['uses'][number]): Values {
  const { key, parent, node } = wrapped(place.path);
  const outer = { ...place, path: parent };
  if (keys.length > 0) return [];
  if (key === 'arguments') {
    // As in `merge(settings, body)`.
    const mayChange = argumentOf(parent, 0)?.node === node && !leavesAlone(tracer, outer);
    return mayChange ? allOf(argsAt(tracer, outer), 1) : [];
  }
  if (key !== 'object' || parent.node.type !== 'MemberExpression') return [];
  if (isWritten(parent)) return storedAt(tracer, outer);
  const call = CHANGING_METHODS.test(keyOf(parent.node) ?? '') ? callOf(parent) : undefined;
  return call ? allOf(argsAt(tracer, { ...place, path: call })) : [];
}
