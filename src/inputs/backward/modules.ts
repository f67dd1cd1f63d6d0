// What an import is: something of the project, or of a package.
import { isRelative } from '../../project/resolver.js';
import type { Script } from '../../sources/js/script.js';
import { replacedExports } from '../../sources/js/syntax/exports.js';
import type { Imported } from '../../sources/js/syntax/imports.js';
import { packageModel } from '../frameworks/index.js';
import type { Model } from '../frameworks/model.js';
import type { Tracer } from '../tracing/tracer.js';
import {
  data,
  identityOf,
  moduleOf,
  quoted,
  unknown,
  type External,
  type Place,
  type Value,
  type Values,
} from '../tracing/values.js';

export function external(place: Place, specifier: string | undefined, names: readonly string[], model?: Model): Value {
  if (model?.input) {
    const { what, limit } = model.input;
    return { ...data('remote', place, `${quoted(place)} is ${what}`, model.input), limit };
  }
  const id = model ? `model ${identityOf(model)}` : `external ${specifier} ${names.join('.')}`;
  return { kind: 'external', id, specifier, names, model, place } satisfies External;
}

/** A value that is known by its model alone. */
export function modelled(place: Place, model: Model): Value {
  return external(place, '', [], model);
}

export function isEsModule({ exports }: Script): boolean {
  return exports.named.size > 0;
}

/** What `require` gives for a script. */
export function wholeOf(tracer: Tracer, script: Script): Values {
  const assigned = script.exports.whole ? [script.exports.whole] : replacedExports(script.scopes);
  return [moduleOf(script), ...assigned.flatMap((path) => tracer.values({ script, path }))];
}

export function imported(tracer: Tracer, { specifier, name }: Imported, at: Place): Values {
  const plain = specifier.replace(/^node:/, '');
  const model = packageModel(plain);
  const path = model ? undefined : tracer.others?.resolve(specifier, at.script.path!);
  let whole: Values;
  if (path !== undefined && tracer.isInProject(path)) {
    const script = tracer.open(path);
    if (!script) return [unknown(at, 'comes from a file that was not read')];
    whole = wholeOf(tracer, script);
    if (name === 'default' && isEsModule(script)) return tracer.member(whole, name, at);
  } else if (isRelative(specifier)) return [unknown(at, 'comes from another file')];
  else whole = [external(at, plain, [], model)];
  if (name === undefined || name === '*') return whole;
  return name === 'default' ? withDefault(tracer, whole, at) : tracer.member(whole, name, at);
}

/** The default of a CommonJS module is the whole, unless a compiler has made it from an ES module. */
export function withDefault(tracer: Tracer, whole: Values, at: Place): Values {
  return whole.flatMap((value) =>
    value.kind === 'module' ? [value, ...tracer.member([value], 'default', at)] : value,
  );
}

/** What a module declares under a name, or passes on. */
export function declaredExport(tracer: Tracer, script: Script, key: string | undefined, at: Place): Values {
  const { named, stars } = script.exports;
  const root: Place = { script, path: script.survey.root };
  const entries = key === undefined ? [...named.values()] : named.has(key) ? [named.get(key)!] : [];
  const own = entries.flatMap((entry) => {
    if ('specifier' in entry) return imported(tracer, entry, root);
    const isDeclared = entry.node.type === 'Identifier' && entry.key !== 'declaration';
    const writes = isDeclared
      ? script.scopes.variableOf(entry.node as Parameters<Script['scopes']['variableOf']>[0])?.writes
      : undefined;
    return writes ? writes.flatMap((path) => tracer.bound({ script, path })) : tracer.values({ script, path: entry });
  });
  if ((key !== undefined && entries.length > 0) || key === 'default') return own;
  const passedOn = tracer.remembered(`stars ${key}`, root, () =>
    stars.flatMap((specifier) => tracer.member(imported(tracer, { specifier }, root), key, at)),
  );
  return [...own, ...passedOn];
}
