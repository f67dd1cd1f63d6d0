// What `this` is, and which of a script's `this` can lead to a member.
import type * as ESTree from 'estree';
import { inOrder, type Script } from '../../sources/js/script.js';
import { argumentOf, callOf, isWritten, keyOf, wrapped, type Node, type Path } from '../../sources/js/syntax/ast.js';
import { ownerOfThis, type ThisOwner } from '../../sources/js/syntax/classes.js';
import { isExportsObject } from '../../sources/js/syntax/exports.js';
import { oncePer } from '../../sources/once.js';
import { ANY_KEY, type Tracer } from '../tracing/tracer.js';
import { code, elsewhere, inner, unknown, type Place, type Values } from '../tracing/values.js';

export function selfOf(tracer: Tracer, place: Place): Values {
  const owner = ownerOfThis(place.path);
  if (owner.kind === 'module') return [unknown(place)];
  const home = elsewhere(place, owner.path);
  if (place.path.node.type === 'Super') {
    if (owner.kind !== 'class' || !owner.path.node.superClass) return [unknown(place)];
    const isInstance = !owner.isStatic && place.path.key !== 'callee';
    return tracer
      .values(inner(home, 'superClass'))
      .map((parent) => (isInstance && parent.kind === 'class' ? code('instance', parent.place) : parent));
  }
  let { frame } = place;
  while (frame?.fn.type === 'ArrowFunctionExpression') frame = frame.outer;
  if (frame?.self && isOwnSelf(frame.fn, place.path)) return frame.self;
  const fn = tracer.isThorough ? functionWithSelf(place.path) : undefined;
  return [...expectedSelf(tracer, place, owner), ...(fn ? receiversOf(tracer, elsewhere(place, fn)) : [])];
}

/** What the place of a function says of its `this`. */
function expectedSelf(tracer: Tracer, place: Place, owner: Exclude<ThisOwner, { kind: 'module' }>): Values {
  const home = elsewhere(place, owner.path);
  if (owner.kind === 'class') {
    const kind = owner.isStatic ? 'class' : 'instance';
    const subclasses = tracer.isThorough ? tracer.flow(code('instance', home), 'changes').subclasses : [];
    return [home, ...subclasses].map((each) => code(kind, each));
  }
  const { node, parent } = owner.path.parent;
  if (node.type === 'Property' && parent.node.type === 'ObjectExpression')
    return tracer.values(elsewhere(place, parent));
  if (
    node.type === 'AssignmentExpression' &&
    node.left.type === 'MemberExpression' &&
    !isExportsObject(node.left, place.script.scopes)
  ) {
    return tracer.values(inner(inner(elsewhere(place, owner.path.parent), 'left'), 'object'));
  }
  const name =
    (owner.path.node as ESTree.FunctionExpression).id ?? (node.type === 'VariableDeclarator' ? node.id : undefined);
  if (name?.type !== 'Identifier') return [unknown(place)];
  return /^[A-Z]/.test(name.name) ? [code('instance', home)] : [...givenAsThis(tracer, home, name), unknown(place)];
}

function givenAsThis(tracer: Tracer, fn: Place, name: ESTree.Identifier): Values {
  const reads = fn.script.scopes.variableOf(name)?.reads ?? [];
  return reads.flatMap((read) => receiverGiven(tracer, elsewhere(fn, read)));
}

/** A method can be borrowed, or copied to another object. */
function receiversOf(tracer: Tracer, fn: Place): Values {
  return tracer.remembered('receivers', fn, () => {
    const { uses, isCut } = tracer.flow(code('function', fn), 'runs');
    const given = uses.flatMap(({ place, keys }) => (keys.length === 0 ? receiverGiven(tracer, place) : []));
    return isCut ? [...given, unknown(fn, 'has callers that we cannot see')] : given;
  });
}

/** The `a` in `a.f()`, `f.call(a)`, `f.apply(a)` and `f.bind(a)`. */
function receiverGiven(tracer: Tracer, f: Place): Values {
  const { node } = f.path;
  if (node.type === 'MemberExpression' && callOf(f.path))
    return node.object.type === 'Super' ? [] : tracer.values(inner(f, 'object'));
  const member = memberOn(f.path);
  const call = member && /^(?:call|apply|bind)$/.test(keyOf(member.node) ?? '') ? callOf(member) : undefined;
  const given = call && argumentOf(call, 0);
  return given ? tracer.values({ ...f, path: given }) : [];
}

function memberOn(object: Path): Path<ESTree.MemberExpression> | undefined {
  const { key, parent } = wrapped(object);
  return key === 'object' && parent.node.type === 'MemberExpression'
    ? (parent as Path<ESTree.MemberExpression>)
    : undefined;
}

/** Undefined in the value of a field. */
function functionWithSelf(self: Path): Path | undefined {
  for (let path = self.parent; path !== path.parent && path.node.type !== 'ClassBody'; path = path.parent)
    if (path.node.type === 'FunctionExpression' || path.node.type === 'FunctionDeclaration') return path;
  return undefined;
}

export function isOwnSelf(fn: Node, self: Path): boolean {
  return functionWithSelf(self)?.node === fn;
}

interface Self {
  path: Path;
  owner: ThisOwner;
  /** The `name` in `this.name`. */
  name: string | undefined;
  isWrite: boolean;
}

const indexOf = oncePer((script: Script) => new Map<string | undefined, Self[]>([[ANY_KEY, selvesOf(script)]]));

/** Those that may read a member, or for no key change one. `this.other` does neither. */
export function selvesReading(script: Script, key: string | undefined): readonly Self[] {
  const index = indexOf(script);
  if (!index.has(key)) {
    const fits = ({ name, isWrite }: Self): boolean =>
      name === undefined || (key === undefined ? isWrite : name === key);
    index.set(key, index.get(ANY_KEY)!.filter(fits));
  }
  return index.get(key)!;
}

function selvesOf(script: Script): Self[] {
  return inOrder(script.survey.selves.filter(({ key }) => key !== 'callee')).map((path) => {
    const member = memberOn(path);
    return {
      path,
      owner: ownerOfThis(path),
      name: member && keyOf(member.node),
      isWrite: !!member && isWritten(member),
    };
  });
}
