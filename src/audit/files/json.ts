import { readFileSync } from 'node:fs';
import { causeOf } from '../../disk/causes.js';
import { decodeFile } from '../../sources/encoding.js';
import { AuditError } from '../errors.js';

/** Reads a file of ours that people also edit. `name` is how errors speak of it. */
export function readJsonFile(path: string, name: string): unknown {
  let text: string;
  try {
    const decoded = decodeFile(readFileSync(path));
    if (!decoded.ok) throw new Error(decoded.reason);
    text = decoded.text;
  } catch (error) {
    throw new AuditError(`cannot read ${name}: ${causeOf(error)}`);
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    if (/^<{7} /m.test(text)) throw new AuditError(`${name} is damaged: it holds an unresolved merge conflict`);
    const position = /at position (\d+)/.exec(causeOf(error))?.[1];
    const place = position === undefined ? '' : ` on line ${text.slice(0, Number(position)).split('\n').length}`;
    throw new AuditError(`${name} is damaged: it is not valid JSON${place} (${causeOf(error)})`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
