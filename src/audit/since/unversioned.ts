// What an audit reads and no commit holds: ignored files, installed packages, and what lies outside the repository.
// A change does not bring these, so the base gets them as they are now.
import { existsSync, lstatSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isWithin } from '../../disk/paths.js';
import { entriesIn, entriesOf, foldersAbove, Packages, sourcesOf } from '../../project/packages.js';
import { realPathOf } from '../../project/real-path.js';
import { holdsScripts } from '../../project/source-text.js';
import { isAuditable } from '../../sources/extract.js';
import type { Git } from './git.js';
import type { Mirror } from './mirror.js';

const PACKAGES = 'node_modules';
const MANIFESTS = ['package.json', 'tsconfig.json', 'jsconfig.json'];
const BROWSER_CONFIGS = ['.browserslistrc', 'browserslist'];
/** No larger file is searched for callers. */
const MAX_COPIED_SIZE = 20_000_000;

export function isReadByAudits(path: string): boolean {
  return isAuditable(path) || holdsScripts(path) || BROWSER_CONFIGS.includes(basename(path));
}

export function isInstalled(path: string, top: string): boolean {
  return path.slice(top.length).split(sep).includes(PACKAGES);
}

/** `files` are those of the base. */
export async function addIgnored(git: Git, files: readonly string[], mirror: Mirror): Promise<void> {
  const stems = new Set(files.map((path) => path.replace(/\.\w+$/, '')));
  const packages = new Packages();
  // The build of a workspace already holds the change. Without it, an import finds the sources of the base.
  const isBuildOfWorkspace = (folder: string): boolean => {
    const owner = packages
      .above(folder)
      .flatMap((each) => packages.workspacesOf(each))
      .find((each) => each.folder === dirname(folder));
    const built = owner ? entriesOf(owner).filter((entry) => isWithin(folder, join(owner.folder, entry))) : [];
    return built.flatMap(sourcesOf).some((stem) => stems.has(join(dirname(folder), stem)));
  };

  async function add(path: string): Promise<void> {
    const [name, stats] = [basename(path), lstatSync(path, { throwIfNoEntry: false })];
    if (name === PACKAGES) return addPackagesOf(dirname(path), git.top, mirror);
    if (name === '.git') return mirror.addFolder(path);
    if (stats?.isSymbolicLink()) return addLinkTo(path, git.top, mirror);
    if (!stats?.isDirectory()) return copy(path, mirror);
    if (isBuildOfWorkspace(path)) return;
    // Lets Ctrl-C through.
    await setImmediate();
    for (const entry of entriesIn(path)) {
      const inner = join(path, entry.name);
      // Tools keep much in their dot folders. Only a `tsconfig.json` at the top of one points back at the sources.
      if (name.startsWith('.') && entry.isDirectory()) mirror.addLink(inner, inner);
      else await add(inner);
    }
  }
  for (const name of git.ignored()) await add(resolve(git.top, name));
}

/** Whether or not Git ignores them. */
export function addInstalled(top: string, files: readonly string[], mirror: Mirror): void {
  const folders = new Set([top]);
  for (const file of files) for (let up = dirname(file); !folders.has(up); up = dirname(up)) folders.add(up);
  for (const folder of folders) addPackagesOf(folder, top, mirror);
}

/** `read` holds the files that the audit of the working tree has read. */
export function addOutside(top: string, read: Iterable<string>, mirror: Mirror): void {
  for (const folder of foldersAbove(top)) {
    addPackagesOf(folder, top, mirror);
    for (const name of MANIFESTS) copy(join(folder, name), mirror);
  }
  for (const path of read) if (!isWithin(top, path) && !isInstalled(path, '')) copy(path, mirror);
}

function addPackagesOf(folder: string, top: string, mirror: Mirror): void {
  const packages = join(folder, PACKAGES);
  if (!existsSync(packages) || existsSync(mirror.pathOf(packages))) return;
  for (const { name } of entriesIn(packages)) {
    const path = join(packages, name);
    const members = name.startsWith('@') ? entriesIn(path).map((entry) => join(path, entry.name)) : [path];
    for (const member of members) addLinkTo(member, top, mirror);
  }
}

/** A link into the repository, as to a workspace, must lead to the base's version. */
function addLinkTo(path: string, top: string, mirror: Mirror): void {
  const real = realPathOf(path);
  mirror.addLink(path, isWithin(top, real) && !isInstalled(real, top) ? mirror.pathOf(real) : real);
}

function copy(path: string, mirror: Mirror): void {
  const bytes = isReadByAudits(path) ? bytesOf(path) : undefined;
  if (bytes) mirror.addFile(path, bytes);
}

function bytesOf(path: string): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= MAX_COPIED_SIZE ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}
