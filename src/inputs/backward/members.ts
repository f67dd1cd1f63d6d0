// What a member holds: what its object starts with, and whatever is put into it wherever that object goes.
import type * as ESTree from 'estree';
import {
  argumentOf,
  callOf,
  children,
  isWritten,
  keyOf,
  methodOf,
  rangeOf,
  stringOf,
  wrapped,
  type Path,
} from '../../sources/js/syntax/ast.js';
import { ESCAPED } from '../../sources/js/holes/escaping.js';
import { constructorOf, membersOf, type ClassPath } from '../../sources/js/syntax/classes.js';
import { entryOf } from '../frameworks/index.js';
import { ANY_TEXT, pieceOf, PRIMITIVE_TEXT } from '../shapes/shape.js';
import { keysOf, pairOf } from '../steps/lists.js';
import { isPlatformData, leavesAlone } from '../steps/names.js';
import { asOftenAs, roundsAt } from '../steps/repetition.js';
import { instancesAnnotated } from './annotations.js';
import { allOf, argsAt, argsOf, parametersOf } from '../tracing/frames.js';
import { declaredExport, external, isEsModule } from './modules.js';
import { ELEMENT, type Tracer } from '../tracing/tracer.js';
import {
  asText,
  bare,
  code,
  data,
  elsewhere,
  inner,
  isData,
  objectOf,
  quoted,
  unknown,
  withPass,
  withStep,
  type Code,
  type Container,
  type Data,
  type External,
  type Place,
  type Value,
  type Values,
  type Waiting,
} from '../tracing/values.js';

const MAX_FILES_BY_NAME = 12;
const MAX_WAITING_KEYS = 3;

export function memberOf(tracer: Tracer, holder: Value, name: string | undefined, at: Place): Values {
  const passes = holder.kind === 'object' || holder.kind === 'list' ? (holder.passes ?? []) : [];
  return passes.reduce((values, { place, note }) => withPass(values, place, note), heldBy(tracer, holder, name, at));
}

function heldBy(tracer: Tracer, holder: Value, name: string | undefined, at: Place): Values {
  const key = name === ELEMENT && holder.kind !== 'external' ? undefined : name;
  switch (holder.kind) {
    case 'data':
      return holder.isString && !holder.members && !/^(?:\d+|length)?$/.test(key ?? '')
        ? []
        : [memberOfData(holder, key)];
    case 'external':
      return memberOfExternal(tracer, holder, key, at);
    case 'regex':
      return [unknown(at)];
    case 'list':
      if (key === 'length' || key === 'size')
        return [data('local', at, `${quoted(at)} is a number`, { shape: PRIMITIVE_TEXT })];
      if (holder.hasKeys && name === ELEMENT)
        return [
          pairOf(
            at,
            () => keysOf([holder], at),
            () => tracer.member([holder], undefined, at),
            holder.id,
          ),
        ];
      return [
        ...holder.initial(key),
        ...written(tracer, holder, key === undefined || /^\d+$/.test(key) ? undefined : key, at),
      ];
  }
  const initial = declared(tracer, holder, key, at);
  // Looking for all changes costs more than all else. A method is hardly ever replaced, and a member that has a value is
  // seldom given another only in other files.
  const { script } = holder.kind === 'module' ? holder : holder.place;
  const isMethod = initial.every(({ kind }) => kind === 'function' || kind === 'class');
  const isSettled =
    initial.length > 0 &&
    key !== undefined &&
    (isMethod || (tracer.setting.mode === 'search' && !script.membersNamed(key).some(isWritten)));
  const isFrozen = holder.kind === 'module' && isEsModule(holder.script);
  if (isFrozen || (isSettled && !tracer.isThorough)) return initial;
  return [...initial, ...written(tracer, holder, key, at)];
}

export function memberOfData(holder: Data, key: string | undefined): Data {
  if (key === 'length')
    return { ...asText(holder, PRIMITIVE_TEXT, ESCAPED), isString: undefined, otherwise: holder.otherwise && ANY_TEXT };
  const content = (key === undefined ? undefined : entryOf(holder.members, key)) ?? holder.members?.['*'];
  if (!content && holder.isString && (key === undefined || /^\d+$/.test(key)))
    return asText(holder, pieceOf(holder.shape, 2));
  const { shape, isString, otherwise, members } = content ?? {
    shape: ANY_TEXT,
    otherwise: holder.otherwise && ANY_TEXT,
  };
  const waiting = holder.waiting && (holder.isString ? holder.waiting : deeper(holder.waiting, key));
  return { ...holder, shape, isString, otherwise, members, escaping: undefined, waiting };
}

/** What lies that deep in a parameter is all of one origin, more likely than not. */
function deeper(waiting: Waiting, key: string | undefined): Waiting {
  return waiting.keys.length < MAX_WAITING_KEYS ? { ...waiting, keys: [...waiting.keys, key] } : waiting;
}

function memberOfExternal(tracer: Tracer, holder: External, key: string | undefined, at: Place): Values {
  const { specifier, names, model } = holder;
  if (key === 'default' && names.length === 0) return [holder];
  const known = key === undefined ? undefined : entryOf(model?.members, key);
  if (known) return [external(at, specifier, [...names, key!], known)];
  if (model?.isPartial) return [];
  if (key === undefined || key === ELEMENT || specifier === '' || names.length > 3) {
    return [unknown(at), ...(model?.isShared && key !== undefined ? addedByMiddleware(tracer, holder, key, at) : [])];
  }
  const member = external(at, specifier, [...names, key]) as External;
  const what = isPlatformData(member);
  if (what) return [data('local', at, `${quoted(at)} is ${what}`)];
  return [member, ...(model?.isShared ? addedByMiddleware(tracer, holder, key, at) : [])];
}

/** `req.token = …` anywhere in the project. */
function addedByMiddleware(tracer: Tracer, holder: External, key: string, at: Place): Values {
  const paths = tracer.others?.ask('mentions', tracer.root, `.${key} = `) ?? [];
  const scripts = paths.length <= MAX_FILES_BY_NAME ? paths.flatMap((path) => tracer.open(path) ?? []) : [];
  return [...new Set([at.script, ...scripts])].flatMap((script) =>
    script.membersNamed(key).flatMap((path) => {
      const target = { script, path };
      const isSame =
        isWritten(path) &&
        tracer.values(inner(target, 'object')).some((other) => other.kind === 'external' && other.id === holder.id);
      return isSame ? storedAt(tracer, target) : [];
    }),
  );
}

/** What other code in the file assigns to the same words, as in `req.url = …`. It serves where the object has no one place. */
export function assignedAlike(tracer: Tracer, read: Place): Values {
  const { script, path } = read;
  const textOf = ({ node }: Path): string => script.text.slice(rangeOf(node).start, rangeOf(node).end);
  const others = script.membersNamed(keyOf(path.node as ESTree.MemberExpression));
  tracer.spend(others.length >> 4);
  return others
    .filter((other) => isWritten(other) && other.node !== path.node && textOf(other) === textOf(path))
    .flatMap((other) => storedAt(tracer, elsewhere(read, other)));
}

export function storedAt(tracer: Tracer, target: Place): Values {
  return withStep(tracer.bound(target), target, `it is kept in ${quoted(target)}`);
}

function declared(tracer: Tracer, holder: Exclude<Value, Data | External>, key: string | undefined, at: Place): Values {
  switch (holder.kind) {
    case 'object':
    case 'list':
      return holder.initial(key);
    case 'module':
      return declaredExport(tracer, holder.script, key, at);
    case 'function':
      return key === 'prototype' ? [code('instance', holder.place)] : [];
    default:
      if (key === 'prototype' && holder.kind === 'class') return [code('instance', holder.place)];
      return tracer.remembered(`${holder.kind} ${key}`, holder.place, () => inClass(tracer, holder, key, at));
  }
}

function inClass(tracer: Tracer, holder: Code, key: string | undefined, at: Place): Values {
  const { place } = holder;
  const isStatic = holder.kind === 'class';
  if (place.path.node.type !== 'ClassDeclaration' && place.path.node.type !== 'ClassExpression') {
    return tracer.member(written(tracer, code('function', place), 'prototype', at), key, at);
  }
  const owner = place.path as ClassPath;
  const own = membersOf(owner, isStatic).flatMap((path): Values => {
    const { node } = path;
    if (key !== undefined && (keyOf(node) ?? key) !== key) return [];
    const values = tracer.values(inner({ ...place, path }, 'value'));
    if (node.type !== 'MethodDefinition' || node.kind === 'method') return values;
    return node.kind === 'get' ? tracer.invoke(values, at, argsOf(), [holder]) : [];
  });
  const constructor = isStatic ? undefined : constructorOf(owner);
  const fromParameters = (constructor ? parametersOf(constructor) : [])
    .filter((path) => path.node.type === 'TSParameterProperty' && (key === undefined || propertyName(path) === key))
    .flatMap((path) => tracer.bound({ ...place, path }));
  const injected = children(inner(place, 'body').path, 'body')
    .filter(
      ({ node }) =>
        node.type === 'PropertyDefinition' && !node.value && node.static === isStatic && keyOf(node) === key,
    )
    .flatMap((path) => instancesAnnotated(tracer, { ...place, path }));
  const found = [...own, ...fromParameters, ...injected];
  if (!owner.node.superClass || (found.length > 0 && key !== undefined)) return found;
  const inherited = tracer.values(inner(place, 'superClass')).flatMap((parent) => {
    if (parent.kind !== 'class' && parent.kind !== 'function')
      return [unknown(at, 'may be inherited from code that we cannot see')];
    const from = isStatic ? parent : code('instance', parent.place);
    return parent.kind === 'class' ? declared(tracer, from, key, at) : tracer.member([from], key, at);
  });
  return [...found, ...inherited];
}

/** The name of `private readonly name = …` among a constructor's parameters. */
export function propertyName({ node }: Path): string | undefined {
  const parameter = node.type === 'TSParameterProperty' ? node.parameter : undefined;
  const name = parameter?.type === 'AssignmentPattern' ? parameter.left : parameter;
  return name?.type === 'Identifier' ? name.name : undefined;
}

/** From which argument on a method puts its arguments into a list. */
export const ADDING_METHODS = new Map(Object.entries({ push: 0, unshift: 0, add: 0, fill: 0, set: 1, splice: 2 }));

const MOVING_METHODS = /^(?:copyWithin|reverse|shift|sort|splice|unshift)$/;

function written(tracer: Tracer, holder: Value, key: string | undefined, at: Place): Values {
  const question =
    holder.kind === 'object' || holder.kind === 'list' ? 'what changes a member' : 'what changes a field';
  return tracer.aside(question, () => writtenAnywhere(tracer, holder, key, at));
}

function writtenAnywhere(tracer: Tracer, holder: Value, key: string | undefined, at: Place): Values {
  const { uses, isOpen, isPublished, isCut } = tracer.flow(holder, 'changes');
  let isInSight = !isOpen && !isPublished;
  if (!tracer.spend(uses.length / 8)) return [unknown(at)];
  const values = uses.flatMap(({ place, keys }): Values => {
    const { parent, key: role } = wrapped(place.path);
    const outer = { ...place, path: parent };
    if (keys.length > 0 || role === 'arguments') {
      const copied = keys.length === 0 ? copiedInto(tracer, place, outer, key) : undefined;
      isInSight &&= copied !== undefined || !tracer.isThorough || (role === 'arguments' && leavesAlone(tracer, outer));
      return copied ?? [];
    }
    if (parent.node.type !== 'MemberExpression' || role !== 'object') return [];
    const name = keyOf(parent.node);
    const call = callOf(parent);
    const first = holder.kind === 'list' && key === undefined ? ADDING_METHODS.get(name ?? '') : undefined;
    const moved = call && holder.kind === 'list' && MOVING_METHODS.test(name ?? '') ? holder.initial(undefined) : [];
    if (call && first !== undefined) {
      const place = { ...outer, path: call };
      const note = `it is put into ${quoted(inner(outer, 'object'))}`;
      const added = asOftenAs(tracer, allOf(argsAt(tracer, place), first), () => roundsAt(tracer, place), place);
      return [...moved, ...withStep(added, place, note)];
    }
    if (!isWritten(parent) || (name === 'length' && holder.kind === 'list')) return moved;
    if (name === '__proto__') return [unknown(at, 'may be inherited')];
    if (name === undefined && key !== undefined) return storedUnderAnyKey(tracer, outer, key);
    return (key ?? name) === name ? storedAt(tracer, outer) : [];
  });
  const isLost = isCut || (tracer.isThorough && !isInSight);
  return isLost ? [...values, unknown(at, 'may be changed by code that we cannot see')] : values;
}

/** What `target[key] = …` may put under one name. Only a copy, or a key that a stranger chooses, surely gets there. */
function storedUnderAnyKey(tracer: Tracer, target: Place, name: string): Values {
  const assignment = { ...target, path: wrapped(target.path).parent };
  const key = inner(target, 'property');
  const source = assignment.path.node.type === 'AssignmentExpression' ? bare(inner(assignment, 'right')) : undefined;
  const isCopy =
    source?.path.node.type === 'MemberExpression' &&
    source.path.node.computed &&
    quoted(inner(source, 'property')) === quoted(key);
  return tracer.remembered(`under ${name}`, target, () => {
    if (isCopy)
      return withStep(
        tracer.member(tracer.values(inner(source, 'object')), name, source),
        target,
        `it is copied to ${quoted(target)}`,
      );
    const values = storedAt(tracer, target);
    if (tracer.values(key).some((value) => isData(value) && (value.origin === 'remote' || value.waiting)))
      return values;
    return values.map((value) =>
      isData(value) && (value.origin === 'remote' || value.waiting) ? unknown(target, 'may be this member') : value,
    );
  });
}

/** What `Object.assign` or `Object.defineProperty` puts into its first argument. */
function copiedInto(tracer: Tracer, target: Place, call: Place, key: string | undefined): Values | undefined {
  const method = methodOf(call.path.node);
  const isFirst = argumentOf(call.path, 0)?.node === wrapped(target.path).node;
  if (!method || !isFirst || !call.script.scopes.isGlobal(method.receiver, 'Object')) return undefined;
  const args = argsAt(tracer, call);
  if (method.name === 'assign')
    return tracer.remembered(`assign ${key}`, call, () => tracer.member(allOf(args, 1), key, call));
  if (method.name !== 'defineProperty') return undefined;
  if (key !== undefined && (stringOf(method.args[1]) ?? key) !== key) return [];
  return [
    ...tracer.member(args.at(2), 'value', call),
    ...tracer.invoke(tracer.member(args.at(2), 'get', call), call, argsOf()),
  ];
}

export function objectLiteral(tracer: Tracer, place: Place): Container {
  const holder = objectOf(place, initial);
  function initial(key: string | undefined): Values {
    const properties = children(place.path, 'properties');
    const values: Value[] = [];
    tracer.spend(properties.length >> 4);
    for (const path of properties.reverse()) {
      const property = { ...place, path };
      const { node } = path;
      if (node.type !== 'Property') {
        values.push(
          ...tracer.remembered(`spread ${key}`, property, () =>
            tracer.member(tracer.values(inner(property, 'argument')), key, property),
          ),
        );
        continue;
      }
      const name = keyOf(node);
      if (name === '__proto__') values.push(...tracer.member(tracer.values(inner(property, 'value')), key, property));
      if ((key !== undefined && name !== undefined && name !== key) || node.kind === 'set') continue;
      const given = tracer.values(inner(property, 'value'));
      values.push(
        ...(node.kind === 'get'
          ? tracer.invoke(given, property, argsOf(), [holder])
          : withStep(given, property, `it is kept in \`${name ?? '[…]'}\``)),
      );
      if (name !== undefined && name === key) break;
    }
    return values;
  }
  return holder;
}
