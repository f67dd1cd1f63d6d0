// Reads the files that imports lead to. Only source files are opened. A run from the cache needs this, and no parser.
import { hash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { decodeFile } from '../sources/encoding.js';
import { MARKUP_KINDS, SCRIPT_LANGUAGES } from '../sources/extensions.js';

const MAX_IMPORTED_SIZE = 2_000_000;

export type SourceText = { ok: true; text: string; digest: string } | { ok: false; reason: string };

export function holdsScripts(path: string): boolean {
  const extension = extname(path).toLowerCase();
  return SCRIPT_LANGUAGES.has(extension) || MARKUP_KINDS.has(extension);
}

/** Each reason completes "the import …". */
export function readSourceText(path: string): SourceText {
  if (!holdsScripts(path) && extname(path) !== '.json') return { ok: false, reason: 'is no source file' };
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { ok: false, reason: 'is no regular file' };
    if (stats.size > MAX_IMPORTED_SIZE)
      return { ok: false, reason: `is larger than the limit of ${MAX_IMPORTED_SIZE} bytes` };
    const bytes = readFileSync(path);
    const decoded = decodeFile(bytes);
    if (!decoded.ok) return { ok: false, reason: `cannot be read: ${decoded.reason}` };
    return { ok: true, text: withoutSourceMap(decoded.text), digest: hash('sha1', bytes, 'base64') };
  } catch (error) {
    return { ok: false, reason: `cannot be read (${(error as NodeJS.ErrnoException).code})` };
  }
}

/** An inline source map is most of a compiled file, and would count against the work that reading it may take. */
export function withoutSourceMap(text: string): string {
  const lastLine = text.trimEnd().lastIndexOf('\n');
  return text.startsWith('\n//# sourceMappingURL=data:', lastLine) ? text.slice(0, lastLine) : text;
}
