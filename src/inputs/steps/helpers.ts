// The helpers of lodash and its kin that hand a value on as it is, or put several together.
import { allOf, argumentPlaces } from '../tracing/frames.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import { objectOf, unknown, type Args, type Place, type Values } from '../tracing/values.js';
import { searchAt } from './constants.js';
import { WRAPPERS } from './names.js';

const AS_IT_IS =
  /^lodash\.(?:clone|cloneDeep|omit|pick|omitBy|pickBy|compact|uniq|uniqBy|filter|reject|sortBy|orderBy|take|without|difference|castArray)$/;
const ONE_ELEMENT = /^lodash\.(?:first|head|last|nth|find|findLast|sample|maxBy|minBy)$/;
const MERGERS =
  /^(?:lodash\.(?:assign|assignIn|extend|merge|defaults|defaultsDeep)|deepmerge|defu(?:\.defu)?|xtend|object-assign)$/;

/** Undefined for any other function. */
export function helperCall(tracer: Tracer, name: string, call: Place, args: Args): Values | undefined {
  if (AS_IT_IS.test(name)) return args.at(0);
  if (ONE_ELEMENT.test(name)) return tracer.member(args.at(0), ELEMENT, call);
  // A wrapper may pass more than it is given, or give the result of an earlier call.
  if (WRAPPERS.test(name)) return [...args.at(0), unknown(call)];
  // What a deep merge makes of an inner object is not worked out.
  if (MERGERS.test(name)) return [objectOf(call, (key) => [...tracer.member(allOf(args), key, call), unknown(call)])];
  if (name !== 'lodash.get') return undefined;
  const path = searchAt(tracer, argumentPlaces(call)[1]);
  const keys = typeof path === 'string' ? path.split(/[.[\]]/).filter(Boolean) : undefined;
  const found = keys?.reduce((values, key) => tracer.member(values, key, call), args.at(0));
  return [...(found ?? [...tracer.member(args.at(0), undefined, call), unknown(call)]), ...args.at(2)];
}
