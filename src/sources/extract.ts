// Picks the reader for a file by its extension. Each reader, and its parser, loads on first use.
import { extname } from 'node:path';
import { MARKUP_KINDS, SCRIPT_LANGUAGES, type MarkupKind, type ScriptLanguage } from './extensions.js';
import type { Modules } from './js/script.js';
import type { Extraction } from './types.js';

type Reader = (text: string, path: string, modules?: Modules) => Promise<Extraction>;

// An `import()` costs more than reading a small script, even of a module that is loaded already.
let scriptReader: Promise<typeof import('./js/extract-script.js')> | undefined;

function script(language: ScriptLanguage): Reader {
  return async (text, path, modules) =>
    (await (scriptReader ??= import('./js/extract-script.js'))).extractScript(text, { language, path, modules });
}

function markup(kind: MarkupKind): Reader {
  return async (text, path, modules) =>
    (await import('./markup/extract-markup.js')).extractMarkup(text, kind, { path, modules });
}

function schema(language: 'JSON' | 'YAML'): Reader {
  return async (text, path) => (await import('./schema/extract-schema.js')).extractSchema(text, path, language);
}

const READERS = new Map<string, Reader>([
  ...[...SCRIPT_LANGUAGES].map(([extension, language]) => [extension, script(language)] as const),
  ...[...MARKUP_KINDS].map(([extension, kind]) => [extension, markup(kind)] as const),
  ['.json', schema('JSON')],
  ['.jsonc', schema('JSON')],
  ['.yaml', schema('YAML')],
  ['.yml', schema('YAML')],
  ['.dart', async (text) => (await import('./dart/extract-dart.js')).extractDart(text)],
]);

function readerFor(path: string): Reader | undefined {
  return READERS.get(extname(path).toLowerCase());
}

export function isAuditable(path: string): boolean {
  return readerFor(path) !== undefined;
}

/** The regexes of a file, given its decoded text. Nothing in the file is run. */
export async function extract(path: string, text: string, modules?: Modules): Promise<Extraction> {
  const reader = readerFor(path);
  return reader ? reader(text, path, modules) : { ok: false, reason: 'this kind of file is not supported' };
}
