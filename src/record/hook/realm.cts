// Watches the ways in which one realm turns a string into a regex.
import util = require('node:util');
import vm = require('node:vm');
import interception = require('./intercept.cjs');
import type logging = require('./log.cjs');
import runs = require('./runs.cjs');
import slots = require('./slots.cjs');
import type texts = require('./texts.cjs');

const { intercept, keepSourceText } = interception;
const { flagsOf, sourceOf } = slots;
const { isRegExp } = util.types;
const { match: MATCH, species: SPECIES } = Symbol;
const PristineRegExp = RegExp;

interface Recorder {
  log: ReturnType<typeof logging.openLog>;
  keepers: ReturnType<typeof texts.openTexts>;
}

function watchRealm(global: typeof globalThis, { log, keepers }: Recorder): void {
  const noteCopy = keepers && runs.watchRuns(global, keepers);
  // `split` and `matchAll` ask for the species and then copy their regex with it. The program built nothing there.
  let engineIsCopying = false;

  const proxy = intercept(global, 'RegExp', {
    read(key) {
      engineIsCopying = key === SPECIES;
    },
    before({ args, isNew }) {
      // `RegExp(regex)` is that same regex, but the built-in no longer knows itself as its constructor.
      const pattern = args[0] as Record<symbol, unknown> | null;
      if (isNew || args[1] !== undefined || typeof pattern !== 'object' || pattern === null) return undefined;
      return (pattern[MATCH] ?? isRegExp(pattern)) && pattern.constructor === proxy ? pattern : undefined;
    },
    after(regex, { args, boundary }) {
      const isEnginesCopy = engineIsCopying && isRegExp(args[0]);
      engineIsCopying = false;
      if (isEnginesCopy) noteCopy?.(regex as object, args[0] as object);
      else if (regex !== args[0]) log(sourceOf(regex), flagsOf(regex), boundary);
    },
  });

  for (const method of ['match', 'matchAll', 'search']) {
    const flags = method === 'matchAll' ? 'g' : '';
    intercept(global.String.prototype, method, {
      // Logged first, since the match that follows may never end.
      before({ args, boundary }) {
        const source = typeof args[0] === 'string' ? compiledSource(args[0]) : undefined;
        if (source !== undefined) log(source, flags, boundary);
      },
    });
  }
  keepSourceText(global.Function.prototype);
}

function compiledSource(pattern: string): string | undefined {
  try {
    return sourceOf(new PristineRegExp(pattern));
  } catch {
    return undefined;
  }
}

/** Jest and jsdom run code in contexts, each of which has a `RegExp` of its own. */
function watchContexts(recorder: Recorder): void {
  const { runInContext } = vm;
  const watched = new WeakSet<object>();
  function watch(context: vm.Context): void {
    if (watched.has(context) || !Object.isExtensible(context)) return;
    watched.add(context);
    const global = runInContext('this', context) as typeof globalThis;
    // A context that was handed another realm's built-ins is watched through those.
    if (global !== context && ['RegExp', 'String', 'Function'].some((name) => name in context)) return;
    watchRealm(global, recorder);
    if (global === context) return;
    // Node puts a new global on the program's object, where it did not stand before. Node 26 puts it nowhere else,
    // unless it is assigned.
    const proxy = global.RegExp;
    Reflect.deleteProperty(context, 'RegExp');
    Reflect.set(global, 'RegExp', proxy);
    Reflect.deleteProperty(context, 'RegExp');
  }
  intercept(vm, 'createContext', {
    after(context) {
      try {
        watch(context as vm.Context);
      } catch {
        // The object may be a proxy, as in Jest 30. One whose traps refuse us goes unrecorded.
      }
    },
  });
}

export = { watchRealm, watchContexts };
