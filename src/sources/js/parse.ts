// Parses a script as leniently as people write them: the extension is only the first guess at the dialect.
import { parseSync, type Comment, type ParserOptions } from 'oxc-parser';

export type ScriptLanguage = 'js' | 'ts' | 'tsx';

export type ParsedScript =
  { ok: true; program: object; comments: Comment[] } | { ok: false; message: string; offset?: number };

const DIALECTS: Record<ScriptLanguage, ParserOptions['lang'][]> = {
  // Simple Flow annotations read as TypeScript.
  js: ['jsx', 'tsx'],
  ts: ['ts', 'dts', 'tsx'],
  tsx: ['tsx', 'ts'],
};

/** `unambiguous` allows a top-level `await`, and `commonjs` a top-level `return`. */
const SOURCE_TYPES = ['unambiguous', 'commonjs'] as const;

export function parseScript(code: string, language: ScriptLanguage): ParsedScript {
  let failure: ParsedScript | undefined;
  for (const lang of DIALECTS[language]) {
    for (const sourceType of SOURCE_TYPES) {
      const result = parseSync('script', code, { lang, sourceType, preserveParens: false });
      const error = result.errors.find(({ code }) => code !== undefined);
      if (!error) return { ok: true, program: result.program, comments: result.comments };
      failure ??= { ok: false, message: error.message, offset: error.labels.at(0)?.start };
    }
  }
  return failure!;
}
