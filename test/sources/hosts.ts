// The ways in which a program reaches `findRegexes`.
import { Linter } from 'eslint';
import { findRegexes } from '../../src/sources/js/find.js';
import { extractScript } from '../../src/sources/js/extract-script.js';
import { Script } from '../../src/sources/js/script.js';
import type { FileRegexes } from '../../src/sources/types.js';

export function withOxc(code: string, language: 'js' | 'ts' | 'tsx' = 'js'): FileRegexes {
  const extraction = extractScript(code, { language });
  if (!extraction.ok) throw new Error(extraction.reason);
  return extraction;
}

export function withEslint(code: string, filename: string, languageOptions: Linter.LanguageOptions): FileRegexes {
  let found;
  const create = ({ sourceCode }) => ({
    Program: () => void (found = findRegexes(new Script(sourceCode.ast, sourceCode.text))),
  });
  const config = { files: ['*.*'], languageOptions, plugins: { probe: { rules: { find: { create } } } } };
  const [fatal] = new Linter().verify(code, { ...config, rules: { 'probe/find': 'error' } }, filename);
  if (fatal) throw new Error(fatal.message);
  return found;
}

/** All that a check can learn of the sites, as plain data. */
export function observe({ sites, unknown }: FileRegexes) {
  return {
    unknown: unknown.map(({ family, ...site }) => ({ ...site, members: family?.members.map(({ source }) => source) })),
    sites: sites.map(({ source, flags, range, usage, locate, fix }) => ({
      source,
      flags,
      range,
      usage,
      places: source.split('').map((_, start) => locate({ start, end: start + 1 })),
      fix: fix({ source: `z${source}`, flags }, [{ start: 0, end: 0, text: 'z' }]),
    })),
  };
}
