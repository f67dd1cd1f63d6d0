// What a call gives.
import { methodOf } from '../../sources/js/syntax/ast.js';
import { constructorOf, type ClassPath } from '../../sources/js/syntax/classes.js';
import { isInterop } from '../../sources/js/syntax/imports.js';
import { ANY_TEXT } from '../shapes/shape.js';
import { allOf, argsAt, argsOf, argsOfTag, argsThrough, passedAt, receiverAt, resultOf } from '../tracing/frames.js';
import { memberOfData } from '../backward/members.js';
import { external, withDefault } from '../backward/modules.js';
import type { Tracer } from '../tracing/tracer.js';
import {
  code,
  inner,
  isData,
  objectOf,
  unknown,
  type Args,
  type Data,
  type External,
  type Place,
  type Value,
  type Values,
} from '../tracing/values.js';
import { builtInCall, parsedFrom } from './built-ins.js';
import { regexAt } from './constants.js';
import { helperCall } from './helpers.js';
import { listMethod } from './lists.js';
import { nameOfExternal, QUESTIONS } from './names.js';
import { matchOf, stringMethod } from './strings.js';
import { contentsOf, numberFrom, partsOf, toText } from './text.js';

/** Methods of validators and decoders, whose result is their argument in another form. */
const CONVERTERS = /^(?:parse|parseAsync|safeParse|safeParseAsync|validate|validateAsync|validateSync|decode)$/;

/** `isOpaque`: it may also be a method of a built-in value, or of one that could not be traced. */
export function calleesOf(tracer: Tracer, call: Place): { callees: Values; isOpaque: boolean } {
  const receiver = receiverAt(call);
  if (!receiver) return { callees: targetsOf(tracer, call), isOpaque: false };
  const receivers = targetsOf(tracer, call);
  const holders = receivers.filter((value) => !isBuiltIn(value));
  const callees = tracer.member(holders, methodOf(call.path.node)!.name, inner(call, 'callee'));
  return { callees, isOpaque: holders.length < receivers.length };
}

/** The receiver of a method, or else the callee. */
function targetsOf(tracer: Tracer, call: Place): Values {
  const values = tracer.values(receiverAt(call) ?? inner(call, 'callee'));
  const name = methodOf(call.path.node)?.name ?? '';
  return name in String.prototype || name in Promise.prototype || /^(?:map|forEach|filter|push|join)$/.test(name)
    ? values
    : tracer.resolved(values);
}

function isBuiltIn({ kind }: Value): boolean {
  return kind === 'data' || kind === 'list' || kind === 'regex';
}

export function resultOfCall(tracer: Tracer, call: Place): Values {
  const { node } = call.path;
  const args = argsAt(tracer, call);
  if (call.script.constructors.calls.has(node)) return [code('regex', call)];
  if (isInterop(node)) {
    const initial = (key: string | undefined): Values =>
      key === 'default' ? withDefault(tracer, args.at(0), call) : tracer.member(args.at(0), key, call);
    return [objectOf(call, initial)];
  }
  const receiver = receiverAt(call);
  const callees = targetsOf(tracer, call);
  if (!receiver) return callees.length > 0 ? tracer.invoke(callees, call, passedAt(args, call)) : [unknown(call)];

  const { name } = methodOf(node)!;
  // A promise stands for what it resolves to.
  if (name === 'finally') return callees;
  if (name === 'catch')
    return [
      ...callees,
      ...tracer.invoke(
        args.at(0),
        call,
        argsOf(() => [unknown(call)]),
      ),
    ];
  if (name === 'then')
    return [
      ...tracer.invoke(
        args.at(0),
        call,
        argsOf(() => callees),
      ),
      ...tracer.invoke(
        args.at(1),
        call,
        argsOf(() => [unknown(call)]),
      ),
    ];
  return callees.flatMap((holder) => methodResult(tracer, holder, call, name));
}

export function resultOfTag(tracer: Tracer, call: Place): Values {
  const args = passedAt(argsOfTag(tracer, call), call);
  const tags = tracer.values(inner(call, 'tag'));
  const own = tags.filter(({ kind }) => kind === 'function');
  const isRaw = tags.some((tag) => tag.kind === 'external' && nameOfExternal(tag) === 'String.raw');
  if (isRaw) return partsOf(contentsOf(tracer, allOf(args), call), ANY_TEXT);
  return [...tracer.invoke(own, call, args), ...(own.length === 0 || own.length < tags.length ? [unknown(call)] : [])];
}

function methodResult(tracer: Tracer, holder: Value, call: Place, name: string): Values {
  const args = argsAt(tracer, call);
  if (
    isBuiltIn(holder) &&
    QUESTIONS.has(name) &&
    !(isData(holder) && !holder.isString && /^(?:search|delete|push|test)$/.test(name))
  )
    return numberFrom([holder], call);
  // A regex that was not traced is still known by this method.
  if (name === 'exec' && (holder.kind === 'regex' || regexAt(tracer, receiverAt(call)))) {
    return toText(tracer, args.at(0), call).map((value) =>
      matchOf(value, regexAt(tracer, receiverAt(call)), call, true),
    );
  }
  const asString =
    holder.kind === 'external' && mayBeString(holder) ? stringMethod(tracer, unknown(holder.place), call) : undefined;
  if (asString) return asString;
  switch (holder.kind) {
    case 'data':
      return stringMethod(tracer, holder, call) ?? dataMethod(tracer, holder, call, name);
    case 'list':
      return (
        listMethod(tracer, holder, call) ?? (name === 'toString' ? toText(tracer, [holder], call) : [unknown(call)])
      );
    case 'function':
      if (name === 'bind') return args.count < 2 ? [holder] : [unknown(call)];
      if (name === 'call' || name === 'apply')
        return tracer.invoke([holder], call, argsThrough(tracer, call, name), args.at(0));
  }
  const methods = tracer.member([holder], name, inner(call, 'callee'));
  if (methods.length > 0) return tracer.invoke(methods, call, passedAt(args, call), [holder]);
  const isPartial = holder.kind === 'module' || (holder.kind === 'external' && holder.model?.isPartial);
  return isPartial ? [] : [unknown(call)];
}

/** A global that the file does not declare, or something in a package, but no module or class with such functions. */
export function mayBeString({ model, names }: External): boolean {
  return (
    !model &&
    /^(?:[a-z]|[A-Z_]{2})/.test(names.at(-1) ?? '') &&
    !/^(?:default|posix|win32|prototype)$/.test(names.at(-1)!)
  );
}

function dataMethod(tracer: Tracer, holder: Data, call: Place, name: string): Values {
  const args = argsAt(tracer, call);
  if (holder.origin === 'unknown' && CONVERTERS.test(name)) return [holder, ...converted(tracer, args, call)];
  // `db.find(…)` and `cache.get(…)` are no methods of a list, but their result is unknown all the same.
  if (name === 'get' && holder.origin !== 'local') return [memberOfData(holder, undefined)];
  const asList = listMethod(tracer, holder, call);
  if (asList) return asList;
  const given =
    holder.origin === 'local' && args.count > 0 ? partsOf(contentsOf(tracer, allOf(args), call), ANY_TEXT) : [];
  // What an object of the project gives is not that object.
  return [
    { ...parsedFrom(holder), waiting: args.count === 0 ? holder.waiting : undefined },
    ...given.map((value) => parsedFrom(value)),
  ];
}

function converted(tracer: Tracer, args: Args, call: Place): Values {
  // A schema may be given a whole request, and picks its parts.
  const given = args.at(0).flatMap((value) => {
    const members = value.kind === 'external' ? value.model?.members : undefined;
    return members?.body?.input ? tracer.member([value], 'body', call) : value;
  });
  return contentsOf(tracer, given, call).flatMap((value) => (value.origin === 'local' ? [] : parsedFrom(value)));
}

export function invoke(tracer: Tracer, callee: Value, call: Place, args: Args, self?: Values): Values {
  const isNew = call.path.node.type === 'NewExpression';
  switch (callee.kind) {
    case 'function':
      return [
        ...(isNew ? [code('instance', callee.place)] : []),
        ...resultOf(tracer, callee, call, args, isNew ? undefined : self),
      ];
    case 'class': {
      const { script, path } = callee.place;
      const constructor = constructorOf(path as ClassPath);
      const mayGiveAnother = !!constructor && script.returnsOf(constructor.node).some(({ node }) => node.argument);
      return [code('instance', callee.place), ...(mayGiveAnother ? [unknown(call)] : [])];
    }
    case 'external': {
      const { model, specifier, names } = callee;
      if (model?.returns) return [external(call, specifier, [...names, '()'], model.returns)];
      if (model?.isPartial) return [];
      const known = builtInCall(tracer, callee, call, args) ?? helperCall(tracer, nameOfExternal(callee), call, args);
      return (
        known ?? [
          unknown(call, 'is a call of code that we cannot see'),
          ...(CONVERTERS.test(names.at(-1) ?? '') ? converted(tracer, args, call) : []),
        ]
      );
    }
    case 'data':
      // What a caller's own function gives is the caller's too.
      return [callee.origin === 'local' ? unknown(call) : { ...parsedFrom(callee), waiting: undefined }];
    default:
      return [];
  }
}
