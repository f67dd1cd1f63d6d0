import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Manifest {
  version: string;
  dependencies: Record<string, string>;
}

/** The folder that holds all our layers. */
export const codeFolder: string = fileURLToPath(new URL('..', import.meta.url));

export function packageFolder(): string {
  const parent = dirname(codeFolder);
  return existsSync(join(parent, 'package.json')) ? parent : dirname(parent);
}

export function readManifest(folder: string = packageFolder()): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}
