// Where does the value of an expression go? It is followed forwards through variables, and into and out of object and
// array literals, until it is used or leaves our sight. The answer may name too many places, but never too few.
import type * as ESTree from 'estree';
import {
  callOf,
  isFunction,
  isWrapper,
  isWritten,
  keyOf,
  methodOf,
  unwrap,
  type Node,
  type Path,
} from '../syntax/ast.js';
import { ITERATORS } from '../syntax/bindings.js';
import type { Scopes, Variable } from '../syntax/scope.js';

export interface Flow {
  /** Expressions that have the value, and whose parent does something with it other than hand it on. */
  uses: Path[];
  /** Code that we cannot see surely gets it, or only may. */
  reach: Variable['reach'];
  /** An object that holds it is given to a function that we know nothing of. */
  handedOver: boolean;
  /** It is kept somewhere, so one use can leave state behind for the next. */
  stored: boolean;
  /** The expressions from which it could not be followed. */
  exits: Held[];
  /** The variables that hold it. */
  variables: { variable: Variable; keys: Keys }[];
  /** A limit was reached, so the lists are not whole. */
  isCut: boolean;
}

/** Undefined stands for any key. A `followed` one is of a holder whose methods' uses of `this` are followed too. */
export type Key = string | undefined | { followed: string | undefined };
/** The way from an expression's value to the one that we follow. */
export type Keys = readonly Key[];

export function nameOf(key: Key): string | undefined {
  return typeof key === 'object' ? key.followed : key;
}

export interface Held {
  path: Path;
  keys: Keys;
  /** The path is no expression, but a name or a pattern that is given the value. */
  isTarget?: boolean;
}

/** Past these, the value counts as out of sight. */
const MAX_STEPS = 1_000;
const MAX_KEYS = 8;

export function flowOf(starts: readonly Path[], scopes: Scopes): Flow {
  return flowFrom(
    starts.map((path) => ({ path, keys: [] })),
    scopes,
  );
}

export function flowFrom(starts: readonly Held[], scopes: Scopes): Flow {
  return new Follower(scopes, [...starts]).run();
}

/** `Object.freeze(value)`, which gives back its argument. */
export function isFreeze(node: Node, scopes: Scopes): boolean {
  const method = methodOf(node);
  return method?.name === 'freeze' && scopes.isGlobal(method.receiver, 'Object');
}

class Follower {
  private readonly flow: Flow = {
    uses: [],
    reach: 'private',
    handedOver: false,
    stored: false,
    exits: [],
    variables: [],
    isCut: false,
  };
  private current!: Held;
  private readonly seen = new Map<Variable, Set<string>>();

  constructor(
    private readonly scopes: Scopes,
    private readonly pending: Held[],
  ) {}

  run(): Flow {
    for (let steps = 0; this.pending.length > 0; steps++) {
      const { path, keys, isTarget } = (this.current = this.pending.pop()!);
      if (steps > MAX_STEPS) return { ...this.flow, reach: 'exported', handedOver: true, isCut: true };
      if (keys.length > MAX_KEYS) this.flow.isCut = this.escape();
      else if (isTarget) this.bind(path.node, keys);
      else if (this.handOn(path, keys)) continue;
      else if (keys.length === 0) this.flow.uses.push(path);
      else this.takeOut(path, keys);
    }
    return this.flow;
  }

  private next(path: Path, keys: Keys): true {
    this.pending.push({ path, keys });
    return true;
  }

  private escape(): true {
    this.flow.reach = 'exported';
    this.flow.exits.push(this.current);
    return true;
  }

  /** Follows the parent if all it does is to yield or to store the value. */
  private handOn({ node: child, key, parent }: Path, keys: Keys): boolean {
    const { node } = parent;
    if (isWrapper(node)) return this.next(parent, keys);
    switch (node.type) {
      case 'ConditionalExpression':
        return key === 'test' || this.next(parent, keys);
      case 'LogicalExpression':
        return (key === 'left' && node.operator === '&&') || this.next(parent, keys);
      case 'SequenceExpression':
        return child !== node.expressions.at(-1) || this.next(parent, keys);
      case 'VariableDeclarator':
        return this.bind(node.id, keys);
      case 'AssignmentPattern':
        return this.bind(node.left, keys);
      case 'AssignmentExpression':
        if (node.operator === '+=') return false;
        return (key === 'left' || this.bind(node.left, keys)) && this.next(parent, keys);
      case 'Property': {
        const object = parent.parent as Path<ESTree.ObjectExpression>;
        if (key !== 'value') return false;
        const name = keyOf(node);
        return hasAccessor(object.node) || name === '__proto__' ? this.escape() : this.next(object, [name, ...keys]);
      }
      case 'ArrayExpression':
        return this.next(parent, [undefined, ...keys]);
      case 'CallExpression':
        return key === 'arguments' && isFreeze(node, this.scopes) && this.next(parent, keys);
      case 'ExpressionStatement':
      case 'IfStatement':
      case 'UnaryExpression':
        return true;
      case 'BinaryExpression':
        return node.operator === '===' || node.operator === '!==' || node.operator === 'instanceof';
      default:
        return false;
    }
  }

  /** The expression is an object or array that holds the value. */
  private takeOut({ key, parent }: Path, keys: Keys): void {
    const { node } = parent;
    const [first, rest] = [nameOf(keys[0]), keys.slice(1)];
    if (node.type === 'MemberExpression' && key === 'object') {
      const name = keyOf(node);
      const call = callOf(parent);
      if (name !== undefined && name === first && rest.length === 0 && call) this.next(parent, rest);
      else if (call && typeof keys[0] === 'object' && !mayBeSame(name, first)) return;
      else if (call) this.iterate(call, name, keys);
      else if (name === 'length' && first === undefined) return;
      else if (mayBeSame(name, first) && !isOverwritten(parent)) this.next(parent, rest);
    } else if (node.type === 'ForOfStatement' && key === 'right') {
      this.bind(node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left, rest);
    } else if (node.type === 'SpreadElement' && parent.key !== 'arguments') this.next(parent.parent, [first, ...rest]);
    else if (key === 'right' && (node.type === 'ForInStatement' || isInOperator(node))) return;
    else {
      this.flow.handedOver ||= key === 'arguments';
      this.escape();
    }
  }

  /** A method of the holder is called. Any that we do not know gets the holder as `this`. */
  private iterate(call: Path<ESTree.CallExpression>, name: string | undefined, keys: Keys): void {
    const result = name !== undefined && keys[0] === undefined ? ITERATORS.get(name) : undefined;
    const callback = call.node.arguments.length === 1 ? unwrap(call.node.arguments[0]) : undefined;
    if (!result || !callback || !isFunction(callback) || callback.params.length > 2) return void this.escape();
    if (callback.type !== 'ArrowFunctionExpression' && this.scopes.globals('arguments').length > 0) this.escape();
    if (callback.params.length > 0) this.bind(callback.params[0], keys.slice(1));
    if (result !== 'none') this.next(call, result === 'element' ? keys.slice(1) : keys);
  }

  /** The value is assigned to a variable or a destructuring pattern. */
  private bind(wrappedTarget: Node, keys: Keys): true {
    this.flow.stored = true;
    const target = unwrap(wrappedTarget);
    if (target.type === 'AssignmentPattern') return this.bind(target.left, keys);
    if (target.type === 'ArrayPattern' && keys.length > 0) {
      for (const element of target.elements) if (element) this.bind(element, keys.slice(1));
      return true;
    }
    if (target.type === 'ObjectPattern' && keys.length > 0) {
      for (const property of target.properties) {
        if (property.type === 'RestElement') this.bind(property.argument, keys);
        else if (mayBeSame(keyOf(property), nameOf(keys[0]))) this.bind(property.value, keys.slice(1));
      }
      return true;
    }
    const variable = target.type === 'Identifier' ? this.scopes.variableOf(target) : undefined;
    if (!variable) return this.escape();

    const seen = this.seen.get(variable) ?? new Set();
    const id = JSON.stringify(keys);
    if (seen.has(id)) return true;
    this.seen.set(variable, seen.add(id));
    this.flow.variables.push({ variable, keys });
    if (variable.reach !== 'private' && this.flow.reach !== 'exported') this.flow.reach = variable.reach;
    if (variable.reads.length > MAX_STEPS) this.flow.isCut = this.flow.handedOver = this.escape();
    else for (const read of variable.reads) this.next(read, keys);
    return true;
  }
}

const accessors = new WeakMap<Node, boolean>();

/** An accessor sees the whole object as `this`, without any call that we could notice. */
export function hasAccessor(object: ESTree.ObjectExpression): boolean {
  const has = accessors.get(object) ?? object.properties.some((other) => 'kind' in other && other.kind !== 'init');
  accessors.set(object, has);
  return has;
}

function mayBeSame(a: string | undefined, b: string | undefined): boolean {
  return a === undefined || b === undefined || a === b;
}

function isInOperator(node: Node): boolean {
  return node.type === 'BinaryExpression' && node.operator === 'in';
}

/** `a.b = …` never reads `a.b`, but `a.b ||= …` does. */
function isOverwritten(member: Path): boolean {
  const { node } = member.parent;
  return isWritten(member) && (node.type !== 'AssignmentExpression' || node.operator === '=');
}
