import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { causeOf } from '../errors.js';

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

let scratch = Buffer.allocUnsafeSlow(65_536);

/** A file's bytes, which last only until the next call. For hashing many files, this halves the cost of reading. */
export function peek(path: string): Uint8Array {
  const file = openSync(path, 'r');
  try {
    let length = 0;
    for (let read; (read = readSync(file, scratch, length, scratch.length - length, null)) > 0; ) {
      length += read;
      if (length === scratch.length) scratch = Buffer.concat([scratch], 2 * length);
    }
    return scratch.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

function unreadable(error: unknown): Refusal {
  return { ok: false, reason: `cannot be read: ${causeOf(error)}` };
}
