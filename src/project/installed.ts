// Which files belong to installed packages.
import { dirname, sep } from 'node:path';
import type { Packages } from './packages.js';

const PACKAGES = `${sep}node_modules${sep}`;

/** A workspace is linked into `node_modules` too, but its real path is the project's own. */
export function isInstalledFor(root: string, path: string): boolean {
  return !path.startsWith(root + sep) || path.includes(PACKAGES, root.length);
}

/** The folder of the package that holds the file. A `package.json` further in makes no package of its own. */
export function installedFolderOf(path: string, packages: Packages): string {
  const start = path.lastIndexOf(PACKAGES) + PACKAGES.length;
  if (start < PACKAGES.length) return packages.holding(path)?.folder ?? dirname(path);
  return (
    path.slice(0, start) +
    path
      .slice(start)
      .split(sep, path[start] === '@' ? 2 : 1)
      .join(sep)
  );
}
