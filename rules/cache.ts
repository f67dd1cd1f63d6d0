// What ESLint keeps in `node_modules/.cache`: results by pattern, and each file's last reports. Those stand for as long
// as the file, its settings and all that it took from other files stay the same.
import type { Rule } from 'eslint';
import { shareResults } from '../src/checks/memo.js';
import { CacheFolder } from '../src/disk/cache-folder.js';
import { digest } from '../src/disk/digest.js';
import { PATTERNS, Store } from '../src/disk/store.js';
import type { Answer } from '../src/project/project.js';
import { projectOf } from './regexes.js';

const SAVE_WHEN_IDLE_MS = 2000;

interface Entry {
  content: string;
  answers: Answer[];
  /** By rule and options. */
  results: Map<string, unknown>;
}

interface Stores {
  patterns: Store;
  files: Store<Entry>;
}

const byFolder = new Map<string, Stores | undefined>();
const byProgram = new WeakMap<object, Entry>();
let timer: NodeJS.Timeout | undefined;

/** `compute` may depend on the file, on its project and on `key`, and must give plain data. */
export function cached<Result>(context: Rule.RuleContext, key: unknown, compute: () => Result): Result {
  const { cache = true } = (context.settings['regex-audit'] ?? {}) as { cache?: boolean };
  const stores = cache ? storesIn(context.cwd) : undefined;
  shareResults(stores?.patterns);
  if (!stores) return compute();

  const { ast } = context.sourceCode;
  const entry = byProgram.get(ast) ?? entryOf(context, stores.files.get(context.filename));
  byProgram.set(ast, entry);
  const name = JSON.stringify(key);
  if (!entry.results.has(name)) {
    entry.results.set(name, structuredClone(compute()));
    entry.answers = projectOf(context).given;
    stores.files.set(context.filename, entry);
  }
  return entry.results.get(name) as Result;
}

function entryOf(context: Rule.RuleContext, last: Entry | undefined): Entry {
  const { parser, sourceType, parserOptions } = context.languageOptions;
  const reading = [context.cwd, parser?.meta, sourceType, parserOptions?.sourceType, parserOptions?.ecmaFeatures];
  const content = digest(JSON.stringify(reading) + context.sourceCode.text);
  const stands = last?.content === content && last.answers.every((answer) => projectOf(context).stillGives(answer));
  return stands ? last : { content, answers: [], results: new Map() };
}

function storesIn(cwd: string): Stores | undefined {
  if (!byFolder.has(cwd)) {
    const folder = CacheFolder.inPackages(cwd);
    const open = <Value>(name: string): Store<Value> => new Store(folder, name, saveLater);
    byFolder.set(cwd, folder && { patterns: open(PATTERNS), files: open('eslint') });
  }
  return byFolder.get(cwd);
}

/** ESLint tells a plugin of no end, and an editor's process has none. */
function saveLater(): void {
  if (!timer) process.once('exit', save);
  timer = timer?.refresh() ?? setTimeout(save, SAVE_WHEN_IDLE_MS).unref();
}

function save(): void {
  for (const stores of byFolder.values()) for (const store of [stores?.patterns, stores?.files]) store?.save();
}
