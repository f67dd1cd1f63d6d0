import { closeSync, openSync, readSync } from 'node:fs';

let scratch = Buffer.allocUnsafeSlow(65_536);

/**
 * A file's bytes, which last only until the next call. For many small files, this halves the cost of reading.
 * The caller must know that it is a regular file, since a named pipe would never end. Throws above `maxSize`.
 */
export function peek(path: string, maxSize = Infinity): Buffer {
  const file = openSync(path, 'r');
  try {
    let length = 0;
    for (let read; (read = readSync(file, scratch, length, scratch.length - length, null)) > 0;) {
      length += read;
      if (length > maxSize) throw new RangeError(`${path} has more than ${maxSize} bytes`);
      if (length === scratch.length) scratch = Buffer.concat([scratch], 2 * length);
    }
    return scratch.subarray(0, length);
  } finally {
    closeSync(file);
  }
}
