// Is every use of a regex in sight? Only a fix asks. Where `flowFrom` stops, this takes up the few ways on that are
// simple to follow whole: a parameter, a field, a member and an export. Any other way counts as out of sight.
import type * as ESTree from 'estree';
import type { Script } from '../script.js';
import {
  child,
  children,
  contains,
  isFunction,
  isWritten,
  keyOf,
  methodOf,
  receiverOf,
  stringOf,
  unwrapped,
  type Path,
} from '../syntax/ast.js';
import { bindingOf } from '../syntax/bindings.js';
import { isClass, ownerOfThis, type ClassPath } from '../syntax/classes.js';
import { exportsMentions, isExportsObject } from '../syntax/exports.js';
import { importAt, loadedBy, moduleName } from '../syntax/imports.js';
import type { Variable } from '../syntax/scope.js';
import { flowFrom, hasAccessor, nameOf, type Held, type Keys } from './flow.js';
import { isGivenToValidator } from './libraries.js';
import { demandOf } from './usage.js';

/** Why more than its matches may matter: its text is read, other scripts share it, or it goes out of sight. */
export type Doubt = 'text' | 'global' | 'unseen';

export interface Destinations {
  doubt?: Doubt;
  isInValidator: boolean;
  /** The ways to it from what `require` gives for the script. */
  exports: Keys[];
}

/** The key that leads from a class to an instance. */
const INSTANCE = 'new ()';
const MAX_ROUNDS = 20;

export function destinationsOf(script: Script, starts: Held[]): Destinations {
  return new Search(script, starts).run();
}

class Search {
  private readonly found: Destinations = { isInValidator: false, exports: [] };
  private readonly seen = new Map<object, Set<string>>();

  constructor(
    private readonly script: Script,
    private readonly pending: Held[],
  ) {}

  run(): Destinations {
    for (let round = 0; this.pending.length > 0; round++) {
      const { uses, exits, variables, isCut } = flowFrom(this.pending.splice(0), this.script.scopes);
      const doubts = [
        ...uses.map((use) => this.atUse(use)),
        ...variables.map(({ variable, keys }) => this.inVariable(variable, keys)),
        ...exits.map((exit) => this.atExit(exit)),
      ];
      const doubt = isCut || round > MAX_ROUNDS ? 'unseen' : doubts.find(Boolean);
      if (doubt) return { ...this.found, doubt };
    }
    return this.found;
  }

  private atUse(use: Path): Doubt | undefined {
    const { kind } = demandOf(use, '', this.script);
    if (kind === 'text') return 'text';
    if (kind === 'run' && use.key === 'arguments')
      return this.isNoString(receiverOf(use.parent)) ? 'unseen' : undefined;
    if (kind !== 'escape') return undefined;
    if (!isGivenToValidator(use, this.script.scopes)) return this.atExit({ path: use, keys: [] });
    this.found.isInValidator = true;
    return undefined;
  }

  /** Such a value's `match` or `replace` is code of its own. */
  private isNoString(receiver: Path): boolean {
    const variable = receiver.node.type === 'Identifier' ? this.script.scopes.variableOf(receiver.node) : undefined;
    const binding = variable && bindingOf(variable);
    const { node } = binding && !binding.each && binding.keys.length === 0 ? unwrapped(binding.from) : receiver;
    const isImported = !!variable?.writes.some(importAt) || (!!binding && !!loadedBy(binding.from.node));
    return isImported || !!loadedBy(node) || /^(?:Class|Function|New|Object|Super|This)/.test(node.type);
  }

  private inVariable(variable: Variable, keys: Keys): Doubt | undefined {
    const { script } = this;
    if (script.isOpenToOthers(variable)) return script.isGlobalVariable(variable) ? 'global' : 'unseen';
    for (const [name, entry] of variable.isExported ? script.exports.named : []) {
      const isOwn =
        'node' in entry && variable.writes.some((write) => [write.node, write.parent.node].includes(entry.node));
      if (isOwn) this.export([name, ...keys]);
    }
    return undefined;
  }

  private atExit({ path, keys, isTarget }: Held): Doubt | undefined {
    return !isTarget && this.goesOn(path, keys) ? undefined : 'unseen';
  }

  private goesOn(path: Path, keys: Keys): boolean {
    const { key, parent } = path;
    const { node } = parent;
    switch (node.type) {
      case 'ExportSpecifier':
        return this.export([moduleName(node.exported), ...keys]);
      case 'ExportDefaultDeclaration':
        return this.export(['default', ...keys]);
      case 'TSExportAssignment':
        return this.export(keys);
      case 'AssignmentExpression':
        return key === 'right' && this.store(unwrapped(child(parent, 'left')), keys);
      case 'PropertyDefinition': {
        const owner = parent.parent.parent;
        return isClass(owner) && !isDecorated(parent) && this.intoClass(owner, node.static, keyOf(node), keys);
      }
      case 'NewExpression':
      case 'CallExpression':
        if (key === 'arguments') return this.intoCall(parent, path, keys);
        return node.type === 'NewExpression' && nameOf(keys[0]) === INSTANCE && this.next(parent, keys.slice(1));
      default:
        return false;
    }
  }

  private next(path: Path, keys: Keys, isTarget = false): true {
    const seen = this.seen.get(path.node) ?? new Set();
    const id = JSON.stringify(keys);
    if (!seen.has(id)) this.pending.push({ path, keys, isTarget });
    this.seen.set(path.node, seen.add(id));
    return true;
  }

  private export(given: Keys): true {
    const keys = given.map((key, index) => (index === 0 ? { followed: nameOf(key) } : key));
    const id = JSON.stringify(keys);
    if (!this.found.exports.some((other) => JSON.stringify(other) === id)) this.found.exports.push(keys);
    const selves = this.script.survey.selves.filter((self) => keys.length > 0 && ownerOfThis(self).kind !== 'class');
    for (const holder of [...exportsMentions(this.script.scopes), ...selves]) {
      if (!isWritten(holder)) this.next(holder, keys);
    }
    return true;
  }

  /** The value is assigned to `target`, or to something inside it. */
  private store(target: Path, keys: Keys): boolean {
    const { node } = target;
    if (isExportsObject(node, this.script.scopes)) return this.export(keys);
    if (node.type !== 'MemberExpression' || keyOf(node) === '__proto__') return false;
    const holder = unwrapped(child(target, 'object'));
    const inside = [keyOf(node), ...keys];
    const owner = holder.node.type === 'ThisExpression' ? ownerOfThis(holder) : undefined;
    if (owner) return owner.kind === 'class' && this.intoClass(owner.path, owner.isStatic, keyOf(node), keys);
    const made = this.madeAt(holder);
    if (made?.node.type === 'ObjectExpression') return !hasAccessor(made.node) && this.next(made, inside);
    return isExportsObject(holder.node, this.script.scopes) && this.export(inside);
  }

  private intoClass(owner: ClassPath, isStatic: boolean, name: string | undefined, rest: Keys): boolean {
    if (name === undefined || children(child(owner, 'body'), 'body').some((member) => isSetter(member, name)))
      return false;
    for (const member of this.script.membersNamed(name)) if (!isWritten(member)) this.next(member, rest);
    if (name.startsWith('#')) return true;
    // A base class and a decorator see the whole object.
    if (owner.node.superClass || isDecorated(owner)) return false;

    const keys = [{ followed: name }, ...rest];
    const fromClass = isStatic ? keys : [{ followed: INSTANCE }, ...keys];
    for (const self of this.script.survey.selves) {
      const other = contains(owner.node, self.node) ? ownerOfThis(self) : undefined;
      if (other?.kind === 'class' && other.path.node === owner.node) this.next(self, other.isStatic ? fromClass : keys);
    }
    if (owner.node.id) this.next(child(owner, 'id'), fromClass, true);
    return (owner.node.type === 'ClassDeclaration' && !!owner.node.id) || this.next(owner, fromClass);
  }

  private intoCall(call: Path, argument: Path, keys: Keys): boolean {
    const { scopes } = this.script;
    const method = methodOf(call.node);
    if (method && keys.length > 0 && scopes.isGlobal(method.receiver, 'Object')) {
      if (method.name === 'values') return this.next(call, [undefined, ...keys.slice(1)]);
      if (method.name === 'entries') return this.next(call, [undefined, undefined, ...keys.slice(1)]);
      return method.name === 'keys' || (method.name === 'defineProperty' && stringOf(method.args[1]) === '__esModule');
    }
    const callee = this.madeAt(unwrapped(child(call, 'callee')));
    if (!callee || !isFunction(callee.node)) return false;
    const given = children(call, 'arguments');
    const params = children(callee, 'params');
    const param = params.at(given.findIndex(({ node }) => node === argument.node));
    const isShifted =
      given.some(({ node }) => node.type === 'SpreadElement') ||
      (params[0]?.node as ESTree.Identifier | undefined)?.name === 'this';
    const readsAll = scopes.globals('arguments').some(({ node }) => contains(callee.node, node));
    return !!param && !isShifted && !readsAll && this.next(param, keys, true);
  }

  /** The expression that gives a name its one value. */
  private madeAt({ node }: Path): Path | undefined {
    const variable = node.type === 'Identifier' ? this.script.scopes.variableOf(node) : undefined;
    const binding = variable && !this.script.isOpenToOthers(variable) ? bindingOf(variable) : undefined;
    return binding && !binding.each && binding.keys.length === 0 ? unwrapped(binding.from) : undefined;
  }
}

function isDecorated(path: Path): boolean {
  return children(path, 'decorators').length > 0;
}

function isSetter({ node }: Path, name: string): boolean {
  return node.type === 'MethodDefinition' && node.kind === 'set' && (keyOf(node) ?? name) === name;
}
