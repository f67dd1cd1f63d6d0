// Picks the reader for a file by its extension. Each reader, and its parser, loads on first use.
import { extname } from 'node:path';
import type { ScriptLanguage } from './js/extract-script.js';
import type { Extraction } from './types.js';

type Reader = (text: string, path: string) => Promise<Extraction>;

// An `import()` costs more than reading a small script, even of a module that is loaded already.
let scriptReader: Promise<typeof import('./js/extract-script.js')> | undefined;

function script(language: ScriptLanguage): Reader {
  return async (text) => (await (scriptReader ??= import('./js/extract-script.js'))).extractScript(text, { language });
}

function markup(kind: 'html' | 'vue' | 'svelte' | 'astro'): Reader {
  return async (text) => (await import('./markup/extract-markup.js')).extractMarkup(text, kind);
}

function schema(language: 'JSON' | 'YAML'): Reader {
  return async (text, path) => (await import('./schema/extract-schema.js')).extractSchema(text, path, language);
}

const READERS = new Map<string, Reader>([
  ['.js', script('js')],
  ['.mjs', script('js')],
  ['.cjs', script('js')],
  ['.jsx', script('js')],
  ['.ts', script('ts')],
  ['.mts', script('ts')],
  ['.cts', script('ts')],
  ['.tsx', script('tsx')],
  ['.html', markup('html')],
  ['.htm', markup('html')],
  ['.vue', markup('vue')],
  ['.svelte', markup('svelte')],
  ['.astro', markup('astro')],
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
export async function extract(path: string, text: string): Promise<Extraction> {
  const reader = readerFor(path);
  return reader ? reader(text, path) : { ok: false, reason: 'this kind of file is not supported' };
}
