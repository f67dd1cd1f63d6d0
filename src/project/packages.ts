// The packages of a project: which one a file is in, what it publishes, and where its workspaces are.
import { readdirSync, readFileSync, statSync, type Dirent } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export interface Package {
  folder: string;
  manifest: Record<string, unknown>;
}

/** The folders above a file, nearest first. An installed package has nothing to do with what lies above it. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let folder = dirname(path); basename(folder) !== 'node_modules'; folder = dirname(folder)) {
    folders.push(folder);
    if (dirname(folder) === folder) break;
  }
  return folders;
}

export function readText(path: string): string | undefined {
  try {
    // A named pipe would never end.
    return statSync(path, { throwIfNoEntry: false })?.isFile()
      ? readFileSync(path, 'utf8').replace(/^\ufeff/, '')
      : undefined;
  } catch {
    return undefined;
  }
}

export class Packages {
  private readonly byFolder = new Map<string, Package | undefined>();
  private readonly aboveFolder = new Map<string, readonly Package[]>();
  private readonly workspaces = new Map<string, Package[]>();

  at(folder: string): Package | undefined {
    if (!this.byFolder.has(folder)) this.byFolder.set(folder, readPackage(folder));
    return this.byFolder.get(folder);
  }

  /** Nearest first. */
  above(path: string): readonly Package[] {
    const folder = dirname(path);
    let packages = this.aboveFolder.get(folder);
    if (!packages) {
      packages = foldersAbove(path).flatMap((each) => this.at(each) ?? []);
      this.aboveFolder.set(folder, packages);
    }
    return packages;
  }

  /** A `package.json` that only sets the module type makes no package. */
  holding(path: string): Package | undefined {
    return this.above(path).find(({ manifest }) => Object.keys(manifest).some((key) => key !== 'type'));
  }

  /** The workspace of this name, for a checkout in which nothing is installed. */
  workspaceNamed(name: string, importer: string): Package | undefined {
    const candidates = this.above(importer).flatMap((owner) => this.workspacesOf(owner));
    return candidates.find(({ manifest }) => manifest.name === name);
  }

  workspacesOf({ folder, manifest }: Package): Package[] {
    if (!this.workspaces.has(folder)) {
      const folders = workspaceGlobs(folder, manifest).flatMap((glob) => expandGlob(folder, glob.split('/')));
      this.workspaces.set(
        folder,
        folders.flatMap((each) => this.at(each) ?? []),
      );
    }
    return this.workspaces.get(folder)!;
  }
}

function readPackage(folder: string): Package | undefined {
  const text = readText(join(folder, 'package.json'));
  if (text === undefined) return undefined;
  try {
    return { folder, manifest: { ...(JSON.parse(text) as object) } };
  } catch {
    return { folder, manifest: { private: true } };
  }
}

function workspaceGlobs(folder: string, { workspaces }: Package['manifest']): string[] {
  const listed = Array.isArray(workspaces) ? workspaces : (workspaces as { packages?: unknown } | undefined)?.packages;
  if (Array.isArray(listed)) return listed.filter((glob) => typeof glob === 'string');
  const items = readText(join(folder, 'pnpm-workspace.yaml'))?.matchAll(/^[ \t]*- +["']?([^\s"'#]+)/gm) ?? [];
  return [...items].map(([, glob]) => glob);
}

const MAX_GLOB_DEPTH = 3;

function expandGlob(folder: string, [first, ...rest]: string[], depth = 0): string[] {
  if (first === undefined) return [folder];
  if (!first.includes('*')) return expandGlob(join(folder, first), rest);
  const [start, end] = [first.slice(0, first.indexOf('*')), first.slice(first.lastIndexOf('*') + 1)];
  const entries = entriesIn(folder);
  const names = entries.filter((entry) => entry.isDirectory() && entry.name !== 'node_modules').map(({ name }) => name);
  return names
    .filter((name) => name.startsWith(start) && name.endsWith(end))
    .sort()
    .flatMap((name) => [
      ...expandGlob(join(folder, name), rest),
      ...(first === '**' && depth < MAX_GLOB_DEPTH ? expandGlob(join(folder, name), [first, ...rest], depth + 1) : []),
    ]);
}

/** The files that `package.json` names for a subpath, or for any subpath. A `*` may be left in them. */
export function entriesOf({ manifest }: Package, subpath?: string): string[] {
  const { exports, source, module, main, browser } = manifest;
  const strings = (value: unknown): string[] => {
    if (typeof value === 'string') return [value];
    return typeof value === 'object' && value ? Object.values(value).flatMap(strings) : [];
  };
  const hasSubpaths = Object.keys(Object(exports) as object).some((key) => key.startsWith('.'));
  if (hasSubpaths && subpath !== undefined) return strings((exports as Record<string, unknown>)[subpath]);
  if (subpath !== undefined && subpath !== '.') return [subpath];
  const named = [...strings(exports), ...[source, module, main, browser].filter((field) => typeof field === 'string')];
  const entries = named.length > 0 ? named : ['index.js'];
  // A `browser` map puts other files in their places.
  const swaps = Object.entries(typeof browser === 'object' && subpath === undefined ? (browser ?? {}) : {});
  const isEntry = (path: string): boolean => entries.some((entry) => sourcesOf(entry)[0] === sourcesOf(path)[0]);
  return [...entries, ...swaps.flatMap(([from, to]) => (isEntry(from) ? strings(to) : []))];
}

/** A path in a package, and the places that it is usually built from. None has an extension. */
export function sourcesOf(entry: string): string[] {
  const stem = entry.replace(/^\.\//, '').replace(/(?:\.d)?\.[cm]?[jt]sx?$|\/$/, '');
  const [, inner] = /^(?:dist|build|lib|out|esm?|cjs)(?:\/(?:esm?|cjs|commonjs|types))?(?:\/|$)(.*)/s.exec(stem) ?? [];
  const built = inner?.replace(/\.(?:esm?|cjs|umd|min|module)$/, '') || 'index';
  return inner === undefined ? [stem] : [stem, `src/${built}`, `source/${built}`, built];
}

export function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
