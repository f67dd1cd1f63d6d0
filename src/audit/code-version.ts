import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { codeFolder, readManifest } from './installation.js';

/** A hash of all that a cached result depends on besides the file and the options: our code, our libraries and Node. */
export function codeVersion(folder: string = codeFolder): string {
  const hash = createHash('sha256').update(process.version);
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    if (/\.(?:[cm]?[jt]s|json)$/.test(name) && !name.endsWith('.d.ts')) hash.update(readFileSync(join(folder, name)));
  }
  const { resolve } = createRequire(import.meta.url);
  for (const name of Object.keys(readManifest().dependencies)) {
    const places = resolve.paths(name)?.map((place) => join(place, name));
    const installed = places?.find((place) => existsSync(join(place, 'package.json')));
    hash.update(`${name}@${installed && readManifest(installed).version}`);
  }
  return hash.digest('hex');
}
