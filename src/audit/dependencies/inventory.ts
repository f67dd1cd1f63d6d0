// Which packages are installed for a project, and by which chain. It goes by the folders and their `package.json`, as
// Node does, and so needs no lockfile.
import { basename, dirname, join } from 'node:path';
import { isInstalledFor } from '../../project/installed.js';
import { entriesIn, type Packages } from '../../project/packages.js';
import { realPathOf } from '../../project/real-path.js';
import type { Dependency } from '../types.js';

export type Listed = Pick<Dependency, 'name' | 'version' | 'chain' | 'development'>;

const FOR_PRODUCTION = ['dependencies', 'optionalDependencies', 'peerDependencies'];

/** By real folder. `loaded` are the folders that imports lead to, whether or not a `package.json` asks for them. */
export function inventoryOf(root: string, loaded: Iterable<string>, packages: Packages): Map<string, Listed> {
  const listed = new Map<string, Listed>();
  const top = packages.at(root);
  const own = new Set([root, ...(top ? packages.workspacesOf(top).map(({ folder }) => folder) : [])]);

  function describe(folder: string, before: string[] | undefined, development: boolean): void {
    const manifest = packages.at(folder)?.manifest ?? {};
    const name = typeof manifest.name === 'string' ? manifest.name : basename(folder);
    const version = typeof manifest.version === 'string' ? manifest.version : 'unknown';
    listed.set(folder, { name, version, chain: before ? [...before, `${name}@${version}`] : [], development });
  }
  function neededBy(folder: string, fields: readonly string[]): string[] {
    const manifest = packages.at(folder)?.manifest ?? {};
    const names = fields.flatMap((field) => Object.keys(Object(manifest[field]) as object));
    return names.flatMap((name) => folderOf(name, folder, packages) ?? []);
  }

  for (const development of [false, true]) {
    const queue = [...own];
    for (const folder of queue) {
      for (const next of neededBy(folder, development && own.has(folder) ? ['devDependencies'] : FOR_PRODUCTION)) {
        if (listed.has(next) || own.has(next)) continue;
        if (isInstalledFor(root, join(next, 'package.json')))
          describe(next, listed.get(folder)?.chain ?? [], development);
        else own.add(next);
        queue.push(next);
      }
    }
  }
  const present = [...own].flatMap((folder) => foldersIn(join(folder, 'node_modules')));
  for (const folder of [...loaded, ...present.filter((each) => packages.at(each)).map(realPathOf)])
    if (!listed.has(folder) && !own.has(folder)) describe(folder, undefined, false);
  return listed;
}

function folderOf(name: string, from: string, packages: Packages): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (packages.at(folder)) return realPathOf(folder);
  return dirname(from) === from ? undefined : folderOf(name, dirname(from), packages);
}

function foldersIn(parent: string): string[] {
  return entriesIn(parent).flatMap(({ name }) =>
    name.startsWith('@') ? foldersIn(join(parent, name)) : name.startsWith('.') ? [] : join(parent, name),
  );
}
