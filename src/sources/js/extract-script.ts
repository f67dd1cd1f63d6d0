// Reads JavaScript or TypeScript with oxc. ESLint brings its own tree for a plain script.
import type { Span, TextEdit } from '../../pattern/types.js';
import { applyEdits } from '../../pattern/edits.js';
import type { ScriptLanguage } from '../extensions.js';
import { LineIndex } from '../lines.js';
import { moveUnknown } from '../site.js';
import type { Extraction, RegexSite, Setting } from '../types.js';
import { findRegexes } from './find.js';
import { Script, type Placement } from './script.js';
import { mayHoldRegex } from './syntax/may-hold-regex.js';
import { parseScript } from './syntax/parse.js';
import { PageWords, type Surroundings } from './syntax/surroundings.js';

export interface ScriptOptions extends Setting {
  language: ScriptLanguage;
  /**
   * Where the script stands in `text`, if that is a larger file such as a page. Results are then in offsets of that
   * file, and a top-level name that the rest of the file mentions counts as passed on.
   */
  range?: Span;
  /** What that rest mentions, where the caller has it at hand for several scripts. */
  surroundings?: Surroundings;
  /** For a text that is put together from parts of a file. */
  embedded?: Placement['embedded'];
}

export function extractScript(text: string, options: ScriptOptions): Extraction {
  const { language, range, path, modules } = options;
  const { start, end } = range ?? { start: 0, end: text.length };
  const code = text.slice(start, end);
  const isOfInterest = mayHoldRegex(code);
  const parsed = parseScript(code, language, isOfInterest ? 'surely' : 'rarely');
  if (!parsed.ok) {
    const at = parsed.offset === undefined ? undefined : new LineIndex(text).position(start + parsed.offset);
    const place = at ? ` at line ${at.line}, column ${at.column}` : '';
    return { ok: false, reason: `the code does not parse${place}: ${parsed.message}` };
  }

  const comments = parsed.comments.map((comment) => ({
    range: { start: start + comment.start, end: start + comment.end },
    text: comment.value,
  }));
  if (!isOfInterest) return { ok: true, sites: [], unknown: [], compiled: [], comments };

  const surroundings = options.surroundings ?? (range && new PageWords(text).around(range));
  const embedded = options.embedded ?? (range && { text, place: (span: Span) => shift(span, start) });
  const { sites, unknown, compiled } = findRegexes(
    new Script(parsed.program, code, { path, surroundings, embedded }),
    modules,
  );
  const move = (site: RegexSite): RegexSite => (range ? embed(site, code, start) : site);
  return {
    ok: true,
    sites: sites.map(move),
    unknown: unknown.map((site) => moveUnknown(site, shift(site.range, start), move)),
    compiled: compiled?.map((each) => ({ ...each, range: shift(each.range, start) })),
    comments,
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
