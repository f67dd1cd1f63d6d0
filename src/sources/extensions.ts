// The extensions of the files that hold JavaScript.

/** `js` includes JSX. */
export type ScriptLanguage = 'js' | 'ts' | 'tsx';
export type MarkupKind = 'html' | 'vue' | 'svelte' | 'astro';

export const SCRIPT_LANGUAGES = new Map<string, ScriptLanguage>([
  ['.js', 'js'],
  ['.mjs', 'js'],
  ['.cjs', 'js'],
  ['.jsx', 'js'],
  ['.ts', 'ts'],
  ['.mts', 'ts'],
  ['.cts', 'ts'],
  ['.tsx', 'tsx'],
]);

export const MARKUP_KINDS = new Map<string, MarkupKind>([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.vue', 'vue'],
  ['.svelte', 'svelte'],
  ['.astro', 'astro'],
]);
