import { AuditError } from '../errors.js';
import { isRecord, readJsonFile } from '../files/json.js';
import { compareText } from '../order.js';
import type { BaselineEntry } from './types.js';

const VERSION = 1;
const REQUIRED_KEYS = ['file', 'rule', 'source', 'flags'] as const;

export function readBaseline(path: string, name: string): BaselineEntry[] {
  const stored = readJsonFile(path, name);
  const damaged = (why: string): AuditError => new AuditError(`${name} is damaged: ${why}`);
  if (!isRecord(stored) || typeof stored.version !== 'number') throw damaged('it has no "version" number');
  if (stored.version > VERSION) {
    throw new AuditError(
      `${name} has version ${stored.version}, and this release reads version ${VERSION}: upgrade regex-audit`,
    );
  }
  if (stored.version !== VERSION) throw damaged(`there is no version ${stored.version}`);
  if (!Array.isArray(stored.entries)) throw damaged('it has no "entries" array');
  for (const [index, entry] of stored.entries.entries()) {
    const missing = REQUIRED_KEYS.find((key) => !isRecord(entry) || typeof entry[key] !== 'string');
    if (missing) throw damaged(`entry ${index + 1} has no "${missing}" string`);
  }
  return stored.entries as BaselineEntry[];
}

/** Sorted, and one entry to a line, so that a diff shows just what came and went. */
export function printBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries
    .map(({ file, rule, source, flags, after, origin, recorded }) => ({
      file,
      rule,
      source,
      flags,
      after,
      origin,
      recorded,
    }))
    .map((entry) => ({ file: entry.file, line: `    ${escapeInvisible(JSON.stringify(entry))}` }))
    .sort((a, b) => compareText(a.file, b.file) || compareText(a.line, b.line))
    .map(({ line }) => line);
  const list = lines.length > 0 ? `[\n${lines.join(',\n')}\n  ]` : '[]';
  return `{\n  "version": ${VERSION},\n  "entries": ${list}\n}\n`;
}

/** A reviewer must see all that an entry holds, and a terminal must not act on it. */
function escapeInvisible(json: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return json.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (char) => char.split('').map(escape).join(''));
}
