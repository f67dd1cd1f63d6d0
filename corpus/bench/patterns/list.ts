// A file of patterns, one to a line: JSON with `source` and `flags`, a literal such as /a+/g, or a bare pattern.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { causeOf } from '../../../src/disk/causes.js';
import type { Regex } from '../../../src/pattern/types.js';
import { BenchError } from '../errors.js';
import type { Pattern } from './types.js';

export function readList(path: string): Pattern[] {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new BenchError(`cannot read ${path}: ${causeOf(error)}`);
  }
  return parseList(text, basename(path));
}

export function parseList(text: string, name: string): Pattern[] {
  return text
    .replace(/^\uFEFF/, '')
    .split(/\r?\n/)
    .flatMap((line, index) => {
      const from = `${name}:${index + 1}`;
      return line.trim() === '' ? [] : [{ ...parseLine(line, from), from }];
    });
}

function parseLine(line: string, place: string): Regex {
  if (/^\s*(?:\[\s*)?\{\s*"/.test(line)) return parseRow(line, place);
  if (!line.startsWith('/')) return { source: line, flags: '' };
  const end = line.lastIndexOf('/');
  const flags = line.slice(end + 1).trimEnd();
  if (end === 0 || !/^[a-z]*$/.test(flags)) {
    throw new BenchError(`${place}: a line that starts with a slash must be a whole literal, such as /a+/g`);
  }
  return { source: line.slice(1, end), flags };
}

function parseRow(line: string, place: string): Regex {
  let row: Partial<Record<keyof Regex, unknown>>;
  try {
    row = JSON.parse(line) as typeof row;
  } catch (error) {
    throw new BenchError(`${place}: this line is not valid JSON: ${causeOf(error)}`);
  }
  const { source, flags = '' } = row;
  if (typeof source !== 'string' || typeof flags !== 'string') {
    throw new BenchError(`${place}: a JSON line must be one object with the strings "source" and, if any, "flags"`);
  }
  return { source, flags };
}
