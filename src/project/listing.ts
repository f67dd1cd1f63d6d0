// The scripts in which callers are looked for. A file that an audit leaves out can still call one that it reads, so
// neither the paths that were named nor any ignore rule counts here.
import { isAscii } from 'node:buffer';
import { statSync } from 'node:fs';
import { sep } from 'node:path';
import { decodeFile } from '../sources/encoding.js';
import { entriesIn } from './packages.js';
import { peek } from './peek.js';
import { holdsScripts, withoutSourceMap } from './source-text.js';

const MAX_ENTRIES = 200_000;
const MAX_TOTAL_SIZE = 200_000_000;
const MAX_SEARCHED_SIZE = 20_000_000;

export interface Listing {
  /** By path, in the order of the names. */
  texts: Map<string, string>;
  /** No limit was reached. */
  isComplete: boolean;
}

export function listScripts(root: string): Listing {
  const { paths, isComplete } = scriptsUnder(root);
  return { texts: new Map(paths.map((path) => [path, withoutSourceMap(textToSearch(path))])), isComplete };
}

export function scriptsUnder(root: string): { paths: string[]; isComplete: boolean } {
  const paths: string[] = [];
  let [entriesLeft, sizeLeft] = [MAX_ENTRIES, MAX_TOTAL_SIZE];
  function add(folder: string): void {
    const entries = entriesIn(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    // Tools keep their state in dot folders at the top of a package. Further down, as in `app/.server`, they are source.
    const isTop = folder === root || entries.some(({ name }) => name === 'package.json');
    const inside = folder.endsWith(sep) ? folder : folder + sep;
    for (const entry of entries) {
      if (--entriesLeft < 0 || sizeLeft < 0) return;
      const path = inside + entry.name;
      if (entry.isDirectory()) {
        if (entry.name !== 'node_modules' && entry.name !== '.git' && !(isTop && entry.name.startsWith('.'))) add(path);
      } else if (entry.isFile() && holdsScripts(entry.name) && !/\.d\.[cm]?ts$/.test(entry.name)) {
        paths.push(path);
        sizeLeft -= Math.min(statSync(path, { throwIfNoEntry: false })?.size ?? 0, MAX_SEARCHED_SIZE);
      }
    }
  }
  add(root);
  return { paths, isComplete: entriesLeft >= 0 && sizeLeft >= 0 };
}

/** Enough to find names and specifiers in, and far cheaper than decoding. Empty for a file that cannot be read. */
export function textToSearch(path: string): string {
  try {
    if (!statSync(path).isFile()) return '';
    const bytes = peek(path, MAX_SEARCHED_SIZE);
    if (isAscii(bytes) && !bytes.subarray(0, 64).includes(0)) return bytes.toString('latin1');
    const decoded = decodeFile(bytes);
    return decoded.ok ? decoded.text : '';
  } catch {
    return '';
  }
}
