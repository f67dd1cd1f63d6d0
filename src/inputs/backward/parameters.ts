// What a parameter holds: the argument of the call that we entered by, or else what any caller may pass.
import type * as ESTree from 'estree';
import { callOf, keyOf, wrapped } from '../../sources/js/syntax/ast.js';
import type { Model } from '../frameworks/model.js';
import { callbackArgs } from '../steps/callbacks.js';
import { instancesAnnotated, modelsAnnotated } from './annotations.js';
import { allOf, argsAt, argsOfTag, argsThrough, parametersOf, passedAt } from '../tracing/frames.js';
import { callsByName, modelsByLooks, nameOf } from './handlers.js';
import { modelled } from './modules.js';
import type { Caller, Flow, Tracer } from '../tracing/tracer.js';
import {
  code,
  data,
  elsewhere,
  inner,
  isData,
  listOf,
  quoted,
  unknown,
  type Args,
  type Place,
  type Values,
} from '../tracing/values.js';

export function valuesOfParameter(tracer: Tracer, parameter: Place): Values {
  const asked = askedOf(parameter);
  const { frame } = parameter;
  const values = (): Values => (frame?.fn === asked.fn.path.node ? asked.pick(frame.args) : fromOutside(tracer, asked));
  const isRest = parameter.path.node.type === 'RestElement';
  return isRest ? [listOf(inner(parameter, 'argument'), () => tracer.remembered('rest', parameter, values))] : values();
}

interface Asked {
  fn: Place;
  parameter: Place;
  index: number;
  pick(args: Args): Values;
}

function askedOf(parameter: Place): Asked {
  const fn = elsewhere(parameter, parameter.path.parent);
  const index = parametersOf(fn.path).findIndex(({ node }) => node === parameter.path.node);
  const isRest = parameter.path.node.type === 'RestElement';
  return { fn, parameter, index, pick: (args) => (isRest ? allOf(args, index) : args.at(index)) };
}

function fromOutside(tracer: Tracer, asked: Asked): Values {
  const { fn, parameter, index } = asked;
  const asModels = (models: Model[]): Values => models.map((model) => modelled(parameter, model));
  const holder =
    fn.path.parent.node.type === 'VariableDeclarator' ? inner({ ...fn, path: fn.path.parent }, 'id') : undefined;
  const annotated = [
    ...modelsAnnotated(parameter),
    ...(holder ? modelsAnnotated(holder) : []).flatMap(({ calls }) => calls?.[index] ?? []),
  ];
  if (annotated.length > 0) return asModels(annotated);
  const isInline = fn.path.key === 'arguments';
  const looks = modelsByLooks(tracer, fn, index);
  if (looks.isCertain && !isInline && !isPrivateHelper(fn)) return asModels(looks.models);

  const { mode, chosen } = tracer.setting;
  const sites = chosen?.get(parameter.path.node);
  if (mode === 'search' && !isInline && !sites) {
    const models = isPrivateHelper(fn) ? [] : [...asModels(looks.models), ...instancesAnnotated(tracer, parameter)];
    return [...models, { ...unknown(parameter), waiting: { parameter, keys: [] } }];
  }
  if (sites && !isInline) {
    const taken = (): Values =>
      tracer.callers(parameter).flatMap((caller) => (sites.has(caller.site) ? caller.values() : []));
    return tracer.allowance.apart(taken);
  }

  const { callers, isOpen, isPublished } = seenCallers(tracer, asked);
  const values = callers.flatMap((caller) => caller.values());
  if (!isOpen && callers.length > 0) return [...values, ...(isPublished ? asModels(looks.models) : [])];

  const isSettled = looks.models.length > 0 || values.some((value) => isData(value) && value.origin === 'remote');
  const why = callers.length > 0 ? 'also has callers that we cannot see' : 'has no caller that we can see';
  return [
    ...values,
    ...asModels(looks.models),
    ...instancesAnnotated(tracer, parameter),
    ...(isSettled ? [] : likelyCallers(tracer, asked).flatMap((caller) => caller.values())),
    // A handler's request is all that its framework passes, and an unknown beside it would hide what it can hold.
    ...(looks.isCertain ? [] : [unknown(parameter, why)]),
  ];
}

export function callersOf(tracer: Tracer, parameter: Place): Caller[] {
  const asked = askedOf(parameter);
  const { callers, isOpen } = seenCallers(tracer, asked);
  return isOpen || callers.length === 0 ? [...callers, ...likelyCallers(tracer, asked)] : callers;
}

function seenCallers(
  tracer: Tracer,
  { fn, parameter, pick }: Asked,
): { callers: Caller[]; isOpen: boolean; isPublished: boolean } {
  const flow = tracer.flow(code('function', fn), 'runs');
  const { isPublished } = flow;
  let { isOpen } = flow;
  const callers = flow.uses.flatMap((use): Caller[] => {
    const calls = callsAt(tracer, use, fn);
    isOpen ||= calls === undefined;
    return (calls ?? []).map((args) => ({ site: use.place.path.node, values: () => pick(args) }));
  });
  const name = parameter.path.node.type === 'Identifier' ? quoted(parameter) : 'this';
  const note = `${name} is an argument of ${nameOf(fn) ? `\`${nameOf(fn)}\`` : 'a function'}, which the package exports`;
  if (isPublished) callers.push({ site: fn.path.node, values: () => [data('library', parameter, note)] });
  return { callers, isOpen, isPublished };
}

function likelyCallers(tracer: Tracer, { fn, pick }: Asked): Caller[] {
  const { holderNames } = tracer.flow(code('function', fn), 'runs');
  return callsByName(tracer, fn, holderNames).map((call) => ({
    site: call.path.node,
    values: () => pick(passedAt(argsAt(tracer, call), call)),
  }));
}

/** Whether a function is only ever called by its name in its own file. */
function isPrivateHelper({ script, path }: Place): boolean {
  const { node, parent } = path;
  const name =
    node.type === 'FunctionDeclaration'
      ? node.id
      : parent.node.type === 'VariableDeclarator'
        ? parent.node.id
        : undefined;
  const variable = name?.type === 'Identifier' ? script.scopes.variableOf(name) : undefined;
  return !!variable && !variable.isExported && variable.reads.length > 0 && variable.reads.every(callOf);
}

/** The calls that one use of a function makes. Undefined where they are out of sight. */
function callsAt(tracer: Tracer, { place, keys }: Flow['uses'][number], fn: Place): Args[] | undefined {
  const { key, parent } = wrapped(place.path);
  const outer = { ...place, path: parent };
  if (key === 'callee' && keys.length === 0) return [passedAt(argsAt(tracer, outer), outer)];
  if (key === 'tag') return [passedAt(argsOfTag(tracer, outer), outer)];
  if (key !== 'object' || keys.length > 0)
    return callbackArgs(tracer, { place, keys, count: parametersOf(fn.path).length });
  const method = keyOf(parent.node as ESTree.MemberExpression);
  const call = callOf(parent);
  const at = call && { ...place, path: call };
  if (at && method === 'bind' && call.node.arguments.length < 2)
    return call.node.arguments.length === 1 ? [] : undefined;
  if (at && (method === 'call' || method === 'apply' || method === 'bind'))
    return [passedAt(argsThrough(tracer, at, method), at)];
  return method === undefined || method === 'bind' ? undefined : [];
}
