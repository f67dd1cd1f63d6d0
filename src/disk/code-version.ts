import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { peek } from '../project/peek.js';
import { isPlugNPlay, plugNPlayFolder } from '../sources/plug-n-play.js';
import { codeFolder, readManifest } from './installation.js';

/** A hash of all that a cached result depends on besides the file and the options: our code, our libraries and Node. */
export function codeVersion(...folders: string[]): string {
  const hash = createHash('sha256').update(process.version);
  if (folders.length === 0) folders = [codeFolder, join(codeFolder, '..', 'rules')];
  for (const path of folders.flatMap(codeIn)) hash.update(peek(path));
  const { resolve } = createRequire(import.meta.url);
  for (const name of Object.keys(readManifest().dependencies)) {
    const places = resolve.paths(name)?.map((place) => join(place, name));
    const installed = isPlugNPlay
      ? plugNPlayFolder(name)
      : places?.find((place) => existsSync(join(place, 'package.json')));
    hash.update(`${name}@${installed && readManifest(installed).version}`);
  }
  return hash.digest('hex');
}

/** Node's own recursive listing takes several times as long. */
function codeIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const { name } = entry;
      if (entry.isDirectory()) return codeIn(folder + sep + name);
      return /\.(?:[cm]?[jt]s|json)$/.test(name) && !name.endsWith('.d.ts') ? folder + sep + name : [];
    });
}
