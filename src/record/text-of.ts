import { readFile, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { decodeFile } from '../sources/encoding.js';

/** The text of code that ran, or undefined where it has no file, or none any more. */
export async function textOf(file: string): Promise<string | undefined> {
  try {
    if (!isAbsolute(file) || !(await stat(file)).isFile()) return undefined;
    const decoded = decodeFile(await readFile(file));
    return decoded.ok ? decoded.text : undefined;
  } catch {
    return undefined;
  }
}
