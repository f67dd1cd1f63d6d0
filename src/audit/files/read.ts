import { readFileSync, statSync } from 'node:fs';
import { causeOf } from '../../disk/causes.js';

export type Refusal = { ok: false; reason: string };

/** Asks before opening, since opening a named pipe would wait for ever. */
export function sizeOfSource(path: string, maxFileSize: number): { ok: true; size: number } | Refusal {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { ok: false, reason: 'not a regular file' };
    if (stats.size <= maxFileSize) return { ok: true, size: stats.size };
    return { ok: false, reason: `too large: ${stats.size} bytes, and the limit (maxFileSize) is ${maxFileSize}` };
  } catch (error) {
    return unreadable(error);
  }
}

export function readSource(path: string): { ok: true; bytes: Buffer } | Refusal {
  try {
    return { ok: true, bytes: readFileSync(path) };
  } catch (error) {
    return unreadable(error);
  }
}

function unreadable(error: unknown): Refusal {
  return { ok: false, reason: `cannot be read: ${causeOf(error)}` };
}
