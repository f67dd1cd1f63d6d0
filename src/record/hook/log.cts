// Writes each new pair of regex and call site to this thread's log at once, so that a crash or a kill loses nothing.
// One line is one JSON array: [file, line, column, offset, source, flags, ...callers], where each caller is an array of
// the first four. Past a site's limit, it ends after `offset`.
import fs = require('node:fs');
import path = require('node:path');
import vm = require('node:vm');
import threads = require('node:worker_threads');

/** A fuzzer or a cache of globs can build patterns without end. */
const MAX_PATTERNS_PER_SITE = 2000;

const INTERCEPT_FILE = path.join(__dirname, 'intercept.cjs');

const { openSync, writeSync, closeSync } = fs;

type Boundary = (...args: never[]) => unknown;
type Log = (source: string, flags: string, boundary: Boundary) => void;

/** Throws if the folder cannot be written to. */
function openLog(folder: string): Log {
  const file = path.join(folder, `${process.pid}-${threads.threadId}.jsonl`);
  closeSync(openSync(file, 'a'));

  // Built-ins of our own: the program can neither see that we use them nor replace them.
  const own = vm.runInNewContext('globalThis') as typeof globalThis;
  own.Error.stackTraceLimit = 8;
  own.Error.prepareStackTrace = (_, frames) => frames;
  const seen = new own.Map<string, Set<string>>();

  function append(line: string): void {
    // The descriptor is not held, since the program may count or close its descriptors.
    const descriptor = openSync(file, 'a');
    try {
      writeSync(descriptor, `[${line}]\n`);
    } finally {
      closeSync(descriptor);
    }
  }

  return (source, flags, boundary) => {
    try {
      const frames = framesBelow(own, boundary);
      const site = frames[0] ?? '"[unknown]",1,1,-1';
      let patterns = seen.get(site);
      if (patterns === undefined) seen.set(site, (patterns = new own.Set()));
      const key = `${flags}/${source}`;
      if (patterns.size > MAX_PATTERNS_PER_SITE || patterns.has(key)) return;
      patterns.add(key);
      let entry = `${site},${own.JSON.stringify(source)},"${flags}"`;
      for (let i = 1; i < frames.length; i++) entry += `,[${frames[i]}]`;
      append(patterns.size > MAX_PATTERNS_PER_SITE ? site : entry);
    } catch {
      // The stack is nearly full, or the program has outlived the recording. Neither may stop it.
    }
  };
}

/** The frames that have a file, nearest first. That leaves out built-ins and `eval`. */
function framesBelow(own: typeof globalThis, boundary: Boundary): string[] {
  const found = new own.Array<string>();
  const holder = new own.Object() as { stack: NodeJS.CallSite[] | string };
  own.Error.captureStackTrace(holder, boundary);
  const frames = holder.stack;
  if (typeof frames === 'string') {
    // While the program formats a stack trace of its own, V8 gives text only.
    const frame = new own.RegExp(String.raw`^ +at (?:[^(\n]*\()?([^(\n]+):(\d+):(\d+)\)?$`, 'm').exec(frames);
    if (frame) found.push(`${own.JSON.stringify(frame[1])},${frame[2]},${frame[3]},-1`);
  } else {
    for (let i = 0; i < frames.length; i++) {
      const frame = frames[i];
      const file = frame.getFileName();
      if (!file || file === INTERCEPT_FILE) continue;
      found.push(
        `${own.JSON.stringify(file)},${frame.getLineNumber() ?? 1},${frame.getColumnNumber() ?? 1},${frame.getPosition()}`,
      );
    }
  }
  return found;
}

export = { MAX_PATTERNS_PER_SITE, openLog };
