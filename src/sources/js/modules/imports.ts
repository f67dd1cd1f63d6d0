// What an import holds: the exports of an ES module, of a CommonJS module, or of a TypeScript namespace.
import type * as ESTree from 'estree';
import { oncePer } from '../../once.js';
import type { Evaluator } from '../constants/evaluator.js';
import { changeableObject, objectIn, unlessChanged } from '../constants/objects.js';
import { NotConstant, type Members, type Value } from '../constants/values.js';
import type { ImportKind, Script } from '../script.js';
import {
  argumentOf,
  child,
  children,
  isWritten,
  keyOf,
  methodOf,
  stringOf,
  type Node,
  type Path,
} from '../syntax/ast.js';
import { exportsMentions, exportsOf, replacedExports, type Exports } from '../syntax/exports.js';
import { isExportStar, type Imported } from '../syntax/imports.js';
import type { Scopes, Variable } from '../syntax/scope.js';
import { changesThrough } from '../uses/mutation.js';
import { packageNamed } from './packages.js';

export const MAX_IMPORT_CHAIN = 32;

/** `at` is the place in the present script that stands for the value. */
export function foldImport(evaluator: Evaluator, { specifier, name }: Imported, at: Path): Value {
  const module =
    packageNamed(evaluator, specifier, at.node) ??
    loadModule(evaluator, specifier, name === undefined ? 'require' : 'import', at.node);
  const value = name === undefined ? module : name === '*' ? withDefault(module) : withDefault(module).member(name);
  if (!value) throw new NotConstant(`\`${specifier}\` has no export \`${name}\` that we can find`, 'unreadable');
  return evaluator.lock(value, at.node);
}

/** A module as `import` sees it, where the default of CommonJS is the whole. */
export function withDefault(module: Value): Extract<Value, { kind: 'object' }> {
  const own = (key: string): Value | undefined => {
    if (module.kind === 'unknown') throw module.why;
    return module.kind === 'object' ? module.member(key) : undefined;
  };
  return {
    kind: 'object',
    keys: () => (module.kind === 'object' ? module.keys() : []),
    member: (key) => own(key) ?? (key === 'default' ? module : undefined),
  };
}

function loadModule(evaluator: Evaluator, specifier: string, kind: ImportKind, at: Node): Value {
  const { modules, script } = evaluator;
  if (!modules || script.path === undefined) throw new NotConstant(at);
  const loaded = modules.load(specifier, script.path, kind);
  if (!loaded.ok) throw new NotConstant(`the import of \`${specifier}\` ${loaded.reason}`, 'unreadable');
  return foldNamespace(evaluator, loaded.script, at);
}

/** What `require` gives for a script. */
export function foldNamespace(evaluator: Evaluator, script: Script, at: Node): Value {
  const isOwn = script === evaluator.script;
  const value = entering(evaluator, script, undefined, () => {
    const { exports } = script;
    if (exports.whole) return evaluator.partial(exports.whole);
    const declared = declaredExports(evaluator, exports);
    return exports.named.size > 0 ? objectIn(evaluator, declared) : commonJsExports(evaluator, declared);
  });
  if (value.kind !== 'object') return value;
  const member = (key: string): Value | undefined => entering(evaluator, script, key, () => value.member(key));
  return isOwn ? evaluator.lock(value, at) : { ...value, member };
}

function entering<T>(evaluator: Evaluator, script: Script, name: string | undefined, compute: () => T): T {
  const { importing } = evaluator.run;
  if (importing.some((other) => other.script === script && other.name === name)) {
    throw new NotConstant('its imports go round in a circle', 'final');
  }
  if (importing.length >= MAX_IMPORT_CHAIN) {
    throw new NotConstant(`its chain of imports is longer than the limit of ${MAX_IMPORT_CHAIN}`, 'final');
  }
  importing.push({ script, name });
  try {
    return evaluator.inFrame(evaluator.frameOf(script), compute);
  } finally {
    importing.pop();
  }
}

function declaredExports(evaluator: Evaluator, { named, stars }: Exports): Members {
  const { root } = evaluator.script.survey;
  function member(key: string): Value | undefined {
    const entry = named.get(key);
    if (entry) return 'specifier' in entry ? foldImport(evaluator, entry, root) : evaluator.partial(entry);
    let failure: NotConstant | undefined;
    for (const specifier of key === 'default' ? [] : stars) {
      try {
        const module = loadModule(evaluator, specifier, 'import', root.node);
        const value = module.kind === 'object' ? module.member(key) : undefined;
        if (value) return value;
      } catch (error) {
        // One barrel that is missing, or that leads back here, does not hide what the next one exports.
        if (!(error instanceof NotConstant)) throw error;
        failure ??= error;
      }
    }
    if (failure) throw failure;
    return undefined;
  }
  function keys(): string[] {
    if (stars.length > 0) throw new NotConstant('it lists the exports of a module that passes others on');
    return [...named.keys()].sort();
  }
  return { member, keys };
}

const writesToExports = oncePer((scopes: Scopes) => {
  const added = new Map<string, Path>();
  const mentions = exportsMentions(scopes).flatMap((mention) => {
    const { parent } = mention;
    if (isWritten(mention)) return parent;
    return mention.key === 'arguments' && addsExports(parent, mention, added) ? [] : mention;
  });
  // An assignment to `module.exports` has the value of the exports, but is no change to them.
  const changes = changesThrough(mentions, scopes);
  return { replaced: replacedExports(scopes), added, changes };
});

function commonJsExports(evaluator: Evaluator, stars: Members): Value {
  const { replaced, added, changes } = writesToExports(evaluator.scopes);
  if (replaced.length > 1) throw new NotConstant('it is made from a `module.exports` that is assigned more than once');
  const whole = replaced.length === 1 ? evaluator.partial(replaced[0]) : undefined;
  const hasMore = changes.writes.size + added.size > 0;
  if (whole && !hasMore) return unlessChanged(evaluator, whole, () => changes);
  if (whole && whole.kind !== 'object' && changes.writes.has('default')) return whole;

  function member(key: string): Value | undefined {
    const definition = added.get(key);
    if (!definition) return whole?.kind === 'object' ? whole.member(key) : stars.member(key);
    const value = evaluator.partial(child(definition, 'value'));
    const isGetter = keyOf(definition.node as ESTree.Property) === 'get' && key !== 'get';
    return isGetter && value.kind === 'function' ? value.call([]) : value;
  }
  const keys = (): string[] => [...(whole?.kind === 'object' ? whole.keys() : stars.keys()), ...added.keys()];
  return changeableObject(evaluator, { member, keys }, changes);
}

/** `Object.assign(exports, {…})`, `Object.defineProperty(exports, …)` and the like, whose properties are noted. */
function addsExports(call: Path, exports: Path, added: Map<string, Path>): boolean {
  if (isExportStar(call.node)) return true;
  const method = methodOf(call.node);
  const object = method?.args[0] === exports.node ? argumentOf(call, -1) : undefined;
  if (!method || object?.node.type !== 'ObjectExpression') return false;
  const properties = children(object, 'properties');
  const nameOf = ({ node }: Path): string | undefined => (node.type === 'Property' ? keyOf(node) : undefined);
  if (method.name === 'assign' && method.args.length === 2 && properties.every(nameOf)) {
    for (const property of properties) added.set(nameOf(property)!, property);
    return true;
  }
  const name = method.name === 'defineProperty' ? stringOf(method.args[1]) : undefined;
  const definition = properties.find((property) => ['value', 'get'].includes(nameOf(property) ?? ''));
  if (name !== undefined && definition) added.set(name, definition);
  return method.name === 'defineProperty' && (name !== undefined || method.args[1].type === 'MemberExpression');
}

/** The declarations of one namespace merge. */
export function foldTypeScriptNamespace(evaluator: Evaluator, { writes, reads }: Variable): Value {
  const parts = writes.flatMap(({ parent }) =>
    (parent.node as { body?: Node }).body ? declaredExports(evaluator, exportsOf(child(parent, 'body'))) : [],
  );
  const members: Members = {
    keys: () => parts.flatMap((part) => part.keys()),
    member: (key) => parts.reduce<Value | undefined>((found, part) => found ?? part.member(key), undefined),
  };
  return changeableObject(evaluator, members, changesThrough(reads, evaluator.scopes));
}
