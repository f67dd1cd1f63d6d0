// All that a fix asks about the other files of a project. An answer that is in doubt is the one that stops the fix.
import { basename } from 'node:path';
import type { Modules, Script } from '../sources/js/script.js';
import { isWritten, wrapped } from '../sources/js/syntax/ast.js';
import { importAt, loadedBy, type Imported } from '../sources/js/syntax/imports.js';
import { destinationsOf, type Doubt } from '../sources/js/uses/destinations.js';
import { nameOf, type Held, type Keys } from '../sources/js/uses/flow.js';
import { ProjectView } from './view.js';

export interface OtherFiles {
  /** What becomes of a regex that the script exports. Each of `exports` leads to it from the module. */
  usesOfExport(exports: readonly Keys[]): ExportUses;
  /** The name of a file that may read `RegExp.$1` or its kin. None is looked for where only one file is audited at a time. */
  lastMatchReader(): string | undefined;
}

export interface ExportUses {
  /** `published`: other packages can import it. `loaded`: a file may be loaded in a way that we cannot follow. */
  doubt?: { kind: Doubt | 'published' | 'loaded'; name: string };
  isInValidator: boolean;
}

const MAX_OPENED_FILES = 200;
const TOOL_CONFIG = /(?:\.conf(?:ig)?|rc)\.[cm]?[jt]s$/;

/** Undefined for a script that is in no project. */
export function otherFilesOf({ path }: Script, modules: Modules | undefined): OtherFiles | undefined {
  if (!(modules instanceof ProjectView) || path === undefined) return undefined;
  const locate = (view: ProjectView): [root: string, file: string] => {
    const file = view.ask('realPath', path);
    return [view.ask('root', file, view.ask('realPath', view.fallbackRoot)), file];
  };
  return {
    usesOfExport(exports) {
      const view = modules.wholeProject();
      return followExports(view, ...locate(view), exports);
    },
    lastMatchReader() {
      if (modules.reach === 'file') return undefined;
      const [root, file] = locate(modules);
      const reader = modules.ask('withHabit', root, 'readsLastMatch').find((other) => other !== file);
      return reader && basename(reader);
    },
  };
}

function followExports(view: ProjectView, root: string, home: string, exports: readonly Keys[]): ExportUses {
  const pending = new Map(exports.map((keys) => [JSON.stringify([home, keys]), { path: home, keys }]));
  let [isInValidator, opened] = [false, 0];
  for (const { path, keys } of pending.values()) {
    if (view.ask('isPublished', path)) return { doubt: { kind: 'published', name: basename(path) }, isInValidator };
    const importers = importersOf(view, root, path, keys);
    if (!importers) return { doubt: { kind: 'loaded', name: basename(path) }, isInValidator };
    for (const [importer, specifiers] of importers) {
      const loaded = ++opened <= MAX_OPENED_FILES ? view.open(importer) : undefined;
      const arrivals = loaded?.ok ? arrivalsIn(loaded.script, specifiers, keys) : undefined;
      const found = loaded?.ok && arrivals ? destinationsOf(loaded.script, arrivals.starts) : undefined;
      if (!arrivals || !found || found.doubt)
        return { doubt: { kind: found?.doubt ?? 'unseen', name: basename(importer) }, isInValidator };
      isInValidator ||= found.isInValidator;
      for (const next of [...arrivals.passedOn, ...found.exports]) {
        pending.set(JSON.stringify([importer, next]), { path: importer, keys: next });
      }
    }
  }
  return { isInValidator };
}

/** Undefined unless they are all the code that can load the export. */
function importersOf(view: ProjectView, root: string, path: string, keys: Keys): [string, string[]][] | undefined {
  const { files, mayHaveOthers } = view.ask('allImporters', root, path);
  // A tool or a framework reads such an export. A named regex that nothing imports is only unused.
  const isNamedRegex = keys.length === 1 && nameOf(keys[0]) !== 'default';
  if (mayHaveOthers || TOOL_CONFIG.test(path) || (files.length === 0 && !isNamedRegex)) return undefined;
  // A computed import is taken to load a file that nothing else does, or an export that its own file names.
  const name = keys.map(nameOf).find((key) => key !== 'default') ?? basename(path).split('.')[0];
  const mayLoad = (other: string): boolean =>
    other !== path && (files.length === 0 || (view.textOf(other)?.includes(name) ?? true));
  return view.ask('withHabit', root, 'computesImports').some(mayLoad) ? undefined : files;
}

/** Where an export comes into a script, and under which keys the script exports it again unread. */
function arrivalsIn(
  script: Script,
  specifiers: readonly string[],
  keys: Keys,
): { starts: Held[]; passedOn: Keys[] } | undefined {
  const { scopes, survey, exports } = script;
  /** The default import of a CommonJS module is the whole. */
  const keysIn = (imported: Imported | undefined): Keys[] => {
    if (!imported || !specifiers.includes(imported.specifier)) return [];
    if (imported.name === undefined) return [keys];
    const namespace = nameOf(keys[0]) === 'default' ? [keys] : [keys, [{ followed: 'default' }, ...keys]];
    if (imported.name === '*') return namespace.filter(({ length }) => length > 0);
    return namespace.flatMap((each) =>
      each.length > 0 && (nameOf(each[0]) ?? imported.name) === imported.name ? [each.slice(1)] : [],
    );
  };

  const starts: Held[] = [];
  for (const name of survey.identifiers.filter(({ key }) => key === 'local' || key === 'id')) {
    for (const rest of keysIn(importAt(name))) starts.push({ path: name, keys: rest, isTarget: true });
  }
  for (const call of [...scopes.named('require').map(({ parent }) => parent), ...survey.dynamicImports]) {
    const { parent } = wrapped(call);
    const isPromise = call.node.type === 'ImportExpression';
    for (const rest of keysIn(loadedBy(call.node))) {
      if (isPromise && parent.node.type !== 'AwaitExpression') return undefined;
      starts.push({ path: isPromise ? parent : call, keys: rest });
    }
  }
  // A field can also be reached by a way that names no holder, such as `constructor` or a prototype.
  const field = keys.length > 1 ? nameOf(keys.at(-1)) : undefined;
  for (const member of field === undefined ? [] : script.membersNamed(field)) {
    if (!isWritten(member)) starts.push({ path: member, keys: [] });
  }

  const passedOn = [...exports.named].flatMap(([name, entry]) =>
    'specifier' in entry ? keysIn(entry).map((rest) => [name, ...rest]) : [],
  );
  const isStarred = nameOf(keys[0]) !== 'default' && exports.stars.some((specifier) => specifiers.includes(specifier));
  return { starts, passedOn: isStarred ? [...passedOn, keys] : passedOn };
}
