import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Regex } from '../pattern/types.js';
import type { Input } from '../rewrite/inputs/runner.js';
import { literalBody } from '../sources/js/literals/regex-literal.js';
import texts from './hook/texts.cjs';
import { fileOf, parseLine } from './read-logs.js';

export interface Run extends Input {
  everyMatch: boolean;
}

/** What one pattern was run on, wherever it stands. */
export interface Runs extends Regex {
  /** On the stack when it first ran, nearest first. */
  files: string[];
  runs: Run[];
  /** Some were over a limit. */
  isPartial: boolean;
}

type Line =
  | [id: string, source: string, flags: string, ...files: string[]]
  | [id: string, lastIndex: number, everyMatch: boolean, text?: string]
  | [id: string];

/** The same for a regex as it is written and as V8 gives it. */
export function runKeyOf({ source, flags }: Regex): string {
  return `${literalBody(source)}/${[...flags].sort().join('')}`;
}

/** By `runKeyOf` the regex. */
export async function readTexts(folder: string): Promise<Map<string, Runs>> {
  const bytes = await readFile(join(folder, texts.FILE)).catch(() => Buffer.alloc(0));
  const isFull = bytes.length >= texts.LIMITS.bytesInAll;
  const byRegex = new Map<string, Runs>();
  const byId = new Map<string, { runs: Runs; text: string }>();
  for (const line of bytes.toString().split('\n')) {
    const [id = '', first, second, ...rest] = parseLine<Line>(line) ?? [];
    const known = byId.get(id);
    if (typeof first === 'string') {
      const regex = { source: first, flags: String(second) };
      const files = (rest as string[]).map(fileOf);
      if (!byRegex.has(runKeyOf(regex))) byRegex.set(runKeyOf(regex), { ...regex, files, runs: [], isPartial: isFull });
      byId.set(id, { runs: byRegex.get(runKeyOf(regex))!, text: '' });
    } else if (known && first !== undefined) {
      known.text = rest[0] ?? known.text;
      known.runs.runs.push({ text: known.text, start: first, everyMatch: second === true });
    } else if (known) known.runs.isPartial = true;
  }
  return byRegex;
}
