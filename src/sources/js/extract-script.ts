// Reads JavaScript or TypeScript with oxc, for the CLI. The ESLint rules bring their own AST and never load this file.
import type { Span, TextEdit } from '../../pattern/types.js';
import { applyEdits } from '../../pattern/edits.js';
import { LineIndex } from '../lines.js';
import type { Extraction, RegexSite } from '../types.js';
import { findRegexes } from './find.js';
import { parseScript, type ScriptLanguage } from './syntax/parse.js';
import { PageWords, type Surroundings } from './syntax/surroundings.js';

export type { ScriptLanguage };

export interface ScriptOptions {
  /** `js` includes JSX. */
  language: ScriptLanguage;
  /**
   * Where the script stands in `text`, if that is a larger file such as a page. Results are then in offsets of that
   * file, and a top-level name that the rest of the file mentions counts as passed on.
   */
  range?: Span;
  /** What that rest mentions, where the caller has it at hand for several scripts. */
  surroundings?: Surroundings;
}

export function extractScript(text: string, { language, range, surroundings }: ScriptOptions): Extraction {
  const { start, end } = range ?? { start: 0, end: text.length };
  const code = text.slice(start, end);
  const parsed = parseScript(code, language);
  if (!parsed.ok) {
    const at = parsed.offset === undefined ? undefined : new LineIndex(text).position(start + parsed.offset);
    const place = at ? ` at line ${at.line}, column ${at.column}` : '';
    return { ok: false, reason: `the code does not parse${place}: ${parsed.message}` };
  }

  const rest = surroundings ?? (range && new PageWords(text).around(range));
  const { sites, unknown } = findRegexes(parsed.program, code, rest);
  return {
    ok: true,
    sites: range ? sites.map((site) => embed(site, code, start)) : sites,
    unknown: unknown.map((site) => ({ ...site, range: shift(site.range, start) })),
    comments: parsed.comments.map((comment) => ({
      range: { start: start + comment.start, end: start + comment.end },
      text: comment.value,
    })),
  };
}

function shift<T extends Span>(span: T, by: number): T {
  return { ...span, start: span.start + by, end: span.end + by };
}

function embed(site: RegexSite, code: string, offset: number): RegexSite {
  return {
    ...site,
    range: shift(site.range, offset),
    locate: (span) => shift(site.locate(span), offset),
    trace: (span) => site.trace?.(span).map((place) => shift(place, offset)) ?? [],
    fix(target, edits) {
      const inCode = site.fix(target, edits);
      return inCode && !addsMarkup(code, inCode) ? inCode.map((edit) => shift(edit, offset)) : undefined;
    },
  };
}

/** An HTML parser acts on these even inside a JavaScript string. */
function addsMarkup(code: string, edits: readonly TextEdit[]): boolean {
  const count = (text: string): number => text.match(/<\/?script|<!--|-->/gi)?.length ?? 0;
  return count(applyEdits(code, edits)) !== count(code);
}
