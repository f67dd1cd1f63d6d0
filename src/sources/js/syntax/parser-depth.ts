// oxc recurses on the native stack, and overflowing that kills the whole process, even from a worker.
// A quick scan guesses the depth from above. The rare file that it doubts is first parsed in a process of its own.
import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import type { ParserOptions } from 'oxc-parser';
import { isPlugNPlay } from '../../plug-n-play.js';

/** Rough stack use for each level, in units of about 400 bytes. */
const [BRACKET, PREFIX, INFIX] = [16, 6, 1];
const MAX_TRUSTED_DEPTH = 4_000;
/** Less than the 4 MB of a worker, so that what passes here passes on every thread. */
const TRIAL_STACK_MB = 3;

const enum Role {
  None,
  Open,
  Close,
  Separator,
  Prefix,
  Infix,
  Else,
}

const ROLES = new Uint8Array(128);
for (const [role, chars] of [
  [Role.Open, '([{'],
  [Role.Close, ')]}'],
  [Role.Separator, ',;'],
  [Role.Prefix, '<=?!~:'],
  [Role.Infix, '+-*/%&|^.`'],
  [Role.Else, 'e'],
] as const) {
  for (const char of chars) ROLES[char.charCodeAt(0)] = role;
}

/** Strings and comments are scanned as if they were code, which mostly errs on the side of doubt. */
export function mayOverflowParser(code: string): boolean {
  const outer: number[] = [];
  let [base, depth] = [0, 0];
  for (let i = 0; i < code.length; i++) {
    const char = code.charCodeAt(i);
    switch (char < 128 ? ROLES[char] : Role.None) {
      case Role.None:
        continue;
      case Role.Open:
        outer.push(base, depth);
        base = depth += BRACKET;
        break;
      case Role.Close:
        depth = (outer.pop() ?? depth) + INFIX;
        base = outer.pop() ?? 0;
        break;
      case Role.Separator:
        if (!continuesIf(code, i + 1)) depth = base;
        break;
      case Role.Prefix:
        depth += PREFIX;
        break;
      case Role.Infix:
        depth += INFIX;
        break;
      case Role.Else:
        if (code.charCodeAt(i + 1) === 0x6c && code.startsWith('else', i)) depth += PREFIX;
    }
    if (depth > MAX_TRUSTED_DEPTH) return true;
  }
  return false;
}

function continuesIf(code: string, index: number): boolean {
  while (code.charCodeAt(index) <= 0x20) index++;
  return code.charCodeAt(index) === 0x65 && code.startsWith('else', index);
}

const TRIAL = `
  const { Worker } = require('node:worker_threads');
  const [parser, lang] = process.argv.slice(1);
  new Worker(
    \`const { parser, lang, code } = require('node:worker_threads').workerData;
    import(require('node:url').pathToFileURL(parser)).then(({ parseSync }) =>
      parseSync('script', code, { lang, sourceType: 'unambiguous', preserveParens: false }));\`,
    {
      eval: true,
      workerData: { parser, lang, code: require('node:fs').readFileSync(0, 'utf8') },
      resourceLimits: { stackSizeMb: ${TRIAL_STACK_MB} },
    },
  );`;

/** A file that others import is parsed more than once. */
const survivors = new Set<string>();

/** Only parses the code: nothing of it is run. */
export function survivesParsing(code: string, lang: ParserOptions['lang']): boolean {
  const key = `${lang} ${hash('sha256', code)}`;
  if (survivors.has(key)) return true;
  const parser = createRequire(import.meta.url).resolve('oxc-parser');
  const { status, error } = spawnSync(process.execPath, ['--input-type=commonjs', '-e', TRIAL, parser, String(lang)], {
    input: code,
    stdio: ['pipe', 'ignore', 'ignore'],
    // Yarn's loader comes in the options, and the parser cannot be found without it.
    env: isPlugNPlay ? process.env : { ...process.env, NODE_OPTIONS: '' },
  });
  if (status === 0) survivors.add(key);
  // Where no process can be started, the doubt alone is no reason to leave a file out.
  return status === 0 || error !== undefined;
}
