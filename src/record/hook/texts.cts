// Keeps the texts that regexes run on, so that rewrites can be tried on them. Which regexes are slow is known only once
// the program has ended, so any with a loop counts. All threads append to one file, whose size is the limit for them all.
// A line is [id, source, flags, ...files] for a regex, [id, lastIndex, everyMatch, text] for a run, or [id] where a run
// was not kept. A run has no text if it is that of the run before.
import fs = require('node:fs');
import path = require('node:path');
import vm = require('node:vm');
import threads = require('node:worker_threads');

const FILE = 'texts';
const LIMITS = { bytesInAll: 64_000_000, runs: 10_000, characters: 1_000_000, charactersOfOne: 100_000 };
/** What a test runner does for itself has none of the project's code this near on the stack. */
const FRAMES = 24;

const INSTALLED = `${path.sep}node_modules${path.sep}`;
const { openSync, writeSync, fstatSync, closeSync } = fs;
const { O_APPEND, O_WRONLY } = fs.constants;

type Boundary = (...args: never[]) => unknown;

/** Takes the runs of one regex. */
type Keeper = (text: string, lastIndex: number, everyMatch: boolean) => void;
/** Undefined for a regex whose texts are not kept. `flags` is asked only of one with a loop. */
type Keepers = (source: string, flags: () => string, boundary: Boundary) => Keeper | undefined;

/** Undefined unless the folder has the file, which is how texts are asked for. */
function openTexts(folder: string): Keepers | undefined {
  const file = path.join(folder, FILE);
  if (!fs.existsSync(file)) return undefined;

  // Built-ins of our own, as for the log. The context's `RegExp.$1` is its own too.
  const own = vm.runInNewContext('globalThis') as typeof globalThis;
  own.Error.stackTraceLimit = FRAMES;
  own.Error.prepareStackTrace = (_, frames) => frames;
  const loop = new own.RegExp('[*+]|\\{\\d');
  const keepers = new own.Map<string, Map<string, Keeper | undefined> | undefined>();
  const thread = `${process.pid}-${threads.threadId}`;
  let count = 0;
  let isFull = false;

  function append(...fields: unknown[]): void {
    let line = '';
    for (let i = 0; i < fields.length; i++) line += `${i > 0 ? ',' : '['}${own.JSON.stringify(fields[i])}`;
    const descriptor = openSync(file, O_APPEND | O_WRONLY);
    try {
      isFull = fstatSync(descriptor).size >= LIMITS.bytesInAll;
      if (!isFull) writeSync(descriptor, `${line}]\n`);
    } finally {
      closeSync(descriptor);
    }
  }

  function keeperFor(source: string, flags: string, boundary: Boundary): Keeper | undefined {
    const files = filesBelow(own, boundary);
    if (files[0]?.startsWith('node:') || !files.some(isProjects)) return undefined;
    const id = `${thread}-${count++}`;
    append(id, source, flags, ...new own.Set(files));
    const seen = new own.Map<string, Set<number>>();
    let [runs, characters, hasLost] = [0, 0, false];
    let last: string | undefined;
    return (text, lastIndex, everyMatch) => {
      const way = 2 * lastIndex + (everyMatch ? 1 : 0);
      if (isFull || seen.get(text)?.has(way)) return;
      const length = text === last ? 0 : text.length;
      if (runs === LIMITS.runs || length > LIMITS.charactersOfOne || characters + length > LIMITS.characters) {
        if (!hasLost) append(id);
        hasLost = true;
        return;
      }
      seen.set(text, (seen.get(text) ?? new own.Set<number>()).add(way));
      if (text === last) append(id, lastIndex, everyMatch);
      else append(id, lastIndex, everyMatch, text);
      runs++;
      characters += length;
      last = text;
    };
  }

  return (source, flagsOf, boundary) => {
    if (isFull) return undefined;
    if (!keepers.has(source)) keepers.set(source, loop.test(source) ? new own.Map() : undefined);
    const byFlags = keepers.get(source);
    if (!byFlags) return undefined;
    const flags = flagsOf();
    if (!byFlags.has(flags)) byFlags.set(flags, keeperFor(source, flags, boundary));
    return byFlags.get(flags);
  };
}

function isProjects(file: string): boolean {
  return !file.startsWith('node:') && !file.includes(INSTALLED) && !file.includes('/node_modules/');
}

/** Nearest first, without the recorder's own. */
function filesBelow(own: typeof globalThis, boundary: Boundary): string[] {
  const holder = new own.Object() as { stack: NodeJS.CallSite[] | string };
  own.Error.captureStackTrace(holder, boundary);
  const frames = holder.stack;
  // While the program formats a stack trace of its own, V8 gives text only.
  if (typeof frames === 'string') return [];
  return own.Array.from(frames, (frame) => frame.getFileName() ?? '').filter(
    (file) => file !== '' && !file.startsWith(__dirname),
  );
}

export = { FILE, LIMITS, openTexts };
