// Reads a `tsconfig.json` with the configs that it extends.
import { dirname, join, resolve } from 'node:path';
import type * as Jsonc from 'jsonc-parser';
import { lazyPackage } from '../sources/lazy-package.js';
import { foldersAbove, readText } from './packages.js';

const jsonc = lazyPackage<typeof Jsonc>((require) => require('jsonc-parser'));

export interface Tsconfig {
  /** The `compilerOptions` of each file. A later one overrides an earlier one. */
  layers: { folder: string; options: Record<string, unknown> }[];
  /** The configs that compile the files, where this one compiles none itself. */
  parts: string[];
}

interface Content {
  extends?: unknown;
  compilerOptions?: unknown;
  files?: unknown;
  include?: unknown;
  references?: unknown;
}

export function readTsconfig(path: string, above: readonly string[] = []): Tsconfig {
  const content = Object(jsonc().parse(readText(path) ?? '{}')) as Content;
  const folder = dirname(path);
  const bases = [content.extends].flat().flatMap((name) => {
    if (typeof name !== 'string') return [];
    const installed = foldersAbove(path).map((each) => join(each, 'node_modules', name));
    const base = configAt(name.startsWith('.') ? [resolve(folder, name)] : installed);
    return base === undefined || above.includes(base) ? [] : readTsconfig(base, [...above, path]).layers;
  });
  const listed = content.include ?? content.files;
  const references = Array.isArray(listed) && listed.length === 0 ? [content.references].flat() : [];
  return {
    layers: [...bases, { folder, options: Object(content.compilerOptions) as Record<string, unknown> }],
    parts: references.flatMap((reference) => {
      const { path: name } = Object(reference) as { path?: unknown };
      return typeof name === 'string' ? (configAt([resolve(folder, name)]) ?? []) : [];
    }),
  };
}

function configAt(places: readonly string[]): string | undefined {
  const candidates = places.flatMap((place) => [place, `${place}.json`, join(place, 'tsconfig.json')]);
  return candidates.find((candidate) => readText(candidate) !== undefined);
}
