import { realpathSync } from 'node:fs';
import { absolutePath } from '../sources/absolute-path.js';

/** The path itself, where it leads to nothing. */
export function realPathOf(path: string): string {
  try {
    return absolutePath(realpathSync.native(path));
  } catch {
    return path;
  }
}
