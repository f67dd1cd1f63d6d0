// Parses a script as leniently as people write them: the extension is only the first guess at the dialect.
import type * as Oxc from 'oxc-parser';
import type { Comment, ParseResult, ParserOptions } from 'oxc-parser';
import type { ScriptLanguage } from '../../extensions.js';
import { lazyPackage } from '../../lazy-package.js';
import { mayOverflowParser, survivesParsing } from './parser-depth.js';

export type ParsedScript =
  { ok: true; program: object; comments: Comment[] } | { ok: false; message: string; offset?: number };

const DIALECTS: Record<ScriptLanguage, ParserOptions['lang'][]> = {
  // Simple Flow annotations read as TypeScript.
  js: ['jsx', 'tsx'],
  ts: ['ts', 'dts', 'tsx'],
  tsx: ['tsx', 'ts'],
};
const SOURCE_TYPES = ['unambiguous', 'module', 'commonjs'] as const;

/** CommonJS allows a top-level `return`, and so do frameworks that also allow `import`. */
const TOP_LEVEL_RETURN = '1108';

const oxc = lazyPackage<typeof Oxc>((require) => require('oxc-parser'));
let useRawTransfer: boolean | undefined;

/** With `rarely`, the tree is built only if `program` is read, which then costs more. */
export function parseScript(
  code: string,
  language: ScriptLanguage,
  needsTree: 'surely' | 'rarely' = 'surely',
): ParsedScript {
  const isRisky = mayOverflowParser(code);
  let failure: ParsedScript | undefined;
  for (const lang of DIALECTS[language]) {
    if (isRisky && !survivesParsing(code, lang)) {
      return failure ?? { ok: false, message: 'it is nested too deeply for the parser' };
    }
    for (const sourceType of SOURCE_TYPES) {
      const options = { lang, sourceType, preserveParens: false };
      const result = needsTree === 'surely' ? parse(code, options) : oxc().parseSync('script', code, options);
      const error = result.errors.find((error) => error.code?.name !== TOP_LEVEL_RETURN);
      if (!error)
        return {
          ok: true,
          get program() {
            return result.program;
          },
          comments: result.comments,
        };
      failure ??= { ok: false, message: error.message, offset: error.labels.at(0)?.start };
    }
  }
  return failure!;
}

/** Raw transfer is several times as fast as JSON, but it recurses, and it reserves gigabytes of address space. */
function parse(code: string, options: ParserOptions): ParseResult {
  const { parseSync, rawTransferSupported } = oxc();
  if ((useRawTransfer ??= rawTransferSupported())) {
    try {
      return parseSync('script', code, { ...options, rawTransfer: true });
    } catch (error) {
      useRawTransfer = error instanceof RangeError && error.message.includes('call stack');
    }
  }
  return parseSync('script', code, options);
}
