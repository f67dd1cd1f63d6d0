// Enums, and the members of a class that are given a value once.
import type * as ESTree from 'estree';
import { oncePer } from '../../once.js';
import type { Evaluator } from '../constants/evaluator.js';
import { objectIn, unlessChanged } from '../constants/objects.js';
import { NotConstant, primitive, type Value } from '../constants/values.js';
import {
  child,
  children,
  functionOf,
  isWritten,
  methodOf,
  stringOf,
  unwrapped,
  type EnumNode,
  type Path,
} from '../syntax/ast.js';
import { assignedValue } from '../syntax/bindings.js';
import { constructorOf, membersNamed, ownerOfThis, type ClassPath } from '../syntax/classes.js';
import type { Name } from '../syntax/scope.js';
import { changesThrough } from '../uses/mutation.js';

export function foldThis(evaluator: Evaluator, self: Path): Value {
  const owner = ownerOfThis(self);
  if (owner.kind !== 'class') throw new NotConstant(self.node);
  return foldClass(evaluator, owner.path, owner.isStatic);
}

/** The class itself, or any instance of it. */
export function foldClass(evaluator: Evaluator, owner: ClassPath, isStatic: boolean): Value {
  const frame = evaluator.frame.holding(owner.node);
  const object = evaluator.inFrame(frame, () =>
    objectIn(evaluator, {
      member: (key) => classMember(evaluator, owner, isStatic, key),
      keys() {
        throw new NotConstant(owner.node);
      },
    }),
  );
  const instance = (): Value => evaluator.inFrame(frame, () => foldClass(evaluator, owner, false));
  return isStatic ? { ...object, instance } : object;
}

function classMember(evaluator: Evaluator, owner: ClassPath, isStatic: boolean, key: string): Value | undefined {
  const { script } = evaluator;
  const declared = membersNamed(owner, isStatic, key);
  const mentions = script.membersNamed(key).filter((member) => mayBelongTo(owner, member));
  const writes = mentions.filter(isWritten);
  const overrides = script.survey.classes.filter(
    (other) => other.node !== owner.node && other.node.superClass && membersNamed(other, isStatic, key).length > 0,
  );
  evaluator.spend(mentions.length + script.survey.classes.length);
  if (declared.length + writes.length === 0) return inherited(evaluator, owner, isStatic, key);
  const isOpen = assignedBlindly(script.survey.selves).some((self) => isThisOf(owner, self));
  const changed = new NotConstant(`it is made from \`${key}\`, which may be given more than one value`);
  if (declared.length + writes.length > 1 || overrides.length > 0 || isOpen) throw changed;

  evaluator.run.namesRead.set(key, 'class member');
  const [definition] = declared;
  const given = definition ? child(definition, 'value') : onlyValue(owner, isStatic, writes[0]);
  if (!given) throw changed;
  const value = evaluator.partial(given);
  const isGetter = definition?.node.type === 'MethodDefinition' && definition.node.kind === 'get';
  const result = isGetter && value.kind === 'function' ? value.call([]) : value;
  const reads = mentions.filter((member) => !isWritten(member));
  return evaluator.lock(
    unlessChanged(evaluator, result, () => changesThrough(reads, script.scopes)),
    given.node,
  );
}

/** The right side of an assignment in the constructor, or for a static member of one that always runs. */
function onlyValue(owner: ClassPath, isStatic: boolean, target: Path): Path | undefined {
  if (isStatic) return assignedValue(target);
  const isInConstructor = functionOf(target)?.node === constructorOf(owner)?.node;
  return isInConstructor && isThisOf(owner, child(target, 'object')) ? assignedValue(target) : undefined;
}

function inherited(evaluator: Evaluator, owner: ClassPath, isStatic: boolean, key: string): Value | undefined {
  const parent = owner.node.superClass ? evaluator.value(child(owner, 'superClass')) : undefined;
  const holder = parent?.kind === 'object' && !isStatic ? parent.instance?.() : parent;
  const member = holder?.kind === 'object' ? holder.member(key) : undefined;
  // Other code may add a member that the class does not declare.
  if (!member) throw new NotConstant(`it is made from \`${key}\`, which only a run gives a value`);
  return member;
}

/** Only the `this` of an unrelated class is known to be something else. */
function mayBelongTo(owner: ClassPath, member: Path): boolean {
  const object = unwrapped(child(member, 'object'));
  const other = object.node.type === 'ThisExpression' ? ownerOfThis(object) : undefined;
  if (other?.kind !== 'class' || other.path.node === owner.node) return true;
  return !!other.path.node.superClass || !!owner.node.superClass;
}

function isThisOf(owner: ClassPath, self: Path): boolean {
  const other = self.node.type === 'ThisExpression' ? ownerOfThis(self) : undefined;
  return other?.kind === 'class' && other.path.node === owner.node;
}

const assignedBlindly = oncePer((selves: Path[]) => selves.filter(isAssignedBlindly));

/** `this[name] = …` or `Object.assign(this, …)`. */
function isAssignedBlindly({ node: self, parent }: Path): boolean {
  const { node } = parent;
  if (node.type === 'MemberExpression')
    return node.computed && stringOf(node.property) === undefined && isWritten(parent);
  return /^(?:assign|definePropert(?:y|ies))$/.test(methodOf(node)?.name ?? '') && methodOf(node)!.args[0] === self;
}

export function foldEnum(evaluator: Evaluator, path: Path, node: EnumNode): Value {
  const members = children(node.body ? child(path, 'body') : path, 'members');
  const names = members.map((member) => {
    const { node: id } = child(member, 'id');
    return stringOf(id) ?? (id as ESTree.Identifier).name;
  });
  function valueAt(index: number): Value {
    const counted = members.findLastIndex(
      ({ node }, other) => other <= index && 'initializer' in node && node.initializer,
    );
    const start = counted < 0 ? primitive(-1) : evaluator.value(child(members[counted], 'initializer'));
    return start.kind === 'primitive' ? primitive(Number(start.value) + index - counted) : evaluator.lock(start, node);
  }
  return objectIn(evaluator, {
    member: (key) => (names.includes(key) ? valueAt(names.indexOf(key)) : undefined),
    keys() {
      // An enum of numbers also maps them back to their names.
      if (names.some((_, index) => valueAt(index).kind !== 'text')) throw new NotConstant(node);
      return names;
    },
  });
}

/** Inside an enum, its members are known by their bare names. */
export function enumMemberNamed(evaluator: Evaluator, name: Name): Value | undefined {
  let path: Path = name;
  while (/Expression$|^TemplateLiteral$/.test(path.parent.node.type)) path = path.parent;
  if (path.key !== 'initializer') return undefined;
  while (path.node.type !== 'TSEnumDeclaration') path = path.parent;
  const members = foldEnum(evaluator, path, path.node);
  return members.kind === 'object' ? members.member(name.node.name) : undefined;
}
