import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { withUpperCaseDrive } from '../sources/absolute-path.js';

/** As reports and stored files spell a path: relative, with forward slashes. */
export function portablePath(base: string, path: string): string {
  const inside = base.endsWith(sep) ? base : base + sep;
  const native = path.startsWith(inside) ? path.slice(inside.length) : relative(base, path);
  return sep === '/' ? native : native.replaceAll(sep, '/');
}

/** Whether `path` is `folder` or lies under it. Both are absolute. */
export function isWithin(folder: string, path: string): boolean {
  const [outer, inner] = [withUpperCaseDrive(folder), withUpperCaseDrive(path)];
  return inner === outer || inner.startsWith(outer.endsWith(sep) ? outer : outer + sep);
}

/** The folder and those above it, nearest first, up to the top of its Git repository or else of the disk. */
export function ancestry(folder: string): { folders: string[]; inRepository: boolean } {
  const folders: string[] = [];
  for (let current = folder; ; current = dirname(current)) {
    folders.push(current);
    if (existsSync(join(current, '.git'))) return { folders, inRepository: true };
    if (dirname(current) === current) return { folders, inRepository: false };
  }
}
