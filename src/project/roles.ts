// What a file is to its project: where the project starts, and whether the file is published or a test.
import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { entriesOf, foldersAbove, sourcesOf, type Packages } from './packages.js';

/**
 * The folder in which the callers of a file are looked for: its outermost package within its repository, its
 * workspaces or `fallback`. Without any package, its repository, or else `fallback`.
 */
export function rootOf(path: string, packages: Packages, fallback: string): string {
  const folders = foldersAbove(path);
  const repository = folders.find((folder) => existsSync(join(folder, '.git')));
  const limit = folders.indexOf(repository ?? fallback);
  const above = packages.above(path);
  const root = above.findLast(
    (each, index) =>
      index === 0 ||
      folders.indexOf(each.folder) <= limit ||
      each === packages.holding(path) ||
      packages.workspacesOf(each).some((workspace) => above.includes(workspace)),
  );
  const isOutside = root && repository && folders.indexOf(root.folder) > limit;
  return root && !isOutside ? root.folder : (folders[limit] ?? dirname(path));
}

export function pathInPackage(path: string, folder: string): string {
  return relative(folder, path).split(sep).join('/');
}

/** Whether a package that is not private exports the file, or what is built from it. */
export function isPublished(path: string, packages: Packages): boolean {
  const owner = packages.holding(path);
  if (!owner || owner.manifest.private || typeof owner.manifest.name !== 'string') return false;
  const stem = pathInPackage(path, owner.folder).replace(/\.[^./]*$/, '');
  return entriesOf(owner)
    .flatMap(sourcesOf)
    .some((entry) => {
      const [start, end] = entry.split('*');
      if (end !== undefined) return stem.startsWith(start) && stem.endsWith(end);
      return stem === entry || stem === `${entry}/index` || (entry === '.' && stem === 'index');
    });
}

/** Without `exports`, the users of a package may import any of its files. */
export function isOpenToDeepImports(path: string, packages: Packages): boolean {
  const manifest = packages.holding(path)?.manifest;
  return !!manifest && !manifest.private && typeof manifest.name === 'string' && manifest.exports === undefined;
}

const TEST_NAME = /[._-](?:test|spec|e2e|e2e-spec|cy)\.[^./]+$|(?:^|\/)__(?:tests|mocks|fixtures)__\//;
const TEST_FOLDER = /(?:^|\/)(?:tests?|specs?|e2e|cypress)(?:\/|\.[^./]+$)/;
const TEST_CODE =
  /^[ \t]{0,16}(?:describe|it|test|suite)(?:\.\w{1,12})?\(["'`]|["'](?:node:test|vitest|@jest\/globals|mocha|chai|ava|tape?)["']/m;

/** A route may be called `test` too, so a folder of that name counts only at the top of a package, or if its code agrees. */
export function isTestCode(path: string, packages: Packages, text: () => string): boolean {
  const owner = packages.holding(path);
  const name = pathInPackage(path, owner?.folder ?? dirname(dirname(path)));
  const folder = TEST_FOLDER.exec(name);
  if (owner && folder?.index === 0 && folder[0].endsWith('/')) return true;
  const byName = TEST_NAME.exec(name)?.[0];
  // `speed-test.js` may be anything.
  if (byName !== undefined && !/^[_-](?:test|spec)\./.test(byName)) return true;
  return (!!folder || byName !== undefined) && TEST_CODE.test(text());
}
