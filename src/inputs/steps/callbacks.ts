// With which arguments does code that we cannot see call a function that it is given?
import type * as ESTree from 'estree';
import { keyOf, methodOf, stringOf, wrapped } from '../../sources/js/syntax/ast.js';
import { entryOf } from '../frameworks/index.js';
import { OPAQUE, type Model } from '../frameworks/model.js';
import { argsAt, argsOf, receiverAt } from '../tracing/frames.js';
import { modelled } from '../backward/modules.js';
import { ELEMENT, type Keys, type Tracer } from '../tracing/tracer.js';
import { inner, isData, unknown, type Args, type Place, type Values } from '../tracing/values.js';
import { fileNamedBy } from './built-ins.js';
import { calleesOf } from './calls.js';
import { emittedTo } from './events.js';
import { elementArgs } from './lists.js';
import { CALLBACK_PARAMETERS, nameOfExternal } from './names.js';
import { matchArgs } from './strings.js';
import { toText } from './text.js';

export interface Handing {
  /** The argument that is the function or holds it, or the member that it is assigned to. */
  place: Place;
  keys: Keys;
  /** How many parameters the function has. */
  count: number;
}

/** Undefined where that is not known. */
export function callbackArgs(tracer: Tracer, { place, keys, count }: Handing): Args[] | undefined {
  const { key, parent, node: argument } = wrapped(place.path);
  const fromModels = (models: Model[], at: Place): Args =>
    argsOf(...models.map((model) => (): Values => [modelled(at, model)]));
  if (key === 'left') {
    const name = keyOf(place.path.node as ESTree.MemberExpression)!;
    const listeners = tracer.member(tracer.values(inner(place, 'object')), name, place);
    return listeners.flatMap((each) =>
      each.kind === 'external' && each.model?.calls ? fromModels(each.model.calls, place) : [],
    );
  }
  if (key !== 'arguments') return undefined;

  const call = { ...place, path: parent };
  const { arguments: nodes } = parent.node as ESTree.CallExpression;
  const builtIn =
    keys.length === 0 ? methodArgs(tracer, call, nodes.indexOf(argument as ESTree.Expression)) : undefined;
  if (builtIn) return [builtIn];

  const { callees, isOpaque } = calleesOf(tracer, call);
  const found = callees.flatMap((callee): (Args | undefined)[] => {
    if (callee.kind !== 'external') return callee.kind === 'data' ? [undefined] : [];
    const { model = OPAQUE } = callee;
    if (!keys.every((each) => each === ELEMENT || model.handlerKeys?.includes(each))) return [undefined];
    const event = model.events && (entryOf(model.events, stringOf(nodes[0]) ?? '') ?? model.events['*']);
    const models = event ?? (model.mayCallWithError && count === 4 ? [OPAQUE, ...model.calls!] : model.calls);
    return [models ? withRest(fromModels(models, call), call) : platformArgs(tracer, nameOfExternal(callee), call)];
  });
  const known = found.filter((args) => args !== undefined);
  if (known.length === 0 && keys.length === 0) known.push(...emittedTo(tracer, call));
  if (known.length === 0) return undefined;
  return isOpaque || found.length === 0 || found.includes(undefined) ? [...known, withRest(argsOf(), call)] : known;
}

function withRest(args: Args, call: Place): Args {
  return {
    count: args.count + 1,
    at: (index) => (index < args.count ? args.at(index) : [unknown(inner(call, 'callee'), 'passes this')]),
  };
}

function methodArgs(tracer: Tracer, call: Place, position: number): Args | undefined {
  const name = methodOf(call.path.node)?.name ?? '';
  const receivers = (): Values => tracer.values(receiverAt(call)!);
  if (name === 'then' && position === 0) return argsOf(receivers);
  if (name === 'catch' || name === 'then') return argsOf(() => [unknown(call, 'may fail with anything')]);
  if (/^replace(?:All)?$/.test(name) && position === 1)
    return matchArgs(tracer, toText(tracer, receivers(), call), call);
  const isList =
    CALLBACK_PARAMETERS.has(name) &&
    position === 0 &&
    receivers().every((value) => isData(value) || value.kind === 'list');
  return isList ? elementArgs(tracer, receivers(), call) : undefined;
}

function platformArgs(tracer: Tracer, name: string, call: Place): Args | undefined {
  const args = argsAt(tracer, call);
  if (/^set(?:Timeout|Interval)$/.test(name)) return { count: args.count, at: (index) => args.at(index + 2) };
  if (/^(?:setImmediate|process\.nextTick|queueMicrotask)$/.test(name))
    return { count: args.count, at: (index) => args.at(index + 1) };
  if (/^fs\.read(?:File|dir)$/.test(name))
    return argsOf(
      () => [unknown(call)],
      () => fileNamedBy(tracer, args.at(0), call),
    );
  if (
    /^(?:lodash\.(?:each|forEach|map|flatMap|filter|find|findIndex|some|every|mapValues|reject)|async\.(?:each|map|filter)(?:Series|Limit)?|Array\.from)$/.test(
      name,
    )
  ) {
    return withRest(
      argsOf(() => tracer.member(args.at(0), ELEMENT, call)),
      call,
    );
  }
  return undefined;
}
