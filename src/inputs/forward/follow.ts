// Forwards: where does a value go? It is followed through variables, members, arguments, results and modules, together
// with the keys that lead to it from whatever holds it at the time. The answer may name too many places, but never too
// few without saying so.
import type * as ESTree from 'estree';
import { inOrder, type Script } from '../../sources/js/script.js';
import {
  callOf,
  children,
  functionOf,
  isFunction,
  isWrapper,
  isWritten,
  keyOf,
  methodOf,
  stringOf,
  unwrap,
  type Path,
} from '../../sources/js/syntax/ast.js';
import { constructorOf, isClass, ownerOfThis, type ClassPath } from '../../sources/js/syntax/classes.js';
import { exportsMentions, isExportsObject } from '../../sources/js/syntax/exports.js';
import { annotatedWith } from '../backward/annotations.js';
import { throughCall, throughMethod, toReceiver, type Onward } from './calls.js';
import { arrivalsOf } from './importers.js';
import { propertyName } from '../backward/members.js';
import { selvesReading } from '../backward/this-values.js';
import {
  ANY_KEY,
  ELEMENT,
  INSTANCE,
  isElement,
  RESULT,
  type Flow,
  type Keys,
  type Purpose,
  type Tracer,
} from '../tracing/tracer.js';
import {
  code,
  elsewhere,
  idOf,
  inner,
  moduleOf,
  type Data,
  type External,
  type Place,
  type Value,
} from '../tracing/values.js';
import { isInReachOfOthers } from '../backward/variables.js';

const MAX_KEYS = 7;
const MAX_STEPS = 2_500;

/** With `keys`, what lies there inside the value is followed. */
export function follow(tracer: Tracer, value: Value, purpose: Purpose, keys: Keys): Flow {
  // A search looks for changes to a passing object only near where it is made.
  const isPassing = (value.kind === 'object' || value.kind === 'list') && functionOf(value.place.path) !== undefined;
  const staysNear = purpose === 'changes' && tracer.setting.mode === 'search' && isPassing;
  return new Follower(tracer, purpose, value.kind === 'function', staysNear).run(value, keys);
}

class Follower implements Onward {
  private readonly flow: Flow = {
    uses: [],
    subclasses: [],
    holderNames: new Set(),
    isOpen: false,
    isPublished: false,
    isCut: false,
  };
  private readonly pending: (() => void)[] = [];
  private readonly seen = new Map<object | string, { how: string; keys: Keys }[]>();

  constructor(
    private readonly tracer: Tracer,
    private readonly purpose: Purpose,
    private readonly isFunction: boolean,
    private readonly staysNear: boolean,
  ) {}

  run(value: Value, keys: Keys): Flow {
    this.enter(value, keys);
    for (let index = 0; index < this.pending.length; index++) {
      // A search for changes is a side question, which must leave work for the main one.
      const limit = this.purpose === 'changes' && !this.tracer.isThorough ? MAX_STEPS / 5 : MAX_STEPS;
      if (index >= limit || !this.tracer.spend(0.5)) return { ...this.flow, isOpen: true, isCut: true };
      this.tracer.aside('one step forwards', this.pending[index]);
    }
    return this.flow;
  }

  /** Once for each thing, way of getting there, and keys. */
  private queue(thing: object | string, how: string, keys: Keys, action: () => void): void {
    if (keys.length > MAX_KEYS) return this.lose();
    let seen = this.seen.get(thing);
    if (!seen) this.seen.set(thing, (seen = []));
    if (seen.some((visit) => visit.how === how && isSame(visit.keys, keys))) return;
    seen.push({ how, keys });
    this.pending.push(action);
  }

  lose(): void {
    this.flow.isOpen = true;
  }

  use(place: Place, keys: Keys): void {
    this.flow.uses.push({ place, keys });
  }

  next(place: Place, keys: Keys): void {
    this.queue(place.path.node, place.frame?.id ?? '', keys, () => this.visit(place, keys));
  }

  bind(target: Place, keys: Keys): void {
    this.queue(target.path.node, `in ${target.frame?.id}`, keys, () => this.assign(target, keys));
  }

  /** Goes on from wherever a holder is. */
  enter(holder: Value, keys: Keys): void {
    if (holder.kind === 'data' || holder.kind === 'external') return this.lose();
    this.queue(holder.id, 'of', keys, () => {
      if (holder.kind === 'module') return this.exportWhole(holder.script, keys);
      const { place } = holder;
      if (keys[0] === 'prototype' && holder.kind !== 'object')
        return this.enter(code('instance', place), keys.slice(1));
      if (keys.length > 0 || this.purpose === 'changes') this.toSelves(holder, keys);
      if (holder.kind === 'class' && this.tracer.isThorough) this.toConstructorMembers(place, keys);
      if (place.path.parent.node.type === 'RestElement') return this.bind(place, keys);
      this.next(place, holder.kind === 'instance' ? [INSTANCE, ...keys] : keys);
      if (holder.kind !== 'instance' || !isClass(place.path) || !place.path.node.superClass) return;
      this.toInheritedSelves(place, keys);
    });
  }

  /** The `this.constructor` in `this.constructor.name`. */
  private toConstructorMembers({ script }: Place, keys: Keys): void {
    for (const path of script.membersNamed('constructor')) if (path.key === 'object') this.next({ script, path }, keys);
  }

  /** The `this` of a parent class is the instance too. */
  private toInheritedSelves(subclass: Place, keys: Keys): void {
    for (const parent of this.tracer.values(inner(subclass, 'superClass'))) {
      if (parent.kind !== 'class' && parent.kind !== 'function') this.lose();
      else {
        this.queue(parent.id, 'above', keys, () => {
          this.toSelves(code('instance', parent.place), keys);
          if (isClass(parent.place.path) && parent.place.path.node.superClass)
            this.toInheritedSelves(parent.place, keys);
        });
      }
    }
  }

  private toSelves(holder: Exclude<Value, Data | External>, keys: Keys): void {
    if (holder.kind === 'list' || holder.kind === 'regex') return;
    const home = holder.kind === 'module' ? undefined : holder.place;
    const { script } = holder.kind === 'module' ? holder : holder.place;
    // Only a thorough trace allows for a method that is attached to a plain object later.
    if (this.purpose === 'changes' && holder.kind === 'object' && !this.tracer.isThorough && !hasMethods(holder.place))
      return;
    const selves = selvesReading(script, keys[0]);
    this.tracer.spend(selves.length >> 3);
    for (const { path, owner } of selves) {
      const place = (): Place => (home ? elsewhere(home, path) : { script, path });
      const isOurs =
        owner.kind === 'class'
          ? owner.path.node === home?.path.node && owner.isStatic === (holder.kind === 'class')
          : owner.kind === 'function' && this.tracer.values(place()).some((self) => idOf(self) === holder.id);
      if (isOurs) this.next(place(), keys);
    }
  }

  private visit(place: Place, keys: Keys): void {
    const { path } = place;
    const { key } = path;
    const outer = { ...place, path: path.parent };
    const { node } = outer.path;
    if (isFunction(path.node) || isClass(path)) {
      if ((path.node as ESTree.FunctionExpression).id) this.bind(inner(place, 'id'), keys);
      if (isDecorated(path) || isDecorated(path.parent)) this.lose();
      if (path.node.type.endsWith('Declaration') && node.type !== 'ExportDefaultDeclaration') return;
    }
    if (isWrapper(node)) return this.next(outer, keys);
    if (this.staysNear && (key === 'arguments' || /^(?:Return|Arrow|Spread)/.test(node.type)))
      return this.useIfItself(place, keys);
    switch (node.type) {
      case 'AwaitExpression':
        return this.next(outer, keys);
      case 'ConditionalExpression':
      case 'LogicalExpression':
        return key === 'test' || (key === 'left' && node.type === 'LogicalExpression' && node.operator === '&&')
          ? undefined
          : this.next(outer, keys);
      case 'SequenceExpression':
        return path.node === node.expressions.at(-1) ? this.next(outer, keys) : undefined;
      case 'VariableDeclarator':
        return this.bind(inner(outer, 'id'), keys);
      case 'AssignmentPattern':
        return this.bind(inner(outer, 'left'), keys);
      case 'AssignmentExpression':
        if (node.operator === '+=') return this.useIfItself(place, keys);
        if (key === 'right') this.bind(inner(outer, 'left'), keys);
        return key === 'right' || node.operator !== '=' ? this.next(outer, keys) : undefined;
      case 'Property':
        if (key !== 'value') return this.useIfItself(place, keys);
        return this.store({ ...place, path: outer.path.parent }, node, keys);
      case 'MethodDefinition':
      case 'PropertyDefinition':
        return this.storeInClass(outer, node, keys);
      case 'ArrayExpression':
        return this.next(outer, [ELEMENT, ...keys]);
      case 'SpreadElement':
        if (keys.length === 0) return;
        if (outer.path.key === 'arguments')
          return isElement(keys) ? throughCall(this.tracer, this, outer, keys.slice(1)) : undefined;
        return this.next({ ...place, path: outer.path.parent }, keys);
      case 'MemberExpression':
        return key === 'object' ? this.takeOut(place, outer, keys) : this.useIfItself(place, keys);
      case 'CallExpression':
      case 'NewExpression':
        if (key === 'arguments') return throughCall(this.tracer, this, place, keys);
        if (keys.length === 0) return this.use(place, keys);
        return keys[0] === RESULT || (keys[0] === INSTANCE && node.type === 'NewExpression')
          ? this.next(outer, keys.slice(1))
          : undefined;
      case 'ArrowFunctionExpression':
      case 'ReturnStatement':
        return this.giveBack(place, keys);
      case 'ForOfStatement':
        if (!isElement(keys)) return;
        return this.bind(
          node.left.type === 'VariableDeclaration'
            ? inner({ ...outer, path: children(inner(outer, 'left').path, 'declarations')[0] }, 'id')
            : inner(outer, 'left'),
          keys.slice(1),
        );
      case 'ClassDeclaration':
      case 'ClassExpression':
        return key === 'superClass' ? this.extend(outer, keys) : this.lose();
      case 'ExportSpecifier':
        return this.export(place.script, [
          node.exported.type === 'Identifier' ? node.exported.name : String(node.exported.value),
          ...keys,
        ]);
      case 'ExportDefaultDeclaration':
        return this.export(place.script, ['default', ...keys]);
      case 'TSExportAssignment':
        return this.export(place.script, keys);
      case 'BinaryExpression':
        return node.operator === '+' ? this.useIfItself(place, keys) : undefined;
      case 'TaggedTemplateExpression':
        return keys.length === 0 ? this.use(place, keys) : this.lose();
      case 'TemplateLiteral':
        return outer.path.key === 'quasi' ? this.lose() : this.useIfItself(place, keys);
      default:
        if (
          !/Statement$|^(?:UnaryExpression|UpdateExpression|SwitchCase)$/.test(node.type) ||
          /^(?:Throw|With)/.test(node.type)
        )
          this.lose();
    }
  }

  /** It is turned into text. */
  private useIfItself(place: Place, keys: Keys): void {
    if (keys.length === 0 && !this.isFunction) this.use(place, keys);
  }

  private store(object: Place, property: ESTree.Property | ESTree.AssignmentProperty, keys: Keys): void {
    const name = keyOf(property) ?? ANY_KEY;
    if (keys.length === 1) this.flow.holderNames.add(name);
    if (property.kind === 'init') for (const holder of this.tracer.values(object)) this.enter(holder, [name, ...keys]);
    else if (property.kind === 'get' && keys[0] === RESULT)
      for (const holder of this.tracer.values(object)) this.enter(holder, [name, ...keys.slice(1)]);
    else this.lose();
  }

  private storeInClass(member: Place, node: ESTree.MethodDefinition | ESTree.PropertyDefinition, keys: Keys): void {
    const owner = { script: member.script, path: member.path.parent.parent };
    const kind = node.type === 'MethodDefinition' ? node.kind : 'method';
    const holder = code(node.static ? 'class' : 'instance', owner);
    if (kind === 'constructor') this.enter(code('class', owner), keys);
    else if (kind === 'set') this.lose();
    else this.enter(holder, [keyOf(node) ?? ANY_KEY, ...(kind === 'get' ? keys.slice(1) : keys)]);
  }

  private takeOut(holder: Place, member: Place, keys: Keys): void {
    const node = member.path.node as ESTree.MemberExpression;
    const name = keyOf(node) ?? stringOf(node.property);
    const call = callOf(member.path);
    const [first, ...rest] = keys;
    if (first === undefined) this.use(holder, keys);
    else if (first === INSTANCE && name === 'prototype') this.next(member, rest);
    else if (
      first === name ||
      first === ANY_KEY ||
      (isElement(keys)
        ? name === undefined || /^\d+$/.test(name)
        : name === undefined && first !== RESULT && first !== INSTANCE)
    ) {
      const isOverwritten =
        isWritten(member.path) && (member.path.parent.node as ESTree.AssignmentExpression).operator?.length !== 3;
      if (!isOverwritten) this.next(member, rest);
    }
    if (!call || !methodOf(call.node) || name === first) return;
    throughMethod(this.tracer, this, { ...member, path: call }, keys);
    if (this.tracer.isThorough && !this.isFunction) toReceiver(this.tracer, this, { ...member, path: call }, keys);
  }

  private giveBack(place: Place, keys: Keys): void {
    const fn = functionOf(place.path);
    if (!fn || fn.node.generator) return this.lose();
    const { frame } = place;
    if (frame?.fn === fn.node) this.next(frame.call, keys);
    else this.enter(code('function', elsewhere(place, fn)), [RESULT, ...keys]);
  }

  private extend(subclass: Place, keys: Keys): void {
    this.flow.subclasses.push(subclass);
    const owner = subclass.path as ClassPath;
    if (keys[0] === INSTANCE) return this.enter(code('instance', subclass), keys.slice(1));
    if (keys.length > 0 || !this.isFunction || !constructorOf(owner)) return this.enter(code('class', subclass), keys);
    for (const path of inOrder(subclass.script.survey.selves)) {
      const self = path.key === 'callee' && path.node.type === 'Super' ? ownerOfThis(path) : undefined;
      if (self?.kind === 'class' && self.path.node === owner.node) this.use({ script: subclass.script, path }, keys);
    }
  }

  private assign(target: Place, keys: Keys): void {
    const { script, path } = target;
    const { node } = path;
    if (isWrapper(node)) return this.bind(inner(target, 'expression'), keys);
    if (isExportsObject(node, script.scopes))
      return node.type === 'Identifier' ? undefined : this.exportWhole(script, keys);
    switch (node.type) {
      case 'Identifier':
        return this.assignName(target, node, keys);
      case 'AssignmentPattern':
        return this.bind(inner(target, 'left'), keys);
      case 'RestElement':
        return this.bind(inner(target, 'argument'), [ELEMENT, ...keys]);
      case 'TSParameterProperty': {
        const owner = { script, path: path.parent.parent.parent.parent };
        this.enter(code('instance', owner), [propertyName(path) ?? ANY_KEY, ...keys]);
        return this.bind(inner(target, 'parameter'), keys);
      }
      case 'ArrayPattern':
        if (isElement(keys))
          for (const element of children(path, 'elements')) this.bind({ ...target, path: element }, keys.slice(1));
        return;
      case 'ObjectPattern':
        for (const each of keys.length > 0 ? children(path, 'properties') : []) {
          const property = { ...target, path: each };
          if (each.node.type !== 'Property') this.bind(inner(property, 'argument'), keys);
          else if (keys[0] === ANY_KEY || (keyOf(each.node) ?? keys[0]) === keys[0])
            this.bind(inner(property, 'value'), keys.slice(1));
        }
        return;
      case 'MemberExpression':
        return this.assignMember(target, node, keys);
      default:
        return this.lose();
    }
  }

  private assignMember(target: Place, node: ESTree.MemberExpression, keys: Keys): void {
    if (this.staysNear && unwrap(node.object).type !== 'Identifier') return;
    const name = keyOf(node);
    const holders = this.tracer.resolved(this.tracer.values(inner(target, 'object')));
    if (name !== undefined && keys.length === 1) this.flow.holderNames.add(name);
    const isListener = holders.some(
      (holder) => holder.kind === 'external' && name !== undefined && holder.model?.members?.[name]?.calls,
    );
    if (isListener) return this.use(target, keys);
    for (const holder of holders) this.enter(holder, [name ?? (holder.kind === 'list' ? ELEMENT : ANY_KEY), ...keys]);
    if (holders.length > 0 && holders.every(({ kind }) => kind !== 'data' && kind !== 'external')) return;
    // An object that we cannot place is at least the same one wherever the file spells it the same.
    this.lose();
    const spelled = target.script.quote(node);
    for (const path of name === undefined ? [] : target.script.membersNamed(name)) {
      if (!isWritten(path) && target.script.quote(path.node) === spelled) this.next(elsewhere(target, path), keys);
    }
  }

  private assignName(target: Place, node: ESTree.Identifier, keys: Keys): void {
    const { script } = target;
    const variable = script.scopes.variableOf(node);
    if (!variable) return this.lose();
    const home = elsewhere(target, variable.writes[0] ?? target.path);
    const frame = variable.scope.node === home.frame?.fn ? home.frame : elsewhere(target, variable.scope).frame;
    for (const path of variable.reads) this.next({ script, path, frame }, keys);
    if (isInReachOfOthers(target, variable, this.isFunction || script.scopes.surroundings !== undefined)) this.lose();
    if (variable.isExported && variable.scope.node.type !== 'Program') this.lose();
    else if (variable.isExported && script.exports.named.has(node.name)) this.export(script, [node.name, ...keys]);
    if (keys[0] !== INSTANCE || variable.scope.node.type !== 'Program') return;
    for (const path of annotatedWith(script, node.name)) {
      const place = { script, path: path.key === 'parameter' ? path.parent : path };
      if (path.node.type === 'PropertyDefinition') this.storeInClass(place, path.node, keys.slice(1));
      else this.bind(place, keys.slice(1));
    }
  }

  private exportWhole(script: Script, keys: Keys): void {
    for (const path of exportsMentions(script.scopes)) if (!isWritten(path)) this.next({ script, path }, keys);
    if (keys.length > 0 || this.purpose === 'changes') this.toSelves(moduleOf(script), keys);
    this.export(script, keys);
  }

  private export(script: Script, keys: Keys): void {
    const { tracer, purpose } = this;
    if (purpose === 'changes' && !tracer.isThorough) return;
    if (!tracer.others) return this.lose();
    this.queue(script, 'from', keys, () => {
      const isPublished = tracer.others!.ask('isPublished', tracer.pathOf(script));
      const { places, passedOn, hasImporters, isComplete } = arrivalsOf(tracer, script, keys);
      this.flow.isPublished ||= isPublished;
      // A module that nothing imports is loaded by something that we cannot see, such as a framework.
      if (!isComplete || (!hasImporters && !isPublished && purpose === 'runs')) this.lose();
      for (const arrival of places) this[arrival.isName ? 'bind' : 'next'](arrival.place, arrival.keys);
      for (const other of passedOn) this.export(other.script, other.keys);
    });
  }
}

function isSame(a: Keys, b: Keys): boolean {
  return a === b || (a.length === b.length && a.every((key, index) => key === b[index]));
}

function hasMethods({ path }: Place): boolean {
  const { properties = [] } = path.node as Partial<ESTree.ObjectExpression>;
  return properties.some((node) => node.type === 'Property' && node.value.type === 'FunctionExpression');
}

function isDecorated({ node }: Path): boolean {
  return ((node as { decorators?: unknown[] }).decorators?.length ?? 0) > 0;
}
