// Trees of real source files, copied out of the pinned packages to where no config or ignore file reaches them.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { isAuditable } from '../../../src/sources/extract.js';
import type { TreeSize } from '../forms.js';
import { sample } from '../sample.js';
import { fetchApplication } from './application.js';
import { packageFolder, packageId } from './packages.js';

export interface SourceFile {
  path: string;
  /** Its path in a tree, with forward slashes. */
  name: string;
  bytes: number;
}

export interface TreeFile {
  name: string;
  content: Buffer;
}

/** What a tree is written from. */
export interface Contents {
  packages: string[];
  files: Iterable<TreeFile>;
}

export interface Tree {
  packages: string[];
  files: number;
  /** The files that are JavaScript or TypeScript. */
  scripts: number;
  bytes: number;
}

export function isScript(name: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(name);
}

/** A package's own JavaScript, without the minified copies. Each name starts with that of the package. */
export function scriptsOf(packageName: string): SourceFile[] {
  return filesIn(packageFolder(packageName))
    .filter(({ name }) => /\.[cm]?js$/.test(name) && !/[.-]min\./.test(name) && !name.includes('node_modules/'))
    .map((file) => ({ ...file, name: `${packageName}/${file.name}` }));
}

export function contentsOfPackages(names: readonly string[], size: TreeSize): Contents {
  return { packages: names.map((name) => packageId(name)), files: readSample(names.flatMap(scriptsOf), size) };
}

/** All that an audit reads, which includes pages, data and the manifest. */
export function contentsOfApplication(size: TreeSize): Contents & { files: TreeFile[] } {
  const { id, folder } = fetchApplication();
  const auditable = filesIn(folder).filter(({ name }) => isAuditable(name));
  return { packages: [id], files: readSample(auditable, size) };
}

export function writeTree(folder: string, { packages, files }: Contents): Tree {
  const tree: Tree = { packages, files: 0, scripts: 0, bytes: 0 };
  for (const { name, content } of files) {
    const target = join(folder, name);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content);
    tree.files++;
    if (isScript(name)) tree.scripts++;
    tree.bytes += content.length;
  }
  return tree;
}

function filesIn(folder: string): SourceFile[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(sep, '/'))
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const stats = statSync(path);
      return stats.isFile() ? [{ path, name, bytes: stats.size }] : [];
    });
}

function readSample(files: readonly SourceFile[], { maxFiles, maxFileBytes }: TreeSize): TreeFile[] {
  const fitting = files.filter(({ bytes }) => bytes <= maxFileBytes);
  return sample(fitting, maxFiles, ({ name }) => name).map(({ name, path }) => ({ name, content: readFileSync(path) }));
}
