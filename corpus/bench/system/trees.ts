// Trees of real source files, copied out of the pinned packages to where no config or ignore file reaches them.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { TreeSize } from '../forms.js';
import { sample } from '../sample.js';
import { sum } from '../statistics.js';
import { packageFolder, packageId } from './packages.js';

export interface SourceFile {
  path: string;
  /** From the name of its package on, with forward slashes. */
  name: string;
  bytes: number;
}

export interface Tree {
  packages: string[];
  files: number;
  bytes: number;
}

/** A package's own JavaScript, without the minified copies. */
export function scriptsOf(packageName: string): SourceFile[] {
  const folder = packageFolder(packageName);
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => /\.[cm]?js$/.test(file) && !/[.-]min\./.test(file) && !file.includes('node_modules/'))
    .sort()
    .flatMap((file) => {
      const path = join(folder, file);
      const stats = statSync(path);
      return stats.isFile() ? [{ path, name: `${packageName}/${file}`, bytes: stats.size }] : [];
    });
}

/** Of several copies, each file ends in a comment of its own, so that no cache by content can take one for another. */
export function writeTree(folder: string, packages: readonly string[], size: TreeSize, copies = 1): Tree {
  const fitting = packages.flatMap(scriptsOf).filter(({ bytes }) => bytes <= size.maxFileBytes);
  const written: number[] = [];
  for (const { path, name } of sample(fitting, size.maxFiles, (file) => file.name)) {
    const original = readFileSync(path);
    for (let copy = 1; copy <= copies; copy++) {
      const target = copies === 1 ? join(folder, name) : join(folder, `copy-${copy}`, name);
      const content = copies === 1 ? original : Buffer.concat([original, Buffer.from(`\n// ${name}, copy ${copy}\n`)]);
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, content);
      written.push(content.length);
    }
  }
  return { packages: packages.map((name) => packageId(name)), files: written.length, bytes: sum(written) };
}
