// What a parameter holds: the argument of the call that we entered by, or else what any caller may pass.
import type * as ESTree from 'estree';
import { callOf, isFunction, keyOf, wrapped, type Path } from '../../sources/js/syntax/ast.js';
import { callbackArgs } from '../steps/callbacks.js';
import { instancesAnnotated, modelsAnnotated } from './annotations.js';
import { allOf, argsAt, argsThrough, parametersOf, passedAt } from './frames.js';
import { callsByName, modelsByLooks, nameOf } from './handlers.js';
import { modelled } from './modules.js';
import type { Flow, Tracer } from './tracer.js';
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
} from './values.js';

export function valuesOfParameter(tracer: Tracer, parameter: Place): Values {
  const fn = elsewhere(parameter, parameter.path.parent);
  const index = parametersOf(fn.path).findIndex(({ node }) => node === parameter.path.node);
  const isRest = parameter.path.node.type === 'RestElement';
  const pick = (args: Args): Values => (isRest ? allOf(args, index) : args.at(index));
  const { frame } = parameter;
  const isEntered = frame?.fn === fn.path.node;
  const values = (): Values => (isEntered ? pick(frame.args) : fromCallers(tracer, { fn, parameter, index, pick }));
  return isRest ? [listOf(inner(parameter, 'argument'), () => tracer.remembered('rest', parameter, values))] : values();
}

interface Asked {
  fn: Place;
  parameter: Place;
  index: number;
  pick(args: Args): Values;
}

function fromCallers(tracer: Tracer, { fn, parameter, index, pick }: Asked): Values {
  const asModels = (models: Parameters<typeof modelled>[1][]): Values =>
    models.map((model) => modelled(parameter, model));
  const holder =
    fn.path.parent.node.type === 'VariableDeclarator' ? inner({ ...fn, path: fn.path.parent }, 'id') : undefined;
  const annotated = [
    ...modelsAnnotated(parameter),
    ...(holder ? modelsAnnotated(holder) : []).flatMap(({ calls }) => calls?.[index] ?? []),
  ];
  if (annotated.length > 0) return asModels(annotated);
  const looks = modelsByLooks(tracer, fn, index);
  if (looks.isCertain && fn.path.key !== 'arguments' && !isPrivateHelper(fn)) return asModels(looks.models);

  const flow = tracer.flow(code('function', fn), 'runs');
  const { calls, isOpen } = callersIn(tracer, flow, fn);
  const values = calls.flatMap(pick);
  const name = parameter.path.node.type === 'Identifier' ? quoted(parameter) : 'this';
  if (flow.isPublished)
    values.push(
      data(
        'library',
        parameter,
        `${name} is an argument of ${nameOf(fn) ? `\`${nameOf(fn)}\`` : 'a function'}, which the package exports`,
      ),
    );
  if (!isOpen && (calls.length > 0 || flow.isPublished))
    return [...values, ...(flow.isPublished ? asModels(looks.models) : [])];

  const isRemote = values.some((value) => isData(value) && value.origin === 'remote');
  return [
    ...values,
    ...asModels(looks.models),
    ...instancesAnnotated(tracer, parameter),
    ...(isRemote || looks.models.length > 0
      ? []
      : callsByName(tracer, fn).flatMap((call) => pick(passedAt(argsAt(tracer, call), call)))),
    // A handler's request is all that its framework passes, and an unknown beside it would hide what it can hold.
    ...(looks.isCertain
      ? []
      : [
          unknown(
            parameter,
            calls.length > 0 ? 'also has callers that we cannot see' : 'has no caller that we can see',
          ),
        ]),
  ];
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

function callersIn(tracer: Tracer, flow: Flow, fn: Place): { calls: Args[]; isOpen: boolean } {
  let { isOpen } = flow;
  const calls = flow.uses.flatMap(({ place, keys }): Args[] => {
    const { key, parent } = wrapped(place.path);
    const outer = { ...place, path: parent };
    if (key === 'callee' && keys.length === 0) return [passedAt(argsAt(tracer, outer), outer)];
    if (key === 'object' && keys.length === 0) {
      const method = keyOf(parent.node as ESTree.MemberExpression);
      const call = callOf(parent);
      const at = call && { ...place, path: call as Path };
      if (at && (method === 'call' || method === 'apply')) return [passedAt(argsThrough(tracer, at, method), at)];
      isOpen ||= method === undefined || (method === 'bind' && call?.node.arguments.length !== 1);
      return [];
    }
    const given = callbackArgs(tracer, {
      place,
      keys,
      count: isFunction(fn.path.node) ? fn.path.node.params.length : 0,
    });
    isOpen ||= given === undefined;
    return given ?? [];
  });
  return { calls, isOpen };
}
