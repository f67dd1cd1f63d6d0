// What a variable holds where it is read: the assignments that can reach that place, less what the checks on the way
// rule out. The statements round the read are followed by their structure; any that is not understood lets all the
// assignments in it through.
import type * as ESTree from 'estree';
import type { Script } from '../../sources/js/script.js';
import {
  argumentOf,
  child,
  contains,
  functionOf,
  isFunction,
  isLoop,
  isWritten,
  keyOf,
  methodOf,
  rangeOf,
  unwrap,
  type Node,
  type Path,
} from '../../sources/js/syntax/ast.js';
import { declarationOf, type Variable } from '../../sources/js/syntax/scope.js';
import { GLOBAL_OBJECTS } from '../../sources/js/uses/constructors.js';
import { globalModel } from '../frameworks/index.js';
import { narrowed } from '../steps/guards.js';
import { external, modelled } from './modules.js';
import { mayChangeAfterCheck } from './stale-checks.js';
import type { Tracer } from '../tracing/tracer.js';
import { data, elsewhere, idOf, merged, quoted, unknown, type Place, type Values } from '../tracing/values.js';

const MAX_OCCURRENCES = 300;

/** A variable, or a member such as `req.query.name`. */
interface Subject {
  scope: Node;
  occurrences: readonly Path[];
  /** The assignments that may run after `initial` is given. */
  writes: readonly Path[];
  initial(): Values;
}

export function valuesOfName(tracer: Tracer, place: Place): Values {
  const node = place.path.node as ESTree.Identifier;
  const variable = place.script.scopes.variableOf(node);
  const own = tracer.setting.sources.get(node.name);
  const values = variable ? valuesOfVariable(tracer, place, variable) : globalNamed(place, node.name);
  return own ? [modelled(place, own), ...values] : values;
}

function globalNamed(place: Place, name: string): Values {
  if (name === 'undefined') return [];
  if (name === '__dirname' || name === '__filename')
    return [data('local', place, `${quoted(place)} is where the project is`)];
  if (GLOBAL_OBJECTS.includes(name))
    return [external(place, undefined, [], name === 'window' ? globalModel(name) : undefined)];
  return [external(place, undefined, [name], globalModel(name))];
}

/** Whether code that we cannot see may use a variable by its name. */
export function isInReachOfOthers(
  { script }: Place,
  { reach, scope, isExported, writes }: Variable,
  evenIfConstant: boolean,
): boolean {
  const { scopes, survey } = script;
  if (reach === 'private' || isExported || scope.node.type !== 'Program') return reach === 'maybe';
  const { name } = writes[0]?.node ?? { name: '' };
  if (scopes.isModule() || scopes.surroundings?.mentions(name) || survey.hasWith)
    return evenIfConstant || reach === 'maybe';
  // Only in a page do scripts share their top level.
  return scopes.globals('process').length === 0 && (evenIfConstant || reach === 'exported');
}

function valuesOfVariable(tracer: Tracer, read: Place, variable: Variable): Values {
  const { writes, reads, scope } = variable;
  const given = (paths: readonly Path[]): Values => paths.flatMap((path) => tracer.bound(elsewhere(read, path)));
  const statement = writes[0] && declarationOf(writes[0])?.statement.node;
  const isConstant = statement?.type !== 'VariableDeclaration' || statement.kind === 'const';
  if (writes.length === 0) return [unknown(read, 'is given no value that we can see')];
  if (!(isConstant && statement) && isInReachOfOthers(read, variable, false))
    return [...given(writes), unknown(read, 'may be changed by other scripts')];

  const owner = isFunction(scope.node) ? scope.node : functionOf(scope)?.node;
  if (isFunction(scope.node) && writes[0].key === 'params' && mayAssignArguments(read.script, scope.node))
    return [...given(writes), unknown(read, 'may be changed through `arguments`')];
  const isFixed = writes.length === 1 && !!statement;
  const isLocal = (path: Path): boolean =>
    functionOf(path)?.node === owner || path.parent.node.type === 'FunctionDeclaration';
  if (writes.length + reads.length > MAX_OCCURRENCES || (!isFixed && ![read.path, ...writes].every(isLocal)))
    return given(writes);

  const body = 'body' in scope.node && !Array.isArray(scope.node.body) ? (scope.node.body as Node) : scope.node;
  const isHoisted = ({ key, parent }: Path): boolean => key === 'id' && parent.node.type === 'FunctionDeclaration';
  const isInitial = (path: Path): boolean => isFixed || !contains(body, path.node) || isHoisted(path);
  return new Reaching(tracer, read, {
    scope: scope.node,
    occurrences: [...writes, ...reads],
    writes: writes.filter((path) => !isInitial(path)),
    initial: () => given(writes.filter(isInitial)),
  }).before(read.path);
}

/** In sloppy code, `arguments[0] = …` assigns to the first parameter. */
function mayAssignArguments({ scopes }: Script, fn: Node): boolean {
  return scopes
    .globals('arguments')
    .some((path) => path.key === 'object' && isWritten(path.parent) && contains(fn, path.node));
}

/** A member of data that no code in the file assigns to, after the checks of the same words. */
export function checkedMember(tracer: Tracer, read: Place, values: Values): Values {
  const { script, path } = read;
  const rootOf = (node: Node): Variable | undefined => {
    const { start } = chainOf(node);
    return start.type === 'Identifier' ? script.scopes.variableOf(start) : undefined;
  };
  const textOf = ({ node }: Path): string =>
    script.text.slice(rangeOf(node).start, rangeOf(node).end).replaceAll('?.', '.');
  const root = rootOf(path.node);
  const others = script.membersNamed(keyOf(path.node as ESTree.MemberExpression));
  if (root?.writes.length !== 1 || others.length < 2 || others.length > MAX_OCCURRENCES) return values;
  const occurrences = others.filter((other) => textOf(other) === textOf(path) && rootOf(other.node) === root);
  const subject = { scope: root.scope.node, occurrences, writes: [], initial: () => values };
  const checked = new Reaching(tracer, read, subject).before(path);
  const known = new Set(checked.map(idOf));
  if (values.every((value) => known.has(idOf(value)))) return checked;
  const since = Math.min(...occurrences.map(({ node }) => rangeOf(node).start));
  return mayChangeAfterCheck(tracer, read, { root, keys: chainOf(path.node).keys, values, since })
    ? [...checked, unknown(read, 'may be changed after it is checked')]
    : checked;
}

/** `a` with the keys `b` and `c`, for `a.b.c`. */
function chainOf(node: Node): { start: Node; keys: string[] } {
  const keys: string[] = [];
  for (; node.type === 'MemberExpression' && keyOf(node) !== undefined; node = unwrap(node.object))
    keys.unshift(keyOf(node)!);
  return { start: node, keys };
}

class Reaching {
  private readonly nodes: Set<Node>;

  constructor(
    private readonly tracer: Tracer,
    private readonly read: Place,
    private readonly subject: Subject,
  ) {
    this.nodes = new Set(subject.occurrences.map(({ node }) => node));
    tracer.spend(subject.occurrences.length >> 3);
  }

  /** What it holds when a node starts to run. */
  before(start: Path): Values {
    const chain: Path[] = [];
    // A function declaration is hoisted, so it may run before the checks above it.
    for (let path = start; path.node !== this.subject.scope && path !== path.parent; path = path.parent) {
      if (path.node.type === 'FunctionDeclaration') break;
      chain.push(path);
    }
    let values = (): Values => this.subject.initial();
    for (const path of chain.reverse()) values = this.entering(path, values);
    return values();
  }

  private entering(path: Path, outer: () => Values): () => Values {
    const { key, parent } = path;
    const { node } = parent;
    const orWrittenIn = (...nodes: Node[]): (() => Values) =>
      this.orWritten(outer, (write) => nodes.some((each) => contains(each, write)));
    switch (node.type) {
      case 'Program':
      case 'BlockStatement':
      case 'StaticBlock':
      case 'SwitchCase':
        return key === 'test' ? outer : this.afterAll(parent, outer, rangeOf(path.node).start);
      case 'IfStatement':
      case 'ConditionalExpression':
        return key === 'test' ? outer : this.given(child(parent, 'test'), key === 'consequent', outer);
      case 'LogicalExpression':
        if (key === 'left') return outer;
        return node.operator === '??'
          ? orWrittenIn(node.left)
          : this.given(child(parent, 'left'), node.operator === '&&', outer);
      default:
        if (isLoop(node) || node.type === 'SwitchStatement') return orWrittenIn(node);
        // An assignment takes effect after its right side, which may hold the read.
        return this.orWritten(
          outer,
          (write, whole) =>
            contains(node, write) && !contains(whole, path.node) && rangeOf(write).start < rangeOf(path.node).start,
        );
    }
  }

  private orWritten(values: () => Values, counts: (write: Node, assignment: Node) => boolean): () => Values {
    const writes = this.subject.writes.filter((write) => counts(write.node, assignmentOf(write).node));
    return writes.length === 0 ? values : once(() => merged([...values(), ...this.written(writes)]));
  }

  private written(writes: readonly Path[]): Values {
    return writes.flatMap((path) => this.tracer.bound(elsewhere(this.read, path)));
  }

  private given(test: Path, holds: boolean, values: () => Values): () => Values {
    if (this.subject.writes.some(({ node }) => contains(test.node, node)))
      return this.orWritten(values, (write) => contains(test.node, write));
    if (!this.subject.occurrences.some(({ node }) => contains(test.node, node))) return values;
    const isSubject = (node: Node): boolean => this.nodes.has(unwrap(node));
    return once(() => narrowed(this.tracer, values(), { test: elsewhere(this.read, test), holds, isSubject }));
  }

  /** After the statements of a block that end before `end`. Only those that name the subject can matter. */
  private afterAll(block: Path, values: () => Values, end = Infinity): () => Values {
    const statements = new Map<Node, Path>();
    for (let path of this.subject.occurrences) {
      if (rangeOf(path.node).end > end || !contains(block.node, path.node)) continue;
      while (path.parent.node !== block.node) path = path.parent;
      statements.set(path.node, path);
    }
    const inOrder = [...statements.values()].sort((a, b) => rangeOf(a.node).start - rangeOf(b.node).start);
    return inOrder.reduce((before, statement) => this.after(statement, before), values);
  }

  private after(statement: Path, before: () => Values): () => Values {
    const { node } = statement;
    if (node.type === 'BlockStatement') return this.afterAll(statement, before);
    if (node.type === 'IfStatement') {
      const branches = (['consequent', 'alternate'] as const).flatMap((key) => {
        const entered = this.given(child(statement, 'test'), key === 'consequent', before);
        return !node[key] ? entered : leaves(node[key]) ? [] : this.after(child(statement, key), entered);
      });
      return once(() => merged(branches.flatMap((branch) => branch())));
    }
    const writes = this.subject.writes.filter((write) => contains(node, write.node));
    const isPlain = node.type === 'ExpressionStatement' || node.type === 'VariableDeclaration';
    if (isPlain && writes.length === 1 && assignmentOf(writes[0]).parent.node === node)
      return once(() => this.written(writes));
    if (writes.length > 0) return this.orWritten(before, (write) => contains(node, write));
    const call =
      node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression' ? node.expression : undefined;
    const isAssertion =
      call?.callee.type === 'Identifier' &&
      /^(?:assert|invariant)$/.test(call.callee.name) &&
      call.arguments.length > 0;
    return isAssertion ? this.given(argumentOf(child(statement, 'expression'), 0)!, true, before) : before;
  }
}

/** The declarator, assignment or loop that gives a name its value. */
function assignmentOf(write: Path): Path {
  let path = write.parent;
  while (/Pattern$|^Property$|^RestElement$/.test(path.node.type)) path = path.parent;
  return path;
}

/** Whether the code after a statement never runs right after it. */
function leaves(node: Node): boolean {
  if (node.type === 'BlockStatement') return node.body.length > 0 && leaves(node.body.at(-1)!);
  if (node.type === 'IfStatement') return !!node.alternate && leaves(node.consequent) && leaves(node.alternate);
  const method = node.type === 'ExpressionStatement' ? methodOf(node.expression) : undefined;
  const receiver = method?.receiver.type === 'Identifier' ? method.receiver.name : '';
  return (
    /^(?:Return|Throw|Continue|Break)Statement$/.test(node.type) ||
    ['process.exit', 'ctx.throw'].includes(`${receiver}.${method?.name}`)
  );
}

function once(compute: () => Values): () => Values {
  let values: Values | undefined;
  return () => (values ??= compute());
}
