import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Regex } from '../pattern/types.js';
import { withUpperCaseDrive } from '../sources/absolute-path.js';
import logging from './hook/log.cjs';

/** A place in the running code. */
export interface Frame {
  /** A path, or Node's name for code that has none, such as `[eval]`. */
  file: string;
  /** From 1. */
  line: number;
  column: number;
  /** Into the code that ran, which a test runner or a loader may have compiled from the file. */
  offset: number;
}

/** A place that built regexes. */
export interface RecordedCall extends Frame {
  regexes: Regex[];
  /** For each regex, the frames above this call when it was first built, nearest first. */
  stacks: Frame[][];
  /** It built more patterns than the limit. */
  overflowed: boolean;
}

export interface Logs {
  /** How many processes and workers loaded the recorder. */
  threads: number;
  /** Sorted, so that the order in which processes ran does not show. */
  calls: RecordedCall[];
}

type LoggedFrame = [file: string, line: number, column: number, offset: number];
type Entry = [...LoggedFrame, source?: string, flags?: string, ...callers: LoggedFrame[]];

export async function readLogs(folder: string): Promise<Logs> {
  // The command may have emptied the temporary folder.
  const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith('.jsonl'));
  const entries = new Set<string>();
  for (const name of names) {
    // What follows the last line end was cut short by a kill.
    for (const line of (await readFile(join(folder, name), 'utf8')).split('\n').slice(0, -1)) entries.add(line);
  }

  const calls = new Map<string, RecordedCall>();
  const seen = new Set<string>();
  for (const text of [...entries].sort()) {
    const entry = parseLine<Entry>(text);
    if (entry === undefined || entry[0].startsWith('node:')) continue;
    const [name, line, column, offset, source, flags = '', ...callers] = entry;
    const file = fileOf(name);
    const key = `${line}:${column}:${file}`;
    const call = calls.get(key) ?? { file, line, column, offset, regexes: [], stacks: [], overflowed: false };
    calls.set(key, call);
    // Another process may have built the same regex for another caller.
    const identity = JSON.stringify([key, source, flags]);
    if (seen.has(identity)) continue;
    seen.add(identity);
    if (source === undefined || call.regexes.length === logging.MAX_PATTERNS_PER_SITE) call.overflowed = true;
    else {
      call.regexes.push({ source, flags });
      call.stacks.push(callers.filter(([name]) => !name.startsWith('node:')).map(toFrame));
    }
  }
  return { threads: names.length, calls: [...calls.values()] };
}

/** A full disk can leave half a line in front of a whole one. */
export function parseLine<Line>(text: string): Line | undefined {
  try {
    return JSON.parse(text) as Line;
  } catch {
    return undefined;
  }
}

function toFrame([name, line, column, offset]: LoggedFrame): Frame {
  return { file: fileOf(name), line, column, offset };
}

export function fileOf(name: string): string {
  if (name.startsWith('data:')) return '[data URL]';
  return withUpperCaseDrive(name.startsWith('file:///') ? fileURLToPath(name) : name);
}
