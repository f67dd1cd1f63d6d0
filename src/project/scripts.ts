// Parses the files that imports lead to. None is run.
import { extname } from 'node:path';
import type { Span } from '../pattern/types.js';
import { MARKUP_KINDS, SCRIPT_LANGUAGES, type MarkupKind, type ScriptLanguage } from '../sources/extensions.js';
import { Script, type Loaded, type Placement } from '../sources/js/script.js';
import { parseScript } from '../sources/js/syntax/parse.js';
import { wordsOf } from '../sources/js/syntax/surroundings.js';
import { scriptBlocks } from '../sources/markup/extract-markup.js';
import type { SourceText } from './source-text.js';

/** A syntax tree takes up to a hundred times the size of its text. */
const MAX_KEPT_SIZE = 2_000_000;

/** By path and content, so that an entry can never be out of date, however long the process lives. */
const kept = new Map<string, { size: number; loaded: Loaded }>();
let keptSize = 0;

export function scriptOf(path: string, source: SourceText): Loaded {
  if (!source.ok) return source;
  const key = `${source.digest}${path}`;
  const entry = kept.get(key) ?? { size: source.text.length, loaded: scriptIn(treeOf(path, source.text)) };
  if (!kept.delete(key)) keptSize += entry.size;
  kept.set(key, entry);
  for (const [oldest, { size }] of kept) {
    if (keptSize <= MAX_KEPT_SIZE) break;
    kept.delete(oldest);
    keptSize -= size;
  }
  return entry.loaded;
}

type Tree = { ok: true; program: object; code: string; placement: Placement } | { ok: false; reason: string };

function scriptIn(tree: Tree): Loaded {
  return tree.ok ? { ok: true, script: new Script(tree.program, tree.code, tree.placement) } : tree;
}

export function treeOf(path: string, text: string): Tree {
  const extension = extname(path).toLowerCase();
  const kind = MARKUP_KINDS.get(extension);
  if (kind) return parseMarkup(path, text, kind);
  if (extension !== '.json') return parsed(text, SCRIPT_LANGUAGES.get(extension)!, { path });
  try {
    JSON.parse(text);
  } catch {
    return { ok: false, reason: 'is no valid JSON' };
  }
  const opener = 'module.exports = ';
  const place = ({ start, end }: Span): Span => ({
    start: Math.max(start - opener.length, 0),
    end: end - opener.length,
  });
  return parsed(opener + text, 'js', { path, embedded: { text, place } });
}

/** The scripts of a component make one module. All else is blanked, so that offsets stay as they are. */
function parseMarkup(path: string, text: string, kind: MarkupKind): Tree {
  const blocks = scriptBlocks(text, kind);
  if (!blocks) return { ok: false, reason: 'does not parse' };
  let [code, rest] = ['', ''];
  for (const { range } of blocks) {
    rest += `${text.slice(code.length, range.start)} `;
    code = `${code}\n;`.padEnd(range.start).slice(0, range.start) + text.slice(range.start, range.end);
  }
  const language = blocks.find(({ language }) => language !== 'js')?.language ?? 'js';
  const surroundings = wordsOf(rest + text.slice(code.length));
  return parsed(code, language, { path, surroundings, embedded: { text, place: (span) => span } });
}

function parsed(code: string, language: ScriptLanguage, placement: Placement): Tree {
  const result = parseScript(code, language);
  if (!result.ok) return { ok: false, reason: `does not parse: ${result.message}` };
  return { ok: true, program: result.program, code, placement };
}
