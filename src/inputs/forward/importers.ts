// Where do the exports of a module arrive?
import { basename } from 'node:path';
import { inOrder, type Script } from '../../sources/js/script.js';
import { child, children, type Path } from '../../sources/js/syntax/ast.js';
import { importAt, loadedBy } from '../../sources/js/syntax/imports.js';
import { isEsModule } from '../backward/modules.js';
import { oncePer } from '../../sources/once.js';
import { ANY_KEY, type Keys, type Tracer } from '../tracing/tracer.js';
import type { Place } from '../tracing/values.js';

/** Past this many, the files that do not mention the name are not opened. */
const MAX_SILENT_IMPORTERS = 8;

export interface Arrivals {
  /** A name that an import declares, or a call that loads the module. */
  places: { place: Place; keys: Keys; isName: boolean }[];
  /** Modules that export it again. */
  passedOn: { script: Script; keys: Keys }[];
  hasImporters: boolean;
  isComplete: boolean;
}

/** `keys` lead from what `require` gives for the script to the value that is followed. */
export function arrivalsOf(tracer: Tracer, module: Script, keys: Keys): Arrivals {
  const project = tracer.others!;
  const { files, mayHaveOthers } = project.ask('importers', tracer.root, tracer.pathOf(module));
  const found: Arrivals = { places: [], passedOn: [], hasImporters: files.length > 0, isComplete: !mayHaveOthers };
  const isEs = isEsModule(module);
  const name = keys.find((key) => key !== 'default' && /^[\w$]+$/.test(key));
  const textOf = (path: string): string => project.textOf(path) ?? name ?? '';
  const silent = new Set(name === undefined ? [] : files.filter(([path]) => !textOf(path).includes(name)));
  const isSkipped = ([path]: (typeof files)[number]): boolean => {
    // An ES module cannot take an export without its name, but for a star or a call.
    if (isEs && keys[0] === name && !/\* ?(?:as|from)\b|\b(?:require|import)\(/.test(textOf(path))) return true;
    const isCut = silent.size > MAX_SILENT_IMPORTERS && !basename(path).startsWith('index.');
    found.isComplete &&= !isCut;
    return isCut;
  };

  for (const file of [
    ...files.filter((each) => !silent.has(each)),
    ...[...silent].filter((each) => !isSkipped(each)),
  ]) {
    const [path, specifiers] = file;
    const script = tracer.open(path);
    if (script) addArrivals(found, { script, specifiers, keys, isEs });
    else found.isComplete = false;
  }
  return found;
}

interface Importer {
  script: Script;
  specifiers: readonly string[];
  keys: Keys;
  isEs: boolean;
}

function addArrivals(found: Arrivals, { script, specifiers, keys, isEs }: Importer): void {
  const within = (name: string | undefined): Keys[] => {
    if (name === undefined) return [keys];
    if (name === '*') return isEs ? [keys] : [keys, ['default', ...keys]];
    return [
      ...(keys[0] === name || keys[0] === ANY_KEY ? [keys.slice(1)] : []),
      ...(name === 'default' && !isEs ? [keys] : []),
    ];
  };
  for (const { path, from } of importsOf(script)) {
    if (!specifiers.includes(from.specifier)) continue;
    const isName = path.node.type === 'Identifier';
    for (const rest of within(from.name)) found.places.push({ place: { script, path }, keys: rest, isName });
  }

  const { named, stars } = script.exports;
  for (const [name, entry] of named) {
    if (!('specifier' in entry) || !specifiers.includes(entry.specifier)) continue;
    for (const rest of within(entry.name)) found.passedOn.push({ script, keys: [name, ...rest] });
  }
  if (keys[0] !== 'default' && stars.some((specifier) => specifiers.includes(specifier)))
    found.passedOn.push({ script, keys });
}

/** The names that a script's imports declare, and the calls that load a module. */
const importsOf = oncePer((script: Script) => {
  const names = children(script.survey.root, 'body').flatMap((statement): Path[] => {
    if (statement.node.type === 'TSImportEqualsDeclaration')
      return script.scopes.named(statement.node.id.name).filter(({ key }) => key === 'id');
    if (statement.node.type !== 'ImportDeclaration') return [];
    return children(statement, 'specifiers').map((specifier) => child(specifier, 'local'));
  });
  const calls = inOrder([
    ...script.scopes.named('require').map(({ parent }) => parent),
    ...script.survey.dynamicImports,
  ]);
  return [...names, ...calls].flatMap((path) => {
    const from = path.node.type === 'Identifier' ? importAt(path) : loadedBy(path.node);
    return from ? { path, from } : [];
  });
});
